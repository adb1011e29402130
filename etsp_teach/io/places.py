"""The last part of every reading: from numbers to cities, with a word on whatever is in doubt."""

import unicodedata
from collections.abc import Sequence
from math import dist, fsum, hypot, isclose
from statistics import median
from typing import NamedTuple

from etsp_teach.geometry import XY, Cities
from etsp_teach.io.coordinates import Where
from etsp_teach.io.maps.projection import look_like_degrees, project
from etsp_teach.io.messages import notice, quoted
from etsp_teach.support import wording
from etsp_teach.support.errors import InputError

FAR = 5  # times as far from the middle as any of the rest
SAMPLE = 1000


class Options(NamedTuple):
    """--columns, --coordinates and --leave-out."""

    wanted: list[str]
    coordinates: str | None
    leave_out: frozenset[int] = frozenset()


class PlaceList(NamedTuple):
    """What a file holds. In degrees, the longitude is first."""

    file: str
    points: Sequence[XY]
    names: Sequence[str]
    where: Where
    source: str  # such as "columns 2 and 3"
    in_degrees: bool | None  # None if nothing says
    is_x_first: bool = True  # in the order that --coordinates speaks of


def cities_from_places(places: PlaceList, options: Options, may_have_strays: bool = True) -> Cities:
    if max(options.leave_out, default=0) > len(places.points):
        raise InputError(
            f"{places.file}: --leave-out goes past the last city, {len(places.points)}."
        )
    kept = [at for at in range(len(places.points)) if at + 1 not in options.leave_out]
    if not kept:
        raise InputError(f"{places.file}: --leave-out leaves no city.")
    points = tuple(map(places.points.__getitem__, kept))
    # macOS may store an accent apart from its letter; the name is the same either way.
    names = tuple(unicodedata.normalize("NFC", places.names[at]) for at in kept if places.names)
    strays = _strays(points, bool(places.in_degrees)) if may_have_strays else []
    if strays:
        numbers = ",".join(map(str, sorted({*options.leave_out, *(kept[at] + 1 for at in strays)})))
        at, more = strays[0], f", as are {len(strays) - 1} more" * (len(strays) > 1)
        city = quoted(names[at]) if names and names[at] else "the city"
        notice(
            f"{places.where(kept[at])}: {city} at "
            f"{points[at][0]:g}, {points[at][1]:g} is {_why_stray(points, at)}{more}. "
            f"If that is a mistake, give --leave-out {numbers}."
        )
    if places.in_degrees is None and not options.coordinates:
        _warn_of_degrees(places, [p for at, p in enumerate(points) if at not in strays], names)
    (x, y), is_map = points[0], places.in_degrees and options.coordinates != "xy"
    first = f"latitude {y:.10g}, longitude {x:.10g}" if is_map else f"({x:.10g}, {y:.10g})"
    if is_map:
        points = project(points, places.file, lambda city: places.where(kept[city]))
    named = names if any(names) else None
    reading = (
        f"Read {wording.cities(len(points))} from {places.file}: {places.source} as "
        f"{'degrees' if is_map else 'x and y'}. The first is "
        f"{names[0][:40] + ', ' if named and names[0] else ''}at {first}."
    )
    return Cities(points, named, unit="km" if is_map else "", reading=reading)


def _strays(points: Sequence[XY], in_degrees: bool) -> list[int]:
    """The few that lie far from all the rest. Geocoders put an unknown place at 0, 0."""
    some = points[:: len(points) // SAMPLE + 1]
    middle = median(x for x, _ in some), median(y for _, y in some)
    away = [dist(middle, point) for point in points]
    radii = sorted(set(away), reverse=True)
    few = range(min(len(radii) - 3, 1 + len(radii) // 10, 10))
    far = FAR * max(1, 7 / len(radii)) ** 2  # a handful of cities may lie close by chance
    least = min((radii[at] for at in few if radii[at] > far * radii[at + 1]), default=None)
    return [
        at
        for at, point in enumerate(points)
        if (least and away[at] >= least) or (in_degrees and point == (0, 0) and away[at] > 10)
    ] or [len(points) - 1] * _is_a_sum(points)


def _is_a_sum(points: Sequence[XY]) -> bool:
    """Is the last row a spreadsheet's row of totals?"""
    totals = (fsum(point[axis] for point in points) for axis in (0, 1))
    return len(points) > 4 and all(
        b and isclose(a, 2 * b) for a, b in zip(totals, points[-1], strict=True)
    )


def _why_stray(points: Sequence[XY], at: int) -> str:
    is_sum = at == len(points) - 1 and _is_a_sum(points)
    return "the sum of the rows above" if is_sum else "far from all the rest"


def _warn_of_degrees(places: PlaceList, points: list[XY], names: Sequence[str]) -> None:
    """Degrees have decimals. Made-up cities may too, but they start near (0, 0) and lack names."""
    some = points[:: len(points) // SAMPLE + 1]
    values = [value for point in some for value in point]
    ranges = [(min(axis), max(axis)) for axis in zip(*some, strict=True)]
    size = max(high - low for low, high in ranges)
    distance = hypot(*(max(low, -high, 0) for low, high in ranges))
    are_named = 2 * sum(sum(map(str.isalpha, name)) > 2 for name in names[:SAMPLE]) > len(some)
    has_decimals = 2 * sum(value != round(value, 1 - are_named) for value in values) > len(values)
    if any(value != round(value, 12) for value in values):  # as random numbers are
        is_plausible = distance > 2 * size or (are_named and size > 20)
    else:
        is_plausible = distance > size / 2 or (size > 20 and (are_named or min(values) < 0))
    pairs = [pair if places.is_x_first else pair[::-1] for pair in some]
    orders = {
        "--coordinates latlon if the latitude is first": [pair[::-1] for pair in pairs],
        "--coordinates lonlat if the longitude is first": pairs,
    }
    cures = [cure for cure, degrees in orders.items() if look_like_degrees(degrees)]
    if cures and is_plausible and has_decimals and len(some) > 2:
        notice(
            f"{places.file}: read as x and y, but the numbers look like places on Earth. If they "
            f"are, give {', or '.join(cures)}. If they are not, give --coordinates xy."
        )
