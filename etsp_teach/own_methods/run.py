"""One run of one's own method: its steps, and the error that any mistake becomes."""

import inspect
import sys
from collections.abc import Callable, Iterable
from itertools import islice
from types import CodeType, FrameType
from typing import Any, NoReturn

from attrs import evolve

from etsp_teach.geometry import Cities, Pair, Triple
from etsp_teach.own_methods.record import NoSuchCity, Record, SilentRecord
from etsp_teach.own_methods.source import (
    Source,
    called_from,
    calls_in,
    named_calls,
    telling_where,
    undecorated,
)
from etsp_teach.support import limits
from etsp_teach.support.errors import MethodError, StoppedMethod
from etsp_teach.support.wording import printable
from etsp_teach.trace import Recorder, Trace
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import undirected

Function = Callable[..., Any]

LONGEST_WHY = 400  # characters
LONGEST_RESULT = 10  # items for each city; a triangulation has under 6, with each edge both ways


class TooLong(BaseException):
    """Not an Exception, so that `except Exception` in an endless loop cannot swallow it."""


class OwnRun:
    def __init__(self, function: Function, cities: Cities, traced: bool) -> None:
        self.function, self.cities = function, cities
        self.source = Source(function)
        self.recorder = Recorder(cities) if traced else None
        self.is_tour = True  # or else it is a triangulation
        self._helpers: set[CodeType] = set()
        self._watched: dict[str, str] = {}  # since the latest step
        self._plotted: list[tuple[str, float]] = []
        self._holders: dict[int, str] = {}  # the function that each noted line is in
        self._callers: list[FrameType] = []  # in the function's file, as when it calls `solve`
        self._calls = self._cities_shown = 0
        self._stop: TooLong | None = None  # once a limit is met
        self._remark = ""
        self.returned: object = None  # as it came, before `call` made a list of it

    @property
    def events(self) -> list[ev.Event]:
        return self.recorder.events if self.recorder else []

    def call(self) -> object:
        """What the function returns. If that can be iterated over, it comes as a list."""
        record = Record(self.cities, self) if self.recorder else SilentRecord(self.cities)
        arguments = arguments_for(self.function, self.source.name, self.cities, record)
        tracer = sys.gettrace()
        self._callers = [frame for frame, _ in calls_in(self.source.path, sys._getframe())]
        try:
            with telling_where(self.source.path, self.source.name):
                result = self.returned = self.function(*arguments.args, **arguments.kwargs)
                if isinstance(result, Iterable) and not isinstance(result, str | bytes | dict):
                    result = self._listed(result)
        except KeyboardInterrupt as stop:
            self._keep_first_steps(limits.STEPS_AFTER_STOP)
            raise StoppedMethod(self._error_for(stop)) from stop
        except (Exception, SystemExit, TooLong) as error:
            self.fail_with(self._stop or error)
        finally:
            if self._stop:
                sys.settrace(tracer)
        if self._stop:  # it was caught, so the trace lacks steps
            self.fail_with(self._stop)
        return result

    def add(self, kind: type[ev.OwnEvent], *fields: Any, why: object) -> None:
        """Record a step, at the line of the function's own file that is running now."""
        self._count_call()
        if kind is ev.ShowTour:
            self._cities_shown += len(fields[0])
            if self._cities_shown > limits.SHOWN_CITIES:
                self._meet_limit("cities in the tours shown", limits.SHOWN_CITIES)
        words = "" if why is None else str(why)[:LONGEST_WHY]
        frame: FrameType | None = sys._getframe(2)
        while frame and frame.f_code.co_filename != self.source.path:
            frame = frame.f_back
        line = frame.f_lineno if frame else None
        if frame and line not in self._holders:
            self.line_of(frame)
        self.events.append(kind(*fields, why=words, line=line, **self._new_values()))

    def line_of(self, origin: BaseException | FrameType) -> int | None:
        """The last line of the function's own file on the way to a frame or to an error.

        The trace will show the function that holds it; for an error, those that led there too.
        """
        calls = calls_in(self.source.path, origin)
        shown = [*islice(calls, 1 if isinstance(origin, FrameType) else None)]
        self._helpers.update(frame.f_code for frame, _ in shown)
        self._holders.update((line, name) for name, line in named_calls(self.source.path, origin))
        return shown[0][1] if shown else None

    def watch(self, values: dict[str, str]) -> None:
        self._count_call()
        self._watched.update(values)

    def plot(self, values: list[tuple[str, float]]) -> None:
        self._count_call()
        self._plotted += values

    @property
    def hint_on_points(self) -> str:
        has_points = any(isinstance(event, ev.AddPoint) for event in self.events)
        return " Leave out the points that add_point made." if has_points else ""

    @property
    def has_unshown_values(self) -> bool:
        return bool(self._watched or self._plotted)

    def append(self, event: ev.OwnEvent) -> None:
        """Record a step as it is, with the values that have been watched since the last."""
        self.events.append(evolve(event, **self._new_values()))

    def _new_values(self) -> dict[str, Any]:
        if not (self._watched or self._plotted):
            return {}
        values = {"watched": tuple(self._watched.items()), "plotted": tuple(self._plotted)}
        self._watched, self._plotted = {}, []
        return values

    def trace(self, improve: bool = False) -> Trace | None:
        return self._trace(self.events, improve) if self.recorder else None

    def fail(
        self,
        why: str,
        *,
        line: int | None = None,
        points: Iterable[int] = (),
        edges: Iterable[Pair] = (),
        circle: Triple | None = None,
        returned: Iterable[Pair] | None = None,
        cause: BaseException | None = None,
    ) -> NoReturn:
        """End the run with a step that draws the fault."""
        why, edges = printable(why)[:LONGEST_WHY], tuple(edges)
        line = line or self._line_that_added(edges)
        as_returned = None if returned is None else tuple(returned)
        fault = ev.Fault(tuple(points), edges, circle, as_returned, why=why, line=line)
        raise self._error(fault) from cause

    def fail_with(self, error: BaseException) -> NoReturn:
        """The same for an exception, at the last line of the function's own file that it left."""
        raise self._error_for(error) from error

    def _error_for(self, error: BaseException) -> MethodError:
        why = printable(described(error))[:LONGEST_WHY] + called_from(self.source.path, error)
        return self._error(ev.Fault(why=why + self._remark, line=self.line_of(error)))

    def _error(self, fault: ev.Fault) -> MethodError:
        self.append(fault)
        trace, line = None, fault.line
        if len(self.cities) <= limits.TRACE_CITIES:
            trace = self._trace(self.events or [fault])
        name = self._holders.get(line or 0, self.source.name)
        where = [self.source.file, f"line {line}" if line else "", f"in {name}"]
        return MethodError(f"{', '.join(filter(None, where))}: {fault.why}", trace, line)

    def _listed(self, result: Iterable[object]) -> list[object]:
        """A generator may never end. Far fewer items are enough to show that it is wrong."""
        most = max(1_000_000, LONGEST_RESULT * len(self.cities))
        return [item for _, item in zip(range(most), result, strict=False)]

    def _count_call(self) -> None:
        self._calls += 1
        if self._stop or self._calls >= limits.TRACE_STEPS:  # which leaves room for the last step
            self._meet_limit("steps in a trace", limits.TRACE_STEPS)

    def _meet_limit(self, what: str, limit: int) -> NoReturn:
        if self._stop:
            self._raise_in_the_handler()
            raise TooLong
        why = f"Too many {what}: the limit is {limit:,}. End the loop sooner, or record less often"
        self._keep_first_steps(limits.STEPS_AFTER_LIMIT)
        self._stop = TooLong(why)
        raise self._stop

    def _keep_first_steps(self, count: int) -> None:
        """Millions of steps would take minutes to draw, and be too many to save."""
        if len(self.events) > count:
            del self.events[count:]
            self._new_values()
            self._remark = f" The first {count:,} steps are kept."

    def _raise_in_the_handler(self) -> None:
        """A bare `except:` has swallowed the stop. So raise it at the function's next line too."""

        def stop(frame: FrameType, event: str, argument: object) -> Any:
            if event == "line":
                raise TooLong
            return stop

        sys.settrace(lambda *_: None)  # without which no frame's own tracer is called
        for frame, _ in calls_in(self.source.path, sys._getframe()):
            if frame not in self._callers:
                frame.f_trace = stop

    def _line_that_added(self, edges: tuple[Pair, ...]) -> int | None:
        wanted = set(map(undirected, edges))
        for event in reversed(self.events):
            if isinstance(event, ev.AddEdge) and undirected(event.edge) in wanted:
                return event.line
        return None

    def _trace(self, events: list[ev.Event], improve: bool = False) -> Trace:
        method = self.source.name if self.is_tour else None
        program = self.source.program(self._helpers)
        return Trace(self.cities, tuple(events), method, improve=improve, program=program)


def described(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt):
        return "It was running this line when you stopped it."
    if isinstance(error, NoSuchCity | TooLong):
        return f"{error}."
    message = str(error)
    if not message:
        return f"{type(error).__name__} was raised."
    return f"{type(error).__name__}: {message}{'' if message[-1] in '.?!' else '.'}"


def arguments_for(
    function: Function, name: str, cities: object, record: object
) -> inspect.BoundArguments:
    """It gets `record` if it has a parameter of that name, or cannot do without a second."""
    try:
        signature = inspect.signature(undecorated(function))
    except (TypeError, ValueError):  # as for some functions that are written in C
        signature = inspect.signature(lambda cities: None)
    usage = f"a method takes (cities) or (cities, record), but {name} takes {signature}."
    if next(iter(signature.parameters), None) == "record":
        raise MethodError(f"{usage} Put the cities first.")
    attempts: list[tuple[tuple[object, ...], dict[str, object]]] = [
        ((cities,), {}),
        ((cities, record), {}),
    ]
    if "record" in signature.parameters:
        attempts.insert(0, ((cities,), {"record": record}))
    for positional, named in attempts:
        try:
            return signature.bind(*positional, **named)
        except TypeError:
            continue
    cure = "Give its other parameters default values." if signature.parameters else "Add them."
    raise MethodError(f"{usage} {cure}")
