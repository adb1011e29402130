"""What all map formats share: they may hold other shapes than points, in degrees or not."""

import re
from typing import Any

from etsp_teach.io.maps.projection import look_like_degrees
from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.numerals import parse_number
from etsp_teach.io.tables.column_names import DEGREES, PLANE
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import counted

_WEB_MERCATOR = {3857, 3785, 102100, 102113, 900913}
_OTHER_GEOGRAPHIC = {4490, 4612, 4617, 4674, 4979, 6318, 6668, 7844}  # newer datums in wide use


def is_in_degrees(system: str) -> bool | None:
    """By its name, its EPSG or Esri number, or its well-known text. None if we cannot tell.

    >>> is_in_degrees("urn:ogc:def:crs:OGC:1.3:CRS84"), is_in_degrees("EPSG:32610")
    (True, False)
    """
    if re.search(r"PROJ(CS|CRS)|UTM", system, re.I):
        return False
    if re.search(r"CRS:?(84|83|27)|GEOG(CS|CRS)|WGS.?(19)?84$", system, re.I):
        return True
    code = int((re.findall(r"\b\d{4,6}\b", system) or [0])[0])
    if code in _WEB_MERCATOR:
        notice("Web Mercator stretches lengths away from the equator: twofold at 60 degrees.")
    if 4120 <= code <= 4326 or code in _OTHER_GEOGRAPHIC:
        return True
    is_projected = 2000 <= code < 3800 or 20_000 <= code < 104_000 or code in _WEB_MERCATOR
    return False if is_projected else None


def axis_names(
    system: str | None, pairs: list[list[Any]], where: str, *, is_latitude_first: bool = False
) -> list[str]:
    """By the reference system that a file states, or else by the look of some of its pairs."""
    if system and (is_known := is_in_degrees(system)) is not None:
        return DEGREES if is_known else PLANE
    places = [(parse_number(str(a)) or 0, parse_number(str(b)) or 0) for a, b in pairs]
    order = -1 if is_latitude_first else 1
    if not look_like_degrees([(b, a) for a, b in places] if is_latitude_first else places):
        return PLANE
    first, second = DEGREES[::order]
    cause = f"we do not know the system {quoted(system)}" if system else "nothing names the numbers"
    other_order = "lonlat" if is_latitude_first else "latlon"
    notice(
        f"{where}: {cause}, and they look like {first} and then {second}, so they were read as "
        f"that. If not, give --coordinates xy or --coordinates {other_order}."
    )
    return [first, second]


def tell_of_others(name: str, count: int, *, has_points: bool, unplaced: int = 0) -> None:
    others = counted(count, "line or polygon", "lines or polygons")
    if not has_points:
        raise InputError(
            f"{name}: this map has no points{f', but only {others}' if count else ''}. "
            "Put a marker on each city, and export the markers themselves, not a link to them."
        )
    if count:
        notice(f"{name}: passed over {others}, for only points are cities.")
    if unplaced:
        notice(
            f"{name}: left out {counted(unplaced, 'feature')} with no geometry, or an empty one."
        )
