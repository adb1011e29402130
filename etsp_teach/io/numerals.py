"""Numbers as people write them: 1.5, 1,5, 1 234,5, 1,234.5, 1.5e3."""

import re
from collections.abc import Iterable

from etsp_teach.io.maps.angles import is_angle

_PLAIN = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?(?!0)\d{1,3}([,. '])\d{3}(?:\1\d{3})*")
_AMBIGUOUS = re.compile(r"[+-]?(?!0)\d{1,3}[.,]\d{3}")
_INVISIBLE = "\u200b\u200e\u200f\u202a\u202c\u2060"  # as in text copied from the web
_TO_ASCII = str.maketrans("−–－．，’\u00a0\u202f\u2009", "---.,'   ", _INVISIBLE)
_NO_VALUE = re.compile(r"[+-]?(nan|inf|infinity|∞)|n/?a|null|none|#[a-z/0]+[!?]|#n/a", re.I)
_MOST_CHARACTERS = 400  # room for the largest coordinate, written out in full


def parse_number(text: str, decimal_mark: str | None = None) -> float | None:
    """The number that the text spells, or None. "nan" and "inf" spell none.

    Unless `decimal_mark` is given, a lone point or comma is taken to be one.

    >>> parse_number("1,5"), parse_number("1.234,5"), parse_number("1,234", "."), parse_number("-")
    (1.5, 1234.5, 1234.0, None)
    """
    text = _normalized(text)
    marks = (decimal_mark,) if decimal_mark else (".", ",")
    for mark in marks:
        if _PLAIN.fullmatch(plain := text.replace(mark, ".")) and (mark == "." or "." not in text):
            return float(plain)
    for mark in marks:
        whole, _, fraction = text.partition(mark)
        if (grouped := _GROUPED.fullmatch(whole)) and (not fraction or fraction.isdecimal()):
            return float(f"{whole.replace(grouped[1], '')}.{fraction}")
    return None


def whole_number(text: str) -> int | None:
    """A count or an id: digits, perhaps with a plus sign or a ".0"."""
    if len(text) < 100 and text.isdecimal():
        return int(text)
    number = parse_number(text, ".")
    return int(number) if number is not None and number >= 0 and number.is_integer() else None


def is_number(text: str) -> bool:
    return not text.endswith(",") and parse_number(text) is not None


def is_numeric(text: str) -> bool:
    """Is this a number, an angle, or what programs write in place of one, such as NaN or #N/A?"""
    return is_number(text) or _NO_VALUE.fullmatch(text) is not None or is_angle(text)


def count_numeric(cells: Iterable[str]) -> int:
    return sum(map(is_numeric, cells))


def has_ambiguous_mark(text: str) -> bool:
    """Could its one mark be a decimal mark or a thousands mark, as in 1,234?"""
    return _AMBIGUOUS.fullmatch(_normalized(text)) is not None


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that these numbers can only be read with."""
    marks: set[str] = set()
    for text in texts:
        if not has_ambiguous_mark(text):
            fits = [mark for mark in ".," if parse_number(text, mark) is not None]
            if len(fits) == 1:
                marks.add(fits[0])
    return marks


def _normalized(text: str) -> str:
    if len(text) > _MOST_CHARACTERS:
        return ""
    return text.strip() if text.isascii() else text.translate(_TO_ASCII).strip()
