"""Small sets of cities for work by hand, and the tests that keep near-ties off a sheet."""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, product
from math import dist

from etsp_teach.course.dice import Dice
from etsp_teach.geometry import Cities, Plane, Triple, as_cities

SIZE = 12  # coordinates run from 0 to this
# Each margin is several times what a careful hand or eye can be out by.
CLEAR_OF_LINE = 0.4
CLEAR_OF_CIRCLE = 0.3
CLEAR_LENGTH = 0.15
CLEAR_RATIO = 0.04

Place = tuple[int, int]


def draw_cities(dice: Dice, count: int, size: int = SIZE) -> Cities:
    """Cities that are well apart, with no three nearly in a line, lettered from left to right."""
    while True:
        places = _filled(dice, [], count, _paper(size))
        if len(places) == count and _fills_the_paper(places, size):
            return as_cities(sorted(places))


def draw_round_a_hull(dice: Dice, hull: int, inside: int) -> Cities:
    """The same, with just so many on the hull. Left to chance, few sets have much inside it."""
    while True:
        start = dice.below(4 * SIZE)
        corners = [_near_the_rim(dice, start + 4 * SIZE * n // hull) for n in range(hull)]
        sides = list(pairwise([*corners, corners[0]]))
        is_convex = all(c in side or _twice_area(*side, c) > 0 for side in sides for c in corners)
        if is_convex and all(has_room(c, corners[:n]) for n, c in enumerate(corners)):
            within = _paper(SIZE)
            for a, b in sides:
                within = [place for place in within if _twice_area(a, b, place) > 0]
            places = _filled(dice, corners, hull + inside, within)
            if len(places) == hull + inside:
                return as_cities(sorted(places))


def _near_the_rim(dice: Dice, along: int) -> Place:
    """A place about so far counterclockwise round the paper's rim from the origin."""
    side, x = divmod(along + dice.integer(-5, 5), SIZE)
    y = dice.below(3)
    for _ in range(side % 4):
        x, y = SIZE - y, x
    return x, y


def _paper(size: int) -> list[Place]:
    return list(product(range(size + 1), range(size + 1)))


def _filled(dice: Dice, first: list[Place], count: int, allowed: list[Place]) -> list[Place]:
    """More places, up to `count` in all, or fewer if there is no room."""
    places, untried = list(first), list(allowed)
    while untried:
        place = untried.pop(dice.below(len(untried)))
        if has_room(place, places):
            places.append(place)
            if len(places) == count:
                break
    return places


def _fills_the_paper(places: list[Place], size: int) -> bool:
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


def circle_gap(cities: Cities, circle: Triple, city: int) -> float:
    """How far a city is from a circle, inside or out. Rounded, for it may be just at a margin."""
    points = cities.coordinates
    centre = Plane(points).circumcentre(*circle)
    return round(abs(dist(centre, points[city]) - dist(centre, points[circle[0]])), 6)


def is_close_call(ratios: Iterable[float]) -> bool:
    """Is the least ratio clear to a calculator, but not to the eye?"""
    least, second, *_ = sorted(ratios)
    return CLEAR_RATIO <= round(second - least, 6) <= 4 * CLEAR_RATIO


def has_clear_least(values: Iterable[float], margin: float) -> bool:
    return are_apart(sorted(values)[:2], margin)


def are_apart(values: Iterable[float], margin: float) -> bool:
    return all(round(high - low, 6) >= margin for low, high in pairwise(sorted(values)))
