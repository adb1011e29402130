"""The checks of format 1. The public ones are bare assertions, with no hints."""

from functools import partial

from etsp_teach.course.built_in.code_predicates.cases import (
    circles,
    circles_either_way,
    circles_touched,
    in_tenths,
    meshes,
    meshes_with_ties,
    nearly_in_a_line,
    nearly_on_a_circle,
    turns,
    turns_in_a_line,
    with_answers,
)
from etsp_teach.course.built_in.code_predicates.illegal_edges import IllegalEdges, illegal
from etsp_teach.course.built_in.code_predicates.signs import InCircle, Orientation, Predicate
from etsp_teach.course.programming.exercise import Case, CodeCheck, Growth, statement
from etsp_teach.course.programming.inputs import in_a_line
from etsp_teach.course.seeded_random import SeededRandom


class BarePredicate(Predicate):
    def assertion(self, case: Case) -> list[str]:
        return [f"assert {self.call(case).expression()} == {self.truth(case)}"]


class BareOrientation(BarePredicate, Orientation):
    pass


class BareInCircle(BarePredicate, InCircle):
    pass


class BareIllegalEdges(IllegalEdges):
    def assertion(self, case: Case) -> list[str]:
        return [
            statement("expected", sorted(illegal(case))),
            f"found = {self.call(case).expression()}",
            "assert sorted({tuple(sorted(edge)) for edge in found}) == expected",
        ]


ORIENTATION, IN_CIRCLE, ILLEGAL_EDGES = BareOrientation(), BareInCircle(), BareIllegalEdges()


def turns_with_rounding(rng: SeededRandom) -> list[Case]:
    flat = with_answers(ORIENTATION, [0], lambda: in_tenths(in_a_line(rng, 3)))
    return with_answers(ORIENTATION, [1, -1] * 10, partial(nearly_in_a_line, rng)) + flat


def circles_with_rounding(rng: SeededRandom) -> list[Case]:
    return with_answers(IN_CIRCLE, [True, False] * 12, partial(nearly_on_a_circle, rng))


PUBLIC = (
    CodeCheck("illegal edges", ILLEGAL_EDGES, lambda rng: meshes(rng, [7, 5])),
    CodeCheck("orientation", ORIENTATION, lambda rng: turns(rng, 1)),
    CodeCheck("in circle", IN_CIRCLE, lambda rng: circles_either_way(rng, 1)),
)
HIDDEN = (
    CodeCheck("orientation: left and right", ORIENTATION, turns, 2),
    CodeCheck("orientation: points in a line, and equal points", ORIENTATION, turns_in_a_line, 2),
    CodeCheck("orientation: where rounding misleads", ORIENTATION, turns_with_rounding, 2),
    CodeCheck("in_circle: counterclockwise", IN_CIRCLE, circles, 3),
    CodeCheck("in_circle: either way round", IN_CIRCLE, circles_either_way, 1),
    CodeCheck("in_circle: points on the circle", IN_CIRCLE, circles_touched, 1),
    CodeCheck("in_circle: where rounding misleads", IN_CIRCLE, circles_with_rounding, 2),
    CodeCheck("illegal_edges: ordinary meshes", ILLEGAL_EDGES, meshes, 3),
    CodeCheck("illegal_edges: cities on one circle", ILLEGAL_EDGES, meshes_with_ties, 1),
    CodeCheck(
        "illegal_edges: growth",
        ILLEGAL_EDGES,
        lambda rng: meshes(rng, [6, 12]),
        3,
        Growth(1200, lines=600, questions=60, comparisons=1000),
    ),
)
