"""Pairs of hulls. Each kind needs one thing of a walk, and is easy in every other way."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import combinations, product
from math import atan2

from etsp_teach.course.assignments.code_tangents.judge import Tangent, hulls_case, start_of
from etsp_teach.course.programming.exercise import Case
from etsp_teach.course.programming.inputs import (
    CIRCLE_POINTS,
    Points,
    lattice,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Pair

SIDES = "left", "right"
RING = sorted(CIRCLE_POINTS, key=lambda point: atan2(point[1], point[0]))


class Route:
    """How the two ends go round their hulls. An end is 0 for the left and 1 for the right."""

    def __init__(self, tangent: Tangent, case: Case) -> None:
        self.case, self.points, self.way = case, case["points"], tangent.way
        self.hulls, self.ways = (case["left"], case["right"]), (tangent.way, -tangent.way)
        self.start = start_of(case)
        self.end = self.after_a_round(self.start, 0)
        while (line := self.after_a_move(self.end, 0)) != self.end:
            self.end = self.after_a_move(line, 1)
        self.steps = self.steps_of(0), self.steps_of(1)

    def steps_of(self, end: int) -> int:
        hull: list[int] = self.hulls[end]
        places = hull.index(self.end[end]) - hull.index(self.start[end])
        return places * self.ways[end] % len(hull)

    def after_a_round(self, line: Pair, first: int) -> Pair:
        """One end goes as far as it can, and then the other."""
        return self.after_a_move(self.after_a_move(line, first), 1 - first)

    def after_a_move(self, line: Pair, end: int) -> Pair:
        """This end goes on for as long as its next city lies beyond the line."""
        points, hull, way = self.points, self.hulls[end], self.ways[end]
        city, (x, y) = line[end], points[line[1 - end]]
        place, (ax, ay) = hull.index(city), points[city]
        while True:
            place = (place + way) % len(hull)
            bx, by = points[hull[place]]
            if ((ax - x) * (by - y) - (ay - y) * (bx - x)) * way >= 0:
                return (line[0], city) if end else (city, line[1])
            city, ax, ay = hull[place], bx, by

    def side_of(self, line: Sequence[int], city: int) -> int:
        """The same as `turn`, which is slow to set up for so many tries."""
        (ax, ay), (bx, by), (cx, cy) = self.points[line[0]], self.points[line[1]], self.points[city]
        area: int = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
        return (area > 0) - (area < 0)

    def is_done_in_a_round(self, first: int) -> bool:
        return self.after_a_round(self.start, first) == self.end

    def is_direct(self) -> bool:
        return self.is_done_in_a_round(0) and self.is_done_in_a_round(1)

    def can_go_back(self) -> bool:
        """Could an end set off the wrong way round its hull, and so arrive by luck?"""
        ends = zip(self.hulls, self.start, self.ways, strict=True)
        behind = [hull[(hull.index(city) - way) % len(hull)] for hull, city, way in ends]
        lines = (self.start[0], self.end[1]), (self.end[0], self.start[1])  # the other has moved
        return self.way in map(self.side_of, lines, behind)

    def has_three_in_a_line(self) -> bool:
        left, right = self.hulls
        points = [self.points[city] for city in left + right]
        for (ax, ay), (bx, by) in product(points[: len(left)], points[len(left) :]):
            on_it = [x for x, y in points if (bx - ax) * (y - ay) == (by - ay) * (x - ax)]
            if len(on_it) > 2:
                return True
        return False

    def listed(self, rng: SeededRandom, wraps: bool) -> Case:
        """The case, renumbered. Each walk runs off the end of its list at once, or not at all."""
        labels = rng.shuffled(range(len(self.points)))
        case: Case = {"points": [self.points[labels.index(n)] for n in range(len(labels))]}
        for end, hull in enumerate(self.hulls):
            spare = max(1, len(hull) - self.steps[end] - 1)
            place = len(hull) - 1 if wraps else rng.below(spare)
            place = place if self.ways[end] > 0 else len(hull) - 1 - place
            first = (hull.index(self.start[end]) - place) % len(hull)
            case[SIDES[end]] = [labels[city] for city in hull[first:] + hull[:first]]
        return case


Suits = Callable[[Route], object]


@cache
def polygons(corners: int) -> list[tuple[Pair, ...]]:
    return list(combinations(RING, corners))


def ovals(rng: SeededRandom, size: int) -> Case:
    """Two hulls of points from an ellipse each, which are quick to draw by the hundred."""
    points: Points = []
    for count, centre in (size // 2, 5), (size - size // 2, 17 + rng.below(5)):
        ring = rng.choice(polygons(count))
        stretch, lift = 1 + rng.below(2), 10 + rng.below(9)
        points += [(centre + x, lift + stretch * y) for x, y in ring]
    cities = list(range(size))
    return {"points": points, "left": cities[: size // 2], "right": cities[size // 2 :]}


def cases_where(
    tangent: Tangent,
    rng: SeededRandom,
    wanted: Sequence[tuple[int, Suits]],
    generate: Callable[[SeededRandom, int], Case | None] = ovals,
    wraps: bool = False,
) -> list[Case]:
    """A case for each size and condition. Their tangents differ, so no constant passes."""
    found: dict[Pair, Case] = {}
    for count, (size, suits) in enumerate(wanted, 1):
        while len(found) < count:
            if (case := generate(rng, size)) and suits(route := Route(tangent, case)):
                case = route.listed(rng, wraps)
                found.setdefault(Route(tangent, case).end, case)
    return list(found.values())


def has_room(route: Route) -> bool:
    """Can each hull be listed so that its end never looks beyond the list?"""
    return all(steps + 2 <= len(hull) for steps, hull in zip(route.steps, route.hulls, strict=True))


def is_plain(route: Route) -> bool:
    is_easy = has_room(route) and route.is_direct() and not route.can_go_back()
    return is_easy and not route.has_three_in_a_line()


def moving(steps: Pair, tangent: Tangent, rng: SeededRandom, wraps: bool = False) -> list[Case]:
    """The ends take just these numbers of steps."""

    def suits(route: Route) -> bool:
        return route.steps == steps and is_plain(route)

    return cases_where(tangent, rng, [(6, suits), (7, suits)], wraps=wraps)


def both_moving(tangent: Tangent, rng: SeededRandom) -> list[Case]:
    """The left end takes several steps, and then the right."""

    def suits(end: int, route: Route) -> bool:
        return route.steps[end] > 1 and route.steps[1 - end] > 0 and is_plain(route)

    return cases_where(tangent, rng, [(12, partial(suits, 0)), (11, partial(suits, 1))])


def freeing(tangent: Tangent, rng: SeededRandom) -> list[Case]:
    """One round is not enough: if the left end goes first, and then if the right does."""

    def suits(first: int, route: Route) -> bool:
        is_easy = has_room(route) and not route.has_three_in_a_line()
        return not route.is_done_in_a_round(first) and is_easy

    return cases_where(tangent, rng, [(8, partial(suits, 0)), (8, partial(suits, 1))])


def tiny(tangent: Tangent, rng: SeededRandom) -> list[Case]:
    def suits(route: Route) -> bool:
        return any(route.steps) and route.is_direct() and not route.has_three_in_a_line()

    return cases_where(tangent, rng, [(2, Route.is_direct), (3, suits), (4, suits)])


def on_the_tangent(tangent: Tangent, rng: SeededRandom) -> list[Case]:
    """Part of a grid, with a further city on the tangent: of the left hull, then of the right."""

    def suits(end: int, route: Route) -> bool:
        on_it = [city for city in route.hulls[end] if not route.side_of(route.end, city)]
        return len(on_it) > 1 and any(route.steps) and route.is_direct() and has_room(route)

    wanted = [(8, partial(suits, 0)), (9, partial(suits, 1))]
    return cases_where(tangent, rng, wanted, lambda rng, size: hulls_case(lattice(rng, size)))
