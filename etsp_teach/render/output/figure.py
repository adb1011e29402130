"""A finished picture, which can be saved or shown in a notebook."""

from functools import cached_property
from pathlib import Path

from attrs import frozen

from etsp_teach.errors import InputError
from etsp_teach.files import PathLike, write_file
from etsp_teach.render.drawing.shapes import Picture
from etsp_teach.render.output import formats as export
from etsp_teach.render.output.svg import to_svg

FORMATS = "svg", "png", "pdf", "gif"


@frozen(slots=False, repr=False)
class Figure:
    """One picture. It shows itself in Jupyter."""

    _picture: Picture

    @cached_property
    def svg(self) -> str:
        return to_svg(self._picture)

    @property
    def caption(self) -> str:
        return self._picture.description

    def save(self, path: PathLike) -> Path:
        """Write SVG or, with the `export` extra, PNG, PDF or GIF, as the name's ending says."""
        return write_file(path, self.encoded(format_of(path)))

    def encoded(self, format: str) -> str | bytes:
        if format == "svg":
            return self.svg
        if format == "png":
            return export.png(self._picture)
        return export.pdf([self._picture]) if format == "pdf" else export.gif([self._picture])

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Figure: {self._picture.title}>"


def format_of(path: PathLike) -> str:
    """The format that a file's name asks for, once it is known that we can write it."""
    format = Path(path).suffix.lower().removeprefix(".") or "svg"
    if format not in FORMATS:
        raise InputError(f"cannot save {path}: end its name with .svg, .png, .pdf or .gif")
    export.require(format)
    return format
