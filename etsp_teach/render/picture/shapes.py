"""The few shapes that every picture is made of. Units are pixels, and y points down.

They are named tuples, so that a shape that recurs from frame to frame is quick to recognise.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from math import ceil
from typing import Literal, NamedTuple

from attrs import evolve, frozen

from etsp_teach.geometry import XY
from etsp_teach.render.picture.theme import LIGHT, Theme


class Ink(NamedTuple):
    """How a shape is outlined and filled. Colours are hex; `opacity` is that of the fill."""

    stroke: str | None = None
    width: float = 1
    dash: tuple[float, ...] = ()
    fill: str | None = None
    opacity: float = 1
    role: str = ""  # what it means, as in "deleted line", for formats that name their styles


class PathShape(NamedTuple):
    data: str  # as in SVG
    ink: Ink
    layer: str = ""  # the player can hide a layer


class Disc(NamedTuple):
    x: float
    y: float
    radius: float
    ink: Ink
    layer: str = ""
    city: int | None = None  # its index, if this is a city's dot


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    ink: Ink
    rounding: float = 0
    layer: str = ""


class Text(NamedTuple):
    """One line of text, whose baseline is at y."""

    x: float
    y: float
    text: str
    size: float
    colour: str
    bold: bool = False
    anchor: Literal["start", "middle", "end"] = "start"
    layer: str = ""
    role: str = ""  # as for an Ink


Shape = PathShape | Disc | Rect | Text

POINTS_PER_PIXEL = 72 / 96  # as in SVG, so that a picture is as large in every format
LEAST_TEXT = 7 / POINTS_PER_PIXEL  # at a physical size, unless less is asked for


@frozen
class Picture:
    """Shapes on a page of `width` × `height`, shown `scale` times as large."""

    width: float
    height: float
    shapes: Sequence[Shape]
    title: str
    description: str
    scale: float = 1
    theme: Theme = LIGHT
    labels: Sequence[str] = ()  # of the cities, by the index that each dot has
    is_physical: bool = False  # its size was given in centimetres or the like, at 96 pixels an inch

    @property
    def size(self) -> tuple[int, int]:
        return round(self.width * self.scale), round(self.height * self.scale)

    @property
    def captions(self) -> list[Text]:
        """The lines of caption that are on the page."""
        return [s for s in self.shapes if isinstance(s, Text) and s.role == "caption"]

    def fitted_to(self, width: float, height: float) -> "Picture":
        """As large as will fit in that many pixels, keeping its shape."""
        return evolve(self, scale=min(width / self.width, height / self.height))


def scaled(shape: Shape, factor: float) -> Shape:
    """So many times as large, and as far from the top left corner."""
    if isinstance(shape, Text):
        size = rounded_up(shape.size * factor)
        return shape._replace(x=shape.x * factor, y=shape.y * factor, size=size)
    dash = tuple(round(length * factor, 2) for length in shape.ink.dash)
    ink = shape.ink._replace(width=round(shape.ink.width * factor, 2), dash=dash)
    if isinstance(shape, PathShape):
        data = re.sub(r"[\d.]+", lambda number: f"{float(number[0]) * factor:.1f}", shape.data)
        return PathShape(data, ink, shape.layer)
    x, y = shape.x * factor, shape.y * factor
    if isinstance(shape, Disc):
        return shape._replace(x=x, y=y, radius=shape.radius * factor, ink=ink)
    width, height = shape.width * factor, shape.height * factor
    return Rect(x, y, width, height, ink, round(shape.rounding * factor, 1), shape.layer)


def rounded_up(size: float) -> float:
    """SVG has a text's size to one decimal, and rounding must not take it under a limit."""
    return ceil(round(size * 10, 6)) / 10


def segments(ends: Iterable[tuple[XY, XY]]) -> str:
    """Path data for separate straight lines."""
    return "".join([f"M{x:.1f} {y:.1f}L{x2:.1f} {y2:.1f}" for (x, y), (x2, y2) in ends])


def polyline(corners: Iterable[XY]) -> str:
    return "M" + "L".join([f"{x:.1f} {y:.1f}" for x, y in corners])


def polygon(corners: Iterable[XY]) -> str:
    return polyline(corners) + "Z"


def path_commands(data: str) -> Iterator[tuple[str, list[float]]]:
    """Path data, as far as our pictures use it: M, L, C and Z, each with its coordinates.

    >>> list(path_commands("M1 2h.5"))
    [('M', [1.0, 2.0]), ('L', [1.5, 2.0])]
    """
    numbers: list[float] = []
    for command, text in re.findall(r"([A-Za-z])([^A-Za-z]*)", data):
        if command == "h":  # so far to the right of the last point
            command, numbers = "L", [numbers[-2] + float(text), numbers[-1]]
        else:
            numbers = [float(number) for number in text.split()]
        yield command, numbers
