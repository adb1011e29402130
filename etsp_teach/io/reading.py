"""Point files in. The format is told by the content, never by the extension."""

import io
import re
from pathlib import PurePath

from attrs import evolve

from etsp_teach.errors import InputError
from etsp_teach.geometry import Cities
from etsp_teach.io.decoding import decode
from etsp_teach.io.json.points import json_cities
from etsp_teach.io.lines import check_row_count, check_skip_rows, text_to_read
from etsp_teach.io.messages import notices_on_success
from etsp_teach.io.numerals import count_numeric
from etsp_teach.io.source import Source, check_size, read_bytes
from etsp_teach.io.tables.cities import cities_from_table
from etsp_teach.io.tables.columns import ColumnsOption, parse_columns_option
from etsp_teach.io.tables.plain_text import point_table
from etsp_teach.io.tables.rows import workbook_table
from etsp_teach.io.tables.xlsx import is_workbook
from etsp_teach.io.tsplib.format import is_tsplib
from etsp_teach.io.tsplib.problems import tsplib_cities

_TRACE = re.compile(r'\s*\{[^\n]*"format"\s*:\s*"etsp-teach-trace"')
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|svg)", re.I)


def read_points(
    source: Source,
    *,
    columns: ColumnsOption = None,
    skip_rows: int = 0,
    encoding: str | None = None,
) -> Cities:
    r"""The cities in a file: a path, "-" for standard input, or an open file. Linear time.

    `columns` is "x,y" or "name,x,y", by header names or by numbers from 1. `skip_rows` passes
    over the first lines. `encoding` names a code page.

    >>> read_points(io.StringIO("name;x;y\nBern;1,5;2\n")).coordinates
    ((1.5, 2.0),)
    """
    data, name = read_bytes(source)
    if isinstance(source, io.TextIOBase):
        encoding = "utf-8"  # whoever opened it has decoded it already
    return parse_points(data, name, columns=columns, skip_rows=skip_rows, encoding=encoding)


def parse_points(
    data: bytes,
    name: str,
    *,
    columns: ColumnsOption = None,
    skip_rows: int = 0,
    encoding: str | None = None,
) -> Cities:
    """As `read_points`, for bytes that have been read already. Messages call them `name`."""
    wanted = parse_columns_option(columns)
    check_skip_rows(skip_rows)
    check_size(len(data), name)
    with notices_on_success():
        if is_workbook(data):
            cities = _from_workbook(data, name, wanted, skip_rows)
        else:
            check_row_count(data, name, skip_rows)
            text = text_to_read(decode(data, name, encoding), name, skip_rows)
            cities = _from_text(text, name, wanted)
    return evolve(cities, title=cities.title or PurePath(name).stem)


def _from_workbook(data: bytes, name: str, wanted: list[str], skip_rows: int) -> Cities:
    table = workbook_table(data, name, skip_rows, lambda cells: count_numeric(cells) >= 2)
    return cities_from_table(table, wanted)


def _from_text(text: str, name: str, wanted: list[str]) -> Cities:
    if _TRACE.match(text, 0, 2**22):
        raise InputError(f"{name}: this is a trace, not a point file. Give it to the show command.")
    if _MARKUP.match(text):
        raise InputError(
            f"{name}: this is a web page or XML, not a point file. Download the raw file, or "
            "save the data as CSV."
        )
    if (cities := json_cities(text, name, wanted)) is not None:
        return cities
    if not is_tsplib(text):
        return cities_from_table(point_table(text, name), wanted)
    if wanted:
        raise InputError(f"{name}: a TSPLIB file's columns are id, x and y. Leave out --columns.")
    return tsplib_cities(text, name)
