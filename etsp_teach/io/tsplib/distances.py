"""TSPLIB's distance rules. Each edge is a whole number, and published optima add those up."""

import math
from collections.abc import Callable, Iterable
from operator import index

from etsp_teach.geometry import XY, Cities, CitiesLike, as_cities, cycle_edges
from etsp_teach.io.messages import notice
from etsp_teach.support.errors import InputError, check_choice

DEFAULT_RULE = "EUC_2D"

# The published optima depend on these very values.
_PI = 3.141592
_EARTH_RADIUS_KM = 6378.388


def tsplib_length(cities: CitiesLike, order: Iterable[int]) -> int:
    """The length of a tour under its file's rule, or EUC_2D if the cities have none. O(n).

    >>> tsplib_length([(0, 0), (20.5, 0), (20.5, 60), (0, 60)], [0, 1, 2, 3])
    162
    """
    cities = as_cities(cities)
    rule, visits = cities.tsplib_rule or DEFAULT_RULE, checked_order(order, len(cities))
    check_choice("TSPLIB rule", rule, RULES)
    length, exact = rounded_length(cities, visits), math.fsum(_distances(cities, visits))
    if abs(length - exact) > exact / 10:
        notice(
            f"the TSPLIB length, {length}, means little: {rule} rounds each edge to a whole "
            f"number, and without rounding it is {exact:.4g}. Scale the coordinates up."
        )
    return length


def rounded_length(cities: Cities, order: list[int]) -> int:
    return sum(map(RULES[cities.tsplib_rule or DEFAULT_RULE][1], _distances(cities, order)))


def _distances(cities: Cities, order: list[int]) -> list[float]:
    distance, places = RULES[cities.tsplib_rule or DEFAULT_RULE][0], cities.coordinates
    return [distance(places[a], places[b]) for a, b in cycle_edges(order) if a != b]


def checked_order(order: Iterable[int], count: int) -> list[int]:
    """The order as a list, once it is known to visit each of `count` cities once."""
    try:
        visits = [index(city) for city in order]
    except TypeError:
        raise InputError(f"expected a tour's order, as indices, but got {order!r:.80}") from None
    if len(visits) != count or set(visits) != set(range(count)):
        raise InputError(f"a tour must list each city from 0 to {count - 1} exactly once")
    return visits


def _squared_distance(a: XY, b: XY) -> float:
    dx, dy = a[0] - b[0], a[1] - b[1]
    return dx * dx + dy * dy


def _euclidean(a: XY, b: XY) -> float:
    return math.sqrt(_squared_distance(a, b))


def _pseudo_euclidean(a: XY, b: XY) -> float:
    return math.sqrt(_squared_distance(a, b) / 10)


def _manhattan(a: XY, b: XY) -> float:
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def _maximum(a: XY, b: XY) -> float:
    return max(abs(a[0] - b[0]), abs(a[1] - b[1]))


def _geographical(a: XY, b: XY) -> float:
    latitude_a, longitude_a, latitude_b, longitude_b = map(_radians, (*a, *b))
    q1 = math.cos(longitude_a - longitude_b)
    q2 = math.cos(latitude_a - latitude_b)
    q3 = math.cos(latitude_a + latitude_b)
    cosine = 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)
    return _EARTH_RADIUS_KM * math.acos(max(-1.0, min(1.0, cosine)))


def _radians(angle: float) -> float:
    """GEO writes 10 degrees and 55 minutes as 10.55."""
    degrees = math.trunc(angle)
    return _PI * (degrees + 5 * (angle - degrees) / 3) / 180


def _nearest_integer(distance: float) -> int:
    return int(distance + 0.5)  # halves go up, whereas round() takes them to the even side


def _next_integer(distance: float) -> int:
    return int(distance + 1)


RULES: dict[str, tuple[Callable[[XY, XY], float], Callable[[float], int]]] = {
    "EUC_2D": (_euclidean, _nearest_integer),
    "CEIL_2D": (_euclidean, math.ceil),
    "ATT": (_pseudo_euclidean, math.ceil),
    "GEO": (_geographical, _next_integer),
    "MAN_2D": (_manhattan, _nearest_integer),
    "MAX_2D": (_maximum, _nearest_integer),
}
