"""The sets of cities that a class shares, their ladders, and each student's disguise of them."""

import json
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from itertools import pairwise
from math import fsum
from pathlib import Path
from typing import NamedTuple

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.geometry import XY, Cities, Plane, as_cities
from etsp_teach.io import read_bytes
from etsp_teach.solving import solve
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import SIGNATURE, write_folder
from etsp_teach.tours.lengths import tour_length
from etsp_teach.tours.nearest_neighbor import nearest_neighbor

STORE, VERSION = "instructor/contest.json", 1
SIZES, SIDE = (40, 300, 2000), 10_000
LEVELS = (
    "a valid tour",
    "shorter than nearest neighbour",
    "shorter than Heuristic C",
    "shorter than Heuristic C, improved",
    "within 2% of the best that we found",
)
STARTS = 100  # from which nearest neighbour is tried
NEAR_BEST, FEWEST_KICKS, FEWEST_PLACES, DIGITS = 1.02, 1000, 5, 7


class CitySet(NamedTuple):
    """A tour reaches a level above the first if it is shorter than that level's limit."""

    points: list[XY]
    limits: list[float]
    best: list[int]
    best_length: float


def class_sets(root: Path, rng: SeededRandom, own: Sequence[Cities]) -> list[CitySet]:
    """They are stored, so that a late student gets the same ones from any release."""
    if not (root / STORE).exists():
        if (root / "instructor/keys").exists():
            raise InputError(f"{root / STORE} is missing. Restore it from a backup.")
        _check(own)
        made = [*map(with_ladder, own)] or [_random_set(rng.fork(str(n)), n) for n in SIZES]
        stored = {"about": SIGNATURE, "version": VERSION, "sets": made}
        write_folder(root, [(STORE, json.dumps(stored) + "\n")], prune=False)
    try:
        stored = json.loads(read_bytes(root / STORE)[0])
        sets = [CitySet([(x, y) for x, y in points], *rest) for points, *rest in stored["sets"]]
        is_whole = stored["version"] == VERSION and all(len(s.points) == len(s.best) for s in sets)
    except (ValueError, KeyError, TypeError):
        is_whole = False
    if not is_whole:
        raise InputError(f"{root / STORE} is damaged, or from a newer release. Restore it.")
    if own and [each.points for each in sets] != [[*cities.coordinates] for cities in own]:
        raise InputError(f"{root} was made with other cities. Leave out --cities to keep those.")
    return sets


def with_ladder(cities: Cities, is_quick: bool = False) -> CitySet:
    """No level is harder than the top one, even if a simple method finds the best tour."""
    best = solve(cities, "lin-kernighan", kicks=0 if is_quick else max(FEWEST_KICKS, len(cities)))
    tours = solve(cities), solve(cities, improve=True)
    # Each student's first city is another, and luck in that must not earn a mark.
    mesh = divide_and_conquer(plane := Plane(cities.coordinates))
    starts = sorted(mesh.cities)[: 1 if is_quick and len(cities) > STARTS else STARTS]
    greedy = min(tour_length(plane.points, nearest_neighbor(plane, mesh, None, s)) for s in starts)
    best = min(best, *tours, key=lambda tour: tour.length)
    top = _rounded(NEAR_BEST * best.length, ROUND_CEILING)
    lower = [
        max(top, _rounded(length, ROUND_FLOOR)) for length in (greedy, *(t.length for t in tours))
    ]
    return CitySet([*cities.coordinates], [*lower, top], [*best.order], best.length)


def disguised(shared: CitySet, rng: SeededRandom) -> CitySet:
    """Shuffled, turned, mirrored and shifted. No move rounds, so no distance changes at all."""
    sources = rng.shuffled(range(len(shared.points)))
    axes = [[shared.points[city][axis] for city in sources] for axis in rng.shuffled([0, 1])]
    xs, ys = (_shifted(axis if rng.below(2) else [-value for value in axis], rng) for axis in axes)
    index = {source: city for city, source in enumerate(sources)}
    return shared._replace(points=[*zip(xs, ys, strict=True)], best=[index[c] for c in shared.best])


def as_text(points: Sequence[XY]) -> str:
    rows = (" ".join(repr(number + 0.0).removesuffix(".0") for number in point) for point in points)
    return "\n".join([str(len(points)), *rows, ""])


def _shifted(values: list[float], rng: SeededRandom) -> list[float]:
    """To start a little above 0. A shift that would round some value is not made."""
    shift = rng.integer(1, 1 + int(min(1e9, max(values) - min(values)) / 4)) - min(values) // 1
    is_exact = all(fsum([value + shift, -value, -shift]) == 0 for value in values)
    return [value + shift for value in values] if is_exact else values


def _random_set(rng: SeededRandom, size: int) -> CitySet:
    """One on which each level is a real step up."""
    while True:
        points = {(rng.below(SIDE), rng.below(SIDE)): None for _ in range(2 * size)}
        cities = as_cities([*points][:size])
        if all(high > 1.003 * low for high, low in pairwise(with_ladder(cities, True).limits)):
            return with_ladder(cities)


def _rounded(length: float, way: str) -> float:
    return float(Context(DIGITS, way).plus(Decimal(length)))


def _check(own: Sequence[Cities]) -> None:
    cure = "Give fewer sets, or smaller ones."
    limits.check(len(own), limits.CONTEST_SETS, "sets for a contest", cure)
    limits.check(sum(map(len, own)), limits.CONTEST_CITIES, "cities in a contest's sets", cure)
    for cities in own:
        if cities.places < FEWEST_PLACES:
            raise InputError(
                f"{cities.title or 'a set'} has under {FEWEST_PLACES} distinct cities."
            )
