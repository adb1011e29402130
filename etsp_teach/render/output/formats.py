"""PNG, GIF and PDF, through the libraries of the `export` extra.

    fonts ─ direction ─ typesetting ─┬─ raster ─ animation
                                     └─ pages

Those modules import the libraries, so each is loaded only when its format is asked for. Equal
pictures give equal bytes, as long as the fonts and the libraries stay the same.
"""

from collections.abc import Iterable, Iterator
from importlib import import_module
from itertools import chain

from etsp_teach.errors import InputError, MissingExtraError, check_choice
from etsp_teach.render.drawing.shapes import Picture

__all__ = ["gif", "pdf", "png", "require"]

_FOR_TEXT = "uharfbuzz", "reportlab"  # reportlab brings the font of last resort
_LIBRARIES = {
    "svg": (),
    "png": ("resvg_py", *_FOR_TEXT),
    "gif": ("resvg_py", "PIL", *_FOR_TEXT),
    "pdf": ("PIL", *_FOR_TEXT),
}


def require(format: str) -> None:
    """Refuse at once, with an install hint, a format whose libraries are missing."""
    check_choice("format", format, _LIBRARIES)
    try:
        for library in _LIBRARIES[format]:
            import_module(library)
    except ImportError as error:
        raise MissingExtraError.needed_for(f"writing {format.upper()}", "export") from error


def png(picture: Picture) -> bytes:
    """An image of `picture.size` pixels."""
    require("png")
    from etsp_teach.render.output.png import to_png

    return to_png(picture)


def gif(pictures: Iterable[Picture], seconds: float = 1.0) -> bytes:
    """A loop that shows each picture for so many seconds, and the last three times as long."""
    require("gif")
    from etsp_teach.render.output.gif import to_gif

    return to_gif(_at_least_one(pictures), seconds)


def pdf(pictures: Iterable[Picture]) -> bytes:
    """A vector document with a page for each picture."""
    require("pdf")
    from etsp_teach.render.output.pdf import to_pdf

    return to_pdf(_at_least_one(pictures))


def _at_least_one(pictures: Iterable[Picture]) -> Iterator[Picture]:
    rest = iter(pictures)
    first = next(rest, None)
    if first is None:
        raise InputError("there are no pictures to write; choose at least one step")
    return chain([first], rest)
