"""What the name of a column says about it."""

import re
import unicodedata
from collections.abc import Sequence

AXES = [("x", "y"), ("longitude", "latitude")]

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


def role(header: str) -> str | None:
    """One of x, y, z, longitude, latitude, name, id and note, or None.

    >>> role("X (km)"), role("start_lat"), role("City ID"), role("population")
    ('x', 'latitude', 'id', None)
    """
    if exact := _exact_role(header):
        return exact
    words = _words(header)
    found = {_ROLES.get(word) for word in words if word not in _TOO_COMMON_IN_PHRASES}
    return next((role for role in _PREFERENCE if role in found and len(words) <= 3), None)


def columns_with_role(header: Sequence[str], wanted: str) -> list[int]:
    """A column that is called just "x" wins over one called "x error"."""
    exact = [column for column, cell in enumerate(header) if _exact_role(cell) == wanted]
    return exact or [column for column, cell in enumerate(header) if role(cell) == wanted]


def names_an_axis(cell: str) -> bool:
    """Does this cell name a coordinate?"""
    return role(cell) in ("x", "y", "longitude", "latitude")


def names_axes(cells: Sequence[str]) -> bool:
    """Do these cells name both coordinates?"""
    roles = set(map(role, cells))
    return any(roles.issuperset(axes) for axes in AXES)


def is_unit(cell: str) -> bool:
    """Is it like "(km)"?"""
    return _UNIT.fullmatch(cell) is not None


def casefolded(text: str) -> str:
    """The text, as compared with what the user typed."""
    return " ".join(unicodedata.normalize("NFKC", text[:200]).casefold().split())


def _exact_role(header: str) -> str | None:
    return _ROLES.get("".join(_words(header)))


def _words(header: str) -> list[str]:
    return _WORD.findall(casefolded(_CAMEL_CASE_BOUNDARY.sub(" ", _UNIT.sub(" ", header[:200]))))
