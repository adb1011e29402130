"""Cities from JSON: pairs, objects, columns, JSON Lines or GeoJSON points.

Numbers are kept as written, and an object is a tuple of (key, value) pairs, so that a repeated
key loses nothing. An array is a list.
"""

import json
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from etsp_teach import limits
from etsp_teach.errors import InputError, LimitError
from etsp_teach.geometry import Cities
from etsp_teach.instances.headers import names_axes, role
from etsp_teach.instances.heading import Heading
from etsp_teach.instances.messages import check_city_count, check_limit, notice, quoted
from etsp_teach.instances.numerals import count_numeric, whole_number
from etsp_teach.instances.table import SAMPLE_ROWS, Table
from etsp_teach.instances.tabular import cities_from_table

Object = tuple[tuple[str, Any], ...]

JSON_VALUES = 10 * limits.CITIES

_DECODER = json.JSONDecoder(
    object_pairs_hook=tuple, parse_float=str, parse_int=str, parse_constant=str, strict=False
)
_OPENING = re.compile(r"\s*[\[{]")
_ONLY_IN_JSON = re.compile(r'\s*(?:\[\s*){0,40}(?:\{\s*["\']|\[\s*["\[])')
_NOT_BLANK = re.compile(r"\S")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{},"'))
_CITY_KEYS = {"cities", "points", "nodes", "coordinates", "coords", "locations", "features", "data"}


def json_cities(text: str, name: str, wanted: list[str]) -> Cities | None:
    """None if the text is not JSON, though it may be a list in brackets, as Python prints one."""
    if not _OPENING.match(text):
        return None
    _check_limits(text, name)
    try:
        values = list(_top_values(text))
    except json.JSONDecodeError as error:
        if not _ONLY_IN_JSON.match(text) or not re.search("[\"']", text[:1000]):
            return None
        raise InputError(
            f"{name}, line {error.lineno}: this is not valid JSON: {error.msg.removesuffix(' at')} "
            f"at column {error.colno}. Mend it there, and check that the file is complete."
        ) from None
    items = _items(values[0], name, wanted) if len(values) == 1 else values
    check_city_count(name, len(items))
    if not items:
        raise InputError(f"{name}: found no cities. Give a list like [[0, 0], [3, 4]].")
    if isinstance(items[0], tuple):
        return _from_objects(items, name, wanted)
    return _from_arrays(items, name, wanted)


def _top_values(text: str) -> Iterator[Any]:
    position = 0
    while start := _NOT_BLANK.search(text, position):
        value, position = _DECODER.raw_decode(text, start.start())
        yield value


def _check_limits(text: str, name: str) -> None:
    """Judge by the brackets and commas alone, before anything is built."""
    data = text.encode("ascii", errors="ignore")
    if b"\\" in data:
        data = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = data.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    values = len(marks) // 3  # each brings a comma and two brackets at most
    check_limit(name, max(values, marks.count(b",")), JSON_VALUES, "JSON values", "Use a sample.")
    marks = b"".join(marks.split(b'"', 2 * JSON_VALUES)[::2])
    brackets = marks.translate(bytes.maketrans(b"{}", b"[]"), b",")
    check_city_count(name, max(map(marks.count, (b"],[", b"},{", b"][", b"}{"))) + 1)
    if _is_too_deep(brackets):
        raise LimitError(
            f"{name}: the JSON is nested more than {limits.JSON_DEPTH} deep, which is the limit. "
            "Give a list like [[0, 0], [3, 4]]."
        )


def _is_too_deep(brackets: bytes) -> bool:
    if b"[" * (limits.JSON_DEPTH + 1) in brackets:
        return True
    for _ in range(limits.JSON_DEPTH):
        brackets = brackets.replace(b"[]", b"")  # this peels off the innermost level
    return b"[]" in brackets or brackets.count(b"[") > limits.JSON_DEPTH


def _items(value: Any, name: str, wanted: list[str]) -> list[Any]:
    """One item for each city, wherever the document keeps them."""
    if isinstance(value, list):
        is_one_point = bool(value) and all(isinstance(part, str) for part in value)
        if is_one_point and len(value) != 2:
            raise InputError(f"{name}: expected pairs like [[0, 0], [3, 4]], but got a flat list.")
        return [value] if is_one_point else value
    keys = [key for key, _ in value]
    lists = [(key, part) for key, part in value if isinstance(part, list)]
    list_keys = [key for key, _ in lists]
    is_asked_for = bool(wanted) and set(wanted) <= set(list_keys)
    is_columns = is_asked_for or (len(lists) < 20 and names_axes(list_keys))
    if is_columns and not _are_named_points(value):
        columns = zip_longest(*(part for _, part in lists))
        return [tuple(zip(list_keys, cells, strict=True)) for cells in columns]
    if _are_named_points(value):
        return [_named(key, part) for key, part in value]
    holders = [(key, part) for key, part in value if _holds_cities(part)]
    if not holders:
        return [value] if keys else []
    chosen = [(key, part) for key, part in holders if key.lower() in _CITY_KEYS] or holders
    if len(chosen) > 1:
        listed = ", ".join(quoted(key) for key, _ in chosen[:5])
        raise InputError(f'{name}: the cities could be in {listed}. Call the right one "cities".')
    if len(holders) > 1:
        notice(f"{name}: only the cities under {quoted(chosen[0][0])} were read.")
    items = _items(chosen[0][1], name, wanted)
    _check_stated_count(value, len(items), name)
    return items


def _check_stated_count(document: Object, found: int, name: str) -> None:
    for key, value in document:
        is_count = key.lower() in ("n", "count") and isinstance(value, str)
        if is_count and whole_number(value) not in (None, found):
            raise InputError(
                f"{name}: {quoted(key)} says that there are {value} cities, but there are {found}. "
                "Check that the file is complete, then correct it."
            )


def _are_named_points(value: Object) -> bool:
    """Is it like {"Bern": [1, 2], ...}, rather than {"x": [1, 2], "y": [3, 4]}?"""
    top = value[:SAMPLE_ROWS]
    axes = [key for key, _ in top if role(key) in ("x", "y", "longitude", "latitude")]
    is_columns = len(value) <= 4 and len(axes) == 2 and len(value) - len(axes) <= 2
    has_plain_keys = all(role(key) for key, _ in top)
    points = sum(_is_point(part) for _, part in top)
    is_mixed = any(_holds_cities(part) for _, part in top if not _is_point(part))
    return 2 * points > len(top) and not (is_columns and has_plain_keys) and not is_mixed


def _is_point(value: Any) -> bool:
    if isinstance(value, tuple):
        fields = dict(_fields(value[:SAMPLE_ROWS]))
        is_flat = not any(isinstance(part, list | tuple) for _, part in value[:SAMPLE_ROWS])
        return is_flat and names_axes(list(fields))
    return isinstance(value, list) and len(value) == 2 and all(isinstance(v, str) for v in value)


def _holds_cities(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], list | tuple)
    return isinstance(value, tuple) and any(
        _is_point(part) or isinstance(part, list) for _, part in value[:SAMPLE_ROWS]
    )


def _named(key: str, point: Any) -> Object:
    if isinstance(point, tuple):
        return (
            point if any(role(field) == "name" for field, _ in point) else (("name", key), *point)
        )
    is_pair = isinstance(point, list) and len(point) == 2
    return ("name", key), *zip("xy", point if is_pair else [point, None], strict=True)


def _from_arrays(items: list[Any], name: str, wanted: list[str]) -> Cities:
    def cells(number: int, item: Any) -> list[str]:
        if not isinstance(item, list):
            raise _wrong_item(name, number, "a pair like [3, 4]")
        return [_cell(part) for part in item] or [""]

    first = cells(1, items[0])
    is_header = not count_numeric(first) and (names_axes(first) or set(wanted) & set(first))
    rows = ((number, cells(number, item)) for number, item in enumerate(items, 1))
    heading = Heading(rows=1, header=first) if is_header else Heading()
    return cities_from_table(Table(name, rows, ",", "item", len(items)), wanted, heading)


def _from_objects(items: list[Any], name: str, wanted: list[str]) -> Cities:
    def fields(number: int, item: Any) -> dict[str, str]:
        if not isinstance(item, tuple):
            raise _wrong_item(name, number, 'an object like {"x": 3, "y": 4}')
        found: dict[str, str] = {}
        for key, cell in _fields(item):
            if found.setdefault(key, cell) != cell and role(key):
                raise InputError(f"{name}, item {number}: {quoted(key)} is given twice. Keep one.")
        if found.get("geometry type", "Point") != "Point":
            raise _wrong_item(name, number, "a GeoJSON Point")
        return found

    top = (fields(number, item) for number, item in enumerate(items[:SAMPLE_ROWS], 1))
    header = list(dict.fromkeys(key for found in top for key in found))[:1000]
    records = ((number, fields(number, item)) for number, item in enumerate(items, 1))
    rows = ((number, [found.get(key, "") for key in header]) for number, found in records)
    table = Table(name, rows, ",", "item", len(items), is_aligned=True)
    return cities_from_table(table, wanted, Heading(header=header))


def _fields(item: Object, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Flatten {"at": {"x": 1}} to "at x", and {"at": [1, 2]} to "at x" and "at y"."""
    for key, value in item:
        key = prefix + key.strip().lower()
        if isinstance(value, tuple):
            yield from _fields(value, "" if key == "properties" else f"{key} ")
        elif not isinstance(value, list):
            yield key, _cell(value)
        elif len(value) in (2, 3):
            is_geojson = ("type", "Point") in item and key.endswith("coordinates")
            axes = ["longitude", "latitude"] if is_geojson else [f"{key} {a}" for a in "xyz"]
            yield from zip(axes, map(_cell, value), strict=False)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    return "" if value is None else "[...]" if isinstance(value, list | tuple) else str(value)


def _wrong_item(name: str, number: int, expected: str) -> InputError:
    return InputError(f"{name}, item {number}: expected {expected}. Correct it, or delete it.")
