"""Point sets to build cases from. Coordinates are whole numbers, and cities are in no order."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.geometry import Pair, Plane, cycle_edges
from etsp_teach.geometry.predicates import plane_of
from etsp_teach.trace.state import undirected

Item = TypeVar("Item")
Points = list[tuple[int, int]]

WIDTH, HEIGHT = 24, 18
CLEARANCE = 3  # between scattered cities, so that their labels can be read
CIRCLE_POINTS = [(x, y) for x in range(-5, 6) for y in range(-5, 6) if x * x + y * y == 25]


def retry_until(generate: Callable[[], Item], suits: Callable[[Item], object]) -> Item:
    """Generate again and again, until the result suits."""
    while not suits(item := generate()):
        pass
    return item


def scattered(rng: SeededRandom, size: int) -> Points:
    """No three in a line, and no two with the same x."""
    points: Points = []
    for x in rng.shuffling(range(WIDTH + 1)):
        y = rng.below(HEIGHT + 1)
        slopes = set()  # equal fractions of whole numbers give equal floats
        for px, py in points:
            dx, dy = px - x, py - y
            if dx * dx + dy * dy < CLEARANCE * CLEARANCE or (slope := dy / dx) in slopes:
                break
            slopes.add(slope)
        else:
            points.append((x, y))
            if len(points) == size:
                return points
    return scattered(rng, size)


def lattice(rng: SeededRandom, size: int) -> Points:
    """Part of a small grid: many cities in a line or on a circle, and many equal distances."""
    places = [(2 * x, 2 * y) for x in range(4 + size // 12) for y in range(3 + size // 8)]
    return rng.sample(places, size)


def on_a_circle(rng: SeededRandom, size: int) -> Points:
    x, y = rng.integer(5, 9), rng.integer(5, 9)
    return [(x + dx, y + dy) for dx, dy in rng.sample(CIRCLE_POINTS, size)]


def in_a_line(rng: SeededRandom, size: int) -> Points:
    dx, dy = rng.choice([(2, 0), (0, 2), (2, 1), (2, -1)])
    return [(step * dx, 8 + step * dy) for step in rng.sample(range(size + 2), size)]


def uniform(rng: SeededRandom, size: int, width: int = 2**40, height: int = 2**40) -> Points:
    """In a box so large that no two cities meet, and no four are on a circle."""
    return [divmod(rng.below(width * height), height) for _ in range(size)]


def tuples(rows: Iterable[Iterable[Any]]) -> list[Any]:
    """The rows as they were before JSON made lists of them."""
    return [tuple(row) for row in rows]


def halves(points: Sequence[Pair]) -> tuple[list[int], list[int]]:
    """The cities on each side of the cut, by x and then y."""
    order = sorted(range(len(points)), key=points.__getitem__)
    return order[: len(order) // 2], order[len(order) // 2 :]


def tangents_of(points: Sequence[Pair], hull: Sequence[int]) -> tuple[Pair, Pair]:
    """The lower and the upper tangent: the sides of the whole hull that cross the cut."""
    left = set(halves(points)[0])
    sides = cycle_edges(hull)
    lower = next((a, b) for a, b in sides if a in left and b not in left)
    upper = next((b, a) for a, b in sides if b in left and a not in left)
    return (lower, lower) if is_flat(points, hull) else (lower, upper)


def is_flat(points: Sequence[Pair], cities: Sequence[int]) -> bool:
    """Are these cities all in one line?"""
    plane = plane_of([points[city] for city in cities])
    return not any(plane.turn(0, 1, c) for c in range(2, len(cities)))


def triangulated(points: Sequence[Pair], cities: Sequence[int]) -> tuple[list[Pair], list[int]]:
    """The Delaunay edges and the hull of some of the cities."""
    mesh = divide_and_conquer(Plane([points[city] for city in cities]))
    edges = [undirected((cities[a], cities[b])) for a, b in mesh.edges()]
    return sorted(edges), [cities[city] for city in mesh.hull]


def hull_of(points: Sequence[Pair], cities: Sequence[int]) -> list[int]:
    """The hull that `triangulated` gives, without the triangles. No two cities may be equal."""
    plane, order = plane_of(points), sorted(cities, key=points.__getitem__)
    hull = _chain(plane, order)[:-1] + _chain(plane, order[::-1])[:-1]
    if len(order) < 3 or len(hull) > len(order):  # they are in a line, and so on both chains
        return order
    on_hull = set(hull)
    start = hull.index(next(city for city in cities if city in on_hull))
    return hull[start:] + hull[:start]


def _chain(plane: Plane, order: Sequence[int]) -> list[int]:
    """The way round the hull from the first of these sorted cities to the last."""
    chain: list[int] = []
    for city in order:
        while len(chain) > 1 and plane.turn(chain[-2], chain[-1], city) < 0:
            chain.pop()
        chain.append(city)
    return chain


def rotated(rng: SeededRandom, cycle: Sequence[int]) -> list[int]:
    start = rng.below(len(cycle))
    return [*cycle[start:], *cycle[:start]]
