"""PNG, GIF and PDF, made from our SVG by the libraries of the `export` extra."""

from collections.abc import Iterable

from etsp_teach.render.drawing.shapes import Picture
from etsp_teach.render.svg import to_svg


def require(format: str) -> None:
    """Refuse at once, with an install hint, a format whose libraries are missing."""


def png(picture: Picture) -> bytes:
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(svg_string=to_svg(picture)))


def gif(pictures: Iterable[Picture], seconds: float = 1.0) -> bytes:
    raise NotImplementedError


def pdf(pictures: Iterable[Picture]) -> bytes:
    raise NotImplementedError
