"""The checks of the queue loop. The first two end before any entry is stale."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise, takewhile

from etsp_teach.course.assignments.code_queue.backtrack import Backtrack
from etsp_teach.course.assignments.code_queue.insertions import (
    TIE,
    Insertions,
    build_events,
    inserted,
    tour_case,
)
from etsp_teach.course.programming.assignment import ProgrammingAssignment
from etsp_teach.course.programming.exercise import Case, Check, Growth
from etsp_teach.course.programming.inputs import (
    Points,
    is_flat,
    lattice,
    on_a_circle,
    retry_until,
    scattered,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.trace import events as ev

INSERTIONS, BACKTRACK = Insertions(), Backtrack()

Events = list[ev.Event]


def has_ties(events: Events) -> bool:
    ratios = sorted(event.ratio for event in events if isinstance(event, ev.QueuePush))
    return any(high <= TIE * low for low, high in pairwise(ratios))


def before_any_discard(events: Events) -> Events:
    return list(takewhile(lambda event: not isinstance(event, ev.QueueDiscard), events))


def uses_new_edge(end: int, events: Events) -> bool:
    """Does a city go into an edge whose first (0) or second (1) end was itself inserted?"""
    steps = inserted(events)
    return any(step[end] in [k for _, _, k in steps] for step in steps)


def goes_on_after_a_discard(events: Events) -> bool:
    return len(inserted(events)) > len(inserted(before_any_discard(events)))


def suitable_run(
    rng: SeededRandom, size: int, suits: Callable[[Events], object]
) -> tuple[Points, Events]:
    """Scattered cities whose run suits, and has no ties."""

    def generate() -> tuple[Points, Events]:
        points = scattered(rng, size)
        return points, build_events(points)

    return retry_until(generate, lambda run: suits(run[1]) and not has_ties(run[1]))


def first_insertions(rng: SeededRandom, sizes: Sequence[int] = (5, 6, 7, 8)) -> list[Case]:
    """The winning edge is the hull's closing one, then its first, second and third."""
    cases = []
    for place, size in enumerate(sizes, -1):
        points, events = suitable_run(rng, size, inserted)
        case = tour_case(rng, points)
        start = (case["hull"].index(inserted(events)[0][0]) - place) % len(case["hull"])
        cases.append(case | {"hull": case["hull"][start:] + case["hull"][:start], "steps": 1})
    return cases


def new_edges(rng: SeededRandom) -> list[Case]:
    def case_of(size: int, end: int) -> Case:
        points, events = suitable_run(
            rng, size, lambda run: uses_new_edge(end, before_any_discard(run))
        )
        return tour_case(rng, points) | {"steps": len(inserted(before_any_discard(events)))}

    return [case_of(8, 0), case_of(9, 1)]


def stale_entries(rng: SeededRandom, sizes: Sequence[int] = (7, 9, 12, 15)) -> list[Case]:
    return [tour_case(rng, suitable_run(rng, size, goes_on_after_a_discard)[0]) for size in sizes]


def ties(rng: SeededRandom) -> list[Case]:
    """No city to insert; cities on the hull's sides; and equal ratios."""

    def suits(points: Points) -> bool:
        return not is_flat(points, range(len(points))) and has_ties(build_events(points))

    grids = [retry_until(partial(lattice, rng, size), suits) for size in (7, 12, 19)]
    return [tour_case(rng, points) for points in [on_a_circle(rng, 4), *grids]]


def catalogues(rng: SeededRandom, sizes: Sequence[int] = (7, 8, 12, 15)) -> list[Case]:
    """Some edge in B2 was itself made by an insertion, at its first end and its second in turn."""
    cases = []
    for number, size in enumerate(sizes):
        points, events = suitable_run(rng, size, partial(uses_new_edge, number % 2))
        hull = tour_case(rng, points)["hull"]
        cases.append({"points": points, "hull": hull, "insertions": inserted(events)})
    return cases


def catalogues_and_a_bare_hull(rng: SeededRandom) -> list[Case]:
    points = on_a_circle(rng, 4)
    bare = {"points": points, "hull": tour_case(rng, points)["hull"], "insertions": []}
    return [bare, *catalogues(rng)]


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
