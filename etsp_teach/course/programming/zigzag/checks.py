"""The checks of the merge, graded by how much it has to delete."""

from collections.abc import Callable, Sequence
from functools import partial

from etsp_teach.course.dice import Dice
from etsp_teach.course.programming.assignment import ProgrammingAssignment
from etsp_teach.course.programming.exercise import Case, Check, Growth
from etsp_teach.course.programming.inputs import (
    Points,
    halves,
    in_a_line,
    lattice,
    on_a_circle,
    redrawn,
    scattered,
)
from etsp_teach.course.programming.zigzag.judge import Merge, merge_case
from etsp_teach.course.programming.zigzag.target import Target
from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.geometry import Plane
from etsp_teach.trace import events as ev

MERGE = Merge()


def deletions(points: Points) -> list[str]:
    """What the last merge deletes before each rung, as an "L" or an "R" for each edge."""
    events: list[ev.Event] = []
    divide_and_conquer(Plane(points), "vertical", events.append)
    left, rungs = set(halves(points)[0]), [""]
    for event in events:
        if isinstance(event, ev.Rung):
            rungs = [*rungs, ""] if event.winner else [""]
        elif isinstance(event, ev.EdgeDelete):
            rungs[-1] += "L" if event.edge[0] in left else "R"
    return rungs


def merges(dice: Dice, sizes: Sequence[int], suits: Callable[[list[str]], bool]) -> list[Case]:
    """Cases with one answer only, whose deletions suit."""

    def is_good(points: Points) -> bool:
        return suits(deletions(points)) and not Target(points).optional

    return [merge_case(redrawn(partial(scattered, dice, size), is_good)) for size in sizes]


def deleting(sides: str, sizes: Sequence[int], dice: Dice) -> list[Case]:
    """Edges are deleted on just these sides, and the zigzag has some length."""
    return merges(dice, sizes, lambda rungs: set("".join(rungs)) == set(sides) and len(rungs) > 2)


def deleting_twice(dice: Dice) -> list[Case]:
    """An `if` in place of the `while` fails these."""

    def is_twice_before_winning(side: str, rungs: list[str]) -> bool:
        return any(side * 2 in deleted for deleted in rungs)

    return [
        *merges(dice, [9], partial(is_twice_before_winning, "L")),
        *merges(dice, [9], partial(is_twice_before_winning, "R")),
        *deleting("LR", [14], dice),
    ]


def in_lines(dice: Dice) -> list[Case]:
    flat = in_a_line(dice, 5)
    x, y = flat[0]
    columns = [(x, 2 * y + x // 6) for x in (0, 6) for y in dice.shuffled(range(6))[:4]]
    sets = [flat, [*flat, (x + 1, y + 3)], dice.shuffled(columns), lattice(dice, 9)]
    return [merge_case(points) for points in sets]


def on_circles(dice: Dice) -> list[Case]:
    sets = [on_a_circle(dice, 4), on_a_circle(dice, 7), lattice(dice, 11), lattice(dice, 16)]
    return [merge_case(points) for points in sets]


class Zigzag(ProgrammingAssignment):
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
