"""From a table to cities. Every row below the preamble is a city, or the file is refused."""

import math
import re
import unicodedata
from collections.abc import Iterable
from itertools import chain, islice
from operator import itemgetter

from attrs import define, evolve, field

from etsp_teach import progress
from etsp_teach.errors import InputError
from etsp_teach.geometry import XY, Cities
from etsp_teach.io.coordinates import parse_coordinates
from etsp_teach.io.maps.angles import signed_degrees
from etsp_teach.io.maps.projection import project
from etsp_teach.io.messages import check_city_count, notice, quoted
from etsp_teach.io.numerals import whole_number
from etsp_teach.io.tables.columns import Columns, choose_columns, too_many_numbers_error
from etsp_teach.io.tables.pair_cells import with_pairs_split
from etsp_teach.io.tables.preamble import Preamble, check_count, find_preamble
from etsp_teach.io.tables.row_widths import rows_of_equal_width
from etsp_teach.io.tables.rows import SAMPLE_ROWS, Row, Table

_SUMMARY = re.compile(r"(grand )?(totals?|sum|summe|gesamt|average|mean):?", re.I)


@define
class _CityCells:
    """The cells that we need, column by column."""

    lines: list[int] = field(factory=list)
    xs: list[str] = field(factory=list)
    ys: list[str] = field(factory=list)
    names: list[str] = field(factory=list)
    ids: list[str] = field(factory=list)
    last_row: list[str] = field(factory=list)


def cities_from_table(
    table: Table, preamble: Preamble | None, wanted: list[str], coordinates: str | None
) -> Cities:
    """The last two are --columns and --coordinates. Without a `preamble`, one is looked for."""
    table, preamble, wanted = with_pairs_split(table, preamble, wanted, coordinates)
    top = list(islice(table.rows, 2 * SAMPLE_ROWS))
    preamble = preamble or find_preamble(table, top, wanted)
    top = top[preamble.row_count :]
    if not top:
        raise InputError(
            f"{table.name}: found no cities. Give one a row, as two numbers, x and y; "
            "pass over a long title with --skip-rows."
        )
    check_city_count(table.name, table.size - preamble.row_count)
    if preamble.is_node_file:
        top, table = _without_segments(table, top, preamble)
    rows = rows_of_equal_width(table, top, preamble.header, has_columns_option=bool(wanted))
    sample = list(islice(rows, SAMPLE_ROWS))
    said = coordinates or ("degrees" if table.is_in_degrees else None)
    columns = choose_columns(
        preamble, [row[1] for row in sample], wanted, said, table.where(top[0][0])
    )
    cells = _collect_cells(progress.track("Reading", chain(sample, rows), table.size), columns)
    check_count(preamble, table, len(cells.lines))
    return _cities(
        table, preamble, cells, columns, are_columns_named=bool(wanted or preamble.header)
    )


def _without_segments(table: Table, top: list[Row], preamble: Preamble) -> tuple[list[Row], Table]:
    """Triangle's .poly is its .node, and then a shorter line that counts the segments."""
    rows, count = [*top, *table.rows], preamble.count or 0
    if len(rows) > count and len(rows[count][1]) <= 2:
        notice(f"{table.where(rows[count][0])}: the segments of this .poly file were passed over.")
        del rows[count:]
    return rows[: len(top)], evolve(table, rows=iter(rows[len(top) :]))


def _cities(
    table: Table,
    preamble: Preamble,
    cells: _CityCells,
    columns: Columns,
    *,
    are_columns_named: bool,
) -> Cities:
    """`are_columns_named` says that a header or --columns names them, so none was guessed."""

    def where(city: int) -> str:
        return table.where(cells.lines[city])

    check_city_count(table.name, len(cells.lines))
    if columns.angles:
        cells.xs = [signed_degrees(text, "EW") for text in cells.xs]
        cells.ys = [signed_degrees(text, "NS") for text in cells.ys]
    coordinates = parse_coordinates(cells.xs, cells.ys, where, table.delimiter)
    if columns.assumed_id is not None:
        _check_ids(cells.ids, columns, where(0))
    _check_for_totals(cells.last_row[: max(columns.x, columns.y) + 2], coordinates, where(-1))
    is_first_row_in_doubt = (
        not are_columns_named and not preamble.row_count and table.unit != "item"
    )
    has_only_numbers = is_first_row_in_doubt and columns.name is None
    if has_only_numbers and _may_be_preamble(cells, coordinates, table.delimiter):
        first_row = f"{cells.xs[0]} {cells.ys[0]}"
        notice(
            f"{where(0)}: {quoted(first_row)} was read as a city, but it may be "
            "a canvas size, or the header that pandas gives columns with no names. "
            f"Leave it out with --skip-rows {cells.lines[0]}, or keep "
            f"it with --columns {columns.x + 1},{columns.y + 1}."
        )
    if not are_columns_named and table.delimiter in " \t" and _may_be_id_and_pair(cells):
        notice(
            f"{where(0)}: {quoted(cells.ys[0])} was read as y, with a decimal comma. If the rows "
            "are an id and then x,y, put the same separator between all three; if not, give "
            f"--columns {columns.x + 1},{columns.y + 1}."
        )
    if columns.is_geographic:
        coordinates = project(coordinates, table.name, where)
    # macOS may store an accent apart from its letter; the name is the same either way.
    names = tuple(unicodedata.normalize("NFC", name) for name in cells.names)
    return Cities(
        coordinates, names if any(names) else None, unit="km" if columns.is_geographic else ""
    )


def _collect_cells(rows: Iterable[Row], columns: Columns) -> _CityCells:
    collected = _CityCells()
    angles = columns.angles
    parts = [at for axis in angles or () for at in axis.columns]
    needed = max(columns.x, columns.y, columns.name or 0, *parts) + 1
    for number, cells in rows:
        if len(cells) < needed:
            cells = cells + [""] * (needed - len(cells))
        collected.lines.append(number)
        collected.xs.append(angles[0].text(cells) if angles else cells[columns.x])
        collected.ys.append(angles[1].text(cells) if angles else cells[columns.y])
        if columns.name is not None:
            collected.names.append(cells[columns.name])
        if columns.assumed_id is not None:
            collected.ids.append(cells[columns.assumed_id])
        collected.last_row = cells
    return collected


def _check_ids(texts: list[str], columns: Columns, where: str) -> None:
    """Three numbers a row are "id x y" only if the first ones behave as ids: else "x y z"."""
    ids = [number for number in map(whole_number, texts) if number is not None]
    positions = [columns.assumed_id or 0, columns.x, columns.y]
    if len(set(ids)) < len(texts):
        raise too_many_numbers_error(where, positions)
    if max(ids) - min(ids) == len(ids) - 1 and (min(ids) <= 1 or len(ids) > 3):
        return
    if ids != sorted(ids):
        raise too_many_numbers_error(where, positions)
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


def _may_be_preamble(cells: _CityCells, coordinates: tuple[XY, ...], delimiter: str) -> bool:
    """Is the first row unlike the others, as the size of a canvas or a count would be?"""
    others = len(coordinates) - 1
    if others < 3 or not (cells.xs[0] + cells.ys[0]).isdecimal():
        return False
    width, height = first = coordinates[0]
    later_rows = list(zip(cells.xs[1:SAMPLE_ROWS], cells.ys[1:SAMPLE_ROWS], strict=True))
    only_first_is_whole = not any((x + y).replace("-", "").isdecimal() for x, y in later_rows)
    is_canvas = all(0 <= x <= width and 0 <= y <= height for x, y in coordinates)
    is_count = sorted(first) == [2, others]  # Qhull's dimension and count, on one line
    is_pandas = first == (0, 1) and (only_first_is_whole or delimiter == ",")  # its columns' names
    return is_count or is_pandas or (is_canvas and (only_first_is_whole or others >= 20))


def _may_be_id_and_pair(cells: _CityCells) -> bool:
    """Are the rows like "1 10,20" and "2 30,40"?"""
    xs, ys = cells.xs[:SAMPLE_ROWS], cells.ys[:SAMPLE_ROWS]
    return len(xs) > 1 and all(map(str.isdecimal, xs)) and all("," in y for y in ys)
