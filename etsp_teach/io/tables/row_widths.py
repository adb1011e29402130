"""Rows must be of one width: a cell too many or too few shifts numbers into the wrong column."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, groupby

from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.numerals import is_numeric
from etsp_teach.io.tables.rows import SPACES, Row, Table, trimmed
from etsp_teach.support.errors import InputError

_HEMISPHERES = re.compile(r"\b[NS] \d\S* (\d\S* ){,2}[EW]\b|\b[EW] \d\S* (\d\S* ){,2}[NS]\b")


def rows_of_equal_width(
    table: Table, top: list[Row], header: list[str], *, has_columns_option: bool
) -> Iterator[Row]:
    """The `top` rows and the rest of the table, with a notice or a refusal for an uneven one."""
    rows = chain(top, table.rows)
    if table.is_aligned:
        yield from rows
        return
    join_words = table.delimiter == SPACES and not has_columns_option
    typical_row = header or _typical_row(top, join_words=join_words)
    width, filled, has_warned = len(typical_row), len(trimmed(typical_row)), False
    # Where the last column may be empty, a shifted row still ends in an empty cell.
    hides_shifts = any(len(cells) == width and not cells[-1] for _, cells in top)
    for number, cells in rows:
        if len(cells) > width and table.delimiter == SPACES:
            cells = with_words_joined(cells)
        if len(cells) == width:
            yield number, cells
            continue
        is_padded = len(trimmed(cells)) <= filled <= len(cells)
        if not is_padded:
            # People do leave out an empty last cell, and --columns says which ones matter.
            if header:
                is_usable = len(cells) < width and table.delimiter != SPACES
            else:
                is_usable = has_columns_option
            if not is_usable or len(cells) < 2:
                title = _possible_title(table, number, header) if number == top[0][0] else 0
                raise _width_error(table, (number, cells), filled, title)
        if not has_warned and (not is_padded or (hides_shifts and len(cells) > width > 2)):
            has_warned = True
            notice(
                f"{table.where(number)}: this row has {len(cells)} values, not {width}. "
                "Check that its coordinates are in the same columns as the others'."
            )
        yield number, cells


def _possible_title(table: Table, first_line: int, header: list[str]) -> int:
    """The line that may be a title, given that the first row has the wrong width, or 0."""
    if not header:
        return first_line
    # Blanks split a title into words, which may pass for the names of columns.
    return first_line - 1 if table.delimiter == SPACES else 0


def _typical_row(top: list[Row], *, join_words: bool) -> list[str]:
    rows = [with_words_joined(cells) if join_words else cells for _, cells in top]
    widths = Counter(len(cells) for cells in rows)
    width = max(widths, key=lambda width: (width > 1, widths[width]))
    return max((cells for cells in rows if len(cells) == width), key=lambda c: len(trimmed(c)))


def with_words_joined(cells: list[str]) -> list[str]:
    """Make one cell of a name with spaces, as in "New York 3 4"."""
    joined: list[str] = []
    letters = set("NSEW") if _HEMISPHERES.search(" ".join(cells[:20])) else set()
    for are_numbers, run in groupby(cells, lambda cell: is_numeric(cell) or cell in letters):
        parts = list(run)
        joined += parts if are_numbers else [" ".join(parts)]
    return joined


def _width_error(table: Table, row: Row, width: int, title: int) -> InputError:
    """`title` is the line that may be to blame if it is a title, or 0."""
    number, cells = row
    if table.unit == "item":
        cure = "Give every item the same form."
    elif len(cells) < width:
        cure = "A value is missing: complete the row, or delete it."
    elif table.delimiter == ",":
        cure = 'Put "quotation marks" around a name or a number that has a comma in it.'
    else:
        cure = 'Delete what is extra, or put "quotation marks" around a name of several parts.'
    if title and table.unit != "item":
        cure += f" If line {title} is a title, give --skip-rows {title}."
    return InputError(
        f"{table.where(number)}: expected {width} values, but got {len(cells)}: "
        f"{quoted(table.delimiter.join(cells))}. {cure}"
    )
