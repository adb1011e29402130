"""From a table to cities. Every row below the preamble is a city, or the file is refused."""

import math
import re
import unicodedata
from collections.abc import Iterable
from itertools import chain, islice
from operator import itemgetter

from attrs import define, evolve, field

from etsp_teach.geometry import XY, Cities
from etsp_teach.io.coordinates import parse_coordinates
from etsp_teach.io.maps.angles import in_degrees
from etsp_teach.io.maps.projection import look_like_a_region, project
from etsp_teach.io.messages import check_city_count, notice, quoted
from etsp_teach.io.numerals import whole_number
from etsp_teach.io.tables.columns import Columns, choose_columns, too_many_numbers_error
from etsp_teach.io.tables.meaning import CoordinateColumns, length_units
from etsp_teach.io.tables.pair_cells import with_pairs_split
from etsp_teach.io.tables.preamble import Preamble, check_count, find_preamble
from etsp_teach.io.tables.row_widths import rows_of_equal_width
from etsp_teach.io.tables.rows import SAMPLE_ROWS, Row, Table
from etsp_teach.io.tables.sample import Sample
from etsp_teach.support import progress
from etsp_teach.support.errors import InputError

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
    first_rows = list(islice(rows, min(SAMPLE_ROWS, 3 + 100_000 // len(top[0][1]))))  # if very wide
    sample = Sample(preamble.header, [cells for _, cells in first_rows], table.where(top[0][0]))
    columns = choose_columns(preamble, sample, wanted, coordinates)
    cells = _collect_cells(progress.track("Reading", chain(first_rows, rows), table.size), columns)
    check_count(preamble, table, len(cells.lines))
    check_city_count(table.name, len(cells.lines))

    def where(city: int) -> str:
        return table.where(cells.lines[city])

    places = parse_coordinates(cells.xs, cells.ys, where, table.delimiter)
    if columns.assumed_id is not None:
        _check_ids(cells.ids, [columns.assumed_id, columns.x, columns.y], sample)
    _check_for_totals(cells.last_row[: max(columns.x, columns.y) + 2], places, where(-1))
    if not wanted and not preamble.header:
        _warn_of_other_readings(table, cells, places, columns, is_at_top=not preamble.row_count)
    # macOS may store an accent apart from its letter; the name is the same either way.
    names = tuple(unicodedata.normalize("NFC", name) for name in cells.names)
    cities = Cities(places, names if any(names) else None)
    if columns.is_geographic and coordinates != "xy":
        return evolve(cities, coordinates=project(places, table.name, where), unit="km")
    if not (coordinates or preamble.geometry or length_units(sample, columns.x)):
        _warn_of_degrees(table.name, places, is_x_first=columns.is_x_first(wanted))
    return cities


def _warn_of_degrees(name: str, places: tuple[XY, ...], *, is_x_first: bool) -> None:
    """Map programs export degrees under X and Y, or under no header at all."""
    some = places[:: len(places) // SAMPLE_ROWS + 1]
    pairs = [pair if is_x_first else pair[::-1] for pair in some]
    orders = {
        "--coordinates latlon if the latitude is first": [pair[::-1] for pair in pairs],
        "--coordinates lonlat if the longitude is first": pairs,
    }
    if cures := [cure for cure, degrees in orders.items() if look_like_a_region(degrees)]:
        notice(
            f"{name}: read as x and y, but the numbers look like places on Earth. If they are, "
            f"give {', or '.join(cures)}. If they are not, give --coordinates xy."
        )


def _without_segments(table: Table, top: list[Row], preamble: Preamble) -> tuple[list[Row], Table]:
    """Triangle's .poly is its .node, and then a shorter line that counts the segments."""
    rows, count = [*top, *table.rows], preamble.count or 0
    if len(rows) > count and len(rows[count][1]) <= 2:
        notice(f"{table.where(rows[count][0])}: the segments of this .poly file were passed over.")
        del rows[count:]
    return rows[: len(top)], evolve(table, rows=iter(rows[len(top) :]))


def _warn_of_other_readings(
    table: Table, cells: _CityCells, places: tuple[XY, ...], columns: Columns, *, is_at_top: bool
) -> None:
    """Neither a header nor --columns says what the numbers are."""
    where, keep = table.where(cells.lines[0]), f"--columns {columns.x + 1},{columns.y + 1}"
    is_in_doubt = is_at_top and table.unit != "item" and columns.name is None
    if is_in_doubt and _may_be_preamble(cells, places, table.delimiter):
        notice(
            f"{where}: {quoted(f'{cells.xs[0]} {cells.ys[0]}')} was read as a city, but it may be "
            "a canvas size, or the header that pandas gives columns with no names. "
            f"Leave it out with --skip-rows {cells.lines[0]}, or keep it with {keep}."
        )
    if table.delimiter in " \t" and _may_be_id_and_pair(cells):
        notice(
            f"{where}: {quoted(cells.ys[0])} was read as y, with a decimal comma. If the rows are "
            f"an id and then x,y, put the same separator between all three; if not, give {keep}."
        )


def _collect_cells(rows: Iterable[Row], columns: Columns) -> _CityCells:
    collected = _CityCells()
    axes = columns.angles or (CoordinateColumns((columns.x,)), CoordinateColumns((columns.y,)))
    x_of, y_of = axes[0].reader(), axes[1].reader()
    needed = max(columns.name or 0, *axes[0].columns, *axes[1].columns) + 1
    for number, cells in rows:
        if len(cells) < needed:
            cells = cells + [""] * (needed - len(cells))
        collected.lines.append(number)
        collected.xs.append(x_of(cells))
        collected.ys.append(y_of(cells))
        if columns.name is not None:
            collected.names.append(cells[columns.name])
        if columns.assumed_id is not None:
            collected.ids.append(cells[columns.assumed_id])
        collected.last_row = cells
    if columns.angles:
        collected.xs, collected.ys = in_degrees(collected.xs, "EW"), in_degrees(collected.ys, "NS")
    return collected


def _check_ids(texts: list[str], positions: list[int], sample: Sample) -> None:
    """Three numbers a row are "id x y" only if the first ones behave as ids: else "x y z"."""
    ids = [number for number in map(whole_number, texts) if number is not None]
    if len(set(ids)) < len(texts):
        raise too_many_numbers_error(sample, positions)
    if max(ids) - min(ids) == len(ids) - 1 and (min(ids) <= 1 or len(ids) > 3):
        return
    if ids != sorted(ids):
        raise too_many_numbers_error(sample, positions)
    columns = ",".join(str(at + 1) for at in positions)
    notice(
        f"{sample.where}: the first of three numbers was taken for an id, though the ids do not "
        f"count up from 1. Give --columns {columns} if that is right."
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
