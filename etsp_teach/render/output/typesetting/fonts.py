"""Which of this machine's fonts should set a word.

Left to itself, resvg meets one foreign letter by setting the whole line in the first font that
has it, be that serif, bold or condensed. So we choose.
"""

import os
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import reportlab
import uharfbuzz as hb

from etsp_teach.render.picture.text_metrics import text_width

# Fonts that reportlab can embed. The first two have the widths that our layouts count on, and
# the last comes with reportlab, so it is there even on a machine without fonts.
MAIN_FAMILIES = "Liberation Sans", "Arial", "DejaVu Sans", "Bitstream Vera Sans"

SYSTEM_FOLDERS = (
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    "~/.local/share/fonts",
    "~/.fonts",
    "/System/Library/Fonts",
    "/Library/Fonts",
    "~/Library/Fonts",
    "$WINDIR/Fonts",
    "$LOCALAPPDATA/Microsoft/Windows/Fonts",
)
_SAMPLE = "F lies inside the circle through B, E and G, so that edge cannot stay"


class Font(NamedTuple):
    """What is asked for. With no family, it is the first of MAIN_FAMILIES that is here."""

    bold: bool = False
    family: str = ""


class Face:
    """One font file, or the first font of a collection."""

    def __init__(self, path: Path, weight: int) -> None:
        self.path = path
        face = hb.Face(hb.Blob.from_file_path(str(path)))
        self.font = hb.Font(face)
        self.font.set_variations({"wght": weight})  # a variable font may start out hairline
        self.em: int = face.upem
        self.family: str = face.get_name(hb.OTNameIdPredefined.FONT_FAMILY) or ""
        self.weight: float = self.font.get_style_value(hb.StyleTag.WEIGHT)
        self.is_slanted = bool(self.font.get_style_value(hb.StyleTag.ITALIC))
        self.is_narrow: bool = self.font.get_style_value(hb.StyleTag.WIDTH) < 100
        # Colour emoji have no outlines to draw, and a "last resort" font is all boxes.
        has_outlines = {"glyf", "CFF ", "CFF2"} & set(face.table_tags) and not face.has_color_png
        self.can_be_embedded = "glyf" in face.table_tags and "fvar" not in face.table_tags
        self.is_usable = bool(has_outlines) and "LastResort" not in self.family.replace(" ", "")

    def has(self, text: str) -> bool:
        return all(self.font.get_nominal_glyph(ord(character)) for character in text)

    def width(self, text: str) -> float:
        """In ems, letter by letter: without kerning or joining."""
        glyphs = (self.font.get_nominal_glyph(ord(character)) or 0 for character in text)
        return float(sum(map(self.font.get_glyph_h_advance, glyphs)) / self.em)


def main_face(font: Font) -> Face:
    """The one that PDF embeds. Words in any other are drawn as outlines."""
    return next(face for face in _by_preference(font) if face.can_be_embedded)


def is_installed(family: str) -> bool:
    return _by_preference(Font(family=family))[0].family.casefold() == family.casefold()


@cache
def shrinkage(family: str) -> float:
    """How much smaller to set text, if the font is wider than our layouts count on."""
    face = face_for(_SAMPLE, Font(family=family))
    ratio = text_width(_SAMPLE, 1) / face.width(_SAMPLE) if face else 1
    return ratio if ratio < 0.97 else 1


@lru_cache(maxsize=4096)
def face_for(word: str, font: Font) -> Face | None:
    """The best font that has every letter of the word."""
    return next((face for face in _by_preference(font) if face.has(word)), None)


@cache
def _by_preference(font: Font) -> list[Face]:
    weight = 700 if font.bold else 400

    def rank(face: Face) -> tuple[object, ...]:
        is_main = face.family in MAIN_FAMILIES and face.path.suffix.lower() == ".ttf"
        return (
            not font.family or face.family.casefold() != font.family.casefold(),
            face.is_slanted,
            MAIN_FAMILIES.index(face.family) if is_main else len(MAIN_FAMILIES),
            "Mono" in face.family,
            "Sans" not in face.family,
            "Noto" not in face.family,  # it has a bold, and one design for all scripts
            face.is_narrow,
            abs(face.weight - weight),
            face.path,
        )

    return sorted(_installed(weight), key=rank)


@cache
def _installed(weight: int) -> list[Face]:
    bundled = Path(reportlab.__file__).parent / "fonts"
    paths = [*_system_files(), bundled / "Vera.ttf", bundled / "VeraBd.ttf"]
    faces = [Face(path, weight) for path in paths if os.access(path, os.R_OK)]
    return [face for face in faces if face.is_usable]


def _system_files() -> Iterator[Path]:
    for top in SYSTEM_FOLDERS:
        # Unlike Path.expanduser, this does not raise for a user without a home.
        top = os.path.expanduser(os.path.expandvars(top))  # noqa: PTH111
        for folder, _, names in os.walk(top):
            for name in names:
                if name.lower().endswith((".ttf", ".otf", ".ttc")):
                    yield Path(folder, name)
