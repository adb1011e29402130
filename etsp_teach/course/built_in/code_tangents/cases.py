"""Pairs of hulls. Each kind needs one thing of a walk, and is easy in every other way."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import combinations
from math import atan2

from etsp_teach.course.built_in.code_tangents.judge import TangentExercise, hulls_case
from etsp_teach.course.built_in.code_tangents.routes import Outline, Route, route_of
from etsp_teach.course.programming.exercise import Case
from etsp_teach.course.programming.inputs import CIRCLE_POINTS, Points, lattice
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Pair

LEFT_X = 5  # the centre of the left oval
RING = sorted(CIRCLE_POINTS, key=lambda point: atan2(point[1], point[0]))

Suits = Callable[[Route], object]


@cache
def polygons(corners: int) -> list[tuple[Pair, ...]]:
    return list(combinations(RING, corners))


def oval(corners: int, number: int, stretch: int, x: int = 0, y: int = 0) -> Points:
    """One of the polygons, made taller and centred on (x, y)."""
    return [(x + dx, y + stretch * dy) for dx, dy in polygons(corners)[number]]


@cache
def outline(corners: int, number: int, stretch: int, end: int, beyond: int) -> Outline:
    return Outline(oval(corners, number, stretch), end, beyond)


def ovals(tangent: TangentExercise, rng: SeededRandom, size: int) -> Route:
    """Two hulls of points from an ellipse each, which are quick to draw by the hundred."""
    below, m, n = rng.below, size // 2, size - size // 2
    right_x = 17 + below(5)
    left_shape, left_y = (m, below(len(polygons(m))), 1 + below(2)), 10 + below(9)
    right_shape, right_y = (n, below(len(polygons(n))), 1 + below(2)), 10 + below(9)

    def case() -> Case:
        points = oval(*left_shape, LEFT_X, left_y) + oval(*right_shape, right_x, right_y)
        return {"points": points, "left": [*range(m)], "right": [*range(m, size)]}

    left, right = outline(*left_shape, 0, tangent.way), outline(*right_shape, 1, tangent.way)
    (ax, ay), (bx, by) = left.start, right.start
    return Route(left, right, (right_x + bx - LEFT_X - ax, right_y + by - left_y - ay), case)


def grids(tangent: TangentExercise, rng: SeededRandom, size: int) -> Route | None:
    case = hulls_case(lattice(rng, size))
    return route_of(case, tangent.way) if case else None


def cases_where(
    tangent: TangentExercise,
    rng: SeededRandom,
    wanted: Sequence[tuple[int, Suits]],
    generate: Callable[[TangentExercise, SeededRandom, int], Route | None] = ovals,
    wraps: bool = False,
) -> list[Case]:
    """A case for each size and condition. Their tangents differ, so no constant passes."""
    found: dict[Pair, Case] = {}
    for count, (size, suits) in enumerate(wanted, 1):
        while len(found) < count:
            if (route := generate(tangent, rng, size)) and suits(route):
                found.setdefault(*route.listed(rng, wraps))
    return list(found.values())


def is_plain(route: Route) -> bool:
    is_easy = route.is_direct() and route.has_room() and not route.can_go_back()
    return is_easy and not route.has_three_in_a_line()


def moving(
    steps: Pair, tangent: TangentExercise, rng: SeededRandom, wraps: bool = False
) -> list[Case]:
    """The ends take just these numbers of steps."""

    def suits(route: Route) -> bool:
        return route.steps == steps and is_plain(route)

    return cases_where(tangent, rng, [(6, suits), (7, suits)], wraps=wraps)


def both_moving(tangent: TangentExercise, rng: SeededRandom) -> list[Case]:
    """The left end takes several steps, and then the right."""

    def suits(end: int, route: Route) -> bool:
        return route.steps[end] > 1 and route.steps[1 - end] > 0 and is_plain(route)

    return cases_where(tangent, rng, [(12, partial(suits, 0)), (11, partial(suits, 1))])


def freeing(tangent: TangentExercise, rng: SeededRandom) -> list[Case]:
    """One round is not enough: if the left end goes first, and then if the right does."""

    def suits(first: int, route: Route) -> bool:
        needs_more = not route.is_done_in_a_round(first)
        return needs_more and route.has_room() and not route.has_three_in_a_line()

    return cases_where(tangent, rng, [(8, partial(suits, 0)), (8, partial(suits, 1))])


def tiny(tangent: TangentExercise, rng: SeededRandom) -> list[Case]:
    def suits(route: Route) -> bool:
        return any(route.steps) and route.is_direct() and not route.has_three_in_a_line()

    return cases_where(tangent, rng, [(2, Route.is_direct), (3, suits), (4, suits)])


def on_the_tangent(tangent: TangentExercise, rng: SeededRandom) -> list[Case]:
    """Part of a grid, with a further city on the tangent: of the left hull, then of the right."""

    def suits(end: int, route: Route) -> bool:
        is_easy = any(route.steps) and route.is_direct() and route.has_room()
        return is_easy and route.has_more_on_the_tangent(end)

    return cases_where(tangent, rng, [(8, partial(suits, 0)), (9, partial(suits, 1))], grids)
