"""The checks of the queue loop. The first two end before any entry is stale."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise, takewhile

from etsp_teach.course.assignments.code_queue.backtrack import Backtrack
from etsp_teach.course.assignments.code_queue.insertions import (
    TIE,
    Insertions,
    inserted,
    story_of,
    tour_case,
)
from etsp_teach.course.dice import Dice
from etsp_teach.course.programming.assignment import ProgrammingAssignment
from etsp_teach.course.programming.exercise import Case, Check, Growth
from etsp_teach.course.programming.inputs import (
    Points,
    is_flat,
    lattice,
    on_a_circle,
    redrawn,
    scattered,
)
from etsp_teach.trace import events as ev

INSERTIONS, BACKTRACK = Insertions(), Backtrack()

Story = list[ev.Event]


def has_ties(story: Story) -> bool:
    ratios = sorted(event.ratio for event in story if isinstance(event, ev.QueuePush))
    return any(high <= TIE * low for low, high in pairwise(ratios))


def before_any_discard(story: Story) -> Story:
    return list(takewhile(lambda event: not isinstance(event, ev.QueueDiscard), story))


def uses_new_edge(end: int, story: Story) -> bool:
    """Does a city go into an edge whose first (0) or second (1) end was itself inserted?"""
    steps = inserted(story)
    return any(step[end] in [k for _, _, k in steps] for step in steps)


def goes_on_after_a_discard(story: Story) -> bool:
    return len(inserted(story)) > len(inserted(before_any_discard(story)))


def drawn(dice: Dice, size: int, suits: Callable[[Story], object]) -> tuple[Points, Story]:
    """Scattered cities whose run suits, and has no ties."""

    def draw() -> tuple[Points, Story]:
        points = scattered(dice, size)
        return points, story_of(points)

    return redrawn(draw, lambda run: suits(run[1]) and not has_ties(run[1]))


def first_insertions(dice: Dice, sizes: Sequence[int] = (5, 6, 7, 8)) -> list[Case]:
    """The winning edge is the hull's closing one, then its first, second and third."""
    cases = []
    for place, size in enumerate(sizes, -1):
        points, story = drawn(dice, size, inserted)
        case = tour_case(dice, points)
        start = (case["hull"].index(inserted(story)[0][0]) - place) % len(case["hull"])
        cases.append(case | {"hull": case["hull"][start:] + case["hull"][:start], "steps": 1})
    return cases


def new_edges(dice: Dice) -> list[Case]:
    def case_of(size: int, end: int) -> Case:
        points, story = drawn(dice, size, lambda run: uses_new_edge(end, before_any_discard(run)))
        return tour_case(dice, points) | {"steps": len(inserted(before_any_discard(story)))}

    return [case_of(8, 0), case_of(9, 1)]


def stale_entries(dice: Dice, sizes: Sequence[int] = (7, 9, 12, 15)) -> list[Case]:
    return [tour_case(dice, drawn(dice, size, goes_on_after_a_discard)[0]) for size in sizes]


def ties(dice: Dice) -> list[Case]:
    """No city to insert; cities on the hull's sides; and equal ratios."""

    def suits(points: Points) -> bool:
        return not is_flat(points, range(len(points))) and has_ties(story_of(points))

    grids = [redrawn(partial(lattice, dice, size), suits) for size in (7, 12, 19)]
    return [tour_case(dice, points) for points in [on_a_circle(dice, 4), *grids]]


def catalogues(dice: Dice, sizes: Sequence[int] = (7, 8, 12, 15)) -> list[Case]:
    """Some edge in B2 was itself made by an insertion, at its first end and its second in turn."""
    cases = []
    for number, size in enumerate(sizes):
        points, story = drawn(dice, size, partial(uses_new_edge, number % 2))
        hull = tour_case(dice, points)["hull"]
        cases.append({"points": points, "hull": hull, "insertions": inserted(story)})
    return cases


def catalogues_and_a_bare_hull(dice: Dice) -> list[Case]:
    points = on_a_circle(dice, 4)
    bare = {"points": points, "hull": tour_case(dice, points)["hull"], "insertions": []}
    return [bare, *catalogues(dice)]


class CodeQueue(ProgrammingAssignment):
    name = "code-queue"
    title = "Heuristic C's queue loop"
    summary = "Grow a tour from the hull with a priority queue, and read it back out of B2."
    module = "queue_loop"
    public = (
        Check("whole run", INSERTIONS, partial(stale_entries, sizes=[11, 8])),
        Check("first insertion", INSERTIONS, partial(first_insertions, sizes=[5, 6])),
        Check("backtrack", BACKTRACK, partial(catalogues, sizes=[8, 11])),
    )
    hidden = (
        Check("insertions: the first", INSERTIONS, first_insertions, 2),
        Check("insertions: new edges are offered", INSERTIONS, new_edges, 3),
        Check("insertions: stale entries", INSERTIONS, stale_entries, 4),
        Check("insertions: ties, and cities in a line", INSERTIONS, ties, 2),
        Check(
            "insertions: growth",
            INSERTIONS,
            partial(stale_entries, sizes=[8, 13]),
            4,
            Growth(2000, lines=600, questions=40, comparisons=250),
        ),
        Check("backtrack: nested insertions", BACKTRACK, catalogues_and_a_bare_hull, 3),
        Check(
            "backtrack: growth",
            BACKTRACK,
            partial(catalogues, sizes=[8, 12]),
            2,
            Growth(4000, lines=150, questions=0, comparisons=100),
        ),
    )
