"""GeoJSON and Esri JSON, rewritten as plain objects. The geometry decides, not the properties."""

from collections.abc import Iterator
from typing import Any

from etsp_teach.io.maps.features import DEGREES, axis_names, tell_of_others
from etsp_teach.io.numerals import parse_number
from etsp_teach.io.tables.column_names import casefolded, role
from etsp_teach.io.tables.rows import SAMPLE_ROWS

Json = dict[str, Any]

SYSTEM_KEYS = ("crs", "spatialReference", "srid", "srs", "epsg")
_SHAPE_KEYS = {"coordinates", "geometries", "x", "points", "paths", "rings"}
_TYPES = [
    "Point",
    "MultiPoint",
    "GeometryCollection",
    "Polygon",
    "MultiPolygon",
    "LineString",
    "MultiLineString",
]


def features_of(values: list[Any]) -> list[Any]:
    """The features, if these are a map's values. One line alone is a list of cities."""
    if len(values) == 1:
        document = _members(values[0])
        if document.get("type") == "LineString":
            return [(("type", "MultiPoint"), ("coordinates", document.get("coordinates")))]
        inner = document.get("features", values[0])
        values = inner if isinstance(inner, list) else values
    return values if any(map(_is_feature, values[:SAMPLE_ROWS])) else []


def stated_system(*objects: Any) -> str | None:
    """The reference system that one of the objects names, as text."""
    stated = (_members(each).get(key) for each in objects for key in SYSTEM_KEYS)
    return next((str(system) for system in stated if system), None)


def points_of(
    features: list[Any], document: Any, name: str, wanted: list[str], is_file: bool
) -> list[Any]:
    """An object for each point. A file of GeoJSON is in degrees, unless it says otherwise."""
    points = [(each, point) for each in features for point in _points(_geometry(each))]
    others = sum(point is None for _, point in points)
    tell_of_others(name, others, has_points=others < len(points))
    first = _geometry(features[0])
    system = stated_system(document, first, features[0])
    places = [[parse_number(str(v)) or 0 for v in at] for _, at in points[:SAMPLE_ROWS] if at]
    axes = DEGREES
    if system or not is_file or "x" in first:
        axes = axis_names(system, [(x, y) for x, y in places], name)
    asked = set(map(casefolded, wanted))
    return [_flat(each, dict(zip(axes, at, strict=True)), asked) for each, at in points if at]


def _members(value: Any) -> Json:
    return dict(value) if isinstance(value, tuple) else {}


def _geometry(feature: Any) -> Json:
    members = _members(feature)
    return (
        _members(members["geometry"])
        if "geometry" in members
        else members
        if "type" in members
        else {}
    )


def _is_feature(value: Any) -> bool:
    geometry = _geometry(value)
    is_esri = "attributes" in _members(value) or "spatialReference" in geometry
    return (
        bool(geometry)
        and (is_esri or geometry.get("type") in _TYPES)
        and bool(geometry.keys() & _SHAPE_KEYS)
    )


def _points(geometry: Json) -> Iterator[list[Any] | None]:
    """None stands for any other shape. A malformed point has blanks, and is refused later."""
    kind, numbers = geometry.get("type"), geometry.get("coordinates", geometry.get("points"))
    if isinstance(parts := geometry.get("geometries"), list):
        for part in parts:
            yield from _points(_members(part))
    elif (kind in _TYPES[3:]) or geometry.keys() & {"paths", "rings"}:
        yield None
    elif "x" in geometry:
        yield [geometry["x"], geometry.get("y")]
    else:
        for point in numbers if kind != "Point" and isinstance(numbers, list) else [numbers]:
            yield [*point, None, None][:2] if isinstance(point, list) else [None, None]


def _flat(feature: Any, place: Json, asked: set[str]) -> tuple[tuple[str, Any], ...]:
    """In the file's order, for --columns may count them."""
    fields: list[tuple[str, Any]] = []
    for key, value in feature if isinstance(feature, tuple) else ():
        if key in ("properties", "attributes") and isinstance(value, tuple):
            for label, cell in value:
                is_rival = (
                    role(label) in ("x", "y", "z", *DEGREES) and casefolded(label) not in asked
                )
                if not isinstance(cell, list | tuple) and casefolded(label) not in place:
                    fields.append((f"{len(fields)}", "") if is_rival else (label, cell))
        elif key == "geometry":
            fields += [("geometry type", ""), *place.items()]
        elif key in ("id", "type") or role(key) == "name":
            fields.append((key, "" if key == "type" else value))
    return (*fields, *place.items())
