"""GeoJSON and Esri JSON, rewritten as plain objects. The geometry decides, not the properties."""

from collections.abc import Iterator
from typing import Any

from etsp_teach.io.maps.features import axis_names, tell_of_others
from etsp_teach.io.messages import notice
from etsp_teach.io.tables.column_names import DEGREES
from etsp_teach.io.tables.rows import SAMPLE_ROWS

Json = dict[str, Any]

_SYSTEM_KEYS = ("crs", "spatialReference", "srid", "srs", "epsg")
_OTHER_SHAPES = ("Polygon", "MultiPolygon", "LineString", "MultiLineString")
_SHAPES = ("Point", "MultiPoint", "GeometryCollection", *_OTHER_SHAPES)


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
    stated = (_members(each).get(key) for each in objects for key in _SYSTEM_KEYS)
    return next((str(system) for system in stated if system), None)


def points_of(
    features: list[Any], document: Any, name: str, is_file: bool
) -> tuple[list[Any], list[str]]:
    """An object for each point, and the two keys of its place."""
    shapes = [(each, point) for each in features for point in _points(_geometry(each))]
    points = [(each, point) for each, point in shapes if point]
    unplaced = sum(point is None for _, point in shapes)
    others = len(shapes) - len(points) - unplaced
    tell_of_others(name, others, has_points=bool(points), unplaced=unplaced)
    about = _members(document) | _members(_members(document).get("properties"))
    if about.get("exceededTransferLimit") is True:
        notice(
            f"{name}: the server cut this answer short (exceededTransferLimit), so cities are "
            "missing. Ask it for the rest, with resultOffset."
        )
    first = _geometry(points[0][0])
    system = stated_system(document, tuple(first.items()), features[0])
    axes = DEGREES  # as GeoJSON's standard has it
    if system or not is_file or first.get("type") not in _SHAPES:
        axes = axis_names(system, [point for _, point in points[:SAMPLE_ROWS]], name)
    return [tuple(_fields(each, dict(zip(axes, at, strict=True)))) for each, at in points], axes


def _members(value: Any) -> Json:
    return dict(value) if isinstance(value, tuple) else {}


def _geometry(feature: Any) -> Json:
    members = _members(feature)
    return _members(members.get("geometry", feature if "type" in members else None))


def _is_feature(value: Any) -> bool:
    geometry = _geometry(value)
    is_esri = "attributes" in _members(value) or "spatialReference" in geometry
    has_shape = geometry.keys() & {"coordinates", "geometries", "x", "points", "paths", "rings"}
    return bool(has_shape) and (is_esri or geometry.get("type") in _SHAPES)


def _points(geometry: Json) -> Iterator[list[Any] | None]:
    """Another shape is an empty list, and none is None. A malformed point is refused later."""
    kind, numbers = geometry.get("type"), geometry.get("coordinates", geometry.get("points"))
    if isinstance(parts := geometry.get("geometries"), list):
        for part in parts:
            yield from _points(_members(part))
    elif kind in _OTHER_SHAPES or geometry.keys() & {"paths", "rings"}:
        yield []
    elif not geometry or numbers == [] or geometry.get("x", "") in (None, "NaN"):
        yield None
    elif "x" in geometry:
        yield [geometry["x"], geometry.get("y")]
    else:
        for point in numbers if kind != "Point" and isinstance(numbers, list) else [numbers]:
            yield [*point, None, None][:2] if isinstance(point, list) else [None, None]


def _fields(feature: Any, place: Json) -> Iterator[tuple[str, Any]]:
    """In the file's order, for --columns may count them."""
    for key, value in _members(feature).items():
        if key in ("properties", "attributes") and isinstance(value, tuple):
            yield from (field for field in value if field[0].strip().lower() not in place)
        elif key == "geometry":
            yield from [("geometry type", ""), *place.items()]
        elif isinstance(value, str) and key not in place:
            yield key, "" if key == "type" else value
    yield from place.items()
