"""Small random sets of cities for work by hand, and the tests that keep near-ties off a sheet."""

from collections.abc import Iterable, Sequence
from itertools import pairwise, product

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.edition import edition
from etsp_teach.geometry import Cities, Triangle, Triple, as_cities
from etsp_teach.support.errors import InputError

# Each margin is several times what a careful hand or eye can be out by.
CLEAR_OF_LINE = 0.4
CLEAR_OF_CIRCLE = 0.3
CLEAR_LENGTH = 0.15
CLEAR_RATIO = 0.04


def circle_gap(cities: Cities, corners: Triple, city: int) -> float:
    """How far a city is from a circle, inside or out. Rounded, for it may be just at a margin."""
    circle = Triangle(*corners).circumcircle(cities)
    return round(abs(circle.center.distance(cities[city]) - circle.radius), 6)


def is_close_call(ratios: Iterable[float]) -> bool:
    """Is the least ratio clear to a calculator, but not to the eye?"""
    least, second, *_ = sorted(ratios)
    return CLEAR_RATIO <= round(second - least, 6) <= 4 * CLEAR_RATIO


def has_clear_least(values: Iterable[float], margin: float) -> bool:
    return are_apart(sorted(values)[:2], margin)


def are_apart(values: Iterable[float], margin: float) -> bool:
    return all(round(high - low, 6) >= margin for low, high in pairwise(sorted(values)))


SIZE = 12  # coordinates run from 0 to this
MOST_TRIES = 2000  # it stops a search for more cities than there is room for

Place = tuple[int, int]


def random_cities(rng: SeededRandom, count: int, size: int = SIZE) -> Cities:
    """Cities that are well apart, with no three nearly in a line, lettered from left to right."""
    for _ in range(MOST_TRIES):
        places = _filled(rng, [], count, _grid_places(size))
        if len(places) == count and _spans_the_grid(places, size):
            return as_cities(sorted(places))
    cure = "Ask for 2 or more" if count < 2 else "Ask for fewer, or give a larger `size`"
    raise InputError(f"cannot spread {count} cities over a grid from 0 to {size}. {cure}.")


def sheet_cities(rng: SeededRandom, count: int, size: int = SIZE) -> Cities:
    """The same, but lettered as the folder's format has it: today, at random."""
    return edition().lettered(random_cities(rng, count, size), rng)


def halves_of(cities: Cities) -> tuple[list[int], list[int]]:
    """The cities on each side of the first cut, from left to right."""
    order = sorted(range(len(cities)), key=cities.coordinates.__getitem__)
    return order[: len(order) // 2], order[len(order) // 2 :]


def random_cities_with_hull(rng: SeededRandom, hull: int, inside: int) -> Cities:
    """The same, with just so many on the hull. Left to chance, few sets have much inside it."""
    while True:
        start = rng.below(4 * SIZE)
        corners = [_near_the_border(rng, start + 4 * SIZE * n // hull) for n in range(hull)]
        sides = list(pairwise([*corners, corners[0]]))
        is_convex = all(c in side or _twice_area(*side, c) > 0 for side in sides for c in corners)
        if is_convex and all(has_room(c, corners[:n]) for n, c in enumerate(corners)):
            within = _grid_places(SIZE)
            for (ax, ay), (bx, by) in sides:  # keep what lies to the left of each
                dx, dy = bx - ax, by - ay
                within = [(x, y) for x, y in within if dx * (y - ay) > dy * (x - ax)]
            places = _filled(rng, corners, hull + inside, within)
            if len(places) == hull + inside:
                return edition().lettered(as_cities(sorted(places)), rng)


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
    least = CLEAR_OF_LINE**2
    offsets: list[tuple[int, int, int]] = []
    for u, v in others:
        ax, ay = u - x, v - y
        if (a2 := ax * ax + ay * ay) < 4:
            return False
        for bx, by, b2 in offsets:
            # Over a side's square, this is the square of the triangle's height on that side.
            area2 = (twice_area := ax * by - ay * bx) * twice_area
            c2 = a2 + b2 - 2 * (ax * bx + ay * by)
            if area2 < least * a2 or area2 < least * b2 or area2 < least * c2:
                return False
        offsets.append((ax, ay, a2))
    return True
