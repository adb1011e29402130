"""Judges `backtrack` by the city that follows each city, so that any rotation passes."""

from bisect import bisect
from collections.abc import Mapping, Sequence
from math import cos, sin, tau
from typing import Any

from etsp_teach.course.programming.answers import blank_scene, edge_text, short_repr
from etsp_teach.course.programming.exercise import AnswerFault, Call, Case, Exercise, Where
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Pair, cycle_edges
from etsp_teach.render.layouts.grid import Cell

NESTED = "Each of the two edges that replace an edge may be in B2 in its turn, to any depth."
ONCE = "List each city once: for an edge that is not in B2, add its first city alone."
ORDER = "Expand (i, k) before (k, j); on a stack, that means pushing (k, j) first."


def in_order(after: Mapping[int, int]) -> list[int]:
    """A tour as a list, given the city after each, from the first of them."""
    tour = [next(iter(after))]
    while len(tour) < len(after):
        tour.append(after[tour[-1]])
    return tour


def tour_of(case: Case) -> list[int]:
    """A case keeps its insertions in the order they were made, which the call does not."""
    after = dict(cycle_edges(case["hull"]))
    for i, j, k in case["insertions"]:
        after[i], after[k] = k, j
    return in_order(after)


def b2_of(case: Case) -> dict[Pair, int]:
    return {(i, j): k for i, j, k in sorted(case["insertions"])}


class BacktrackExercise(Exercise):
    function = "backtrack"
    growth_hint = (
        "Look each edge up in B2 once, and append to the tour. Searching the tour for an edge, "
        "or passing over all of B2 again and again, is quadratic."
    )

    def call(self, case: Case) -> Call:
        return Call(self.function, {"hull": case["hull"], "b2": b2_of(case)})

    def assertion(self, case: Case) -> list[str]:
        return [
            f"tour = list({self.call(case).expression()})",
            "start = tour.index(hull[0]) if hull[0] in tour else 0",
            f'expect("the tour", tour[start:] + tour[:start], {tour_of(case)})',
        ]

    def illustration(self, case: Case) -> list[Cell]:
        return [_cell(case, "Expected", tour_of(case))]

    def large_case(self, rng: SeededRandom, size: int) -> Case:
        """Insertions into edges picked at random. No picture is drawn, so there are no points."""
        cities = rng.shuffled(range(size))
        hull, insertions = cities[:8], []
        edges = cycle_edges(hull)
        for k in cities[8:]:
            i, j = edges.pop(rng.below(len(edges)))
            edges += (i, k), (k, j)
            insertions.append((i, j, k))
        return {"hull": hull, "insertions": insertions}

    def plain_large_case(self, rng: SeededRandom, size: int) -> Case:
        """A long hull, with one insertion into each side."""
        cities = rng.shuffled(range(size))
        hull, rest = cities[: size - size // 2], cities[size - size // 2 :]
        insertions = [(i, j, k) for (i, j), k in zip(cycle_edges(hull), rest, strict=False)]
        return {"hull": hull, "insertions": insertions}

    def cities(self, case: Case) -> list[int]:
        return tour_of(case)

    def cut_down(self, case: Case, cities: Sequence[int]) -> Case | None:
        """The cities join in the same order, and end in the same order, which is round a circle."""
        place = {city: number for number, city in enumerate(cities)}
        joined = [*case["hull"], *(k for _, _, k in case["insertions"])]
        order = [place[city] for city in joined if city in place]
        count = max(3, sum(city in place for city in case["hull"]))
        if len(order) < count:
            return None
        tour, insertions = sorted(order[:count]), []
        hull = tour[:]
        for k in order[count:]:
            at = bisect(tour, k)
            insertions.append((tour[at - 1], tour[at % len(tour)], k))
            tour.insert(at, k)
        angles = [tau * city / len(tour) for city in tour]
        points = [(round(1000 * cos(angle)), round(1000 * sin(angle))) for angle in angles]
        return {"points": points, "hull": hull, "insertions": insertions}

    def judge(self, case: Case, answer: Any) -> AnswerFault | None:
        expected = tour_of(case)
        after = dict(cycle_edges(expected))
        is_list = isinstance(answer, list) and answer
        tour = answer if is_list and all(type(c) is int and c in after for c in answer) else []
        wrong = next(((a, b) for a, b in cycle_edges(tour) if after[a] != b), None)
        if not wrong and len(tour) == len(expected):
            return None
        cells = []
        if "points" in case:
            cells = [*self.illustration(case), _cell(case, "Yours", tour, wrong)]
        if not tour:
            what = f"backtrack returned {short_repr(answer)}."
            return AnswerFault(what, "Return a list of cities.", cells, unfinished=True)
        where = Where(returned=sorted(set(cycle_edges(tour))))
        if not wrong or wrong[0] == wrong[1]:
            what = f"a city is listed twice in {short_repr(tour)}."
            return AnswerFault(what, ONCE, cells, where=where._replace(cities=(wrong or tour)[:1]))
        where = where._replace(edges=[wrong], instead=[(wrong[0], after[wrong[0]])])
        what = f"your tour goes from {wrong[0]} to {wrong[1]}, not to {after[wrong[0]]}."
        if (k := b2_of(case).get(wrong)) is not None:
            what += f" B2 says that {k} went into {edge_text(wrong)}."
            return AnswerFault(what, NESTED, cells, where=where)
        return AnswerFault(what, ORDER if len(set(tour)) == len(tour) else ONCE, cells, where=where)


def _cell(case: Case, heading: str, tour: list[int], wrong: Pair | None = None) -> Cell:
    scene = blank_scene(case["points"])
    for edge in sorted(set(cycle_edges(tour)) - {wrong}):
        scene.arrow("tour", edge, "tour")
    if wrong:
        scene.arrow("deleted", wrong, "first wrong edge")
    return Cell(scene, heading, short_repr(tour))
