"""Reading the size of a picture and of its text. Every length is kept in pixels, 96 to an inch."""

import re
from math import ceil
from numbers import Integral, Real
from typing import NamedTuple

from etsp_teach.render.picture.shapes import POINTS_PER_PIXEL
from etsp_teach.support.errors import InputError

CM, PT = 96 / 2.54, 1 / POINTS_PER_PIXEL
UNITS = {"cm": CM, "mm": CM / 10, "in": 96, "pt": PT}
PIXELS = 100, 10_000  # the least and the most, for a side
CENTIMETRES = 1, 84  # at 300 dots an inch, that is as many pixels
POINTS = 3, 96  # for text

_LENGTH = rf"(\d{{1,6}}(?:\.\d*)?|\.\d+)\s*({'|'.join(UNITS)})?"

SizeLike = tuple[int, int] | str


class Size(NamedTuple):
    width: float
    height: float | None = None  # with none, the layout chooses it
    is_physical: bool = False

    def __str__(self) -> str:
        """As `--size` takes it, rounded up."""
        sides = [side for side in (self.width, self.height) if side]
        if self.is_physical:
            return "x".join(f"{ceil(round(side / CM * 10, 6)) / 10:g}cm" for side in sides)
        return "x".join(str(ceil(side)) for side in sides)

    def times(self, factor: float) -> "Size":
        return self._replace(width=self.width * factor, height=self.height and self.height * factor)

    @property
    def is_allowed(self) -> bool:
        least, most = map(float, PIXELS)
        if self.is_physical:
            least, most = CENTIMETRES[0] * CM - 0.01, CENTIMETRES[1] * CM + 0.01
        sides = [side for side in (self.width, self.height) if side is not None]
        return all(least <= side <= most for side in sides)


def read_size(given: object) -> Size | None:
    """From a pair of pixels, or from text.

    >>> read_size("3x2in")
    Size(width=288.0, height=192.0, is_physical=True)
    """
    if given is None or isinstance(given, Size):
        return given
    size = _size_in(given.strip().lower()) if isinstance(given, str) else _pair(given)
    if size is None:
        raise InputError(
            "a size is a width and a height in pixels, such as 1920x1080, or has a unit (cm, mm, "
            f"in or pt), such as 6cm or 3.3inx2in, but got {given!r:.40}"
        )
    if not size.is_allowed:
        raise InputError(
            f"each side of a picture is from {PIXELS[0]} to {PIXELS[1]:,} pixels, or from "
            f"{CENTIMETRES[0]}cm to {CENTIMETRES[1]}cm, but got {given!r:.40}"
        )
    return size


def read_text_size(given: object) -> float | None:
    """A text size in points, from a number of them or from text such as "9pt" or "3mm"."""
    if given is None:
        return None
    points = 0.0
    if isinstance(given, Real) and POINTS[0] <= given <= POINTS[1]:  # type: ignore[operator]
        points = float(given)
    elif isinstance(given, str) and (match := re.fullmatch(_LENGTH, given.strip().lower())):
        points = float(match[1]) * (UNITS[match[2] or "pt"] / PT)
    if not POINTS[0] <= points <= POINTS[1]:
        raise InputError(
            f"a text size is from {POINTS[0]}pt to {POINTS[1]}pt, such as 9pt, "
            f"but got {given!r:.40}"
        )
    return points


def _pair(given: object) -> Size | None:
    match given:
        case (Integral() as width, Integral() as height):
            return Size(int(width), int(height))
    return None


def _size_in(text: str) -> Size | None:
    if match := re.fullmatch(r"(\d{1,6})\s*[x×,]\s*(\d{1,6})", text, re.ASCII):
        return Size(int(match[1]), int(match[2]))
    if match := re.fullmatch(rf"{_LENGTH}(?:\s*[x×]\s*{_LENGTH})?", text, re.ASCII):
        width, unit, height, last_unit = match.groups()
        if height and last_unit:
            in_pixels = float(width) * UNITS[unit or last_unit], float(height) * UNITS[last_unit]
            return Size(*in_pixels, is_physical=True)
        if unit and not height:
            return Size(float(width) * UNITS[unit], is_physical=True)
    return None
