"""Python's own tables and shapes, read by the rules for a file.

A DataFrame or a shape is known by what it can do, so neither pandas nor shapely is imported.
"""

from collections.abc import Iterable, Mapping
from numbers import Complex, Integral, Number, Real
from typing import Any

from etsp_teach.geometry.coordinates import field_names
from etsp_teach.io.json.points import json_table
from etsp_teach.io.messages import check_city_count
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.io.tables.rows import Table, item_table
from etsp_teach.support import limits
from etsp_teach.support.errors import LimitError


def object_table(data: Any, name: str, wanted: list[str]) -> tuple[Table, Preamble]:
    check_city_count(name, len(data) if hasattr(data, "__len__") else 0)
    if hasattr(data, "columns") and not hasattr(data, "__geo_interface__"):
        return _frame_table(data, name)
    if isinstance(data, Mapping) and all(hasattr(v, "__geo_interface__") for v in data.values()):
        data = [{"name": label, "geometry": shape} for label, shape in data.items()]
    value = _as_json(data, 0)
    if isinstance(value, tuple) and getattr(data, "crs", None):  # GeoPandas keeps it apart
        value = *value, ("crs", str(data.crs))
    table, preamble = json_table([value], name, wanted, is_file=False)
    if not preamble.header and isinstance(data, list | tuple):
        match data[0]:
            case [str(), Number(), Number()]:  # the first is a name, even if it is "7"
                preamble.header = ["name", "x", "y"]
    return table, preamble


def _frame_table(frame: Any, name: str) -> tuple[Table, Preamble]:
    """An index of text is a column too. Columns that are only numbered have no header."""
    header = list(frame.columns)
    if hasattr(frame, "itertuples"):  # two columns may have one name
        rows = frame.itertuples(index=False, name=None)
    else:
        rows = zip(*(frame[column] for column in header), strict=True)
    is_numbered = all(isinstance(column, Integral) for column in header)
    index = getattr(frame, "index", None)
    if isinstance(index, Iterable) and all(isinstance(label, str) for label in index):
        header, rows = ["", *header], ([label, *r] for label, r in zip(index, rows, strict=True))
    table = item_table(name, (list(map(_text, row)) for row in rows), len(frame))
    return table, Preamble(header=[] if is_numbered else list(map(str, header)))


def _as_json(value: Any, depth: int) -> Any:
    if depth > limits.JSON_DEPTH:
        raise LimitError(f"the cities are nested over {limits.JSON_DEPTH} deep. Give (x, y) pairs.")
    if hasattr(value, "__geo_interface__"):
        value = value.__geo_interface__
    elif names := field_names(value):
        value = dict(zip(names, value, strict=True))
    elif isinstance(value, Complex) and not isinstance(value, Real):
        value = value.real, value.imag
    if isinstance(value, Mapping):
        return tuple((str(key), _as_json(part, depth + 1)) for key, part in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [_as_json(part, depth + 1) for part in value]
    return None if value is None else _text(value)


def _text(value: Any) -> str:
    """A number gets the digits that give the same double back. NaN is pandas' empty cell."""
    if isinstance(value, Real) and not isinstance(value, Integral):
        return repr(float(value)).replace("nan", "")
    return "" if value is None else str(value).strip()
