"""TikZ: each shape as a command, with a style for each meaning and a name for each city."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from string import ascii_lowercase

from etsp_teach.render.output.tex import escaped, tex_file
from etsp_teach.render.picture.shapes import (
    POINTS_PER_PIXEL,
    Disc,
    Ink,
    PathShape,
    Picture,
    Shape,
    Text,
    path_commands,
)
from etsp_teach.render.picture.theme import TINTS

_FONT_SIZE = 10  # in points. Every font has this size, so text is set at it and then scaled.
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_SAFE_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*")
_MIXED = {
    f"{role} area": f"etsp-{tint.colour}!{tint.opacity * 100:g}!etsp-paper"
    for role, tint in TINTS.items()
    if tint.covers
}
# \etspFit centres #4 in a width #2, and shrinks it if it is wider than that or higher than #3.
# If #1 is 1, its size was asked for, and then the log says that it was shrunk.
# \etspCentre puts a box as wide as the page in its middle, whatever the theme's margins are.
_BEAMER_MACROS = r"""\edef\etspFolder{\ifx\CurrentFilePath\empty\else\CurrentFilePath/\fi}%
\def\etspShrink#1#2#3{\setbox0\hbox{\resizebox{#2}{#3}{\box0}}\ifnum#1=1
  \PackageWarning{etsp-teach}{A picture is too large for its frame, so it is shrunk,\MessageBreak
  and its text with it. Make it again with a smaller --size}\fi}%
\def\etspFit#1#2#3#4{\makebox[#2]{\setbox0\hbox{#4}%
  \ifdim\wd0>\dimexpr#2+.5pt\relax\etspShrink{#1}{#2}{!}\fi
  \ifdim\ht0>\dimexpr#3+.5pt\relax\etspShrink{#1}{!}{#3}\fi\box0}}%
\def\etspCentre#1{\vskip0pt plus1filll\nointerlineskip
  \vbox to0pt{\vss\rlap{\kern-\dimexpr1in+\hoffset+\oddsidemargin\relax#1}\vss}%
  \vskip0pt plus1filll\relax}%"""


def to_tikz(picture: Picture) -> str:
    return tex_file(r"Load tikz, and \input this file.", [_Writer(picture).environment()])


def to_beamer(pictures: Iterable[Picture], files: Sequence[str] = ()) -> str:
    """One frame with an overlay for each picture. It holds them, or reads their `files`."""
    definitions, overlays, is_whole_slide = [_BEAMER_MACROS], [], False
    for number, picture in enumerate(pictures, 1):
        if files:
            drawing = rf"\input{{\etspFolder {files[number - 1]}}}"
        else:  # defined outside the frame, which Beamer reads anew for each overlay
            drawing = rf"\csname etspStep{number}\endcsname"
            body = _Writer(picture).environment()
            definitions.append(f"\\expandafter\\def\\csname etspStep{number}\\endcsname{{%")
            definitions.append(body + "\n}%")
        fit = rf"\etspFit{{{picture.is_physical:d}}}"
        if is_whole_slide := bool(picture.captions):
            content = rf"\etspCentre{{{fit}{{\paperwidth}}{{\paperheight}}{{{drawing}}}}}"
        else:
            content = (
                rf"\frametitle{{{escaped(picture.title)}}}"
                rf"{fit}{{\linewidth}}{{.68\textheight}}{{{drawing}}}\par\smallskip"
                f"\n  {{\\scriptsize {escaped(picture.description)}\\par}}"
            )
        overlays.append(rf"\only<{number}>{{{content}}}%")
    if is_whole_slide:
        definitions.append(r"\setbeamertemplate{navigation symbols}{}%")
    frame = [rf"\begin{{frame}}[{'plain' if is_whole_slide else 't'}]", *overlays, r"\end{frame}%"]
    return tex_file(r"Load tikz, and \input this file between frames.", definitions + frame)


class _Writer:
    """Writes one picture, and gathers the styles that its shapes need."""

    def __init__(self, picture: Picture) -> None:
        self.picture = picture
        self.unit = picture.scale * POINTS_PER_PIXEL  # a pixel, in bp
        self.styles: dict[tuple[str, str], str] = {}  # the name for a role and its options
        self.looks: Counter[str] = Counter()  # how many styles each role has
        self.city_at: dict[str, str] = {}

    def environment(self) -> str:
        picture = self.picture
        cities = list(self._coordinates())
        commands = [
            self._command(s) for s in picture.shapes if not isinstance(s, PathShape) or s.data
        ]
        lines = [
            rf"\providecolor{{etsp-{name}}}{{HTML}}{{{colour[1:].upper()}}}%"
            for name, colour in picture.theme.colours.items()
        ]
        if font := picture.theme.font:
            choice = rf"\IfFontExistsTF{{{font}}}{{\fontspec{{{font}}}}}{{}}"
            lines.append(rf"\ifdefined\fontspec{choice}\fi")
        lines += [
            rf"\begin{{tikzpicture}}[x={self.unit:.5f}bp, y=-{self.unit:.5f}bp,",
            "  line cap=round, line join=round,",
            *[
                f"  {name}/.style={{{options}, every etsp {role}/.try}},"
                for (role, options), name in self.styles.items()
            ],
            "  every etsp picture/.try]",
            rf"\useasboundingbox (0,0) rectangle {_point(picture.width, picture.height)};",
            *cities,
            *commands,
            r"\tikzset{etsp drawing/.try}",
            r"\end{tikzpicture}%",
        ]
        return "\n".join(lines)

    def _coordinates(self) -> Iterator[str]:
        """A drawing's dots come together, so each run of them is one part of a storyboard."""
        runs = groupby(self.picture.shapes, lambda s: isinstance(s, Disc) and s.city is not None)
        parts = [list(run) for is_dots, run in runs if is_dots]
        for index, dots in enumerate(parts):
            prefix = f"{ascii_lowercase[index % 26]}-" if len(parts) > 1 else ""
            for dot in dots:
                assert isinstance(dot, Disc)
                assert dot.city is not None
                name, alias = f"{prefix}city-{dot.city + 1}", ""
                label = self.picture.labels[dot.city] if self.picture.labels else ""
                if _SAFE_NAME.fullmatch(label):
                    name, alias = prefix + label, f"[alias={name}]"
                place = _point(dot.x, dot.y)
                self.city_at[place] = f"({name})"
                yield rf"\coordinate{alias} ({name}) at {place};"

    def _command(self, shape: Shape) -> str:
        if isinstance(shape, Text):
            style = self._style(shape.role or "text", self._text_options(shape))
            return rf"\node[{style}] at {_point(shape.x, shape.y)} {{{escaped(shape.text)}}};"
        style = self._style(shape.ink.role or "panel", self._ink_options(shape.ink))
        if isinstance(shape, PathShape):
            return rf"\path[{style}] {self._route(shape.data)};"
        if isinstance(shape, Disc):
            centre = self._place(shape.x, shape.y)
            return rf"\path[{style}] {centre} circle[radius={self._length(shape.radius)}];"
        if rounding := min(shape.rounding, shape.width / 2, shape.height / 2):
            style = f"rounded corners={self._length(rounding)}, {style}"
        corner = _point(shape.x + shape.width, shape.y + shape.height)
        return rf"\path[{style}] {_point(shape.x, shape.y)} rectangle {corner};"

    def _route(self, data: str) -> str:
        forms = {"M": "{}", "L": "-- {}", "C": ".. controls {} and {} .. {}", "Z": "-- cycle"}
        pieces = [
            forms[command].format(*map(self._place, numbers[::2], numbers[1::2]))
            for command, numbers in path_commands(data)
        ]
        return "\n  ".join(" ".join(pieces[at : at + 8]) for at in range(0, len(pieces), 8))

    def _place(self, x: float, y: float) -> str:
        point = _point(x, y)
        return self.city_at.get(point, point)

    def _style(self, role: str, options: list[str]) -> str:
        """A role may have several looks, as in a drawing and its legend. They are numbered."""
        key = role, ", ".join(options)
        if key not in self.styles:
            self.looks[role] += 1
            number = f" {self.looks[role]}" if self.looks[role] > 1 else ""
            self.styles[key] = f"etsp {role}{number}"
        return self.styles[key]

    def _ink_options(self, ink: Ink) -> list[str]:
        options = []
        if ink.fill:
            options.append(f"fill={self._colour(ink.fill, ink.role)}")
        if ink.opacity < 1:
            options.append(f"fill opacity={ink.opacity:g}")
        if ink.stroke and ink.width > 0:
            options.append(f"draw={self._colour(ink.stroke, ink.role)}")
            options.append(f"line width={self._length(ink.width)}")
        if any(ink.dash):
            lengths = [self._length(length) for length in ink.dash]
            pairs = map("on {} off {}".format, lengths[::2], lengths[1::2])
            options.append(f"dash pattern={' '.join(pairs)}")
        return options

    def _text_options(self, text: Text) -> list[str]:
        weight = r"\bfseries" if text.bold else ""
        return [
            f"anchor={_ANCHORS[text.anchor]}, inner sep=0pt, outer sep=0pt",
            f"text={self._colour(text.colour, text.role)}",
            rf"node font=\fontsize{{{_FONT_SIZE}}}{{12}}\selectfont{weight}",
            f"scale={text.size * self.unit / _FONT_SIZE:.3f}",
        ]

    def _colour(self, colour: str, role: str) -> str:
        if role in _MIXED:
            return _MIXED[role]
        if name := self.picture.theme.name_of(colour, role):
            return f"etsp-{name}"
        return "{{rgb,255:red,{};green,{};blue,{}}}".format(*bytes.fromhex(colour[1:]))

    def _length(self, pixels: float) -> str:
        return f"{round(pixels * self.unit, 2):g}bp"


def _point(x: float, y: float) -> str:
    return f"({round(x, 1):g},{round(y, 1):g})"
