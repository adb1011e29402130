"""From a CSV file or a workbook to rows of cells."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from attrs import frozen

from etsp_teach.io.decoding import decode
from etsp_teach.io.lines import Line, check_skip_rows, count_lines, numbered_lines, text_to_read
from etsp_teach.io.tables.xlsx import is_workbook, workbook_rows
from etsp_teach.support.errors import InputError

Row = tuple[int, list[str]]  # the line that it starts on, and its cells

DELIMITERS = "\t;|,"  # the comma is last, because it also turns up inside names and numbers
SPACES = " "  # as a delimiter, this stands for any run of blanks
SAMPLE_ROWS = 100  # how far we look to make a guess

_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[\s,;]*', re.I)
_WORD_OR_QUOTATION = re.compile(r'"([^"]*)"|(\S+)')


@frozen
class Table:
    """Rows that can be gone through once. Cells have no spaces around them; rows may be uneven."""

    name: str
    rows: Iterator[Row]
    delimiter: str = ","
    unit: str = "line"  # what a row's number counts
    size: int = 0  # at most this many rows, or 0 where that is not known
    is_aligned: bool = False  # cells cannot slip sideways, as they do when a comma is missing

    def where(self, number: int) -> str:
        return f"{self.name}, {self.unit} {number}"


def item_table(name: str, rows: Iterable[list[str]], size: int) -> Table:
    """For items that have no lines, and whose cells cannot slip."""
    return Table(name, enumerate(rows, 1), unit="item", size=size, is_aligned=True)


def read_table(data: bytes, name: str, *, encoding: str | None = None, skip_rows: int = 0) -> Table:
    r"""The rows of any CSV, TSV or .xlsx file, header included and blank rows left out.

    >>> list(read_table(b'id;name\r\n\r\n7;"Lee; Ann"\r\n', "roster.csv").rows)
    [(1, ['id', 'name']), (3, ['7', 'Lee; Ann'])]
    """
    check_skip_rows(skip_rows)
    if is_workbook(data):
        return workbook_table(data, name, skip_rows)
    text = text_to_read(decode(data, name, encoding), name, skip_rows)
    declared, lines = declared_delimiter(numbered_lines(text, name))
    sample = list(islice(lines, SAMPLE_ROWS))
    delimiter = declared or commonest_delimiter([line for _, line in sample]) or ","
    rows = split_rows(chain(sample, lines), delimiter, name)
    return Table(name, rows, delimiter, size=count_lines(text))


def workbook_table(
    data: bytes, name: str, skip_rows: int, is_wanted: Callable[[list[str]], bool] = bool
) -> Table:
    """The first sheet that has a wanted row near its top."""
    rows, size = workbook_rows(data, name, skip_rows, is_wanted)
    rows = ((number, trimmed(cells)) for number, cells in rows)
    return Table(name, rows, unit="row", size=size, is_aligned=True)


def declared_delimiter(lines: Iterator[Line]) -> tuple[str | None, Iterator[Line]]:
    """The delimiter that Excel's `sep=;` line names, if there is one, and the other lines."""
    first = list(islice(lines, 1))
    if first and (match := _SEP_LINE.fullmatch(first[0][1])) and match[1] != '"':
        return match[1], lines
    return None, chain(first, lines)


def commonest_delimiter(sample: list[str]) -> str | None:
    """The delimiter that splits the most lines, if any splits half of them."""

    def lines_split(delimiter: str) -> int:
        return sum(len(sample_cells(line, delimiter)) > 1 for line in sample)

    best = max(DELIMITERS, key=lines_split)
    return best if 2 * lines_split(best) >= len(sample) else None


def sample_cells(line: str, delimiter: str) -> list[str]:
    """The first cells of one line, taken by itself: good enough to guess by."""
    line = line[:2000]
    if delimiter == SPACES:
        return _words(line)
    cells = next(csv.reader([line.replace("\0", "")], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def split_rows(lines: Iterable[Line], delimiter: str, name: str) -> Iterator[Row]:
    lines = iter(lines)
    for number, line in lines:
        if delimiter == SPACES:
            cells = _words(line)
        elif '"' in line:
            cells = _quoted_cells(line, lines, delimiter, f"{name}, line {number}")
        else:
            cells = list(map(str.strip, line.split(delimiter)))
        if any(cells):
            yield number, cells


def trimmed(cells: list[str]) -> list[str]:
    """The row without the empty cells at its end."""
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return cells[:width]


def _words(line: str) -> list[str]:
    if '"' not in line:
        return line.split()
    return [word or quotation.strip() for quotation, word in _WORD_OR_QUOTATION.findall(line)]


def _quoted_cells(line: str, later: Iterator[Line], delimiter: str, where: str) -> list[str]:
    """A quoted cell may run on into later lines, but a stray quote must not join whole rows."""
    unclosed = f'{where}: a quotation mark (") is not closed. Close it, or remove it.'
    taken = [line]

    def feed() -> Iterator[str]:
        yield line.replace("\0", "") + "\n"
        for _, text in later:
            taken.append(text)
            yield text.replace("\0", "") + "\n"
        raise InputError(unclosed)

    try:
        cells = next(csv.reader(feed(), delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        raise InputError(unclosed) from None
    if len(taken) > 1 and sum(text.count(delimiter) >= len(cells) - 1 for text in taken) > 1:
        raise InputError(unclosed)
    return [cell.strip() for cell in cells]
