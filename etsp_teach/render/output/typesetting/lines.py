"""Text that every format can draw: simple words in the main font, and the rest as outlines.

reportlab neither joins letters nor embeds every kind of font. HarfBuzz shapes such words and
gives their outlines, which are vectors like any other path, and the same in PNG and in PDF.
"""

import re
import unicodedata
import warnings
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

import uharfbuzz as hb
from attrs import evolve

from etsp_teach.geometry import XY
from etsp_teach.render.output.typesetting.direction import left_to_right, levels
from etsp_teach.render.output.typesetting.fonts import (
    Face,
    Font,
    face_for,
    is_installed,
    main_face,
    shrinkage,
)
from etsp_teach.render.picture.shapes import (
    LEAST_TEXT,
    Ink,
    PathShape,
    Picture,
    Shape,
    Text,
    rounded_up,
)
from etsp_teach.support.errors import EtspWarning
from etsp_teach.support.wording import printable

# Latin, Greek, Cyrillic and signs: each character is one glyph, whatever stands beside it.
_SIMPLE = re.compile("[ -\u02ff\u0370-\u0482\u048a-\u052f\u1e00-\u1fff\u2010-\u20cf\u2100-\u2bff]*")
# Joiners and variation selectors change the letters beside them, and need no glyph of their own.
_INVISIBLE = re.compile("[\u200c\u200d\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_STAND_INS = {"→": "->", "←": "<-", "′": "'", "″": '"'}  # for when no font has the sign
_SHARE_BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}

_scripts_warned_of: set[str] = set()


class TextRun(NamedTuple):
    """A stretch of a line in one font and one direction."""

    text: str
    face: Face
    level: int
    is_simple: bool


def typeset(picture: Picture) -> Picture:
    """The same picture, with no text left but what the main font can set letter by letter."""
    shapes: list[Shape] = []
    missing, family = "", picture.theme.font
    least = rounded_up(LEAST_TEXT / picture.scale) if picture.is_physical else 0
    for shape in picture.shapes:
        if isinstance(shape, Text):
            pieces, lacking = _set_line(shape, Font(shape.bold, family), least)
            shapes += pieces
            missing += lacking
        else:
            shapes.append(shape)
    _warn_of(missing)
    _check_installed(family)
    return evolve(picture, shapes=shapes)


@lru_cache(maxsize=1024)  # most of a frame is as it was in the frame before
def _set_line(line: Text, font: Font, least: float) -> tuple[list[Shape], str]:
    """The shapes of a line, and those of its characters that no font has."""
    text = unicodedata.normalize("NFC", printable(line.text))
    for sign, stand_in in _STAND_INS.items():
        if sign in text and not face_for(sign, font):
            text = text.replace(sign, stand_in)
    shrunk = round(line.size * shrinkage(font.family), 1)
    line = line._replace(text=text, size=max(shrunk, round(min(line.size, least), 1)))
    narrowing = shrunk / line.size  # a wide font that may shrink no further is made narrower
    if narrowing == 1 and _is_simple(text, font):
        return [line], ""
    missing = "".join(c for c in _INVISIBLE.sub("", text) if not face_for(c, font))
    return list(_placed(_runs(text, font), line, narrowing)), missing


@cache  # so it warns once
def _check_installed(family: str) -> None:
    if family and not is_installed(family):
        used = main_face(Font()).family
        message = f"the theme's font {family!r} is not installed, so the text is set in {used}."
        warnings.warn(message, EtspWarning, stacklevel=2)


def _is_simple(text: str, font: Font) -> bool:
    return bool(_SIMPLE.fullmatch(text)) and face_for(text, font) is main_face(font)


def _runs(text: str, font: Font) -> list[TextRun]:
    """The runs of a line, from left to right."""
    runs: list[TextRun] = []
    for word, level in _words(text):
        # A word keeps to one font if it can, for letters join only within a font.
        whole = face_for(_INVISIBLE.sub("", word), font)
        for face, letters in groupby(word, key=lambda c: whole or face_for(c, font)):
            part = "".join(letters)
            is_simple = level == 0 and _is_simple(part, font)
            if is_simple and runs and runs[-1].is_simple:
                part = runs.pop().text + part
            runs.append(TextRun(part, face or main_face(font), level, is_simple))
    return [runs[index] for index in left_to_right([run.level for run in runs])]


def _words(text: str) -> Iterator[tuple[str, int]]:
    """Words, and what lies between them, each with its level of direction."""

    def kind(pair: tuple[str, int]) -> tuple[bool, int]:
        character, level = pair
        return _is_letter(character) or bool(_INVISIBLE.match(character)), level

    for (is_word, level), pairs in groupby(zip(text, levels(text), strict=True), key=kind):
        characters = [character for character, _ in pairs]
        for word in ["".join(characters)] if is_word else characters:
            yield word, level


def _placed(runs: list[TextRun], line: Text, narrowing: float) -> Iterator[Shape]:
    widths = [_width(run) * line.size * narrowing for run in runs]
    x = line.x - sum(widths) * _SHARE_BEFORE_ANCHOR[line.anchor]
    for run, width in zip(runs, widths, strict=True):
        if narrowing < 1 or not run.is_simple:
            if data := _outlines(run, (x, line.y), line.size, narrowing):
                yield PathShape(data, Ink(fill=line.colour), line.layer)
        elif words := run.text.strip():
            indent = run.face.width(" ") * line.size * run.text.index(words)  # SVG drops spaces
            yield line._replace(x=x + indent, text=words, anchor="start")
        x += width


def _width(run: TextRun) -> float:
    """In ems."""
    if run.is_simple:
        return run.face.width(run.text)
    return float(sum(place.x_advance for place in _shaped(run).glyph_positions) / run.face.em)


@lru_cache(maxsize=1024)
def _shaped(run: TextRun) -> hb.Buffer:
    """The glyphs that spell a run, joined and ordered as its script demands."""
    buffer = hb.Buffer()
    buffer.add_str(run.text)
    buffer.direction = "rtl" if run.level == 1 else "ltr"
    buffer.language = "und"  # or else it would follow the machine's locale
    buffer.guess_segment_properties()
    hb.shape(run.face.font, buffer)
    return buffer


def _outlines(run: TextRun, start: XY, size: float, narrowing: float) -> str:
    (x, y), unit, shaped = start, size / run.face.em, _shaped(run)
    data, across = "", unit * narrowing
    for glyph, place in zip(shaped.glyph_infos, shaped.glyph_positions, strict=True):
        pen = _Pen((x + place.x_offset * across, y - place.y_offset * unit), (across, unit))
        run.face.font.draw_glyph_with_pen(glyph.codepoint, pen)
        data += pen.data
        x += place.x_advance * across
    return data


class _Pen:
    """Writes the outline of a glyph as path data. HarfBuzz calls these methods by name."""

    def __init__(self, origin: XY, units: XY) -> None:
        self.origin, self.units = origin, units
        self.data = ""
        self.at: XY = (0, 0)

    def moveTo(self, point: XY) -> None:
        self._add("M", point)

    def lineTo(self, point: XY) -> None:
        self._add("L", point)

    def curveTo(self, first: XY, second: XY, end: XY) -> None:
        self._add("C", first, second, end)

    def qCurveTo(self, control: XY, end: XY) -> None:
        """PDF has only cubic curves, so give the cubic that equals this quadratic."""
        u, v = control
        first, second = (((x + 2 * u) / 3, (y + 2 * v) / 3) for x, y in (self.at, end))
        self.curveTo(first, second, end)

    def closePath(self) -> None:
        self.data += "Z"

    def _add(self, command: str, *points: XY) -> None:
        (left, baseline), (across, up) = self.origin, self.units
        pixels = (f"{left + x * across:.2f} {baseline - y * up:.2f}" for x, y in points)
        self.data += command + " ".join(pixels)
        self.at = points[-1]


def _warn_of(missing: str) -> None:
    """Warn once for a script, not once for each frame or each name."""
    new = [c for c in dict.fromkeys(missing) if _script(c) not in _scripts_warned_of]
    if new:
        examples = {_script(c): f"{c} (U+{ord(c):04X})" for c in reversed(new)}
        warnings.warn(
            f"no font on this machine has {', '.join(sorted(examples.values()))}, so such "
            "characters are drawn as boxes. Install a font that has them (the Noto fonts cover "
            "most scripts), or write SVG, which uses the fonts of whoever views it.",
            EtspWarning,
            stacklevel=2,
        )
        _scripts_warned_of.update(examples)


def _script(character: str) -> str:
    """The first word of a letter's name, such as GREEK or CJK. All other signs count as one."""
    return unicodedata.name(character, "?").split()[0] if _is_letter(character) else "sign"


def _is_letter(character: str) -> bool:
    """Is it a letter, or an accent upon one?"""
    return unicodedata.category(character)[0] in "LM"
