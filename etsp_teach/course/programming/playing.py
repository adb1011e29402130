"""A student's file, run for the player: its functions are called, judged, and made into events.

A judge needs the whole answer, so a function first runs to its end. Then its steps are recorded,
up to the first that the judge finds wrong.
"""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from math import lcm
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any, NamedTuple, NoReturn

from attrs import define, evolve, field

from etsp_teach.course.programming.answers import short_repr
from etsp_teach.course.programming.check_process import given
from etsp_teach.course.programming.check_process.__main__ import RECURSION, plain
from etsp_teach.course.programming.exercise import SMALL, AnswerFault, Call, Case, Exercise
from etsp_teach.course.programming.feedback import ENDLESS, EXPLANATIONS
from etsp_teach.course.programming.loop_guard import EndlessLoop, watching
from etsp_teach.geometry import XY, Cities, Pair
from etsp_teach.own_methods import OwnRun
from etsp_teach.own_methods.loading import load_module
from etsp_teach.own_methods.source import Source, line_in
from etsp_teach.support.errors import MethodError
from etsp_teach.trace import events as ev

LINES_A_CITY, STEPS_A_CITY, SPARE_STEPS = 1000, 20, 1000  # far above any sound solution
MOST_TESTS = 12  # circle tests that are shown before one step


class Move(NamedTuple):
    """A step as the judge takes it, the line that made it, and the circle tests before it."""

    value: Any
    line: int | None
    tests: Sequence[ev.ShowCircle] = ()


@define
class Attempt:
    """What one call did. `answer` is for the judge, and `failure` is what ended it too soon."""

    moves: list[Move] = field(factory=list)
    tests: list[ev.ShowCircle] = field(factory=list)  # since the latest move
    result: object = None
    answer: Any = None
    failure: BaseException | None = None
    last_line: int | None = None  # where their code last returned or yielded


class HomeworkRun(OwnRun):
    def __init__(self, module: ModuleType, first: str, title: str, cities: Cities) -> None:
        super().__init__(getattr(module, first), cities, traced=True)
        self.module, self.source.title = module, title
        self.is_tour = False
        self.points: list[Any] = list(cities.coordinates)  # a case may have floats here
        self.attempt = Attempt()
        self._instead: tuple[Pair, ...] = ()

    def begin(self, exercise: Exercise, *scene: ev.OwnEvent) -> None:
        """Show what the function is given, beside its first line."""
        function = getattr(self.module, exercise.function, None)
        code = Source(function).code if callable(function) else None
        line = None
        if code and code.co_filename == self.source.path:
            self._helpers.add(code)
            line = code.co_firstlineno
        self.source.name = exercise.function
        self.watch({"function": exercise.function, "its steps": "0"})
        for event in scene:
            self.append(evolve(event, line=line))
        if not callable(function):
            self.fail(EXPLANATIONS["missing"].format(message=exercise.function))

    def moves(self, exercise: Exercise, case: Case) -> Iterator[Move]:
        """Call the function, and give its steps to be recorded. At a wrong one, the run fails."""
        attempt = self._attempt(exercise.call(case))
        fault = exercise.judge(case, attempt.answer)
        if fault and fault.unfinished and attempt.failure:  # which says better why it stopped
            shown, fault = fault.where.steps_before, None
        else:
            shown = fault.where.steps_before if fault else len(attempt.moves)
        moves = attempt.moves[:shown]
        if isinstance(attempt.failure, EndlessLoop) and not fault:
            moves = _until_a_repeat(moves)
        for number, move in enumerate(moves, 1):
            self.events.extend(move.tests)
            self.watch({"its steps": f"{number:,}"})
            yield move
        if fault:
            self._fail_at(fault, exercise)
        if attempt.failure:
            self.events.extend(attempt.tests)
            self._fail_for(attempt.failure)

    def answer(self, exercise: Exercise, case: Case) -> Any:
        """The same for a function that has no steps to show, but only what it returns."""
        attempt = self._attempt(exercise.call(case))
        if attempt.failure:
            self._fail_for(attempt.failure)
        if fault := exercise.judge(case, attempt.answer):
            self._fail_at(fault, exercise)
        return attempt.answer

    def end(self, event: ev.OwnEvent) -> None:
        """Show the right answer, beside the line that returned."""
        self.append(evolve(event, line=self.attempt.last_line))

    def append(self, event: ev.OwnEvent) -> None:
        if isinstance(event, ev.Fault):
            event = evolve(event, instead=self._instead)
        super().append(event)

    def note_move(self, value: object, line: int | None) -> None:
        attempt = self.attempt
        if len(attempt.moves) >= SPARE_STEPS + STEPS_A_CITY * len(self.cities):
            raise EndlessLoop
        attempt.moves.append(Move(value, line, attempt.tests))
        attempt.tests = []

    def _attempt(self, call: Call) -> Attempt:
        attempt = self.attempt = Attempt()
        arguments = deepcopy(list(call.arguments.values()))  # the judge needs them unchanged
        if call.tool:
            arguments.insert(0, self._given(call))
        has_steps = call.tool == "Mesh"
        most = SMALL["lines"] + LINES_A_CITY * len(self.cities)
        try:
            with _guarded(Path(self.source.path), most), self._noting_returns():
                result = attempt.result = getattr(self.module, call.function)(*arguments)
                if isinstance(result, Iterable) and not isinstance(result, str | bytes | Mapping):
                    for item in result:
                        if not has_steps:
                            self.note_move(plain(item), self._line_that_yielded(result))
                    has_steps = True
        except (Exception, SystemExit, EndlessLoop) as error:
            attempt.failure, has_steps = error, True
        attempt.answer = [m.value for m in attempt.moves] if has_steps else plain(attempt.result)
        return attempt

    def _given(self, call: Call) -> object:
        setup: Mapping[str, Any] = call.setup
        if call.tool == "B1":  # it makes no exact test, and must measure as the judge does
            return given.B1(**setup)
        whole = _whole_numbers(self.cities.coordinates)
        if call.tool == "Mesh":
            return _watched_mesh(self, whole, setup["edges"])
        return given.Geometry(whole)

    @contextmanager
    def _noting_returns(self) -> Iterator[None]:
        last: FrameType | None = None
        path, attempt, profiler = self.source.path, self.attempt, sys.getprofile()

        def on_event(frame: FrameType, event: str, value: object) -> None:
            nonlocal last
            if event == "return" and frame.f_code.co_filename == path:
                last, attempt.last_line = frame, frame.f_lineno

        sys.setprofile(on_event)
        try:
            yield
        finally:
            sys.setprofile(profiler)
            if last:
                self.line_of(last)  # so that the trace has the source of that function

    def _line_that_yielded(self, steps: object) -> int | None:
        line = self.attempt.last_line
        while frame := getattr(steps, "gi_frame", None):
            line = self.line_of(frame) or line
            steps = getattr(steps, "gi_yieldfrom", None)
        return line

    def _fail_at(self, fault: AnswerFault, exercise: Exercise) -> NoReturn:
        attempt, where = self.attempt, fault.where
        # The judge counts the function's own steps, and the player has others among them.
        what = re.sub(r"^step \d+", "this step", fault.what)
        has_returned = not attempt.failure and not isinstance(attempt.result, Iterator)
        if exercise.yields and has_returned and not where.steps_before and not where.cities:
            what = f"it returned {short_repr(attempt.result)}, and should yield its steps."
        if not what.startswith(exercise.function):
            what = what[0].upper() + what[1:]
        line = attempt.last_line
        for move in attempt.moves[where.steps_before :][:1]:
            self.events.extend(move.tests)
            line = move.line
        self._instead = tuple(where.instead)
        self.fail(
            f"{what} {fault.hint}",
            line=line,
            points=where.cities,
            edges=where.edges,
            circle=where.circle,
            returned=where.returned,
        )

    def _fail_for(self, error: BaseException) -> NoReturn:
        if not isinstance(error, EndlessLoop | NotImplementedError):
            self.fail_with(error)
        why = ENDLESS if isinstance(error, EndlessLoop) else EXPLANATIONS["NotImplementedError"]
        self.fail(why, line=self.line_of(error) or self.attempt.last_line, cause=error)


@contextmanager
def loaded(path: Path) -> Iterator[ModuleType]:
    """The student's module. As in marking, it can import `given` with no such file beside it."""
    other_given, depth = sys.modules.get("given"), sys.getrecursionlimit()
    sys.modules["given"] = given
    sys.setrecursionlimit(max(depth, RECURSION))
    try:
        yield _load(path)
    finally:
        sys.setrecursionlimit(depth)
        sys.modules.pop("given", None)
        if other_given:
            sys.modules["given"] = other_given


def _load(path: Path) -> ModuleType:
    try:
        with _guarded(path.resolve(), SMALL["lines"]):
            return load_module(path)
    except EndlessLoop as error:
        line = line_in(str(path.resolve()), error)
        raise MethodError(f"{path.name}, line {line}: {ENDLESS}", line=line) from None


@contextmanager
def _guarded(path: Path, most: int) -> Iterator[None]:
    """The guard goes by the end of a path, and a bare name might be that of one of our files."""
    with watching(str(path.relative_to(path.anchor)), most):
        yield


def _until_a_repeat(moves: list[Move]) -> list[Move]:
    """One round of an endless loop is enough to see."""
    seen = set()
    for count, move in enumerate(moves, 1):
        if repr(move.value) in seen:
            return moves[:count]
        seen.add(repr(move.value))
    return moves


def _whole_numbers(points: Sequence[XY]) -> list[given.Point]:
    """The same picture, magnified. The given objects are exact only for whole numbers.

    >>> _whole_numbers([(0.5, 1.0), (0.25, -3.0)])
    [(2, 4), (1, -12)]
    """
    ratios = [(x.as_integer_ratio(), y.as_integer_ratio()) for x, y in points]
    scale = lcm(*{below for point in ratios for _, below in point})
    return [(x * (scale // p), y * (scale // q)) for (x, p), (y, q) in ratios]


def _watched_mesh(run: HomeworkRun, points: list[given.Point], edges: list[Pair]) -> given.Mesh:
    """A mesh that tells the run of each change and test, for `steps` is the student's to alter."""

    class Mesh(given.Mesh):
        def connect(self, a: int, b: int) -> None:
            count = len(self.steps)
            super().connect(a, b)
            if len(self.steps) > count:
                run.note_move(["connect", int(a), int(b)], run.line_of(sys._getframe()))

        def disconnect(self, a: int, b: int) -> None:
            super().disconnect(a, b)
            run.note_move(["disconnect", int(a), int(b)], run.line_of(sys._getframe()))

        def in_circle(self, a: int, b: int, c: int, d: int) -> bool:
            is_inside, tests = super().in_circle(a, b, c, d), run.attempt.tests
            if len({a, b, c, d}) == 4 and len(tests) < MOST_TESTS:
                line = run.line_of(sys._getframe())
                tests.append(ev.ShowCircle((int(a), int(b), int(c)), int(d), line=line))
            return is_inside

    return Mesh(points, edges)
