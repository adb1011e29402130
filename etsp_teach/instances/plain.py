"""From typed or exported text to a table of points: comments, brackets and the delimiter."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from etsp_teach import limits
from etsp_teach.errors import InputError
from etsp_teach.instances.headers import names_axes, role
from etsp_teach.instances.lines import Line, numbered_lines
from etsp_teach.instances.messages import notice
from etsp_teach.instances.numerals import count_numeric, is_number
from etsp_teach.instances.table import (
    DELIMITERS,
    SAMPLE_ROWS,
    SPACES,
    Table,
    commonest_delimiter,
    declared_delimiter,
    sample_cells,
    split_rows,
)

_MARKERS = ("#", "%", "//")
_SPREADSHEET_ERROR = re.compile(r"\s*#(N/A|[A-Z/0]+[!?]|#+\s*[,;\t])")
_REMARK = re.compile(r"\s(?:#|%|//)(?!\d|N/A|[A-Z/0]+[!?])")
_BRACKETED_ROW = re.compile(
    r"""[^,;()\[\]{}]* [,;]? \s*          # perhaps a name
        [(\[{] [\s(\[{]*                  # brackets open
        [-+.\w]+ [\s,;]+ [-+.\d]          # two numbers
        [-+.\w\s,;()\[\]{}]*              # and the rest""",
    re.VERBOSE,
)
_CLOSED_GROUP = re.compile(r"(?<=[)\]}])[\s,;]*(?=[(\[{])")
_PUNCTUATION = str.maketrans("()[]{}:=;", " " * 9)


def point_table(text: str, name: str) -> Table:
    declared, lines = declared_delimiter(numbered_lines(text, name))
    sample = [line for _, line in islice(_data_lines(text, name), SAMPLE_ROWS)]
    size = _most_rows(text, name)
    if not declared and _is_bracketed(sample):
        _check_brackets_balance(text, name)
        delimiter, lines = SPACES, _unbracketed(_uncommented(lines, SPACES, name))
    else:
        delimiter = declared or _best_delimiter([_without_remark(line) for line in sample])
        lines = _uncommented(lines, delimiter, name)
    return Table(name, split_rows(lines, delimiter, name), delimiter, size=size)


def _data_lines(text: str, name: str) -> Iterator[Line]:
    return (line for line in numbered_lines(text, name) if not _is_comment(line[1]))


def _most_rows(text: str, name: str) -> int:
    """Counted with care only where that decides whether the file is past the limit."""
    lines = text.count("\n") + 1
    if lines <= limits.CITIES:
        return lines
    return sum(not line.startswith(_MARKERS) for _, line in numbered_lines(text, name))


def _best_delimiter(sample: list[str]) -> str:
    """The one that gives the most rows of equal width, each with two numbers or more."""

    def good_rows(delimiter: str) -> int:
        rows = (sample_cells(line, delimiter) for line in sample)
        widths = Counter(len(cells) for cells in rows if _holds_a_point(cells))
        return max(widths.values(), default=0)

    # "1,5 2,5" is two numbers with decimal commas, so on a tie spaces come before the comma.
    best = max(DELIMITERS.replace(",", SPACES + ","), key=good_rows)
    return best if good_rows(best) else commonest_delimiter(sample) or SPACES


def _holds_a_point(cells: list[str]) -> bool:
    is_split_wrongly = any(cell[:1] in ",;|" or cell[-1:] in ",;|" for cell in cells if cell)
    return count_numeric(cells) >= 2 and not is_split_wrongly


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(_MARKERS) and not _SPREADSHEET_ERROR.match(line)


def _uncommented(lines: Iterable[Line], delimiter: str, name: str) -> Iterator[Line]:
    """Leave out comments and a closing EOF, but keep a header like NumPy's "# x y"."""
    last_comment, is_top, has_told = None, True, False
    for number, line in lines:
        if "#" in line or "%" in line or "//" in line:
            if _is_comment(line):
                last_comment = number, line
                if not has_told and _could_be_a_city(line, delimiter):
                    has_told = True
                    notice(
                        f"{name}, line {number}: left out as a comment, with any others like it. "
                        'If it is a city, put its name in "quotation marks".'
                    )
                continue
            line = _without_remark(line)
        if is_top and last_comment:
            yield from _commented_header(last_comment, line, delimiter)
        is_top = False
        if "EOF" in line and line.strip() == "EOF":
            continue
        yield number, line


def _without_remark(line: str) -> str:
    """Cut the remark from "3 4  # the depot", but not from a name, as in "Pier 9 # 2,3,4"."""
    remark = _REMARK.search(line)
    if not remark:
        return line
    row = line[: remark.start()]
    words = re.split(r"[\s,;|()\[\]{}]+", row.rstrip(" \t,)]}"))
    is_complete = is_number(words[-1]) and (len(words) == 1 or count_numeric(words) >= 2)
    is_in_a_name = len(words) == 1 and any(mark in line for mark in DELIMITERS)
    return row if is_complete and not is_in_a_name and row.count('"') % 2 == 0 else line


def _could_be_a_city(comment: str, delimiter: str) -> bool:
    """Is it like "#7,3,4", where the marker might begin a name?"""
    text = comment.strip().lstrip("#%/")
    return text[:1].strip() != "" and count_numeric(sample_cells(text, delimiter)[1:]) >= 2


def _commented_header(comment: Line, first_row: str, delimiter: str) -> Iterator[Line]:
    number, text = comment[0], comment[1].strip().lstrip("#%/")
    header, cells = sample_cells(text, delimiter), sample_cells(first_row, delimiter)
    is_sentence = delimiter == SPACES and not all(map(role, header))
    fits = len(header) == len(cells) and count_numeric(cells) >= 2
    if fits and names_axes(header) and not is_sentence:
        yield number, text


def _is_bracketed(sample: list[str]) -> bool:
    rows = [_without_remark(line)[:200] for line in sample if re.search(r"\d", line)]
    return 2 * sum(bool(_BRACKETED_ROW.fullmatch(row)) for row in rows) > len(rows)


def _unbracketed(lines: Iterable[Line]) -> Iterator[Line]:
    """Turn "[(1, 2), (3, 4)]" into "1 2" and "3 4", and "A: (1,5; 2)" into "A 1,5 2"."""
    for number, line in lines:
        for group in _CLOSED_GROUP.split(line):
            group = group.strip(" \t,;")
            if ";" not in group:  # beside a semicolon, a comma is a decimal mark
                group = group.replace(",", " ")
            yield number, group.translate(_PUNCTUATION)


def _check_brackets_balance(text: str, name: str) -> None:
    """A list that was cut short would otherwise read as a shorter list."""
    depth = last = 0
    for number, line in _data_lines(text, name):
        last, row = number, _without_remark(line)
        depth += sum(map(row.count, "([{")) - sum(map(row.count, ")]}"))
    if depth > 0:
        raise InputError(
            f"{name}, line {last}: the file ends before every bracket is closed. "
            "Check that it is complete, and close them."
        )
