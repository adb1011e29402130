"""One step of a run, and choosing steps. A step keeps its number, from 1, under every filter."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from numbers import Integral
from typing import Literal, NamedTuple

from etsp_teach.geometry import Pair
from etsp_teach.support import wording
from etsp_teach.support.errors import EtspWarning, InputError, check_choice
from etsp_teach.trace import Event, State, Trace
from etsp_teach.trace.events import DETAILS, PHASES
from etsp_teach.trace.methods import Score

LONGEST_NAME = 32
Steps = str | int | Iterable[int] | None
PHASE_NAMES = [*dict.fromkeys(name for group, its in PHASES.items() for name in (group, *its))]

_RANGE = re.compile(r"(\d{1,12})?\s*(-|–|\.\.)?\s*(\d{1,12})?", re.ASCII)


class Directions(NamedTuple):
    """What a merge's directions are called. A horizontal cut turns the page."""

    left: str
    right: str
    lower: str
    upper: str
    below: str
    above: str

    def __call__(self, direction: str) -> str:
        return str(getattr(self, direction))


DIRECTIONS = {
    "x": Directions("left", "right", "lower", "upper", "below", "above"),
    "y": Directions("top", "bottom", "left-hand", "right-hand", "left of", "right of"),
}


class Step:
    """An event, the state just after it, and the words to speak of its cities."""

    def __init__(self, trace: Trace, state: State) -> None:
        self.trace, self.state = trace, state
        self.number, self.event = state.step, state.event

    @property
    def previous(self) -> Event:
        return self.trace.events[self.number - 2] if self.number > 1 else Event()

    @property
    def directions(self) -> Directions:
        return DIRECTIONS[self.state.calls[-1].axis if self.state.calls else "x"]

    @property
    def base(self) -> Pair:
        """The latest rung of the merge in progress."""
        assert self.state.merge, "a trace that replays has a base for each step of a zigzag"
        return self.state.merge.rungs[-1]

    @property
    def scoring(self) -> Score:
        score = self.trace.tour_method.score
        assert score, "only an insertion method reports scores"
        return score

    def score(self, value: float) -> str:
        return wording.ratio(value) if self.scoring.is_ratio else self.length(value)

    def length(self, value: float) -> str:
        return wording.amount(value, self.trace.cities.unit)

    def beside(self, line: Pair, side: Literal["below", "above"]) -> str:
        """What that side of a line across the cut is called, even if the line is along the cut."""
        axis = self.state.calls[-1].axis
        a, b = (self.trace.cities[city] for city in line)
        if getattr(a, axis) != getattr(b, axis):
            return self.directions(side)
        words = {"x": ("right of", "left of"), "y": ("below", "above")}
        return words[axis][side == "above"]

    def name(self, city: int) -> str:
        labels = self.trace.cities.labels
        if (number := city - len(labels)) >= 0:
            return wording.printable(self.state.points[number].label) or f"P{number + 1}"
        label = labels[city]
        return label if len(label) <= LONGEST_NAME else label[: LONGEST_NAME - 1] + "…"

    def subject(self, city: int, word: str = "City") -> str:
        """A name that can open a sentence, as a bare number cannot."""
        name = self.name(city)
        return f"{word} {name}" if name.isdecimal() else name

    def names(self, cities: Iterable[int], most: int = 8) -> str:
        return wording.listed([self.name(city) for city in cities], most)

    def edge(self, cities: Sequence[int]) -> str:
        """An edge, or any path: "B–G"."""
        return "–".join(map(self.name, cities))

    def edges(self, edges: Iterable[Pair]) -> str:
        return wording.listed([self.edge(edge) for edge in edges])


def step_at(trace: Trace, number: int) -> Step:
    return Step(trace, trace.state_at(number))


def replay_steps(trace: Trace, steps: Iterable[int] | None = None) -> Iterator[Step]:
    """They share one state, which changes in place, so use each step before taking the next."""
    return (Step(trace, state) for state in trace.replay(steps))


def select(trace: Trace, steps: Steps, phase: str | None, detail: str) -> list[int]:
    """The steps that pass all three filters, in order."""
    check_choice("detail", detail, DETAILS)
    chosen = _at_detail(trace, in_scope(trace, steps, phase), detail)
    if not chosen:
        raise InputError(f"none of those steps shows at detail {detail}; try --detail all")
    return chosen


def select_within(
    budget: int, what: str, trace: Trace, steps: Steps, phase: str | None, detail: str | None
) -> tuple[list[int], str]:
    """As `select`. With no detail given, take the finest that fits a budget, and return it too."""
    if detail is not None:
        return select(trace, steps, phase, detail), detail
    chosen, detail = in_scope(trace, steps, phase), "all"
    for coarser in "changes", "summary":
        if len(chosen) > budget and (fewer := _at_detail(trace, chosen, coarser)):
            chosen, detail = fewer, coarser
    if len(chosen) > budget:
        warnings.warn(
            f"even detail {detail} has {len(chosen):,} {what}, so these are {budget:,} of them, "
            f"evenly spaced. For all of them, ask for --detail {detail}.",
            EtspWarning,
            stacklevel=3,
        )
        chosen = evenly_spaced(chosen, budget)
    return chosen, detail


def evenly_spaced(steps: list[int], count: int) -> list[int]:
    """At most `count` of the steps, the first and the last among them."""
    if len(steps) <= count:
        return steps
    return [steps[place * (len(steps) - 1) // (count - 1)] for place in range(count)]


def in_scope(trace: Trace, steps: Steps, phase: str | None) -> list[int]:
    """The steps that are asked for, at any detail."""
    chosen = _numbers(steps, len(trace))
    if phase is None:
        return chosen
    check_choice("phase", phase, PHASE_NAMES)
    phases = PHASES.get(phase, (phase,))
    if phase == "delaunay" and trace.program and trace.method is None:
        return chosen  # one's own triangulation has no finer phases
    if chosen := [step for step in chosen if trace.events[step - 1].phase in phases]:
        return chosen
    present = ", ".join(dict.fromkeys(event.phase for event in trace))
    where = "this run" if steps is None else "those steps"
    raise InputError(f"there is no {phase} phase in {where}; the run has {present}")


def count_up_to(last: int, steps: str | None) -> int:
    """How many of the steps that are asked for are at most `last`."""
    chosen: set[int] = set()
    for part in (steps or "1-").split(","):
        with suppress(InputError):  # as when it begins later
            chosen.update(_range(part.strip(), last))
    return len(chosen)


def _at_detail(trace: Trace, steps: list[int], detail: str) -> list[int]:
    shown = DETAILS[: DETAILS.index(detail) + 1]
    return [step for step in steps if trace.events[step - 1].detail in shown]


def _numbers(steps: Steps, last: int) -> list[int]:
    """From "10-40", "3,7,20-", a number, or any numbers. A range may run past the end."""
    if steps is None:
        return list(range(1, last + 1))
    if isinstance(steps, str):
        return sorted({step for part in steps.split(",") for step in _range(part.strip(), last)})
    numbers = {checked(step, last) for step in (steps if isinstance(steps, Iterable) else [steps])}
    if not numbers:
        raise InputError("no steps were given")
    return sorted(numbers)


def _range(text: str, last: int) -> range:
    match = _RANGE.fullmatch(text)
    if not match or not (match[1] or match[3]) or (match[3] and not match[2]):
        raise InputError(f"cannot read the steps {text!r:.40}; write them like 10-40 or 3,7,20-")
    start = checked(int(match[1] or 1), last)
    end = int(match[3] or last) if match[2] else start
    if end < start:
        raise InputError(f"the steps {text} run backwards; write {end}-{start}")
    return range(start, min(end, last) + 1)


def checked(step: object, last: int) -> int:
    if isinstance(step, bool) or not isinstance(step, Integral) or not 1 <= int(step) <= last:
        raise InputError(f"there is no step {step!r:.40}; the steps run from 1 to {last}")
    return int(step)
