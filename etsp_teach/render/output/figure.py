"""A finished picture, which can be saved or shown in a notebook."""

from functools import cached_property
from pathlib import Path

from attrs import frozen

from etsp_teach.render.output.formats import format_named, format_of
from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.support.files import PathLike, write_file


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
        """Write the format that the name's ending says. Only .svg and .tex need no extra."""
        return write_file(path, format_of(path).encode([self._picture]))

    def encoded(self, format: str) -> str | bytes:
        """The content that `save` would write, in a format such as "svg" or "png"."""
        return format_named(format).encode([self._picture])

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Figure: {self._picture.title}>"
