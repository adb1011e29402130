"""What stands above the first city: titles, a header, a count, or Triangle's or Qhull's line."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from attrs import define, field

from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.numerals import count_numeric, is_number, is_numeric, whole_number
from etsp_teach.io.tables.column_names import both_axes, casefolded, names_an_axis, names_axes, role
from etsp_teach.io.tables.row_widths import with_words_joined
from etsp_teach.io.tables.rows import SPACES, Row, Table, trimmed
from etsp_teach.support.errors import InputError

_COUNT_IN_WORDS = re.compile(r"n ?[=:] ?(\d{1,30})|(\d{1,30}) (?:cities|points|nodes)", re.I)
_UNIT = re.compile(
    r"[kcm]?m|mi(les)?|ft|px|°[NSEW]?|deg(rees?)?|rad|units?|(kilo)?met[er]+s?", re.I
)
_IN_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")  # as a unit may be


@define
class Preamble:
    """What the rows above the first city say. The header is the one that names the columns."""

    row_count: int = 0  # how many rows stand above the first city
    header: list[str] = field(factory=list)
    header_line: int = 0
    count: int | None = None  # how many cities the file says that it holds
    count_line: int = 0
    dimension: int = 2
    is_node_file: bool = False  # Triangle's .node format
    geometry: list[str] = field(factory=list)  # the two columns that came from a map's geometry
    is_in_degrees: bool = False  # the file says so of its x and y


def find_preamble(table: Table, top: list[Row], wanted: Sequence[str]) -> Preamble:
    """The preamble among the table's `top` rows. `wanted` is what --columns asked for."""
    widths = {number: len(cells) for number, cells in top}
    top = [(number, trimmed(cells)) for number, cells in top]
    top = [*map(_with_both_axes_apart, top, top[1:]), *top[-1:]]
    preamble = Preamble()
    if (header_at := _find_header(top, wanted)) is None:
        _read_without_known_header(preamble, table, top)
    else:
        _read_with_header(preamble, table, top, header_at)
    if preamble.header and table.delimiter != SPACES:  # columns at the end may have no name
        preamble.header += [""] * (widths[preamble.header_line] - len(preamble.header))
    if header_at is not None:
        _name_the_row_labels(preamble, table, [cells for _, cells in top[preamble.row_count :]])
    return preamble


def check_count(preamble: Preamble, table: Table, found: int) -> None:
    if preamble.count not in (None, found):
        skip = f"--skip-rows {preamble.count_line}"
        other_cure = f"; if the {found} rows are all that you want, give {skip}"
        raise InputError(
            f"{table.where(preamble.count_line)}: this says that there are {preamble.count} "
            f"cities, but {found} rows follow. If it is a row that lacks a coordinate, complete "
            f"it{other_cure if found > 1 else ''}."
        )


def _with_both_axes_apart(row: Row, below: Row) -> Row:
    """A header such as "Lat/Long" may stand above two cells."""
    number, cells = row
    if len(below[1]) == len(cells) + 1 and not count_numeric(cells):
        cells = [part for cell in cells for part in both_axes(cell) or [cell]]
    return (number, cells) if len(cells) == len(below[1]) else row


def _find_header(top: list[Row], wanted: Sequence[str]) -> int | None:
    """The last row before the numbers that names the coordinates."""
    names = {casefolded(name) for name in wanted if not name.isdecimal()}
    found = None
    for at, (_, cells) in enumerate(top):
        if found is not None and count_numeric(cells):
            break
        is_named = bool(names) and names.issubset(map(casefolded, cells))
        if is_named or (names_axes(cells) and not _is_a_city(cells, top[at + 1 :])):
            found = at
    return found


def _is_a_city(cells: list[str], below: list[Row]) -> bool:
    """A city may be called X, and a column 2020; but a header has fewer numbers than its rows."""
    return count_numeric(cells) >= 2 and not any(
        count_numeric(row) >= count_numeric(cells) + 2 for _, row in below[:1]
    )


def _read_with_header(preamble: Preamble, table: Table, top: list[Row], header_at: int) -> None:
    preamble.header_line, header = top[header_at]
    if table.delimiter == SPACES:
        header = [cell for cell in header if not _IN_BRACKETS.fullmatch(cell)]
    for number, cells in top[:header_at]:
        if count_numeric(cells) >= 2 and len(cells) == len(header):
            raise InputError(
                f"{table.where(number)}: this looks like a city, but stands above the header. "
                f"Move it below, or leave it out with --skip-rows {preamble.header_line - 1}."
            )
        if (count := lone_count(cells)) is not None and number == top[header_at - 1][0]:
            preamble.count, preamble.count_line = count, number
        elif count_numeric(cells):
            _warn_of_skipped_row(table, (number, cells), "a title")
    preamble.header, preamble.row_count = header, header_at + 1
    below = top[preamble.row_count :]
    if below and _is_units_row(below[0][1], header):
        _warn_of_skipped_row(table, below[0], "a row of units", can_skip=False)
        preamble.row_count += 1
        pairs = zip_longest(header, (unit.strip("()") for unit in below[0][1]), fillvalue="")
        preamble.header = [f"{a} ({b})" if a and b else a or b for a, b in pairs]


def _is_units_row(cells: list[str], header: list[str]) -> bool:
    pairs = zip(header, cells, strict=False)
    units = [cell for name, cell in pairs if names_an_axis(name)]
    are_units = all(_UNIT.fullmatch(cell) or _IN_BRACKETS.fullmatch(cell) for cell in units)
    return len(units) >= 2 and are_units and not re.search(r"\d", "".join(units))


def _name_the_row_labels(preamble: Preamble, table: Table, rows: list[list[str]]) -> None:
    """R and pandas put a number or a name before each row, and give that column no name."""
    header, is_spaced = preamble.header, table.delimiter == SPACES
    width = len(header) + 1
    rows = [with_words_joined(row) if is_spaced and len(row) > width else row for row in rows]
    if any(len(row) != width for row in rows):
        return
    ids = [whole_number(row[0]) for row in rows]
    are_counted = len(rows) > 1 and ids in (list(range(len(rows))), list(range(1, len(rows) + 1)))
    are_distinct = is_spaced and len(set(ids) - {None}) == len(rows) > 1
    are_names = all(not is_numeric(row[0]) and is_number(row[1]) for row in rows)
    are_names = are_names and not {"name", "id"} & set(map(role, header))
    if are_counted or are_distinct or are_names:
        preamble.header = ["", *header]
    may_be_the_last = are_distinct or (are_names and not names_an_axis(header[0]))
    if table.delimiter == "," if are_counted else may_be_the_last:  # or a decimal comma adds one
        notice(
            f"{table.where(preamble.header_line)}: the header is one name short, so the first "
            "column was taken for row numbers or names. If that is right, give it a name."
        )


def _read_without_known_header(preamble: Preamble, table: Table, top: list[Row]) -> None:
    while preamble.row_count < len(top) and _is_title_or_header(table, top, preamble.row_count):
        preamble.row_count += 1
    titles, rest = top[: preamble.row_count], top[preamble.row_count :]
    preamble.row_count += _read_counts(preamble, table, rest)
    is_right_above = titles and rest and preamble.row_count == len(titles)
    if is_right_above and _could_be_header(titles[-1][1], rest[0][1], table.delimiter):
        preamble.header_line, preamble.header = titles.pop()
    if titles:
        what = "a title, with all above it" if titles[1:] else "a title"
        _warn_of_skipped_row(table, titles[-1], what)
        if re.search("coord|location|gps", titles[-1][1][-1], re.I):
            notice(f"{table.name}: for latitude and then longitude, give --coordinates latlon.")


def _is_title_or_header(table: Table, top: list[Row], at: int) -> bool:
    """Is this row a title or a header, rather than a count or a city, even a faulty one?"""
    cells = top[at][1]
    if cells == ["", "0", "1"]:  # how pandas heads columns that have no names
        return True
    numbers = count_numeric(cells)
    if numbers > 1 or lone_count(cells) is not None:
        return False
    if numbers == 0:
        return not _has_typos(cells)
    has_header_below = any(not count_numeric(below) for _, below in top[at + 1 : at + 10][:-1])
    is_sentence = len(cells) > len(top[-1][1]) and not is_number(cells[0])
    # "Homework 3" is no city where no city has a name.
    has_no_names = all(count_numeric(below) == len(below) for _, below in top[at + 1 :])
    is_numbered_title = table.delimiter == SPACES and cells[0].isalpha() and len(cells[0]) > 3
    return has_header_below or is_sentence or (is_numbered_title and has_no_names)


def _has_typos(cells: list[str]) -> bool:
    """Is it like "1O 2O" or "3km,4km": nearly a city, and so not to be passed over?"""
    return len(cells) <= 3 and sum(bool(re.match(r"[-+(]?\.?\d", cell)) for cell in cells) >= 2


def _could_be_header(cells: list[str], first_city: list[str], delimiter: str) -> bool:
    if delimiter == SPACES:
        return len(cells) == len(first_city) and not count_numeric(cells)
    return len(cells) == len(first_city) or (len(cells) > 2 and len(cells) > len(first_city))


def _read_counts(preamble: Preamble, table: Table, rows: list[Row]) -> int:
    """Read the lines of numbers that come before the cities, and say how many there are."""
    if len(rows) < 2:
        return 0
    (first_line, first), (second_line, second) = rows[:2]
    width = len(rows[2][1]) if len(rows) > 2 else 0
    first_number, count = whole_number(first[0]), lone_count(second)
    if count is not None and width:
        if first_number == width and (len(first) == 1 or not is_number(first[1])):  # Qhull
            preamble.dimension = width
            preamble.count, preamble.count_line = count, second_line
            return 2
        if len(first) == 1 and first_number is not None:
            preamble.count, preamble.count_line = first_number, first_line
            if count == width:  # Qhull, which allows either order
                preamble.dimension = width
            else:
                _warn_of_skipped_row(table, rows[1], "a note, such as the best known length")
            return 2
        if len(first) == 2 and None not in map(whole_number, first):
            _warn_of_skipped_row(table, rows[0], "the size of a canvas")
            preamble.count, preamble.count_line = count, second_line
            return 2
    if _is_node_line(first, second) and first_number is not None:
        preamble.is_node_file, preamble.dimension = True, int(first[1])
        preamble.count, preamble.count_line = first_number, first_line
        return 1
    if (count := lone_count(first)) is not None:
        preamble.count, preamble.count_line = count, first_line
        return 1
    return 0


def _is_node_line(first: list[str], second: list[str]) -> bool:
    """Triangle's: the count, the dimension, the attributes and the boundary markers (0 or 1)."""
    if not 2 <= len(first) <= 4 or not all(cell.isdecimal() and len(cell) < 30 for cell in first):
        return False
    count, dimension, attributes, markers = [*map(int, first), 0, 0][:4]
    fits = len(second) == 1 + dimension + attributes + markers and second[0] in ("0", "1")
    # "3 2 0" above "1 5 5" may as well be city 3, so a short line must differ in width.
    is_distinct = len(first) == 4 or len(first) != len(second)
    return fits and is_distinct and count > 0 and dimension in (2, 3) and markers <= 1


def lone_count(cells: list[str]) -> int | None:
    if len(cells) == 1 and (count := whole_number(cells[0])) is not None:
        return count
    match = _COUNT_IN_WORDS.fullmatch(" ".join(cells))
    return int(match[1] or match[2]) if match else None


def _warn_of_skipped_row(table: Table, row: Row, what: str, *, can_skip: bool = True) -> None:
    number, cells = row
    cure = f"Give --skip-rows {number}" if can_skip else "Delete it"
    notice(
        f"{table.where(number)}: {quoted(' '.join(cells))} was left out as {what}. "
        f"{cure} if that is right."
    )
