"""Merges. Each kind needs one thing of the zigzag, and is easy in every other way."""

from collections.abc import Callable, Sequence
from functools import partial

from etsp_teach.course.built_in.code_zigzag.judge import merge_case
from etsp_teach.course.built_in.code_zigzag.triangulations import DelaunayTriangulations
from etsp_teach.course.programming.exercise import Case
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
from etsp_teach.delaunay.divide import Recursion
from etsp_teach.delaunay.merge import Merger
from etsp_teach.delaunay.rings import Rings
from etsp_teach.delaunay.tangents import unrolled
from etsp_teach.geometry import Pair, Plane
from etsp_teach.trace.state import undirected


def deletions(points: Points) -> list[str]:
    """The last merge, a word a rung: "L" or "R" for each deletion, then the winner, "l" or "r"."""
    left, right = halves(points)
    recursion = Recursion(Plane(points), None)
    left_hull, right_hull = (recursion.triangulate(half, "x") for half in (left, right))
    merger = WordMerger(recursion.plane, recursion.rings)
    merger.merge(unrolled(left_hull, left[-1]), unrolled(right_hull, right[0]))
    return merger.words


class WordMerger(Merger):
    """Counts deletions by the neighbours that the base's ends lose, for events are slow to make."""

    def __init__(self, plane: Plane, rings: Rings) -> None:
        super().__init__(plane, rings, None)
        self.words: list[str] = []

    def next_rung(self, base: Pair) -> Pair:
        left, right = self.rings.ccw[base[0]], self.rings.ccw[base[1]]
        on_left, on_right = len(left), len(right)
        rung = super().next_rung(base)
        left_wins = rung[1] == base[1]  # and then the right end has gained the rung
        on_left, on_right = on_left + (not left_wins), on_right + left_wins
        deleted = "L" * (on_left - len(left)) + "R" * (on_right - len(right))
        self.words.append(deleted + ("l" if left_wins else "r"))
        return rung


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


def numbered(case: Case, city: int) -> Case:
    """The same merge, with this city as city 0."""
    points = list(case["points"])
    points[0], points[city] = points[city], points[0]
    swapped = {0: city, city: 0}

    def renumbered(edge: Pair) -> Pair:
        a, b = edge
        return swapped.get(a, a), swapped.get(b, b)

    return {
        "points": points,
        "edges": sorted(undirected(renumbered(edge)) for edge in case["edges"]),
        "lower": renumbered(case["lower"]),
        "upper": renumbered(case["upper"]),
    }


def from_zero(cases: Sequence[Case]) -> list[Case]:
    """City 0 is on the lower tangent, so code that takes it for no candidate does no harm."""
    return [numbered(case, case["lower"][0]) for case in cases]


def one_at_a_time(sides: str, sizes: Sequence[int], rng: SeededRandom) -> list[Case]:
    """Edges are deleted on just these sides, and never two for one rung."""

    def suits(rungs: list[str]) -> bool:
        return set("".join(rungs)) - set("lr") == set(sides) and max(map(len, rungs)) <= 2

    return from_zero(merges(rng, sizes, suits))


def running(rng: SeededRandom) -> list[Case]:
    return from_zero(deleting_twice(rng))


def zero_wins(rng: SeededRandom) -> list[Case]:
    """City 0 wins the first rung, when each side has a candidate: on the left, then the right."""

    def case_for(side: str) -> Case:
        (case,) = merges(rng, [5], lambda rungs: rungs[0] == side and set(rungs) == {"l", "r"})
        return numbered(case, DelaunayTriangulations(case["points"]).corner[case["lower"]])

    return [case_for("l"), case_for("r")]


def in_lines(rng: SeededRandom) -> list[Case]:
    """All in a line; one half in line with the lower tangent, then the other; two columns."""

    def is_easy(points: Points) -> bool:
        is_unique = not DelaunayTriangulations(points).optional
        return is_unique and set(deletions(points)) <= {"l", "r"}

    def columns() -> Points:
        return [(x, 2 * y + x // 6) for x in (0, 6) for y in rng.sample(range(6), 3)]

    hook = [(x, 0) for x in rng.sample(range(0, 12, 2), 4)] + [(13, rng.integer(3, 7))]
    mirrored = [(13 - x, y) for x, y in hook]
    sets = [in_a_line(rng, 5), hook, mirrored, retry_until(columns, is_easy)]
    return from_zero([merge_case(rng.shuffled(points)) for points in sets])


def on_circles(rng: SeededRandom) -> list[Case]:
    return from_zero([merge_case(on_a_circle(rng, size)) for size in (4, 7, 10)])


def mixed(rng: SeededRandom) -> list[Case]:
    """Deletions on both sides; and grids, which have lines and circles at once."""
    return [*deleting("LR", [9], rng), *(merge_case(lattice(rng, size)) for size in (11, 16))]
