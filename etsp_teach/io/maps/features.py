"""What all map formats share: they may hold other shapes than points, in degrees or not."""

from typing import Any

from etsp_teach.errors import InputError
from etsp_teach.io.maps.projection import look_like_degrees
from etsp_teach.io.maps.reference_systems import is_in_degrees
from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.numerals import parse_number
from etsp_teach.io.tables.column_names import DEGREES, PLANE
from etsp_teach.wording import counted


def axis_names(
    system: str | None, pairs: list[list[Any]], where: str, *, is_latitude_first: bool = False
) -> list[str]:
    """By the reference system that a file states, or else by the look of some of its pairs."""
    if system and (is_known := is_in_degrees(system)) is not None:
        return DEGREES if is_known else PLANE
    places = [(parse_number(str(a)) or 0, parse_number(str(b)) or 0) for a, b in pairs]
    order = -1 if is_latitude_first else 1
    if not look_like_degrees([(b, a) for a, b in places] if is_latitude_first else places):
        if is_latitude_first and look_like_degrees(places):
            notice(f"{where}: read as x and y. If they are degrees, give --coordinates lonlat.")
        return PLANE
    first, second = DEGREES[::order]
    cause = f"we do not know the system {quoted(system)}" if system else "nothing names the numbers"
    other_order = "lonlat" if is_latitude_first else "latlon"
    notice(
        f"{where}: {cause}, and they look like {first} and then {second}, so they were read as "
        f"that. If not, give --coordinates xy or --coordinates {other_order}."
    )
    return [first, second]


def tell_of_others(name: str, count: int, *, has_points: bool) -> None:
    others = counted(count, "line or polygon", "lines or polygons")
    if not has_points:
        raise InputError(
            f"{name}: this map has no points{f', but only {others}' if count else ''}. "
            "Put a marker on each city, and export the markers themselves, not a link to them."
        )
    if count:
        notice(f"{name}: passed over {others}, for only points are cities.")
