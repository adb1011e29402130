"""The one table of the formats that a picture can be written in.

A row names its writer and does not import it, for most need the libraries of the `export`
extra. Equal pictures give equal bytes, as long as the fonts and the libraries stay the same.
"""

from collections.abc import Iterable, Sequence
from importlib import import_module
from itertools import chain
from pathlib import Path
from pkgutil import resolve_name

from attrs import Factory, field, frozen

from etsp_teach.render.picture.shapes import Picture
from etsp_teach.support.errors import InputError, MissingExtraError, check_choice
from etsp_teach.support.files import PathLike
from etsp_teach.support.wording import listed


@frozen
class Format:
    name: str
    writer: str  # "module:function" in this folder
    libraries: tuple[str, ...] = ()
    holds_many: bool = False  # then its writer takes all the pictures, and not one
    is_timed: bool = False  # then its writer also takes the seconds for each
    ending: str = field(default=Factory(lambda self: self.name, takes_self=True))  # of its files
    overlay_writer: str = ""  # writes one file that shows the pictures in turn, if `writer` cannot

    def require(self) -> None:
        """Refuse at once, with an install hint, if a library is missing."""
        try:
            for library in self.libraries:
                import_module(library)
        except ImportError as error:
            raise MissingExtraError.needed_for(f"writing {self.name.upper()}", "export") from error

    def encode(self, pictures: Iterable[Picture], seconds: float = 1.0) -> str | bytes:
        """The content of one file."""
        self.require()
        rest = iter(pictures)
        first = next(rest, None)
        if first is None:
            raise InputError("there are no pictures to write; choose at least one step")
        write = resolve_name(f"{__package__}.{self.writer}")
        timing = [seconds] if self.is_timed else []
        content: str | bytes = write(chain([first], rest) if self.holds_many else first, *timing)
        return content

    def overlays(self, pictures: Iterable[Picture], files: Sequence[str] = ()) -> str:
        """A file that shows the pictures in turn. It holds them, unless they have `files`."""
        content: str = resolve_name(f"{__package__}.{self.overlay_writer}")(pictures, files)
        return content


_FOR_TEXT = "uharfbuzz", "reportlab"  # reportlab brings the font of last resort
_TABLE = [
    Format("svg", "svg:to_svg"),
    Format("tikz", "tikz:to_tikz", ending="tex", overlay_writer="tikz:to_beamer"),
    Format("png", "png:to_png", ("resvg_py", *_FOR_TEXT)),
    Format("pdf", "pdf:to_pdf", ("PIL", *_FOR_TEXT), holds_many=True),
    Format("gif", "gif:to_gif", ("resvg_py", "PIL", *_FOR_TEXT), holds_many=True, is_timed=True),
    Format("pptx", "pptx:to_pptx", ("pptx", *_FOR_TEXT), holds_many=True),
]
FORMATS = {format.name: format for format in _TABLE}
BY_ENDING = {ending: format for format in _TABLE for ending in (format.ending, format.name)}


def format_named(name: str) -> Format:
    """The format, once it is known that we can write it."""
    check_choice("format", name, FORMATS)
    FORMATS[name].require()
    return FORMATS[name]


def format_of(path: PathLike) -> Format:
    """The format that a file's name asks for."""
    ending = Path(path).suffix.lower().removeprefix(".") or "svg"
    if ending not in BY_ENDING:
        endings = listed([f".{name}" for name in BY_ENDING], last=" or ")
        raise InputError(f"cannot save {path}: end its name with {endings}")
    return format_named(BY_ENDING[ending].name)
