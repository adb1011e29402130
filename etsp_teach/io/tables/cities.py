"""From a table to cities. Every row below the heading becomes a city, or the file is refused."""

import math
import re
import unicodedata
from collections.abc import Iterable
from itertools import chain, islice
from operator import itemgetter

from attrs import define, field

from etsp_teach import progress
from etsp_teach.errors import InputError
from etsp_teach.geometry import XY, Cities
from etsp_teach.io.coordinates import parse_coordinates
from etsp_teach.io.maps.projection import project, signed_degrees
from etsp_teach.io.messages import check_city_count, notice, quoted
from etsp_teach.io.numerals import whole_number
from etsp_teach.io.tables.columns import Columns, choose_columns, too_many_numbers
from etsp_teach.io.tables.preamble import Heading, check_count, find_heading
from etsp_teach.io.tables.row_widths import even_rows
from etsp_teach.io.tables.rows import SAMPLE_ROWS, Row, Table

_SUMMARY = re.compile(r"(grand )?(totals?|sum|summe|gesamt|average|mean):?", re.I)


@define
class _Body:
    """The cells that we need, column by column."""

    lines: list[int] = field(factory=list)
    xs: list[str] = field(factory=list)
    ys: list[str] = field(factory=list)
    names: list[str] = field(factory=list)
    ids: list[str] = field(factory=list)
    last_row: list[str] = field(factory=list)


def cities_from_table(table: Table, wanted: list[str], heading: Heading | None = None) -> Cities:
    """`wanted` is what --columns asked for. Without a `heading`, one is looked for."""
    top = list(islice(table.rows, 2 * SAMPLE_ROWS))
    heading = heading or find_heading(table, top, wanted)
    top = top[heading.rows :]
    if not top:
        raise InputError(
            f"{table.name}: found no cities. Give one a row, as two numbers, x and y; "
            "pass over a long title with --skip-rows."
        )
    check_city_count(table.name, table.size - heading.rows)
    rows = even_rows(table, top, heading.header, is_chosen=bool(wanted))
    sample = list(islice(rows, SAMPLE_ROWS))
    columns = choose_columns(heading, [row[1] for row in sample], wanted, table.where(top[0][0]))
    body = _gather(progress.track("Reading", chain(sample, rows), table.size), columns)
    check_count(heading, table, len(body.lines))
    return _cities(table, heading, body, columns, is_chosen=bool(wanted or heading.header))


def _cities(
    table: Table, heading: Heading, body: _Body, columns: Columns, *, is_chosen: bool
) -> Cities:
    """`is_chosen` says that a header or --columns vouches for the columns."""

    def where(city: int) -> str:
        return table.where(body.lines[city])

    check_city_count(table.name, len(body.lines))
    if columns.is_geographic:
        body.xs = [signed_degrees(text, "EW") for text in body.xs]
        body.ys = [signed_degrees(text, "NS") for text in body.ys]
    coordinates = parse_coordinates(body.xs, body.ys, where, table.delimiter)
    if columns.assumed_id is not None:
        _check_ids(body.ids, columns, where(0))
    _check_for_totals(body.last_row[: max(columns.x, columns.y) + 2], coordinates, where(-1))
    is_first_row_in_doubt = not is_chosen and not heading.rows and table.unit != "item"
    is_bare = is_first_row_in_doubt and columns.name is None
    if is_bare and _may_be_heading(body, coordinates, table.delimiter):
        notice(
            f"{where(0)}: {quoted(f'{body.xs[0]} {body.ys[0]}')} was read as a city, but it may be "
            f"a canvas size or a header. Leave it out with --skip-rows {body.lines[0]}, or keep "
            f"it with --columns {columns.x + 1},{columns.y + 1}."
        )
    if not is_chosen and table.delimiter in " \t" and _may_be_id_and_pair(body):
        notice(
            f"{where(0)}: {quoted(body.ys[0])} was read as y, with a decimal comma. If the rows "
            "are an id and then x,y, put the same separator between all three; if not, give "
            f"--columns {columns.x + 1},{columns.y + 1}."
        )
    if columns.is_geographic:
        coordinates = project(coordinates, table.name, where)
    # macOS may store an accent apart from its letter; the name is the same either way.
    names = tuple(unicodedata.normalize("NFC", name) for name in body.names)
    return Cities(coordinates, names if any(names) else None)


def _gather(rows: Iterable[Row], columns: Columns) -> _Body:
    body = _Body()
    needed = max(columns.x, columns.y, columns.name or 0) + 1
    for number, cells in rows:
        if len(cells) < needed:
            cells = cells + [""] * (needed - len(cells))
        body.lines.append(number)
        body.xs.append(cells[columns.x])
        body.ys.append(cells[columns.y])
        if columns.name is not None:
            body.names.append(cells[columns.name])
        if columns.assumed_id is not None:
            body.ids.append(cells[columns.assumed_id])
        body.last_row = cells
    return body


def _check_ids(texts: list[str], columns: Columns, where: str) -> None:
    """Three numbers a row are "id x y" only if the first ones behave as ids: else "x y z"."""
    ids = [number for number in map(whole_number, texts) if number is not None]
    positions = [columns.assumed_id or 0, columns.x, columns.y]
    if len(set(ids)) < len(texts):
        raise too_many_numbers(where, positions)
    if max(ids) - min(ids) == len(ids) - 1 and (min(ids) <= 1 or len(ids) > 3):
        return
    if ids != sorted(ids):
        raise too_many_numbers(where, positions)
    x, y = columns.x + 1, columns.y + 1
    notice(
        f"{where}: the first of three numbers was taken for an id, though the ids do not count "
        f"up from 1. Give --columns {positions[0] + 1},{x},{y} if that is right."
    )


def _check_for_totals(last_row: list[str], coordinates: tuple[XY, ...], where: str) -> None:
    """A spreadsheet's row of totals would be a far-off city."""
    if label := next(filter(_SUMMARY.fullmatch, last_row), None):
        raise InputError(f"{where}: {quoted(label)} is a summary, not a city. Delete the row.")
    sums = (math.fsum(map(itemgetter(axis), coordinates)) for axis in (0, 1))
    is_sum = all(math.isclose(a, 2 * b) and b for a, b in zip(sums, coordinates[-1], strict=True))
    if is_sum and len(coordinates) > 4:
        notice(f"{where}: read as a city, but it is the sum of the rows above. If so, delete it.")


def _may_be_heading(body: _Body, coordinates: tuple[XY, ...], delimiter: str) -> bool:
    """Is the first row unlike the others, as the size of a canvas or a count would be?"""
    others = len(coordinates) - 1
    if others < 3 or not (body.xs[0] + body.ys[0]).isdecimal():
        return False
    width, height = first = coordinates[0]
    some = list(zip(body.xs[1:SAMPLE_ROWS], body.ys[1:SAMPLE_ROWS], strict=True))
    alone_is_whole = not any((x + y).replace("-", "").isdecimal() for x, y in some)
    is_canvas = all(0 <= x <= width and 0 <= y <= height for x, y in coordinates)
    is_count = sorted(first) == [2, others]  # Qhull's dimension and count, on one line
    is_pandas = first == (0, 1) and (alone_is_whole or delimiter == ",")  # its columns' names
    return is_count or is_pandas or (is_canvas and (alone_is_whole or others >= 20))


def _may_be_id_and_pair(body: _Body) -> bool:
    """Are the rows like "1 10,20" and "2 30,40"?"""
    xs, ys = body.xs[:SAMPLE_ROWS], body.ys[:SAMPLE_ROWS]
    return len(xs) > 1 and all(map(str.isdecimal, xs)) and all("," in y for y in ys)
