"""A finished picture, which can be saved or shown in a notebook."""

from functools import cached_property
from pathlib import Path

from attrs import frozen

from etsp_teach.files import PathLike, write_file
from etsp_teach.render.drawing.shapes import Picture
from etsp_teach.render.output.formats import format_of
from etsp_teach.render.output.svg import to_svg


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

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Figure: {self._picture.title}>"
