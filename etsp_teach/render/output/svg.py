"""Shapes as SVG 1.1, in the subset that survives Inkscape, PowerPoint and LaTeX.

That means presentation attributes alone, hex colours, and no markers, clip paths or ids. Only
this module knows svgwrite.
"""

from collections.abc import Sequence
from functools import lru_cache
from html import escape
from typing import Any

import svgwrite

from etsp_teach.render.picture.shapes import Disc, Ink, PathShape, Picture, Rect, Shape, Text
from etsp_teach.render.picture.text_metrics import FONT
from etsp_teach.support.collector import collector_paused
from etsp_teach.support.files import SIGNATURE
from etsp_teach.support.wording import printable

INHERITED = {"font-family": FONT, "stroke-linecap": "round", "stroke-linejoin": "round"}
MM_PER_PIXEL = 25.4 / 96
LEAST_ROOM, MOST_ROOM = 50_000, 200_000  # characters of markup to remember

_FACTORY = svgwrite.Drawing(debug=False)


@collector_paused()
def to_svg(picture: Picture) -> str:
    """A whole document. Equal pictures give equal text."""
    sides, font = (picture.width, picture.height), picture.theme.font_family
    if picture.is_physical:
        size = tuple(f"{side * picture.scale * MM_PER_PIXEL:.7g}mm" for side in sides)
        opening = _opening(size, f"{sides[0]:.7g}", f"{sides[1]:.7g}", font)
    else:
        opening = _opening(picture.size, _rounded(sides[0]), _rounded(sides[1]), font)
    opening = opening.format(_text(picture.title), _text(picture.description))
    return "\n".join([opening, *elements(picture.shapes), f"<!-- {SIGNATURE} --></svg>\n"])


@lru_cache(maxsize=16)
def _opening(size: tuple[int | str, ...], width: str, height: str, font: str) -> str:
    """A document's first tags, with blanks for its title and its description."""
    root = svgwrite.Drawing(size=size, viewBox=f"0 0 {width} {height}", role="img", debug=False)
    root.update(INHERITED | {"font-family": font})
    root.set_desc("{0}", "{1}")
    return str(root.tostring()).removesuffix("</svg>").replace("<defs />", "")


class _FrameWriter:
    """Most shapes are the very ones of a recent frame, and their ids are quick to look up."""

    def __init__(self) -> None:
        # Each shape is kept with its element, so that no other can get its id.
        self.known: dict[int, tuple[str, Shape]] = {}
        self.room = LEAST_ROOM

    def __call__(self, shapes: Sequence[Shape]) -> list[str]:
        recall = self.known.get
        written = [(recall(id(shape)) or self._write(shape))[0] for shape in shapes]
        if self.room < 0:  # forget all but this frame
            pairs = zip(written, shapes, strict=True)
            self.known = dict(zip(map(id, shapes), pairs, strict=True))
            self.room = max(LEAST_ROOM, min(MOST_ROOM, 2 * sum(map(len, written))))
        return written

    def _write(self, shape: Shape) -> tuple[str, Shape]:
        entry = self.known[id(shape)] = element(shape), shape
        self.room -= len(entry[0])
        return entry


elements = _FrameWriter()


def element(shape: Shape) -> str:
    """svgwrite is slow, so it writes each style of shape once, with blanks for us to fill in."""
    if isinstance(shape, PathShape):
        return _with_blanks(PathShape, shape[1:]).format(shape.data)
    if isinstance(shape, Disc):
        return _with_blanks(Disc, shape[2:5]).format(_rounded(shape.x), _rounded(shape.y))
    return _rect_or_text(shape)


@lru_cache(maxsize=256, typed=True)  # a slide's panels are made anew, but much the same
def _rect_or_text(shape: Rect | Text) -> str:
    x, y = _rounded(shape.x), _rounded(shape.y)
    if isinstance(shape, Rect):
        size = _rounded(shape.width), _rounded(shape.height)
        return _with_blanks(Rect, shape[4:]).format(x, y, *size)
    return _with_blanks(Text, shape[3:]).format(x, y, _text(shape.text))


@lru_cache(maxsize=1024)
def _with_blanks(kind: type[Shape], style: tuple[Any, ...]) -> str:
    """The element for a shape whose last fields are `style`, with {0}, {1} … for its first."""
    if kind is Text:
        size, colour, bold, anchor, layer, _ = style
        made = _FACTORY.text("{2}", x=["{0}"], y=["{1}"], font_size=_rounded(size), fill=colour)
        if bold:
            made["font-weight"] = "bold"
        if anchor != "start":
            made["text-anchor"] = anchor
    elif kind is Rect:
        ink, rounding, layer = style
        corner = f"{rounding:g}" if rounding else None  # the cache takes 3 and 3.0 for one
        made = _FACTORY.rect(("{0}", "{1}"), ("{2}", "{3}"), corner, **_paint(ink))
    elif kind is Disc:
        radius, ink, layer = style
        made = _FACTORY.circle(("{0}", "{1}"), _rounded(radius), **_paint(ink))
    else:
        ink, layer = style
        made = _FACTORY.path("{0}", **_paint(ink))
    if layer:
        made["class"] = layer
    return str(made.tostring())


def _paint(ink: Ink) -> dict[str, object]:
    attributes: dict[str, object] = {"fill": ink.fill or "none"}
    if ink.opacity < 1:
        attributes["fill-opacity"] = ink.opacity
    if ink.stroke:
        attributes |= {"stroke": ink.stroke, "stroke-width": f"{ink.width:g}"}
        if ink.dash:
            attributes["stroke-dasharray"] = ",".join(f"{length:g}" for length in ink.dash)
    return attributes


def _text(text: str) -> str:
    return escape(printable(text), quote=False)


def _rounded(value: float) -> str:
    text = f"{value:.1f}".removesuffix(".0")
    return "0" if text == "-0" else text
