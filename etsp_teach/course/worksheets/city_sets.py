"""Small random sets of cities, for work by hand on squared paper."""

from collections.abc import Sequence
from itertools import combinations, pairwise, product

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.near_ties import CLEAR_OF_LINE
from etsp_teach.geometry import Cities, as_cities

SIZE = 12  # coordinates run from 0 to this

Place = tuple[int, int]


def random_cities(rng: SeededRandom, count: int, size: int = SIZE) -> Cities:
    """Cities that are well apart, with no three nearly in a line, lettered from left to right."""
    while True:
        places = _filled(rng, [], count, _grid_places(size))
        if len(places) == count and _spans_the_grid(places, size):
            return as_cities(sorted(places))


def random_cities_with_hull(rng: SeededRandom, hull: int, inside: int) -> Cities:
    """The same, with just so many on the hull. Left to chance, few sets have much inside it."""
    while True:
        start = rng.below(4 * SIZE)
        corners = [_near_the_border(rng, start + 4 * SIZE * n // hull) for n in range(hull)]
        sides = list(pairwise([*corners, corners[0]]))
        is_convex = all(c in side or _twice_area(*side, c) > 0 for side in sides for c in corners)
        if is_convex and all(has_room(c, corners[:n]) for n, c in enumerate(corners)):
            within = _grid_places(SIZE)
            for a, b in sides:
                within = [place for place in within if _twice_area(a, b, place) > 0]
            places = _filled(rng, corners, hull + inside, within)
            if len(places) == hull + inside:
                return as_cities(sorted(places))


def _near_the_border(rng: SeededRandom, along: int) -> Place:
    """A place about so far counterclockwise round the grid's border from the origin."""
    side, x = divmod(along + rng.integer(-5, 5), SIZE)
    y = rng.below(3)
    for _ in range(side % 4):
        x, y = SIZE - y, x
    return x, y


def _grid_places(size: int) -> list[Place]:
    return list(product(range(size + 1), range(size + 1)))


def _filled(rng: SeededRandom, first: list[Place], count: int, allowed: list[Place]) -> list[Place]:
    """More places, up to `count` in all, or fewer if there is no room."""
    places, untried = list(first), list(allowed)
    while untried:
        place = untried.pop(rng.below(len(untried)))
        if has_room(place, places):
            places.append(place)
            if len(places) == count:
                break
    return places


def _spans_the_grid(places: list[Place], size: int) -> bool:
    return all(max(axis) - min(axis) >= size * 2 // 3 for axis in zip(*places, strict=True))


def _twice_area(a: Place, b: Place, c: Place) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def has_room(place: Place, others: Sequence[Place]) -> bool:
    """Whole numbers throughout, so that no machine rounds its way to another sheet."""
    x, y = place
    offsets = [(u - x, v - y, (u - x) ** 2 + (v - y) ** 2) for u, v in others]
    if any(square < 4 for _, _, square in offsets):
        return False
    for (ax, ay, a2), (bx, by, b2) in combinations(offsets, 2):
        twice_area, longest = ax * by - ay * bx, max(a2, b2, (ax - bx) ** 2 + (ay - by) ** 2)
        if twice_area**2 < CLEAR_OF_LINE**2 * longest:  # the triangle's least height, squared
            return False
    return True
