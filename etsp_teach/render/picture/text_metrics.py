"""Measuring and wrapping text without a font at hand, by the widths of Helvetica and Arial."""

import unicodedata
import warnings
from functools import lru_cache
from math import fsum

from etsp_teach.support.errors import EtspWarning

FONT = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
CAP_HEIGHT = 0.72  # of the font size
BOLD_WIDTH = 1.08  # against the same text in regular type

_WIDTHS = {
    character: width
    for characters, width in [
        ("ijl'’", 0.23),
        (" !,./:;I[]\\ft|·", 0.28),
        ('()-r`{}"*', 0.34),
        ("Jcksvxyz", 0.5),
        ("0123456789abdeghnopquL#$?_–", 0.56),
        ("+<=>~×−FTZ", 0.6),
        ("ABEKPSVXY&", 0.67),
        ("CDHNRUw", 0.73),
        ("GOQ", 0.78),
        ("Mm", 0.84),
        ("W%@…—→←", 1.0),
    ]
    for character in characters
}


def text_width(text: str, size: float, bold: bool = False) -> float:
    return _ems(text) * size * (BOLD_WIDTH if bold else 1)


def centred_baseline(middle: float, size: float) -> float:
    """The baseline that centres capitals on a height. Not every importer can work it out."""
    return middle + CAP_HEIGHT * size / 2


def shortened(text: str, size: float, width: float, bold: bool = False) -> str:
    """The text, cut short with an ellipsis if it is too wide."""
    if text_width(text, size, bold) <= width:
        return text
    text = text[: int(width / size * 5)]
    while text and text_width(text + "…", size, bold) > width:
        text = text[:-1]
    return text.rstrip() + "…"


def wrapped(text: str, size: float, width: float) -> list[str]:
    lines: list[str] = []
    room = 0.0
    for word in text.split(" "):
        needed = text_width(" " + word, size)
        if lines and needed <= room:
            lines[-1] += " " + word
            room -= needed
        else:
            lines.append(shortened(word, size, width))
            room = width - text_width(word, size)
    return lines


def fitted(
    text: str, size: float, width: float, height: float, least: float = 0
) -> tuple[list[str], float]:
    """Lines and a font size, from `least` to `size`, that fit a space."""
    while len(lines := wrapped(text, size, width)) * size * 1.3 > height and size > (least or 6):
        size = max(least, size - 1)
    if least and len(lines) > (most := int(height / size / 1.3)):
        left_out("the end of a caption")
        return [*lines[: most - 1], shortened(" ".join(lines[most - 1 :]), size, width)], size
    if len(lines) > 1:  # even lines, rather than one word left over
        even = wrapped(text, size, min(width, text_width(text, size) / len(lines) + 4 * size))
        if len(even) == len(lines) and " ".join(even) == " ".join(lines):
            lines = even
    return lines, size


def left_out(what: str) -> None:
    """Say that text was given up, rather than made too small to read."""
    message = f"for lack of room, the picture leaves out {what}. A larger --size has more room."
    warnings.warn(message, EtspWarning, stacklevel=1)  # from one place, so it is said once


@lru_cache(maxsize=1024)
def _ems(text: str) -> float:
    return fsum(_WIDTHS.get(c) or _unlisted(c) for c in unicodedata.normalize("NFD", text))


def _unlisted(character: str) -> float:
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 1
    return 0.76 if character.isupper() else 0.62
