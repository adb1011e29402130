"""From typed or exported text to a table of points: the delimiter, labels and quotes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from etsp_teach.io.lines import Line, count_lines, numbered_lines
from etsp_teach.io.numerals import count_numeric
from etsp_teach.io.tables import rows
from etsp_teach.io.tables.column_names import names_axes
from etsp_teach.io.tables.comments import is_comment, without_comments, without_trailing_comment
from etsp_teach.io.tables.pair_cells import WKT, two_parts
from etsp_teach.io.tables.pasted import is_pasted_list, pasted_table
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.io.tables.rows import DELIMITERS, SAMPLE_ROWS, SPACES, Table, sample_cells
from etsp_teach.support import limits

_LABELLED_ROW = re.compile(
    r"""(?: \s* \d+ [:)] \s* | [^,;|\t"]* (?: :\s* | [^\s,;|"]\s+ ) )   # "7)", "A:" or "A "
        [-+]?[\d.]+ ,\s* [-+]?[\d.]+ \s*                               # then x, y
      | \s* \d+ [:)] \s+ \S+ \s+ \S+ \s*                               # or "7: x y"
    """,
    re.VERBOSE,
)
_NAMED_AXES = re.compile(r"\bx ?[=:] ?([-+.\w]+)[,; ]+y ?[=:] ?(?![-+]?\d+,\d)", re.I)
_NUMBERED_STOP = re.compile(r"^ *(#\d+)(?=[,;\t ].*\d[,;\t ]+[-+.\d])", re.M)
_QUOTED_ROW = re.compile(r'"((?:[^"]|"")*)"\s*')
_PUNCTUATION = str.maketrans("()[]{}:=;,", " " * 10)


def point_table(text: str, name: str) -> tuple[Table, Preamble | None]:
    top = text[:9999]  # "#1" is a name, unless it may be a row like the others, commented out
    if len(_NUMBERED_STOP.findall(top)) > 1 and not re.search(r"(?m)^ *[-+.\d]+[,;\t ]+\S", top):
        text = _NUMBERED_STOP.sub(r'"\1"', text)
    declared, lines = rows.declared_delimiter(numbered_lines(text, name))
    data = (line for _, line in numbered_lines(text, name) if not is_comment(line))
    sample = list(map(without_trailing_comment, islice(data, SAMPLE_ROWS)))
    size = _row_count_bound(text, name)
    if all(_QUOTED_ROW.fullmatch(line[:2000]) for line in sample):
        # A spreadsheet that was given whole rows in one column saves each in quotation marks.
        sample = list(map(_unquoted, sample))
        lines = ((number, _unquoted(line)) for number, line in lines)
    declared = declared or _delimiter_of_header(sample)
    if not declared and is_pasted_list(sample):
        return pasted_table(lines, text, name)
    if not declared and _is_punctuated(sample):
        delimiter, lines = SPACES, _unpunctuated(lines)
    else:
        delimiter = declared or _best_delimiter(sample)
    cells = rows.split_rows(without_comments(lines, delimiter, name), delimiter, name)
    return Table(name, cells, delimiter, size=size), None


def _row_count_bound(text: str, name: str) -> int:
    """Counted with care only where that decides whether the file is past the limit."""
    lines = count_lines(text)
    if lines <= limits.CITIES:
        return lines
    return sum(not is_comment(line) for _, line in numbered_lines(text, name))


def _unquoted(line: str) -> str:
    match = _QUOTED_ROW.fullmatch(line)
    return match[1].replace('""', '"') if match else line


def _best_delimiter(sample: list[str]) -> str:
    # "1,5 2,5" is two numbers with decimal commas, so on a tie spaces come before the comma.
    candidates = DELIMITERS.replace(",", SPACES + ",")
    if any(WKT.match(line) for line in sample):  # its blank and its commas part no cells
        return rows.commonest_delimiter([WKT.sub("", line) for line in sample]) or "\t"
    best = max(candidates, key=lambda mark: _count_point_rows(sample, mark))
    return best if _count_point_rows(sample, best) else rows.commonest_delimiter(sample) or SPACES


def _count_point_rows(sample: list[str], delimiter: str) -> int:
    """How many rows it splits to one width, each with two numbers or more."""
    split = (sample_cells(line, delimiter) for line in sample)
    return max(Counter(map(len, filter(_is_point_row, split))).values(), default=0)


def _is_point_row(cells: list[str]) -> bool:
    is_split_wrongly = any(cell[:1] in ",;|" or cell[-1:] in ",;|" for cell in cells if cell)
    return count_numeric(cells) >= 2 and not is_split_wrongly


def _delimiter_of_header(sample: list[str]) -> str | None:
    """One that splits both a header and the rows. Then any brackets or blanks are within cells."""
    for mark in DELIMITERS:
        split = [sample_cells(line, mark) for line in sample]
        for at, header in enumerate(split[:9]):
            alike = [cells for cells in split[at + 1 :] if len(cells) == len(header) > 1]
            if re.search(rf"\d|\([^)]*[{mark}]", sample[at][:2000]):
                alike = []  # it is a city, or a title such as "(x, y)"
            if names_axes(header):
                count = max(len(alike), _count_point_rows(sample, mark))
            else:
                count = sum(any(map(two_parts, cells)) for cells in alike)
            if count and 2 * count >= len(sample) - at - 1:
                return mark
    return None


def _is_punctuated(sample: list[str]) -> bool:
    """Are most rows like "A: 1, 2" or "x=1, y=2", with no one delimiter?"""

    def is_punctuated_row(row: str) -> bool:
        rest = row.partition(": ")[2]
        is_angles = "°" in rest and two_parts(rest) and not re.search(r"\d,\d", rest)
        if is_angles or _NAMED_AXES.search(row):
            return True
        has_decimal_comma = _is_point_row(row.split()) and "," in row  # as in "7 1,5"
        return bool(_LABELLED_ROW.fullmatch(row)) and not has_decimal_comma and not is_csv

    # Under "name,x,y", the row "Pier 9,1" lacks a coordinate.
    is_csv = any(line.count(",") > 1 and not count_numeric(line.split(",")) for line in sample[:9])
    lines = [line[:200] for line in sample if re.search(r"\d", line)]
    return 2 * sum(map(is_punctuated_row, lines)) > len(lines)


def _unpunctuated(lines: Iterable[Line]) -> Iterator[Line]:
    """Turn "A: 1, 2" into "A 1 2", and "Point(x=1, y=2), Point(x=3, y=4)" into two lines."""
    for number, line in lines:
        if is_comment(line):
            yield number, line
            continue
        for part in re.split(r"(?<=[)}])\s*,", without_trailing_comment(line)):
            yield number, _NAMED_AXES.sub(r"\1 ", part).translate(_PUNCTUATION)
