"""Comments in a point file. They are left out, but one may be a header, or a city after all."""

import re
from collections.abc import Iterable, Iterator

from etsp_teach.io.lines import Line
from etsp_teach.io.messages import notice
from etsp_teach.io.numerals import count_numeric, is_number
from etsp_teach.io.tables.column_names import both_axes, names_axes, role
from etsp_teach.io.tables.rows import DELIMITERS, SAMPLE_ROWS, SPACES, sample_cells

COMMENT_MARKERS = ("#", "%", "//")

_SPREADSHEET_ERROR = re.compile(r"\s*#(N/A|[A-Z/0]+[!?]|#+\s*[,;\t])")
_TRAILING_COMMENT = re.compile(r"\s(?:#|%|//)(?!\d|N/A|[A-Z/0]+[!?])")
_HORIZONTAL_RULE = re.compile(r"[\s|:+=-]+")  # as under the header of a Markdown table
_COMMENT_PREFIX = re.compile(r"^[\w ]{1,20}:")  # as in "# columns: x y"


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(COMMENT_MARKERS) and not _SPREADSHEET_ERROR.match(line)


def without_trailing_comment(line: str) -> str:
    """Cut the comment from "3 4  # the depot", but not from a name, as in "Pier 9 # 2,3,4"."""
    comment = _TRAILING_COMMENT.search(line)
    if not comment:
        return line
    row = line[: comment.start()]
    words = re.split(r"[\s,;|()\[\]{}]+", row.rstrip(" \t,)]}"))
    is_complete = is_number(words[-1]) and (len(words) == 1 or count_numeric(words) >= 2)
    is_in_a_name = len(words) == 1 and any(mark in line for mark in DELIMITERS)
    return row if is_complete and not is_in_a_name and row.count('"') % 2 == 0 else line


def without_comments(lines: Iterable[Line], delimiter: str, name: str) -> Iterator[Line]:
    """Leave out comments, horizontal rules and EOF, but keep a header like NumPy's "# x y"."""
    top_comments: list[Line] = []
    is_top, rows_above, has_warned = True, 0, False
    for number, line in lines:
        if "#" in line or "%" in line or "//" in line:
            if is_comment(line):
                if is_top:
                    top_comments = [*top_comments[-SAMPLE_ROWS:], (number, line)]
                if not has_warned and _could_be_a_city(line, delimiter):
                    has_warned = True
                    notice(
                        f"{name}, line {number}: left out as a comment, with any others like it. "
                        'If it is a city, put its name in "quotation marks".'
                    )
                continue
            line = without_trailing_comment(line)
        if "EOF" in line and line.strip() == "EOF":
            continue
        if ("---" in line or "===" in line) and _HORIZONTAL_RULE.fullmatch(line):
            continue
        if is_top:
            cells = sample_cells(line, delimiter)
            if count_numeric(cells) >= 2:
                is_top = False
                header = _commented_header(top_comments, len(cells), delimiter)
                # Below a count or a title, a header that only says "x y" would be in the way.
                if header and (not rows_above or _names_other_axes(header[1])):
                    yield header
                else:
                    warn_of_comment_on_axes(top_comments, name)
            elif names_axes(cells) or rows_above > 2 * SAMPLE_ROWS:  # no comment is the header
                is_top = False
            rows_above += 1
        yield number, line


def warn_of_comment_on_axes(comments: Iterable[Line], name: str) -> None:
    """Warn if a comment that was not taken for the header names other axes than x, then y."""
    if number := next((number for number, text in comments if _names_other_axes(text)), None):
        notice(
            f"{name}, line {number}: this comment or name speaks of the coordinates, but they were "
            "read as plain x and then y. If that is wrong, give --coordinates latlon or lonlat."
        )


def _names_other_axes(comment: str) -> bool:
    """Does it name y before x, or latitude and longitude?"""
    roles = list(map(role, re.findall(r"\w+", comment[:200]))) + both_axes(comment)
    axes = [axis for axis in roles if axis in ("x", "y")]
    return axes[:2] == ["y", "x"] or {"latitude", "longitude"} <= set(roles)


def _could_be_a_city(comment: str, delimiter: str) -> bool:
    """Is it like "#7,3,4", where the marker might begin a name?"""
    text = comment.strip().lstrip("#%/")
    stands_alone = delimiter == SPACES and not text[:1].strip()
    return not stands_alone and count_numeric(sample_cells(text, delimiter)[1:]) >= 2


def _commented_header(comments: list[Line], width: int, delimiter: str) -> Line | None:
    """The comment that names each of the `width` columns, if there is one."""
    for number, line in reversed(comments):
        text = _COMMENT_PREFIX.sub("", line.strip().lstrip("#%/"))
        header = sample_cells(text, delimiter)
        is_sentence = delimiter == SPACES and not all(map(role, header))
        if len(header) == width and names_axes(header) and not is_sentence:
            return number, text
    return None
