"""A table of cities from JSON: pairs, objects, columns, JSON Lines or a map's features."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from attrs import evolve

from etsp_teach.io.json.geometries import features_of, points_of, stated_system
from etsp_teach.io.maps.features import is_in_degrees
from etsp_teach.io.messages import check_city_count, notice, quoted
from etsp_teach.io.numerals import count_numeric, whole_number
from etsp_teach.io.tables.column_names import DEGREES, both_axes, names_an_axis, names_axes, role
from etsp_teach.io.tables.pair_cells import WKT, two_parts
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.io.tables.rows import SAMPLE_ROWS, Table, item_table
from etsp_teach.support.errors import InputError

JsonObject = tuple[tuple[str, Any], ...]  # its (key, value) pairs

_CITY_KEYS = {"cities", "points", "nodes", "coordinates", "coords", "locations", "features", "data"}


def json_table(
    values: list[Any], name: str, wanted: list[str], *, is_file: bool = True
) -> tuple[Table, Preamble]:
    """`values` are as `json_values` gives them."""
    if features := features_of(values):
        points, axes = points_of(features, values[0], name, is_file)
        table, preamble = _from_objects(points, name)
        return table, evolve(preamble, geometry=axes)
    items = _items(values[0], name, wanted) if len(values) == 1 else values
    check_city_count(name, len(items))
    if not items:
        raise InputError(f"{name}: found no cities. Give a list like [[0, 0], [3, 4]].")
    table, preamble = (_from_objects if isinstance(items[0], tuple) else _from_arrays)(items, name)
    system = stated_system(values[0]) if items[0] is not values[0] else None
    return table, evolve(preamble, is_in_degrees=bool(system and is_in_degrees(system)))


def _items(value: Any, name: str, wanted: list[str]) -> list[Any]:
    """One item for each city, wherever the document keeps them."""
    if isinstance(value, list):
        is_one_point = bool(value) and all(isinstance(part, str) for part in value)
        if is_one_point and len(value) != 2:
            raise InputError(f"{name}: expected pairs like [[0, 0], [3, 4]], but got a flat list.")
        return [value] if is_one_point else value
    value = _with_indexed_columns_as_lists(value)
    lists = [(key, part) for key, part in value if isinstance(part, list)]
    list_keys = [key for key, _ in lists]
    is_asked_for = bool(wanted) and set(wanted) <= set(list_keys)
    is_columns = is_asked_for or (len(lists) < 20 and names_axes(list_keys))
    if _are_named_points(value):
        return [_named_point(key, part) for key, part in value]
    if is_columns:
        columns = zip_longest(*(part for _, part in lists))
        return [tuple(zip(list_keys, cells, strict=True)) for cells in columns]
    candidates = [(key, part) for key, part in value if _contains_cities(part)]
    if not candidates:
        return [value] if value and dict(value).get("features") != [] else []
    chosen = [(key, part) for key, part in candidates if key.lower() in _CITY_KEYS] or candidates
    if len(chosen) > 1:
        listed = ", ".join(quoted(key) for key, _ in chosen[:5])
        raise InputError(f'{name}: the cities could be in {listed}. Call the right one "cities".')
    if len(candidates) > 1 or any(_is_lone_point(key, part) for key, part in value):
        notice(f"{name}: only the cities under {quoted(chosen[0][0])} were read.")
    items = _items(chosen[0][1], name, wanted)
    _check_stated_count(value, len(items), name)
    return _with_columns_named(value, items, both_axes(chosen[0][0]))


def _with_indexed_columns_as_lists(document: JsonObject) -> JsonObject:
    """pandas writes {"x": {"0": 1, "1": 2}, "y": {"0": 3, "1": 4}}."""
    if len(document) > SAMPLE_ROWS or not all(isinstance(part, tuple) for _, part in document):
        return document
    if not names_axes([key for key, _ in document]) or _is_point(document[0][1]):
        return document
    if len({tuple(row for row, _ in part) for _, part in document}) > 1:  # the rows differ
        return document
    return tuple((key, [cell for _, cell in part]) for key, part in document)


def _is_lone_point(key: str, value: Any) -> bool:
    """Is it like "depot": [0, 0], beside the list of cities?"""
    if key == "index" or not _is_point(value):  # pandas numbers its rows under "index"
        return False
    return isinstance(value, tuple) or count_numeric(value) == 2


def _with_columns_named(document: JsonObject, items: list[Any], axes: list[str]) -> list[Any]:
    """Turn arrays into objects, where the document around them says what their parts are."""
    members = dict(document)
    if not all(isinstance(item, list) for item in items):
        return items
    columns = members.get("columns", axes or None)
    names = members.get("names", members.get("labels"))
    if isinstance(columns, list) and all(len(item) == len(columns) for item in items):
        return [tuple(zip(map(_cell, columns), item, strict=True)) for item in items]
    if isinstance(names, list) and len(names) == len(items) and all(map(_is_point, items)):
        return [_named_point(_cell(label), item) for label, item in zip(names, items, strict=True)]
    return items


def _check_stated_count(document: JsonObject, found: int, name: str) -> None:
    for key, value in document:
        is_count = key.lower() in ("n", "count") and isinstance(value, str)
        if is_count and whole_number(value) not in (None, found):
            raise InputError(
                f"{name}: {quoted(key)} says that there are {value} cities, but there are {found}. "
                "Check that the file is complete, then correct it."
            )


def _are_named_points(value: JsonObject) -> bool:
    """Is it like {"Bern": [1, 2], ...}, rather than {"x": [1, 2], "y": [3, 4]}?"""
    top = value[:SAMPLE_ROWS]
    axes = [key for key, _ in top if names_an_axis(key)]
    is_columns = len(value) <= 4 and len(axes) == 2
    has_plain_keys = all(role(key) for key, _ in top)
    points = sum(_is_point(part) for _, part in top)
    is_mixed = any(_contains_cities(part) for _, part in top if not _is_point(part))
    return 2 * points > len(top) and not (is_columns and has_plain_keys) and not is_mixed


def _is_point(value: Any) -> bool:
    if isinstance(value, tuple):
        fields = dict(_fields(value[:SAMPLE_ROWS]))
        is_flat = not any(isinstance(part, list | tuple) for _, part in value[:SAMPLE_ROWS])
        return is_flat and names_axes(list(fields))
    return isinstance(value, list) and len(value) == 2 and all(isinstance(v, str) for v in value)


def _contains_cities(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], list | tuple)
    return isinstance(value, tuple) and any(
        _is_point(part) or isinstance(part, list) for _, part in value[:SAMPLE_ROWS]
    )


def _named_point(key: str, point: Any) -> JsonObject:
    if isinstance(point, tuple):
        has_name = any(role(field) == "name" for field, _ in point)
        return point if has_name else (("name", key), *point)
    is_pair = isinstance(point, list) and len(point) == 2
    x, y = point if is_pair else (point, None)
    return ("name", key), ("x", x), ("y", y)


def _from_arrays(items: list[Any], name: str) -> tuple[Table, Preamble]:
    def cells(number: int, item: Any) -> list[str]:
        if not isinstance(item, list):
            raise _item_error(name, number, "a pair like [3, 4]")
        if len(item) == 2 and isinstance(item[1], list):  # a name, and then a pair
            item = [item[0], *item[1]]
        return [_cell(part) for part in item] or [""]

    first = cells(1, items[0])
    has_numbers = count_numeric(first) or any(two_parts(c) or WKT.match(c) for c in first)
    is_header = len(items) > 1 and not has_numbers and all(first[1:])
    rows = ((number, cells(number, item)) for number, item in enumerate(items, 1))
    preamble = Preamble(row_count=1, header=first) if is_header else Preamble()
    return Table(name, rows, ",", "item", len(items)), preamble


def _from_objects(items: list[Any], name: str) -> tuple[Table, Preamble]:
    def fields(number: int, item: Any) -> dict[str, str]:
        if not isinstance(item, tuple):
            raise _item_error(name, number, 'an object like {"x": 3, "y": 4}')
        found: dict[str, str] = {}
        for key, cell in _fields(item):
            if found.setdefault(key, cell) != cell and role(key):
                raise InputError(f"{name}, item {number}: {quoted(key)} is given twice. Keep one.")
        return found

    top = (fields(number, item) for number, item in enumerate(items[:SAMPLE_ROWS], 1))
    header = list(dict.fromkeys(key for found in top for key in found))[:1000]
    records = (fields(number, item) for number, item in enumerate(items, 1))
    rows = ([found.get(key, "") for key in header] for found in records)
    return item_table(name, rows, len(items)), Preamble(header=header)


def _fields(item: JsonObject, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Flatten {"at": {"x": 1}} to "at x", and {"at": [1, 2]} to "at x" and "at y"."""
    for key, value in item:
        key = prefix + key.strip().lower()
        if isinstance(value, tuple):
            yield from _fields(value, "" if key == "properties" else f"{key} ")
        elif not isinstance(value, list):
            yield key, _cell(value)
        elif len(value) in (2, 3):
            axes = both_axes(key) or [f"{key} {axis}" for axis in "xyz"]
            is_geojson = key.endswith("coordinates") and ("type", "Point") in item
            yield from zip(DEGREES if is_geojson else axes, map(_cell, value), strict=False)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, list | tuple):
        return "[...]"
    return "" if value is None else str(value)


def _item_error(name: str, number: int, expected: str) -> InputError:
    return InputError(f"{name}, item {number}: expected {expected}. Correct it, or delete it.")
