"""The checks of format 1. The public ones are bare assertions, with no hints."""

from functools import partial

from etsp_teach.course.built_in.code_zigzag.cases import deleting, deleting_twice
from etsp_teach.course.built_in.code_zigzag.judge import MergeExercise, merge_case
from etsp_teach.course.built_in.code_zigzag.triangulations import DelaunayTriangulations
from etsp_teach.course.programming.exercise import Case, CodeCheck, Growth, statement
from etsp_teach.course.programming.inputs import in_a_line, lattice, on_a_circle, tuples
from etsp_teach.course.seeded_random import SeededRandom


class BareMerge(MergeExercise):
    def assertion(self, case: Case) -> list[str]:
        old, new = set(tuples(case["edges"])), DelaunayTriangulations(case["points"]).example
        return [
            self.call(case).expression(),
            statement("rungs", sorted(new - old)),
            statement("deleted", sorted(old - new)),
            "assert sorted(mesh.edges - set(edges)) == rungs, mesh.steps",
            "assert sorted(set(edges) - mesh.edges) == deleted, mesh.steps",
        ]


MERGE = BareMerge()


def in_lines(rng: SeededRandom) -> list[Case]:
    """All in a line; one half in line with the lower tangent, then the other; two columns."""
    hook = [(x, 0) for x in rng.shuffled(range(0, 12, 2))[:4]] + [(13, rng.integer(3, 7))]
    mirrored = [(13 - x, y) for x, y in hook]
    columns = [(x, 2 * y + x // 6) for x in (0, 6) for y in rng.shuffled(range(6))[:4]]
    sets = [in_a_line(rng, 5), hook, mirrored, columns, lattice(rng, 9)]
    return [merge_case(rng.shuffled(points)) for points in sets]


def on_circles(rng: SeededRandom) -> list[Case]:
    sets = [on_a_circle(rng, 4), on_a_circle(rng, 7), lattice(rng, 11), lattice(rng, 16)]
    return [merge_case(points) for points in sets]


PUBLIC = (
    CodeCheck("deletions on both sides", MERGE, partial(deleting, "LR", [10])),
    CodeCheck("no deletion", MERGE, partial(deleting, "", [4, 6])),
    CodeCheck("deletions on the left", MERGE, partial(deleting, "L", [7])),
    CodeCheck("deletions on the right", MERGE, partial(deleting, "R", [7])),
)
HIDDEN = (
    CodeCheck("merge: no deletion", MERGE, partial(deleting, "", [4, 5, 6, 7]), 4),
    CodeCheck("merge: deletions on the left", MERGE, partial(deleting, "L", [6, 7, 8]), 3),
    CodeCheck("merge: deletions on the right", MERGE, partial(deleting, "R", [5, 7, 8]), 3),
    CodeCheck("merge: several deletions running", MERGE, deleting_twice, 3),
    CodeCheck("merge: cities in a line", MERGE, in_lines, 2),
    CodeCheck("merge: cities on one circle", MERGE, on_circles, 2),
    CodeCheck(
        "merge: growth",
        MERGE,
        partial(deleting, "LR", [9, 13]),
        3,
        Growth(1000, lines=500, questions=120, comparisons=150),
    ),
)
