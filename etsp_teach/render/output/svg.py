"""Shapes as SVG 1.1, in the subset that survives Inkscape, PowerPoint and LaTeX.

That means presentation attributes alone, hex colours, and no markers, clip paths or ids. Only
this module knows svgwrite.
"""

from functools import lru_cache
from typing import Any

import svgwrite

from etsp_teach.files import SIGNATURE
from etsp_teach.geometry.cities import printable
from etsp_teach.render.drawing.shapes import Disc, Ink, Path, Picture, Rect, Shape
from etsp_teach.render.drawing.text_metrics import FONT

INHERITED = {"font-family": FONT, "stroke-linecap": "round", "stroke-linejoin": "round"}

_QUICK = svgwrite.Drawing(debug=False)


def to_svg(picture: Picture) -> str:
    """A whole document. Equal pictures give equal text."""
    width, height = picture.size
    view_box = f"0 0 {_rounded(picture.width)} {_rounded(picture.height)}"
    root = svgwrite.Drawing(size=(width, height), viewBox=view_box, role="img", debug=False)
    root.update(INHERITED)
    root.set_desc(printable(picture.title), printable(picture.description))
    opening = root.tostring().removesuffix("</svg>").replace("<defs />", "")
    return "\n".join([opening, *map(element, picture.shapes), f"<!-- {SIGNATURE} --></svg>\n"])


@lru_cache(maxsize=4096, typed=True)  # most of a frame is as it was in the frame before
def element(shape: Shape) -> str:
    return str(build(shape, _QUICK).tostring())


def build(shape: Shape, factory: Any) -> Any:
    """svgwrite's element for a shape. A factory made with `debug=True` validates it."""
    extra: dict[str, object] = {"class": shape.layer} if shape.layer else {}
    if isinstance(shape, Path):
        return factory.path(shape.data, **_paint(shape.ink), **extra)
    at = _rounded(shape.x), _rounded(shape.y)
    if isinstance(shape, Disc):
        return factory.circle(at, _rounded(shape.radius), **_paint(shape.ink), **extra)
    if isinstance(shape, Rect):
        size, rounding = (_rounded(shape.width), _rounded(shape.height)), shape.rounding or None
        return factory.rect(at, size, rounding, **_paint(shape.ink), **extra)
    if shape.bold:
        extra["font-weight"] = "bold"
    if shape.anchor != "start":
        extra["text-anchor"] = shape.anchor
    size_and_colour = {"font-size": _rounded(shape.size), "fill": shape.colour}
    return factory.text(printable(shape.text), at, **size_and_colour, **extra)


def _paint(ink: Ink) -> dict[str, object]:
    attributes: dict[str, object] = {"fill": ink.fill or "none"}
    if ink.opacity < 1:
        attributes["fill-opacity"] = ink.opacity
    if ink.stroke:
        attributes |= {"stroke": ink.stroke, "stroke-width": f"{ink.width:g}"}
        if ink.dash:
            attributes["stroke-dasharray"] = ",".join(f"{length:g}" for length in ink.dash)
    return attributes


def _rounded(value: float) -> float:
    return round(value) if round(value, 1) % 1 == 0 else round(value, 1)
