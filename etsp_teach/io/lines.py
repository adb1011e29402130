"""From text to numbered lines, a few at a time, so that a huge file is never copied whole."""

import codecs
import re
from collections.abc import Iterator
from numbers import Integral

from etsp_teach.io.messages import check_limit
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError

Line = tuple[int, str]  # its number, from 1, and its text

_PREAMBLE_LINES = 1000
LINES = 2 * limits.CITIES + _PREAMBLE_LINES  # room for a blank line after every city
LINE_CHARACTERS = 1_000_000

_CHUNK_CHARACTERS = 2**18
_BLANK_OR_COMMENT = re.compile(rb"\n(?=[ \t\r]*[\n#%/])")
_CODE_FENCE = re.compile(r"\s*```[\w-]*[ \t]*(?=\n)")


def count_lines(text: str) -> int:
    """The number of the line on which the text ends."""
    return text.count("\n") + 1


def numbered_lines(text: str, name: str) -> Iterator[Line]:
    """The lines that are not blank."""
    _check_line_limit(name, text.count("\n"))
    start = number = 0
    while start < len(text):
        end = text.find("\n", start + _CHUNK_CHARACTERS)
        end = len(text) if end < 0 else end
        for line in text[start:end].split("\n"):
            number += 1
            if len(line) > LINE_CHARACTERS:
                where, cure = f"{name}, line {number}", "Put each row on a line of its own."
                check_limit(where, len(line), LINE_CHARACTERS, "characters in a line", cure)
            if line and not line.isspace():
                yield number, line
        start = end + 1


def check_row_count(data: bytes, name: str, skip_rows: int) -> None:
    """Refuse far too many rows before decoding them, which may take four bytes a letter."""
    most = limits.CITIES + skip_rows + _PREAMBLE_LINES
    rows = data.count(b"\n")
    start = data[:100]
    is_json = start.lstrip(codecs.BOM_UTF8 + b" \t\r\n")[:1] in b"[{"
    is_utf16 = b"\0" in start
    if rows > most and not is_json and not is_utf16:
        _check_line_limit(name, rows)
        rows -= len(_BLANK_OR_COMMENT.findall(data))
        if rows > most:
            check_limit(name, rows, limits.CITIES, "cities or other rows", "Use a sample of them.")


def _check_line_limit(name: str, count: int) -> None:
    check_limit(name, count, LINES, "lines", "Use a sample of the rows.")


def check_skip_rows(skip_rows: object) -> None:
    if not isinstance(skip_rows, Integral) or int(skip_rows) < 0:
        raise InputError(f"--skip-rows must be a whole number, 0 or more, but got {skip_rows!r}")


def text_to_read(text: str, name: str, skip_rows: int = 0) -> str:
    """The text without its first lines or a Markdown code fence. Each line keeps its number."""
    if not text or text.isspace():
        raise InputError(f"{name}: the file is empty. Check that it was saved or exported in full.")
    if skip_rows:
        skip_rows = min(skip_rows, LINES)
        *skipped, rest = text.split("\n", skip_rows)
        if len(skipped) < skip_rows or not rest or rest.isspace():
            raise InputError(f"{name}: --skip-rows leaves nothing to read. Skip fewer lines.")
        text = "\n" * skip_rows + rest
    if fence := _CODE_FENCE.match(text):
        text = "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
    return text
