"""What people pass for a point or for cities, checked and turned into plain pairs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import isfinite
from numbers import Complex, Integral, Number, Rational, Real
from os import PathLike
from typing import Any, SupportsFloat, cast

from etsp_teach.support import hooks, limits
from etsp_teach.support.errors import InputError

XY = tuple[float, float]
PointLike = Iterable[Any] | complex
CitiesLike = Iterable[Any]


def is_structured(points: Any) -> bool:
    """Is it a table, a map, a dict or a list of records, rather than bare pairs?"""
    if isinstance(points, Mapping) or hasattr(points, "columns") or _is_shape(points):
        return True
    is_array = getattr(points, "ndim", 0) > 0
    first: Any = next(iter(points), None) if is_array or isinstance(points, list | tuple) else None
    if isinstance(first, Mapping) or _is_shape(first) or field_names(first):
        return True
    match first.tolist() if is_array and hasattr(first, "tolist") else first:
        case [str(), _, _] | [_, _, str()] | [str(), [_, _]]:
            return True
    return False


def field_names(record: Any) -> tuple[str, ...]:
    """Those of a named tuple or a NumPy record, if they say more than "x, then y"."""
    dtype = getattr(record, "dtype", None) if not getattr(record, "ndim", 0) else None
    names = getattr(record, "_fields", None) or getattr(dtype, "names", None) or ("x",)
    says_more = len(names) > 2 or names[0].lower().startswith(("y", "lat", "lon", "lng"))
    return names if says_more else ()


def _is_shape(value: Any) -> bool:
    return hasattr(value, "__geo_interface__")


def checked_coordinates(points: CitiesLike) -> Iterator[XY]:
    """Each city as two doubles, within the limits."""
    if isinstance(points, str | bytes | PathLike):
        raise InputError("expected (x, y) pairs, but got text; open a file with read_points(path)")
    if not isinstance(points, Iterable):
        raise InputError(f"expected (x, y) pairs, but got {type(points).__name__}")
    largest = limits.COORDINATE
    for index, point in enumerate(points):
        if index == limits.CITIES:
            limits.check(index + 1, limits.CITIES, "cities", "Use a sample of them.")
        x, y = _pair(index, point)
        if not (-largest <= x <= largest and -largest <= y <= largest):
            raise InputError(
                f"city {index} is at ({x}, {y}); coordinates must be numbers within ±{largest:g}"
            )
        yield x, y


def exact_pair(point: PointLike, name: str) -> XY:
    """One point. Whole numbers and fractions stay as they are, for a double might round them."""
    try:
        x, y = point if type(point) is tuple else _parts(point)
        x, y = _unrounded(x), _unrounded(y)
        if isfinite(x) and isfinite(y):
            return x, y
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name}: expected two finite numbers, (x, y), but got {point!r:.80}")


def places_of(cities: CitiesLike, indices: Iterable[int]) -> list[XY]:
    """Where some of the cities are. Of a list or an array only those are read, to keep it O(1)."""
    if is_structured(cities):
        cities = hooks.object_cities(cities)
    can_index = isinstance(cities, Sequence) or getattr(cities, "ndim", 0) > 0
    points: Any = cities
    if not can_index or isinstance(cities, str | bytes):
        points = tuple(checked_coordinates(cities))
    places = []
    for index in indices:
        try:
            point = points[index]
        except (LookupError, TypeError):
            raise InputError(
                f"expected the index of one of {len(points)} cities, from 0, but got {index!r:.80}"
            ) from None
        places.append(exact_pair(point, f"city {index}"))
    return places


def _pair(index: int, point: Any) -> XY:
    try:
        x, y = point if type(point) is tuple else _parts(point)
        return float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"city {index}: expected two numbers, but got {point!r:.80}") from None


def _parts(point: Any) -> Any:
    if isinstance(point, str | bytes | Mapping | set | frozenset):
        raise TypeError  # these unpack, but not to x and then y
    if _is_complex(point):
        return point.real, point.imag
    return point


def _unrounded(value: Any) -> Any:
    if type(value) in (float, int):
        return value
    if isinstance(value, Integral):
        return int(value)  # NumPy's whole numbers overflow
    if isinstance(value, Rational):
        return value
    if not isinstance(value, Number) or _is_complex(value):
        raise TypeError  # float() would take text, or drop an imaginary part
    return float(cast(SupportsFloat, value))


def _is_complex(value: object) -> bool:
    return isinstance(value, Complex) and not isinstance(value, Real)
