"""The checks of the merge, graded by how much it has to delete."""

from collections.abc import Callable, Sequence
from functools import partial

from etsp_teach.course.assignments.code_zigzag.judge import Merge, merge_case
from etsp_teach.course.assignments.code_zigzag.triangulations import DelaunayTriangulations
from etsp_teach.course.programming.assignment import ProgrammingAssignment
from etsp_teach.course.programming.exercise import Case, Check, Growth
from etsp_teach.course.programming.inputs import (
    WIDTH,
    Points,
    halves,
    in_a_line,
    lattice,
    on_a_circle,
    retry_until,
    scattered,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.geometry import Plane
from etsp_teach.trace import events as ev

MERGE = Merge()


def deletions(points: Points) -> list[str]:
    """The last merge, a word a rung: "L" or "R" for each deletion, then the winner, "l" or "r"."""
    events: list[ev.Event] = []
    divide_and_conquer(Plane(points), "vertical", events.append)
    left, words = set(halves(points)[0]), ""
    for event in events:
        if isinstance(event, ev.Rung):
            words = f"{words}{event.winner[0]} " if event.winner else ""
        elif isinstance(event, ev.EdgeDelete):
            words += "L" if event.edge[0] in left else "R"
    return words.split()


def merges(
    rng: SeededRandom, sizes: Sequence[int], suits: Callable[[list[str]], object]
) -> list[Case]:
    """Cases with one answer only, whose deletions suit."""

    def is_good(points: Points) -> bool:
        return bool(suits(deletions(points))) and not DelaunayTriangulations(points).optional

    return [merge_case(retry_until(partial(scattered, rng, size), is_good)) for size in sizes]


def deleting(sides: str, sizes: Sequence[int], rng: SeededRandom) -> list[Case]:
    """Edges are deleted on just these sides."""
    return merges(rng, sizes, lambda rungs: set("".join(rungs)) - set("lr") == set(sides))


def deleting_twice(rng: SeededRandom) -> list[Case]:
    """A side deletes two edges and wins that rung, so an `if` in place of the `while` fails."""

    def twice(rungs: list[str]) -> set[str]:
        return {rung[-1] for rung in rungs if rung[-1].upper() * 2 in rung}

    def case_for(side: str) -> Case:
        """Such sets are rare, so one that suits the other side is mirrored, not thrown away."""
        (case,) = merges(rng, [12], twice)
        if side in twice(deletions(case["points"])):
            return case
        return merge_case([(WIDTH - x, y) for x, y in case["points"]])

    return [case_for("l"), case_for("r")]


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


class CodeZigzag(ProgrammingAssignment):
    name = "code-zigzag"
    title = "The zigzag merge"
    summary = "Stitch two Delaunay triangulations together, deleting the edges that cannot stay."
    module = "zigzag"
    public = (
        Check("deletions on both sides", MERGE, partial(deleting, "LR", [10])),
        Check("no deletion", MERGE, partial(deleting, "", [4, 6])),
        Check("deletions on the left", MERGE, partial(deleting, "L", [7])),
        Check("deletions on the right", MERGE, partial(deleting, "R", [7])),
    )
    hidden = (
        Check("merge: no deletion", MERGE, partial(deleting, "", [4, 5, 6, 7]), 4),
        Check("merge: deletions on the left", MERGE, partial(deleting, "L", [6, 7, 8]), 3),
        Check("merge: deletions on the right", MERGE, partial(deleting, "R", [5, 7, 8]), 3),
        Check("merge: several deletions running", MERGE, deleting_twice, 3),
        Check("merge: cities in a line", MERGE, in_lines, 2),
        Check("merge: cities on one circle", MERGE, on_circles, 2),
        Check(
            "merge: growth",
            MERGE,
            partial(deleting, "LR", [9, 13]),
            3,
            Growth(1000, lines=500, questions=120, comparisons=150),
        ),
    )
