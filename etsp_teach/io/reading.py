"""Point files in. The format is told by the content, never by the extension."""

import io
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import PurePath
from typing import Any, cast

from attrs import evolve

from etsp_teach.geometry import Cities
from etsp_teach.geometry.coordinates import CitiesLike, is_structured
from etsp_teach.io.decoding import decode
from etsp_teach.io.json.literals import LITERAL_CHARACTERS
from etsp_teach.io.json.objects import object_table
from etsp_teach.io.json.points import json_table
from etsp_teach.io.json.values import json_values
from etsp_teach.io.lines import check_row_count, check_skip_rows, count_lines, text_to_read
from etsp_teach.io.maps.angles import without_repeats
from etsp_teach.io.maps.markup import markup_table
from etsp_teach.io.messages import notices_on_success
from etsp_teach.io.numerals import count_numeric
from etsp_teach.io.places import Options
from etsp_teach.io.source import Source, check_size, read_bytes
from etsp_teach.io.tables.cities import cities_from_table
from etsp_teach.io.tables.columns import ColumnsOption, parse_options
from etsp_teach.io.tables.pair_cells import two_parts
from etsp_teach.io.tables.plain_text import point_table
from etsp_teach.io.tables.rows import workbook_table
from etsp_teach.io.tables.xlsx import is_workbook
from etsp_teach.io.tsplib.format import is_tsplib
from etsp_teach.io.tsplib.problems import tsplib_cities
from etsp_teach.io.unpacking import unpacked
from etsp_teach.support.collector import collector_paused
from etsp_teach.support.errors import InputError

_MAP = re.compile(r"\s*(?:<[?!][^<]*)*<(?:\w+:)?(?:kml|gpx)\b")
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml [^>]*encoding\s*=\s*.(?!utf)([\w-]+)", re.I)
_MATLAB = re.compile(  # a matrix of two rows or more, each of two numbers or more; then commands
    r"""(?P<above> (?:[ \t]*(?:%.*)?\n)* ) (?:[\w.]+\ *=\ *)? \[
        (?=[^\]]*? \d [ ,\t]+ [-+.\d] [^\]]*? [;\n] [^\]]*? \d [ ,\t]+ [-+.\d])
        (?P<rows> (?:[-+.\deE,;\s]|%.*\n)* ) \] \ *;? \s* (?:(?:%.*|[a-z][^\[\n]*)(?:\n\s*|$))*""",
    re.VERBOSE,
)
_PRINTED_AROUND_VALUES = re.compile(
    r"""  \b np\.(?:u?int|float|str_)\d* \( (?P<value>[^()]*) \)      # NumPy
        | \b (?:np\.)? array\( (?P<row>\[[^\[\]]*\]) \)
        | ,\s* (?: dtype=[\w.]+ | shape=\([\d,\ ]+\) )
        | \[ \d+\ rows\ x\ \d+\ columns \]                          # pandas
        | ^\ * (?: <[a-z]{3}>\ * )+ $ | ^\ *\[ (?P<number>\d+) ,\]     # R
        | <POINT\ (?P<point>\([^()]*\)) >                           # shapely
    """,
    re.VERBOSE | re.MULTILINE,
)
_OTHER_KINDS = {  # {} is the line on which the pattern ends
    r'\s*\{[^\n]*"format"\s*:\s*"etsp-teach-trace"': (
        "a trace, not a point file. Give it to the show command."
    ),
    r'\s*\{\s*"type"\s*:\s*"Topology"': "TopoJSON. Export the map as GeoJSON.",
    r"(?:.*\n){2,40}\.\.\.? +\.\.": "a table with rows left out at line {}. Save it with to_csv.",
    r"\s*<(\?xml|!doctype|html|svg)": (
        "a web page or XML, but not KML or GPX. Download the raw file, or save the data as CSV."
    ),
    r"(?:.*\n){,12}\s*CUST NO.*": (
        "a vehicle routing problem in Solomon's format. To tour its customers, give "
        "--skip-rows {} --columns 1,2,3."
    ),
}


def read_points(
    source: Source | CitiesLike,
    *,
    columns: ColumnsOption = None,
    skip_rows: int = 0,
    encoding: str | None = None,
    coordinates: str | None = None,
    leave_out: str | Iterable[int] = (),
) -> Cities:
    r"""The cities in a file: a path, "-" for standard input, or an open file. Linear time.

    `columns` is "x,y" or "name,x,y", by header names or by numbers from 1. `skip_rows` passes
    over the first lines, and `leave_out` over cities, counted from 1. `encoding` names a code page.
    `coordinates` is "latlon", "lonlat" or "xy", for a file that does not say. In place of a file
    it takes a DataFrame, a dict or the like.

    >>> read_points(io.StringIO("name;x;y\nBern;1,5;2\n")).coordinates
    ((1.5, 2.0),)
    """
    said: dict[str, Any] = {"columns": columns, "coordinates": coordinates, "leave_out": leave_out}
    if not hasattr(source, "read") and is_structured(source):
        return object_cities(source, **said)
    if isinstance(source, io.TextIOBase):
        encoding = "utf-8"  # whoever opened it has decoded it already
    data, name = read_bytes(cast(Source, source))
    return parse_points(data, name, skip_rows=skip_rows, encoding=encoding, **said)


def parse_points(
    data: bytes, name: str, *, skip_rows: int = 0, encoding: str | None = None, **said: Any
) -> Cities:
    """As `read_points`, for bytes that have been read already. Messages call them `name`."""
    options = parse_options(**said)
    check_skip_rows(skip_rows)
    check_size(len(data), name)
    with notices_on_success(options.coordinates):
        data = unpacked(data, name)
        if is_workbook(data):
            table = workbook_table(data, name, skip_rows, _has_coordinates)
            cities = cities_from_table(table, None, options)
        else:
            check_row_count(data, name, skip_rows)
            text = decode(data, name, encoding or _declared_encoding(data))
            cities = _from_text(text_to_read(text, name, skip_rows), name, options)
    return evolve(cities, title=cities.title or PurePath(name.removesuffix(".gz")).stem)


def object_cities(data: Any, **said: Any) -> Cities:
    """From a DataFrame, a dict, a list of records, or anything with a `__geo_interface__`."""
    options, name = parse_options(**said), f"the {type(data).__name__}"
    with notices_on_success(options.coordinates, in_python=True):
        return cities_from_table(*object_table(data, name, options.wanted), options)


def _declared_encoding(data: bytes) -> str | None:
    """That of an XML file, if the file can be read by it."""
    if declared := _DECLARED_ENCODING.match(data):
        with suppress(LookupError, ValueError):
            return declared[1].decode() if data.decode(declared[1].decode()) else None
    return None


def _has_coordinates(cells: list[str]) -> bool:
    return count_numeric(cells) >= 2 or any(map(two_parts, cells))


@collector_paused()
def _from_text(text: str, name: str, options: Options) -> Cities:
    if _MAP.match(text, 0, 5000):
        return cities_from_table(*markup_table(text, name), options)
    for pattern, what in _OTHER_KINDS.items():
        if found := re.match(pattern, text[: 2**22], re.I):
            raise InputError(f"{name}: this is {what.format(count_lines(found[0]))}")
    text = without_repeats(text)
    if len(text) <= LITERAL_CHARACTERS and any(bracket in text for bracket in "([<"):
        text = _PRINTED_AROUND_VALUES.sub(lambda found: "".join(found.groups("")), text)
    if (values := json_values(text, name)) is not None:
        return cities_from_table(*json_table(values, name, options.wanted), options)
    if len(text) <= LITERAL_CHARACTERS and (matrix := _MATLAB.fullmatch(text)):
        rows = re.sub(r";(?= *(%.*)?\n)|\.\.\.", "", matrix["rows"]).replace(";", "\n")
        text = matrix["above"] + rows.replace(",", " ")
    if is_tsplib(text):
        return tsplib_cities(text, name, options)
    return cities_from_table(*point_table(text, name), options)
