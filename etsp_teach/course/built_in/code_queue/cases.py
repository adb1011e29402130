"""Runs and catalogues. Each kind needs one thing of the code, and is easy in every other way."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise, takewhile

from etsp_teach.course.built_in.code_queue.insertions import TIE, build_events, inserted, tour_case
from etsp_teach.course.programming.exercise import Case
from etsp_teach.course.programming.inputs import (
    Points,
    is_flat,
    lattice,
    on_a_circle,
    retry_until,
    scattered,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import cycle_edges
from etsp_teach.trace import events as ev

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


def is_nested(events: Events) -> bool:
    return uses_new_edge(0, events) or uses_new_edge(1, events)


def closed_by(case: Case, city: int) -> Case:
    """The same case, with the hull listed so that its closing side starts at this city."""
    start = case["hull"].index(city) + 1
    return case | {"hull": case["hull"][start:] + case["hull"][:start]}


def run_where(
    rng: SeededRandom, size: int, suits: Callable[[Events], object], most: int | None = 0
) -> Case:
    """A run in which the hull's closing side takes no city.

    It is judged up to its first discard, and on `most` insertions if that is not 0; or whole, if
    that is None.
    """

    def judged(events: Events) -> Events:
        return events if most is None else before_any_discard(events)

    while True:
        points, events = suitable_run(rng, size, lambda run: suits(judged(run)))
        case, steps = tour_case(rng, points), inserted(judged(events))[: most or None]
        used = [step[:2] for step in steps]
        if idle := [i for i, j in cycle_edges(case["hull"]) if (i, j) not in used]:
            case = closed_by(case, rng.choice(idle))
            return case if most is None else case | {"steps": len(steps)}


def first_insertions(rng: SeededRandom) -> list[Case]:
    """The last case has no city to insert."""
    firsts = [run_where(rng, size, inserted, most=1) for size in (5, 6, 7)]
    return [*firsts, tour_case(rng, on_a_circle(rng, 4))]


def closing_side(rng: SeededRandom) -> list[Case]:
    def case_of(size: int) -> Case:
        points, events = suitable_run(rng, size, inserted)
        return closed_by(tour_case(rng, points), inserted(events)[0][0]) | {"steps": 1}

    return [case_of(5), case_of(7)]


def in_order_of_ratio(rng: SeededRandom, sizes: Sequence[int] = (8, 9)) -> list[Case]:
    """Several insertions, all into sides of the hull."""

    def suits(events: Events) -> bool:
        return len(inserted(events)) > 1 and not is_nested(events)

    return [run_where(rng, size, suits) for size in sizes]


def new_edges(rng: SeededRandom) -> list[Case]:
    return [run_where(rng, size, partial(uses_new_edge, end)) for size, end in ((8, 0), (9, 1))]


def stale_entries(rng: SeededRandom) -> list[Case]:
    """Whole runs, in which every city goes into a side of the hull."""

    def suits(events: Events) -> bool:
        return goes_on_after_a_discard(events) and not is_nested(events)

    return [run_where(rng, size, suits, most=None) for size in (8, 9)]


def ties(rng: SeededRandom) -> list[Case]:
    """A box, with a city just inside its floor and one as far inside its ceiling."""

    def case_of(width: int, height: int) -> Case:
        x = width // 2 + rng.integer(-2, 2)
        box = [(0, 0), (width, 0), (width, height), (0, height)]
        points = rng.shuffled([*box, (x, 2), (width - x, height - 2)])
        case = closed_by(tour_case(rng, points), points.index((0, height)))
        return case | {"steps": 2, "tied": True}

    def generate() -> list[Case]:
        return [case_of(rng.integer(18, 24), rng.integer(12, 18)) for _ in range(2)]

    return retry_until(generate, lambda two: {*two[0]["hull"]} != {*two[1]["hull"]})


def whole_runs(rng: SeededRandom, sizes: Sequence[int] = (11,)) -> list[Case]:
    return [tour_case(rng, suitable_run(rng, size, goes_on_after_a_discard)[0]) for size in sizes]


def mixed(rng: SeededRandom) -> list[Case]:
    """A whole run; and grids, which have equal ratios and cities on the hull's sides."""

    def suits(points: Points) -> bool:
        return not is_flat(points, range(len(points))) and has_ties(build_events(points))

    grids = [retry_until(partial(lattice, rng, size), suits) for size in (7, 14)]
    return [*whole_runs(rng), *(tour_case(rng, points) for points in grids)]


def flat_catalogues(rng: SeededRandom) -> list[Case]:
    """Only sides of the hull are in B2. The last case has none."""

    def case_of(points: Points, events: Events) -> Case:
        hull = tour_case(rng, points)["hull"]
        return {"points": points, "hull": hull, "insertions": inserted(events)}

    runs = [suitable_run(rng, n, lambda run: inserted(run) and not is_nested(run)) for n in (6, 8)]
    return [*(case_of(*run) for run in runs), case_of(on_a_circle(rng, 4), [])]


def catalogues(rng: SeededRandom, sizes: Sequence[int] = (7, 8, 12, 15)) -> list[Case]:
    """Some edge in B2 was itself made by an insertion, at its first end and its second in turn."""
    cases = []
    for number, size in enumerate(sizes):
        points, events = suitable_run(rng, size, partial(uses_new_edge, number % 2))
        hull = tour_case(rng, points)["hull"]
        cases.append({"points": points, "hull": hull, "insertions": inserted(events)})
    return cases
