"""The parts of a programming assignment: functions to write, and checks that call them."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from textwrap import fill
from typing import Any, NamedTuple

from attrs import field, frozen

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Pair, Triple
from etsp_teach.render.layouts.grid import Cell

Case = dict[str, Any]  # one input, as JSON data. Those of a key are never recomputed.
Limits = Mapping[str, int]  # on one call's counts, and on a whole check's processor seconds

# Far above what any way of solving a small case needs: these only end an endless loop.
SMALL: Limits = {"lines": 1_000_000, "questions": 40_000, "comparisons": 400_000, "seconds": 2}
GROWTH_SECONDS = 6


@frozen
class Call:
    """A call of the student's function. Every whole number among the arguments is a city.

    `tool` names a class of check_process/given.py, which is built from `setup` and passed first.
    """

    function: str
    arguments: Mapping[str, object]
    tool: str = ""
    setup: Mapping[str, object] = field(factory=dict)
    take: int | None = None  # look at no more steps than this

    def as_data(self) -> dict[str, object]:
        return {
            "function": self.function,
            "tool": self.tool,
            "setup": list(self.setup.values()),
            "arguments": list(self.arguments.values()),
            "take": self.take,
        }

    def preparation(self) -> list[str]:
        """Python statements that make the arguments, for a public check or for feedback."""
        values = {**self.setup, **self.arguments}
        lines = [statement(name, value) for name, value in values.items()]
        if self.tool:
            lines.append(f"{self.tool.lower()} = {self.tool}({', '.join(self.setup)})")
        return lines

    def expression(self) -> str:
        names = [self.tool.lower(), *self.arguments] if self.tool else self.arguments
        return f"{self.function}({', '.join(names)})"


class Where(NamedTuple):
    """How many steps come before a fault, and what the player draws of it."""

    steps_before: int = 0
    edges: Sequence[Pair] = ()
    cities: Sequence[int] = ()
    circle: Triple | None = None
    instead: Sequence[Pair] = ()  # what a right step would have made
    returned: Sequence[Pair] | None = None


class AnswerFault(NamedTuple):
    """The first thing wrong with an answer, its likely cause, and expected beside actual."""

    what: str
    hint: str
    cells: Sequence[Cell]
    unfinished: bool = False  # no step is wrong, but some are missing
    where: Where = Where()
    working: str = ""  # the arithmetic that shows the step to be wrong


class Exercise(ABC):
    """One function that a student writes, and how to judge what it returns."""

    function: str
    yields = False
    growth_hint = ""  # what usually makes a solution quadratic

    @abstractmethod
    def call(self, case: Case) -> Call: ...

    @abstractmethod
    def judge(self, case: Case, answer: Any) -> AnswerFault | None:
        """None for any correct answer. The answer may be any JSON data at all."""

    @abstractmethod
    def assertion(self, case: Case) -> list[str]:
        """The statements of a public check, after the call's preparation. See hints.py."""

    @abstractmethod
    def illustration(self, case: Case) -> list[Cell]:
        """The case and its answer, for the hand-out."""

    def large_case(self, rng: SeededRandom, size: int) -> Case:
        """A case for a growth check. Keys hold only its seed, so it must never change."""
        raise NotImplementedError

    def plain_large_case(self, rng: SeededRandom, size: int) -> Case:
        """The same, but it needs nothing that another check tests. It must never change either."""
        raise NotImplementedError

    def cities(self, case: Case) -> list[int]:
        """In order along the longer axis, so that a run of them is a neighbourhood."""
        points = case["points"]
        width, height = (max(values) - min(values) for values in zip(*points, strict=True))
        return sorted(range(len(points)), key=lambda city: points[city][height > width])

    def cut_down(self, case: Case, cities: Sequence[int]) -> Case | None:
        """A case of only these cities, numbered anew; or None if they make no fair one."""
        return None


@frozen
class Growth:
    """Large cases, and the most operations a city that the largest of them may take."""

    size: int
    lines: int
    questions: int
    comparisons: int
    plain: bool = False

    def stored(self, rng: SeededRandom) -> dict[str, Any]:
        limits = {
            "lines": self.lines * self.size,
            "questions": self.questions * self.size,
            "comparisons": self.comparisons * self.size,
            "seconds": GROWTH_SECONDS,
        }
        sizes = [self.size // 8, self.size]
        stored = {"seed": f"{rng.below(2**64):x}", "sizes": sizes, "limits": limits}
        return stored | {"plain": True} if self.plain else stored


@frozen
class CodeCheck:
    """Some cases, which earn their marks together. Feedback shows the first that fails."""

    name: str
    exercise: Exercise
    generate: Callable[[SeededRandom], list[Case]]
    marks: int = 0
    growth: Growth | None = None
    hint: str = ""  # what a public check says when it fails

    def stored(self, rng: SeededRandom) -> dict[str, Any]:
        """This check's part of a key. Each case is JSON text, so that it keeps to one line."""
        return {
            "name": self.name,
            "function": self.exercise.function,
            "marks": self.marks,
            "limits": dict(SMALL),
            "cases": [json.dumps(case, separators=(",", ":")) for case in self.generate(rng)],
            "growth": self.growth.stored(rng) if self.growth else None,
        }


def statement(name: str, value: object) -> str:
    """An assignment in Python, in lines that break only between the items.

    >>> statement("edges", [(0, 1), (1, 2)])
    'edges = [(0, 1), (1, 2)]'
    """
    if len(line := f"{name} = {value!r}") <= 84:  # as most are, and `fill` is slow
        return line
    glued = repr(value).replace(" ", "\0").replace("),\0", "), ").replace(",\0(", ", (")
    indent = " " * (len(name) + 4)
    return fill(f"{name} = {glued}", 84, subsequent_indent=indent).replace("\0", " ")
