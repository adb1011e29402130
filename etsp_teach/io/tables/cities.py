"""From a table to cities. Every row below the preamble is a city, or the file is refused."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice

from attrs import define, evolve, field

from etsp_teach.geometry import XY, Cities
from etsp_teach.io.coordinates import parse_coordinates
from etsp_teach.io.maps.angles import in_degrees
from etsp_teach.io.messages import check_city_count, notice, quoted
from etsp_teach.io.numerals import whole_number
from etsp_teach.io.places import Options, PlaceList, cities_from_places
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


def cities_from_table(table: Table, preamble: Preamble | None, options: Options) -> Cities:
    """Without a `preamble`, one is looked for."""
    coordinates = options.coordinates
    table, preamble, wanted = with_pairs_split(table, preamble, options.wanted, coordinates)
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

    # No angle has a thousands mark, so its comma is read as it is between semicolons.
    has_commas = columns.is_geographic and "," in cells.xs[0] + cells.ys[0]
    points = parse_coordinates(cells.xs, cells.ys, where, ";" if has_commas else table.delimiter)
    if columns.assumed_id is not None:
        _check_ids(cells.ids, [columns.assumed_id, columns.x, columns.y], sample)
    if label := next(
        filter(_SUMMARY.fullmatch, cells.last_row[: max(columns.x, columns.y) + 2]), None
    ):
        raise InputError(f"{where(-1)}: {quoted(label)} is a summary, not a city. Delete the row.")
    is_first_odd = False
    if not preamble.header and not (wanted and sample.width == 2) and 1 not in options.leave_out:
        is_at_top = not preamble.row_count and table.unit != "item"
        is_first_odd = is_at_top and _warn_of_first_row(table, cells.lines[0], sample, points)
        if not wanted and table.delimiter in " \t" and _may_be_id_and_pair(cells):
            notice(
                f"{where(0)}: {quoted(cells.ys[0])} was read as y, with a decimal comma. If the "
                "rows are an id and then x,y, put the same separator between all three; if not, "
                f"give --columns {columns.x + 1},{columns.y + 1}."
            )
    is_said = columns.is_geographic or preamble.geometry or length_units(sample, columns.x)
    pair = (
        quoted(sample.name(at)) if sample.name(at) else str(at + 1) for at in (columns.x, columns.y)
    )
    are_degrees = columns.is_geographic if is_said else None
    source, is_x_first = "columns {} and {}".format(*pair), columns.is_x_first(wanted)
    places = PlaceList(table.name, points, cells.names, where, source, are_degrees, is_x_first)
    return cities_from_places(places, options, may_have_strays=not is_first_odd)


def _without_segments(table: Table, top: list[Row], preamble: Preamble) -> tuple[list[Row], Table]:
    """Triangle's .poly is its .node, and then a shorter line that counts the segments."""
    rows, count = [*top, *table.rows], preamble.count or 0
    if len(rows) > count and len(rows[count][1]) <= 2:
        notice(f"{table.where(rows[count][0])}: the segments of this .poly file were passed over.")
        del rows[count:]
    return rows[: len(top)], evolve(table, rows=iter(rows[len(top) :]))


def _warn_of_first_row(table: Table, line: int, sample: Sample, points: Sequence[XY]) -> bool:
    """A first row of whole numbers may speak of the others, and be no city."""
    first, *rest = sample.rows
    others = len(points) - 1
    if others < 3 or not all(cell.isdecimal() and len(cell) < 20 for cell in first):
        return False
    numbers, (width, height) = list(map(int, first)), points[0]
    is_unlike = not any(all(cell.lstrip("-").isdecimal() for cell in row) for row in rest)
    is_rising = numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    has_ids = len(first) > 2 and rest[0][0] == str(numbers[0] + 1)
    holds_all = len(first) == 2 and all(0 <= x <= width and 0 <= y <= height for x, y in points)
    if numbers[0] == others or numbers == [2, others]:
        what = "count the other rows"
    elif (
        is_rising
        and numbers[0] <= is_unlike
        and (is_unlike or table.delimiter != " ")
        and not has_ids
    ):
        what = "number the columns, as pandas does"
    elif holds_all and (is_unlike or others >= 20):
        what = "be a canvas size"
    else:
        return False
    keep = ", or keep it with --columns 1,2" * (len(first) == 2)
    notice(
        f"{table.where(line)}: {quoted(' '.join(first))} was read as a city, but it may {what}. "
        f"Leave it out with --skip-rows {line}{keep}."
    )
    return True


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


def _may_be_id_and_pair(cells: _CityCells) -> bool:
    """Are the rows like "1 10,20" and "2 30,40"?"""
    xs, ys = cells.xs[:SAMPLE_ROWS], cells.ys[:SAMPLE_ROWS]
    return len(xs) > 1 and all(map(str.isdecimal, xs)) and all("," in y for y in ys)
