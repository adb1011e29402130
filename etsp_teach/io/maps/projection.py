"""From longitude and latitude to kilometres on a flat map."""

from collections.abc import Sequence
from math import atan2, cos, degrees, fsum, hypot, radians, sin

from etsp_teach.geometry import XY
from etsp_teach.io.coordinates import Where
from etsp_teach.io.messages import notice
from etsp_teach.support.errors import InputError

EARTH_RADIUS_KM = 6371.0088


def look_like_degrees(places: Sequence[XY]) -> bool:
    """Could these be longitudes and latitudes, and are they unlike a grid or a unit square?"""
    values = [value for place in places for value in place]
    is_on_earth = all(abs(longitude) <= 180 and abs(lat) <= 90 for longitude, lat in places)
    return is_on_earth and any(v % 1 for v in values) and max(map(abs, values)) > 1


def project(places: Sequence[XY], name: str, where: Where) -> tuple[XY, ...]:
    """The azimuthal equidistant map about the centre of the places, with north up there.

    Distances from the centre are true, and the date line and the poles need no special care.
    """
    _check_degrees(places, where)
    angles = [(radians(longitude), radians(latitude)) for longitude, latitude in places]
    centre = _centre(angles)
    projected = tuple(_project_place(place, centre) for place in angles)
    notice(
        f"{name}: latitude and longitude were projected to kilometres, north up, about latitude "
        f"{degrees(centre[1]):.1f}, longitude {degrees(centre[0]):.1f}. "
        f"{_accuracy_sentence(projected)}"
    )
    return projected


def _check_degrees(places: Sequence[XY], where: Where) -> None:
    for city, (longitude, latitude) in enumerate(places):
        if abs(latitude) > 90 or not -180 <= longitude <= 360:
            cause = "If they are not degrees, give --coordinates xy."
            largest = 180 if any(value % 1 for place in places for value in place) else 999
            if all(abs(a) <= 90 and abs(b) <= 180 for a, b in places):
                cause = "The two seem to be swapped. Swap the columns, or their names."
            elif any(abs(value) > largest and not value % 1 for value in places[city]):
                cause = (
                    "The decimal point was lost, as when a spreadsheet takes it for a thousands "
                    "mark. Put it back. If these are metres, call the columns x and y."
                )
            raise InputError(
                f"{where(city)}: latitude {latitude:.10g}, longitude {longitude:.10g} is no place "
                f"on Earth. {cause}"
            )


def _centre(angles: Sequence[XY]) -> XY:
    """The place above the centre of mass. Averaging longitudes would fail at the date line."""
    x = fsum(cos(latitude) * cos(longitude) for longitude, latitude in angles)
    y = fsum(cos(latitude) * sin(longitude) for longitude, latitude in angles)
    z = fsum(sin(latitude) for _, latitude in angles)
    return atan2(y, x), atan2(z, hypot(x, y))


def _project_place(place: XY, centre: XY) -> XY:
    longitude, latitude = place
    centre_longitude, centre_latitude = centre
    # Turn the globe, so that the map's centre is on the prime meridian.
    longitude -= centre_longitude
    sin_centre, cos_centre = sin(centre_latitude), cos(centre_latitude)
    # The direction of the place from the Earth's centre, as seen by someone at the map's centre.
    east = cos(latitude) * sin(longitude)
    north = cos_centre * sin(latitude) - sin_centre * cos(latitude) * cos(longitude)
    up = sin_centre * sin(latitude) + cos_centre * cos(latitude) * cos(longitude)
    distance, bearing = EARTH_RADIUS_KM * atan2(hypot(east, north), up), atan2(east, north)
    return distance * sin(bearing), distance * cos(bearing)


def _accuracy_sentence(projected: Sequence[XY]) -> str:
    """At an angle c from the centre, the map stretches lengths by up to c / sin c."""
    angle = max(hypot(x, y) for x, y in projected) / EARTH_RADIUS_KM
    if angle > radians(90):
        return "The places span more than half the globe, so many distances are far too long."
    stretch = angle / sin(angle) - 1 if angle else 0
    return f"Distances may be up to {max(stretch, 0.001):.1%} too long."
