"""A run of an algorithm, kept as its events."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from attrs import frozen

from etsp_teach.geometry import Cities
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import PathLike, write_file
from etsp_teach.trace import jsonl
from etsp_teach.trace.events import Event
from etsp_teach.trace.methods import BOUND_TITLE, METHODS, TRIANGULATION_TITLE, Method, run_title
from etsp_teach.trace.program import Program
from etsp_teach.trace.state import State

Value = TypeVar("Value")

LEAST_SPACING, MOST_CHECKPOINTS = 32, 400


@frozen(repr=False)
class Trace:
    """The cities, the settings of the run, and its events. Step k is `events[k - 1]`.

    `method` is None for a triangulation or a bound alone. `program` is for one's own method.
    """

    cities: Cities
    events: tuple[Event, ...]
    method: str | None = None
    cuts: str = "vertical"
    flips: bool = True
    improve: bool = False
    program: Program | None = None

    def __len__(self) -> int:
        return len(self.events)

    def __iter__(self) -> Iterator[Event]:
        return iter(self.events)

    def __repr__(self) -> str:
        return (
            f"<Trace of {self.method or 'delaunay'}: {len(self.cities)} cities, {len(self)} steps>"
        )

    @property
    def tour_method(self) -> Method:
        assert self.method and not self.program, "only our own tour methods have a record"
        return METHODS[self.method]

    @property
    def title(self) -> str:
        if self.program:
            return run_title(self.program.title, improve=self.improve)
        if self.method is None:
            return BOUND_TITLE if self.events[-1].phase == "bound" else TRIANGULATION_TITLE
        return run_title(self.tour_method.title, self.flips, self.improve)

    def replay(self, steps: Iterable[int] | None = None) -> Iterator[State]:
        """The state after each of these steps, in rising order. One object, changed in place."""
        state = State(self.cities)
        for step in range(1, len(self) + 1) if steps is None else sorted(set(steps)):
            self._check(step)
            for event in self.events[state.step : step]:
                state.apply(event)
            yield state

    def state_at(self, step: int) -> State:
        """The state after one step, replayed from the nearest checkpoint before it.

        A checkpoint is a copy of the state, which is kept the first time that a replay passes it.
        Copying costs O(cities), so checkpoints are a few times that many steps apart. They are
        twice as close once there is a tour, for such a state takes longer to copy and to draw.
        """
        self._check(step)
        spacing = max(LEAST_SPACING, 2 * len(self.cities), len(self) // MOST_CHECKPOINTS)
        checkpoints = self.derived(_first_checkpoint)
        nearest = next(at for at in range(step - step % spacing, -1, -spacing) if at in checkpoints)
        state = checkpoints[nearest].restored()
        for event in self.events[state.step : step]:
            state.apply(event)
            if state.step % (spacing if state.links else 2 * spacing) == 0:
                checkpoints[state.step] = _Checkpoint(state)
        return state

    def derived(self, work_out: Callable[["Trace"], Value]) -> Value:
        """`work_out(self)`, which is called once, and kept for as long as the trace is."""
        if work_out not in self._derived:
            self._derived[work_out] = work_out(self)
        value: Value = self._derived[work_out]
        return value

    @cached_property
    def _derived(self) -> dict[object, Any]:
        return {}

    def _check(self, step: int) -> None:
        if not 1 <= step <= len(self):
            raise InputError(f"there is no step {step}; the steps run from 1 to {len(self)}")

    def save(self, path: PathLike) -> Path:
        """Write the trace as JSON Lines."""
        return write_file(path, self.lines())

    def lines(self) -> Iterator[str]:
        settings = jsonl.Settings(self.method, self.cuts, self.flips, self.improve, self.program)
        return jsonl.dump(self.cities, settings, self.events)

    @classmethod
    def load(cls, path: PathLike) -> "Trace":
        """Read a saved trace, and check that it replays. Raises TraceError, naming the line."""
        return cls.parse(jsonl.read(path), str(path))

    @classmethod
    def parse(cls, data: bytes, name: str) -> "Trace":
        cities, settings, events = jsonl.parse(data, name)
        return cls(cities, events, *settings)


class _Checkpoint:
    """A state put by. Its edges are most of it, and take a quarter of the room in a tuple."""

    def __init__(self, state: State) -> None:
        self.edges, self.rest = tuple(state.edges), state.copy()
        self.rest.edges.clear()

    def restored(self) -> State:
        state = self.rest.copy()
        state.edges.update(self.edges)
        return state


def _first_checkpoint(trace: Trace) -> dict[int, _Checkpoint]:
    return {0: _Checkpoint(State(trace.cities))}


class Recorder:
    """Collects the events of one run, up to the limits on a trace."""

    CURE = "Trace a smaller set, or run this one without a trace."

    def __init__(self, cities: Cities) -> None:
        limits.check(len(cities), limits.TRACE_CITIES, "cities in a trace", self.CURE)
        self.events: list[Event] = []

    def record(self, event: Event) -> None:
        self.events.append(event)
        if len(self.events) > limits.TRACE_STEPS:
            limits.check(len(self.events), limits.TRACE_STEPS, "steps in a trace", self.CURE)
