"""The checks of format 1. The public ones are bare assertions, with no hints."""

from collections.abc import Sequence
from functools import partial

from etsp_teach.course.built_in.code_queue.backtrack import BacktrackExercise, tour_of
from etsp_teach.course.built_in.code_queue.cases import (
    before_any_discard,
    catalogues,
    goes_on_after_a_discard,
    has_ties,
    suitable_run,
    uses_new_edge,
)
from etsp_teach.course.built_in.code_queue.insertions import (
    InsertionsExercise,
    build_events,
    inserted,
    tour_case,
)
from etsp_teach.course.programming.exercise import Case, CodeCheck, Growth, statement
from etsp_teach.course.programming.inputs import Points, is_flat, lattice, on_a_circle, retry_until
from etsp_teach.course.seeded_random import SeededRandom


class BareInsertions(InsertionsExercise):
    def assertion(self, case: Case) -> list[str]:
        steps = case.get("steps", 100)
        return [
            statement("expected", inserted(build_events(case["points"]))[:steps]),
            f"steps = islice({self.call(case).expression()}, {steps})",
            "assert [tuple(step) for step in steps] == expected",
        ]


class BareBacktrack(BacktrackExercise):
    def assertion(self, case: Case) -> list[str]:
        return [
            f"tour = list({self.call(case).expression()})",
            "start = tour.index(hull[0])",
            f"assert tour[start:] + tour[:start] == {tour_of(case)}",
        ]


INSERTIONS, BACKTRACK = BareInsertions(), BareBacktrack()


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


def catalogues_and_a_bare_hull(rng: SeededRandom) -> list[Case]:
    points = on_a_circle(rng, 4)
    bare = {"points": points, "hull": tour_case(rng, points)["hull"], "insertions": []}
    return [bare, *catalogues(rng)]


PUBLIC = (
    CodeCheck("whole run", INSERTIONS, partial(stale_entries, sizes=[11, 8])),
    CodeCheck("first insertion", INSERTIONS, partial(first_insertions, sizes=[5, 6])),
    CodeCheck("backtrack", BACKTRACK, partial(catalogues, sizes=[8, 11])),
)
HIDDEN = (
    CodeCheck("insertions: the first", INSERTIONS, first_insertions, 2),
    CodeCheck("insertions: new edges are offered", INSERTIONS, new_edges, 3),
    CodeCheck("insertions: stale entries", INSERTIONS, stale_entries, 4),
    CodeCheck("insertions: ties, and cities in a line", INSERTIONS, ties, 2),
    CodeCheck(
        "insertions: growth",
        INSERTIONS,
        partial(stale_entries, sizes=[8, 13]),
        4,
        Growth(2000, lines=600, questions=40, comparisons=250),
    ),
    CodeCheck("backtrack: nested insertions", BACKTRACK, catalogues_and_a_bare_hull, 3),
    CodeCheck(
        "backtrack: growth",
        BACKTRACK,
        partial(catalogues, sizes=[8, 12]),
        2,
        Growth(4000, lines=150, questions=0, comparisons=100),
    ),
)
