"""The checks of the predicates. Each kind of small case is checked at home and in marking."""

from functools import partial

from etsp_teach.course.built_in.code_predicates import cases
from etsp_teach.course.built_in.code_predicates.cases import IN_CIRCLE, ORIENTATION
from etsp_teach.course.built_in.code_predicates.illegal_edges import IllegalEdges
from etsp_teach.course.built_in.code_predicates.inexact import hard_circles, hard_turns
from etsp_teach.course.built_in.code_predicates.signs import ROUNDING
from etsp_teach.course.programming.exercise import Case, CodeCheck, Growth
from etsp_teach.course.programming.programming_assignment import ProgrammingAssignment
from etsp_teach.course.seeded_random import SeededRandom

ILLEGAL_EDGES = IllegalEdges()

SIGN = "Return the sign of (bx - ax)(cy - ay) - (by - ay)(cx - ax) alone: 1 means left, -1 right."
ZERO = "The determinant is zero if the points are in a line, or if two are equal. Return 0 then."
INSIDE = "When a, b and c run counterclockwise, the determinant is positive just when d is inside."
CLOCKWISE = "If a, b and c run clockwise, the sign is flipped. Multiply it by orientation(a, b, c)."
ON = "A point exactly on the circle is not inside it. Compare with >, not >=."
SIDES = (
    "Test all three sides of each triangle against the far corner of its neighbour; a hull edge "
    "has none. At home that uses your own in_circle, so mend that first."
)


def exact_turns(in_tenths: int, of_each_kind: int, rng: SeededRandom) -> list[Case]:
    """Those in tenths come first, for they make the plainest feedback."""
    return cases.turns_with_rounding(rng, in_tenths) + hard_turns(rng, of_each_kind)


def exact_circles(in_tenths: int, of_each_kind: int, rng: SeededRandom) -> list[Case]:
    return cases.circles_with_rounding(rng, in_tenths) + hard_circles(rng, of_each_kind)


class CodePredicates(ProgrammingAssignment):
    name = "code-predicates"
    title = "Exact predicates"
    summary = "Write the orientation and circle tests exactly, and find the illegal edges."
    module = "predicates"
    has_steps = False
    public = (
        CodeCheck(
            "illegal edges", ILLEGAL_EDGES, partial(cases.meshes, sizes=[7, 5, 10]), hint=SIDES
        ),
        CodeCheck("illegal edges on one circle", ILLEGAL_EDGES, cases.meshes_with_ties, hint=ON),
        CodeCheck("orientation", ORIENTATION, partial(cases.turns, count=1), hint=SIGN),
        CodeCheck("orientation in a line", ORIENTATION, cases.turns_in_a_line, hint=ZERO),
        CodeCheck(
            "orientation exactly",
            ORIENTATION,
            partial(exact_turns, 1, 4),
            hint=ROUNDING,
        ),
        CodeCheck("in circle", IN_CIRCLE, partial(cases.circles, count=1), hint=INSIDE),
        CodeCheck(
            "in circle clockwise",
            IN_CIRCLE,
            partial(cases.circles, way_round=-1, count=1),
            hint=CLOCKWISE,
        ),
        CodeCheck("on the circle", IN_CIRCLE, cases.circles_touched, hint=ON),
        CodeCheck(
            "in circle exactly",
            IN_CIRCLE,
            partial(exact_circles, 1, 4),
            hint=ROUNDING,
        ),
    )
    hidden = (
        CodeCheck("orientation: left and right", ORIENTATION, cases.turns, 2),
        CodeCheck(
            "orientation: points in a line, and equal points", ORIENTATION, cases.turns_in_a_line, 2
        ),
        CodeCheck(
            "orientation: where rounding misleads", ORIENTATION, partial(exact_turns, 8, 24), 2
        ),
        CodeCheck("in_circle: counterclockwise", IN_CIRCLE, cases.circles, 3),
        CodeCheck("in_circle: either way round", IN_CIRCLE, cases.circles_either_way, 1),
        CodeCheck("in_circle: points on the circle", IN_CIRCLE, cases.circles_touched, 1),
        CodeCheck(
            "in_circle: where rounding misleads", IN_CIRCLE, partial(exact_circles, 10, 16), 2
        ),
        CodeCheck("illegal_edges: ordinary meshes", ILLEGAL_EDGES, cases.meshes, 3),
        CodeCheck("illegal_edges: cities on one circle", ILLEGAL_EDGES, cases.meshes_with_ties, 1),
        CodeCheck(
            "illegal_edges: growth",
            ILLEGAL_EDGES,
            lambda rng: cases.meshes(rng, [6, 12]),
            3,
            Growth(1200, lines=600, questions=60, comparisons=1000),
        ),
    )
