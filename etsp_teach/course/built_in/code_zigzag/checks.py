"""The checks of the merge. Each kind of small case is checked at home and in marking."""

from collections.abc import Callable
from functools import partial

from attrs import evolve

from etsp_teach.course.built_in.code_zigzag import cases
from etsp_teach.course.built_in.code_zigzag.diagnosis import ABOVE, CLIMB, DELETE
from etsp_teach.course.built_in.code_zigzag.judge import MergeExercise
from etsp_teach.course.programming.exercise import Case, CodeCheck, Growth
from etsp_teach.course.programming.programming_assignment import ProgrammingAssignment
from etsp_teach.course.seeded_random import SeededRandom

MERGE = MergeExercise()
GROWTH = Growth(1000, lines=500, questions=120, comparisons=150)

PICK = f"{CLIMB} The right candidate wins if it is inside the circle through the base and the left."
RUNNING = (
    "A side may lose several edges running: test the new candidate too, with `while`, not `if`."
)
CIRCLE = "A city on a circle is not inside it. Delete nothing for it, and let either side win."
ZERO = "City 0 is a city: test a candidate with `is None`, not by its truth."


def deleting(sides: str, *sizes: int) -> Callable[[SeededRandom], list[Case]]:
    return partial(cases.one_at_a_time, sides, sizes)


SMALL_CHECKS = (
    CodeCheck("merge: no deletion", MERGE, deleting("", 4, 5, 6, 7), 4, hint=PICK),
    CodeCheck("merge: a deletion on the left", MERGE, deleting("L", 6, 8), 3, hint=DELETE),
    CodeCheck("merge: a deletion on the right", MERGE, deleting("R", 5, 7), 3, hint=DELETE),
    CodeCheck("merge: several deletions running", MERGE, cases.running, 2, hint=RUNNING),
    CodeCheck("merge: city 0 as a candidate", MERGE, cases.zero_wins, 1, hint=ZERO),
    CodeCheck("merge: cities in a line", MERGE, cases.in_lines, 2, hint=ABOVE),
    CodeCheck("merge: cities on one circle", MERGE, cases.on_circles, 1, hint=CIRCLE),
)


class CodeZigzag(ProgrammingAssignment):
    name = "code-zigzag"
    title = "The zigzag merge"
    summary = "Stitch two Delaunay triangulations together, deleting the edges that cannot stay."
    module = "zigzag"
    public = (
        CodeCheck("merge: deletions on both sides", MERGE, deleting("LR", 10), hint=DELETE),
        *SMALL_CHECKS,
    )
    hidden = (
        *SMALL_CHECKS,
        CodeCheck("merge: growth", MERGE, deleting("", 5, 6), 2, evolve(GROWTH, plain=True)),
        CodeCheck("merge: all of these at once", MERGE, cases.mixed, 2, GROWTH),
    )
