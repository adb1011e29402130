"""Python's own tables and shapes as JSON values, so that they are read by the rules for a file.

A DataFrame or a shape is known by what it can do, so neither pandas nor shapely is imported.
"""

from collections.abc import Iterable, Mapping
from numbers import Complex, Integral, Real
from typing import Any

from etsp_teach import limits
from etsp_teach.errors import LimitError
from etsp_teach.io.messages import check_city_count


def as_json_value(data: Any, name: str) -> Any:
    if hasattr(data, "columns") and not hasattr(data, "__geo_interface__"):
        check_city_count(name, len(data))
        return _rows(data)
    if isinstance(data, Mapping) and all(hasattr(v, "__geo_interface__") for v in data.values()):
        data = [{"name": label, "geometry": shape} for label, shape in data.items()]
    value = _converted(data, 0)
    if isinstance(value, tuple) and getattr(data, "crs", None):  # GeoPandas keeps it apart
        return *value, ("crs", str(data.crs))
    return value


def _rows(frame: Any) -> list[Any]:
    """An index of text is a column too. Columns that are only numbered have no header."""
    header = list(frame.columns)
    if hasattr(frame, "itertuples"):  # two columns may have one name
        rows = [list(row) for row in frame.itertuples(index=False)]
    else:
        rows = [list(row) for row in zip(*(frame[column] for column in header), strict=True)]
    index = list(frame.index) if isinstance(getattr(frame, "index", None), Iterable) else []
    is_headed = not all(isinstance(column, Integral) for column in header)
    if index and all(isinstance(label, str) for label in index):
        header, rows = (
            ["", *header],
            [[label, *row] for label, row in zip(index, rows, strict=True)],
        )
    cells = [[_text(cell) for cell in row] for row in rows]
    return [[*map(str, header)], *cells] if is_headed else cells


def _converted(value: Any, depth: int) -> Any:
    if depth > limits.JSON_DEPTH:
        raise LimitError(f"the cities are nested over {limits.JSON_DEPTH} deep. Give (x, y) pairs.")
    if hasattr(value, "__geo_interface__"):
        value = value.__geo_interface__
    elif hasattr(value, "_asdict") and len(value) > 2:
        value = value._asdict()
    elif isinstance(value, Complex) and not isinstance(value, Real):
        value = value.real, value.imag
    if isinstance(value, Mapping):
        return tuple((str(key), _converted(part, depth + 1)) for key, part in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [_converted(part, depth + 1) for part in value]
    return _text(value)


def _text(value: Any) -> str | None:
    """A number gets the digits that give the same double back."""
    if isinstance(value, Real) and not isinstance(value, Integral):
        return repr(float(value))
    return None if value is None else str(value)
