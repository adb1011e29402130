"""What the name of a column says about it."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

PLANE, DEGREES = ["x", "y"], ["longitude", "latitude"]

_SPELLINGS = {
    "x": "x xs xcoord xcoordinate xpos coordx posx east easting rechtswert",
    "y": "y ys ycoord ycoordinate ypos coordy posy north northing hochwert",
    "z": "z zcoord zcoordinate zpos",
    "longitude": "longitude lon long lng longitud longitudine länge längengrad долгота 经度 経度",
    "latitude": "latitude lat latitud latitudine breite breitengrad широта 纬度 緯度",
    "name": "name names city cityname label town place location stadt ort nom ville nombre ciudad",
    "id": "id ids no nr number index idx node vertex point cityid nodeid pointid",
    "note": "note notes comment comments remark remarks",
}
_ROLES = {word: role for role, words in _SPELLINGS.items() for word in words.split()}
_TOO_COMMON_IN_PHRASES = {"long", "east", "north", "no", "number", "point", "index", "place"}
_PREFERENCE = ["longitude", "latitude", "x", "y", "z", "id", "name", "note"]
_UNIT = re.compile(r"[(\[][^()\[\]]*[)\]]")
_WORD = re.compile(r"[^\W_]+")
_CAMEL_CASE_BOUNDARY = re.compile(r"(?<=[a-z])(?=[A-Z])")
_LAT, _LON = re.compile("lat(?:itude)?", re.I), re.compile("lo?ng?(?:itude)?", re.I)
_BOTH = re.compile(r"(lat(?:itude)?|lo?ng?(?:itude)?|\b[xy])(?: | and )?(?=(\w+)$)")


@lru_cache(maxsize=2**16)
def role(header: str) -> str | None:
    """One of x, y, z, longitude, latitude, name, id and note, or None.

    >>> role("X (km)"), role("start_lat"), role("City ID"), role("population")
    ('x', 'latitude', 'id', None)
    """
    if exact := exact_role(header):
        return exact
    words = _words(header)
    found = {_ROLES.get(word) for word in words if word not in _TOO_COMMON_IN_PHRASES}
    return next((role for role in _PREFERENCE if role in found and len(words) <= 3), None)


def names_an_axis(cell: str) -> bool:
    return role(cell) in PLANE + DEGREES


def names_axes(cells: Sequence[str]) -> bool:
    """Do these cells name both coordinates?"""
    words = [cell for cell in cells if cell.strip("0123456789.,+-")]  # a row may be very wide
    roles = set(map(role, with_axes_spelt_out(words)))
    return any(roles.issuperset(axes) for axes in (PLANE, DEGREES))


def both_axes(text: str) -> list[str]:
    """The two coordinates that the text ends by naming, in its order.

    >>> both_axes("Lat/Long"), both_axes("place (y, x)"), both_axes("lnglat"), both_axes("x")
    (['latitude', 'longitude'], ['y', 'x'], ['longitude', 'latitude'], [])
    """
    found = _BOTH.search(" ".join(_WORD.findall(casefolded(text[-200:]))))
    words = found.groups() if found else ()
    return [role(word) or "" for word in words] if names_axes(words) else []


def with_axes_spelt_out(header: list[str]) -> list[str]:
    """Two names that differ only in "lat" and "lon" are a latitude's and a longitude's.

    >>> with_axes_spelt_out(["INTPTLAT", "INTPTLONG", "FLATS"])
    ['INTPT latitude', 'INTPT longitude', 'FLATS']
    """
    spelt = list(header)
    for axis, own, other in ("latitude", _LAT, _LON), ("longitude", _LON, _LAT):
        stems = {other.sub("|", cell[:200].lower(), count=1) for cell in header}
        for at, cell in enumerate(header):
            stem, is_found = own.subn("|", cell[:200], count=1)
            if is_found and stem.lower() in stems and role(cell) != axis:
                spelt[at] = stem.replace("|", f" {axis} ").strip()
    return spelt


def words_of(header: str) -> set[str]:
    """All of them, even those in brackets."""
    return set(_WORD.findall(casefolded(_CAMEL_CASE_BOUNDARY.sub(" ", header[:200]))))


def casefolded(text: str) -> str:
    """The text, as compared with what the user typed."""
    return " ".join(unicodedata.normalize("NFKC", text[:200]).casefold().split())


def exact_role(header: str) -> str | None:
    return _ROLES.get("".join(_words(header)))


def _words(header: str) -> list[str]:
    return _WORD.findall(casefolded(_CAMEL_CASE_BOUNDARY.sub(" ", _UNIT.sub(" ", header[:200]))))
