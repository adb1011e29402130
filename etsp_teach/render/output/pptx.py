"""PowerPoint: a slide a picture, made of shapes and text that can be edited.

python-pptx makes the deck, in office/deck.py. We write each slide's XML ourselves,
because the library has no curves, opacity or dashes of our own, and it searches the whole slide
for a free id whenever a shape is added.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count
from math import dist
from typing import NamedTuple

from etsp_teach.geometry import XY
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.output.office.deck import SLOTS, Size, deck_file
from etsp_teach.render.output.office.markup import (
    identity,
    page,
    placeholder,
    preset,
    runs,
    transform,
)
from etsp_teach.render.output.typesetting.fonts import shrinkage
from etsp_teach.render.picture.shapes import (
    LEAST_TEXT,
    POINTS_PER_PIXEL,
    Disc,
    Ink,
    PathShape,
    Picture,
    Rect,
    Shape,
    Text,
    path_commands,
)
from etsp_teach.render.picture.text_metrics import text_width

POINT, INCH = 12_700, 914_400  # in EMU, the unit of all lengths in the file
WHOLE = 100_000  # 100%
SHORTEST_SIDE, LONGEST_SIDE = INCH, 56 * INCH  # of a slide that PowerPoint will open
LINE_HEIGHT, ASCENT = 1.2, 1.0  # of single-spaced text, in ems
MOST_SEPARATE_LINES = 300  # of one meaning; any more would only fill the selection pane

_SEGMENTS = re.compile(r"(?:M[^A-Za-z]+L[^A-Za-z]+)+")
_PATH_TAGS = {"M": "moveTo", "L": "lnTo", "C": "cubicBezTo", "Z": "close"}


def to_pptx(pictures: Iterator[Picture]) -> bytes:
    first = next(pictures)
    size = _slide_size(first)
    slides = ((_Slide(p, size).xml(), p.description) for p in chain([first], pictures))
    return deck_file(first.title, size, first.theme, slides)


def _slide_size(picture: Picture) -> Size:
    unit = _unit(picture, (LONGEST_SIDE, LONGEST_SIDE))
    width, height = round(picture.width * unit), round(picture.height * unit)
    return max(SHORTEST_SIDE, width), max(SHORTEST_SIDE, height)


def _unit(picture: Picture, room: Size) -> float:
    """The EMU in one of the picture's pixels: its true size, unless that would not fit."""
    true_size = picture.scale * POINTS_PER_PIXEL * POINT
    return min(true_size, room[0] / picture.width, room[1] / picture.height)


class _Item(NamedTuple):
    """A shape as it is written, and its place in the picture's pixels."""

    xml: str
    box: Box


class _Slide:
    def __init__(self, picture: Picture, size: Size) -> None:
        self.picture, self.size = picture, size
        self.unit = _unit(picture, size)
        self.shrinkage = shrinkage(picture.theme.font) if picture.theme.font else 1
        self.ids = count(3)  # after the slide's own and its title's
        self.labels: dict[int | None, str] = dict(enumerate(picture.labels))
        self.cities = {
            _near(shape.x, shape.y): self.labels[shape.city]
            for shape in picture.shapes
            if isinstance(shape, Disc) and shape.city in self.labels
        }
        self.lines: Counter[str] = Counter()
        for shape in picture.shapes:
            if isinstance(shape, PathShape):
                self.lines[shape.ink.role] += shape.data.count("M")

    def xml(self) -> str:
        width, height = self.size
        # Above the slide, the title is in the outline and is read aloud, but is not projected.
        place = transform(0, -height // 6, width, height // 7)
        title = placeholder(2, "title", 'type="title"', self.picture.title, place)
        drawing, panels, caption = _parts(self.picture.shapes)
        return page(
            "sld",
            title
            + self._group("drawing", self.picture.description, drawing)
            + self._group("panels", "The panels beside the drawing", panels)
            + "".join(item.xml for item in self._items(caption)),
        )

    def _group(self, name: str, alt_text: str, shapes: list[Shape]) -> str:
        if not (items := list(self._items(shapes))):
            return ""
        x, y, width, height = self._place(_around(c for i in items for c in (i.box[:2], i.box[2:])))
        return (
            f"<p:grpSp><p:nvGrpSpPr>{identity(next(self.ids), name, alt_text)}"
            "<p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr><a:xfrm>"
            f'<a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/>'
            f'<a:chOff x="{x}" y="{y}"/><a:chExt cx="{width}" cy="{height}"/>'
            f"</a:xfrm></p:grpSpPr>{''.join(item.xml for item in items)}</p:grpSp>"
        )

    def _items(self, shapes: list[Shape]) -> Iterator[_Item]:
        joined = _paragraphs(shapes)
        for shape, following in zip(joined, [*joined[1:], None], strict=False):
            is_swatch = isinstance(following, list) and following[0].role == "legend"
            prefix = "legend: " if is_swatch else ""
            if isinstance(shape, list):
                yield self._text_box(shape)
            elif isinstance(shape, Disc):
                yield self._oval(shape, prefix)
            elif isinstance(shape, Rect):
                yield self._rectangle(shape, prefix)
            elif isinstance(shape, PathShape) and shape.data:
                yield from self._path(shape, prefix)

    def _name(self, kind: str, *places: XY) -> str:
        """Such as "deleted line F–E", if the places are those of cities."""
        cities = [self.cities.get(_near(*place), "") for place in places]
        return f"{kind} {'–'.join(cities)}" if any(cities) else kind

    def _oval(self, disc: Disc, prefix: str) -> _Item:
        x, y, radius = disc[:3]
        if disc.city in self.labels:
            name = f"city {self.labels[disc.city]}"
        else:
            name = prefix + self._name(disc.ink.role or "circle", (x, y))
        box = x - radius, y - radius, x + radius, y + radius
        return self._shape(name, box, preset("ellipse"), disc.ink)

    def _rectangle(self, rect: Rect, prefix: str) -> _Item:
        box = rect.x, rect.y, rect.x + rect.width, rect.y + rect.height
        geometry = preset("rect")
        if rect.rounding and (side := min(rect.width, rect.height)) > 0:
            share = round(min(0.5, rect.rounding / side) * WHOLE)
            geometry = preset("roundRect", f'<a:gd name="adj" fmla="val {share}"/>')
        name = prefix + self._name(rect.ink.role or "rectangle", _middle(box))
        return self._shape(name, box, geometry, rect.ink)

    def _path(self, path: PathShape, prefix: str) -> Iterator[_Item]:
        ink = path.ink
        commands = [
            (command, list(zip(numbers[::2], numbers[1::2], strict=True)))
            for command, numbers in path_commands(path.data)
        ]
        points = [point for _, its_points in commands for point in its_points]
        if self.lines[ink.role] <= MOST_SEPARATE_LINES and _SEGMENTS.fullmatch(path.data):
            for ends in zip(points[::2], points[1::2], strict=True):
                yield self._line(prefix + self._name(ink.role or "line", *ends), *ends, ink)
            return
        box = _around(points)
        is_circle = re.sub("[^MLCh]", "", path.data) == "MCCCC" and _is_circle(points, box)
        geometry = preset("ellipse") if is_circle else self._freeform(commands, box)
        middle = [_middle(box)] if ink.role.endswith("mark") else []
        yield self._shape(prefix + self._name(ink.role or "freeform", *middle), box, geometry, ink)

    def _freeform(self, commands: list[tuple[str, list[XY]]], box: Box) -> str:
        left, top, width, height = self._place(box)
        steps = []
        for command, points in commands:
            tag = _PATH_TAGS[command]
            places = (
                f'<a:pt x="{round(x * self.unit) - left}" y="{round(y * self.unit) - top}"/>'
                for x, y in points
            )
            steps.append(f"<a:{tag}>{''.join(places)}</a:{tag}>")
        return (
            '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/>'
            f'<a:pathLst><a:path w="{max(1, width)}" h="{max(1, height)}">{"".join(steps)}'
            "</a:path></a:pathLst></a:custGeom>"
        )

    def _line(self, name: str, start: XY, end: XY, ink: Ink) -> _Item:
        box = _around([start, end])
        flips = ' flipH="1"' * (start[0] > end[0]) + ' flipV="1"' * (start[1] > end[1])
        xml = (
            f"<p:cxnSp><p:nvCxnSpPr>{identity(next(self.ids), name)}<p:cNvCxnSpPr/><p:nvPr/>"
            f"</p:nvCxnSpPr><p:spPr>{transform(*self._place(box), flips)}{preset('line')}"
            f"{self._outline(ink)}</p:spPr></p:cxnSp>"
        )
        return _Item(xml, box)

    def _shape(self, name: str, box: Box, geometry: str, ink: Ink, text: str = "") -> _Item:
        kind = '<p:cNvSpPr txBox="1"/>' if text else "<p:cNvSpPr/>"
        xml = (
            f"<p:sp><p:nvSpPr>{identity(next(self.ids), name)}{kind}<p:nvPr/></p:nvSpPr>"
            f"<p:spPr>{transform(*self._place(box))}{geometry}"
            f"{self._fill(ink.fill, ink.role, ink.opacity)}{self._outline(ink)}</p:spPr>"
            f"{text}</p:sp>"
        )
        return _Item(xml, box)

    def _text_box(self, lines: list[Text]) -> _Item:
        """One paragraph. If it has several lines, it wraps anew when it is edited."""
        first, words = lines[0], " ".join(line.text for line in lines)
        least = min(first.size, LEAST_TEXT / self.picture.scale) if self.picture.is_physical else 0
        size, is_wrapped = max(least, first.size * self.shrinkage), len(lines) > 1
        pitch = lines[1].y - first.y if is_wrapped else LINE_HEIGHT * size
        width = max(text_width(line.text, line.size, line.bold) for line in lines)
        width += size / 2 * is_wrapped  # lest a word that just fits be sent to the next line
        align, share = {"start": ("l", 0), "middle": ("ctr", 0.5), "end": ("r", 1)}[first.anchor]
        # What a line has beyond single spacing stands above it.
        left, top = first.x - share * width, first.y - pitch + (LINE_HEIGHT - ASCENT) * size
        hundredths = min(400_000, max(100, round(size * self.unit / POINT * 100)))
        style = (
            f'<a:rPr lang="en-GB" sz="{hundredths}" b="{first.bold:d}" noProof="1">'
            f"{self._fill(first.colour)}</a:rPr>"
        )
        spacing = round(pitch / (LINE_HEIGHT * size) * 100) * WHOLE // 100
        body = (
            f'<p:txBody><a:bodyPr wrap="{"square" if is_wrapped else "none"}" '
            'lIns="0" tIns="0" rIns="0" bIns="0" anchor="t"><a:noAutofit/></a:bodyPr><a:lstStyle/>'
            f'<a:p><a:pPr algn="{align}"><a:lnSpc><a:spcPct val="{spacing}"/></a:lnSpc></a:pPr>'
            f"{runs(words, style)}</a:p></p:txBody>"
        )
        name = "caption" if first.role == "caption" else f"{first.role or 'text'}: {words[:60]}"
        box = left, top, left + width, top + pitch * len(lines)
        return self._shape(name, box, preset("rect"), Ink(), body)

    def _place(self, box: Box) -> tuple[int, int, int, int]:
        left, top, right, bottom = (round(side * self.unit) for side in box)
        return left, top, max(0, right - left), max(0, bottom - top)

    def _fill(self, colour: str | None, role: str = "", opacity: float = 1) -> str:
        if not colour:
            return "<a:noFill/>"
        name = self.picture.theme.name_of(colour, role)
        slot = name and SLOTS.get(name)
        tag, value = ("schemeClr", slot) if slot else ("srgbClr", colour[1:].upper())
        alpha = f'<a:alpha val="{round(opacity * WHOLE)}"/>' if opacity < 1 else ""
        return f'<a:solidFill><a:{tag} val="{value}">{alpha}</a:{tag}></a:solidFill>'

    def _outline(self, ink: Ink) -> str:
        if not ink.stroke or ink.width <= 0:
            return "<a:ln><a:noFill/></a:ln>"
        return (
            f'<a:ln w="{min(1584 * POINT, round(ink.width * self.unit))}" cap="rnd">'
            f"{self._fill(ink.stroke, ink.role)}{_dashes(ink)}<a:round/></a:ln>"
        )


def _role(shape: Shape) -> str:
    return shape.role if isinstance(shape, Text) else shape.ink.role


def _parts(shapes: Sequence[Shape]) -> tuple[list[Shape], list[Shape], list[Shape]]:
    """The drawing, the panels and the caption, which come in that order. Panels have no role."""
    kept = [shape for shape in shapes if _role(shape) != "paper"]  # that is the master's background
    end = max((n for n, s in enumerate(kept, 1) if _role(s) not in ("", "caption")), default=0)
    panels = [shape for shape in kept[end:] if not _role(shape)]
    if not (end and any(isinstance(shape, Text) for shape in panels)):
        return kept, [], []
    return kept[:end], panels, [shape for shape in kept[end:] if _role(shape)]


def _paragraphs(shapes: Iterable[Shape]) -> list[Shape | list[Text]]:
    """The shapes, with each text as a list of its lines. Only a caption has more than one."""
    result: list[Shape | list[Text]] = []
    for shape in shapes:
        last = result[-1] if result else None
        if not isinstance(shape, Text):
            result.append(shape)
        elif isinstance(last, list) and last[0].role == shape.role == "caption":
            last.append(shape)
        elif shape.text.strip() and shape.size > 0:
            result.append([shape])
    return result


def _near(x: float, y: float) -> XY:
    """As exact as the ends of lines are."""
    return round(x, 1), round(y, 1)


def _around(points: Iterable[XY]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _middle(box: Box) -> XY:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def _is_circle(points: list[XY], box: Box) -> bool:
    """Do four curves go right round, through the middle of each side of their box?"""
    (left, top, right, bottom), (x, y) = box, _middle(box)
    round_trip = (right, y), (x, bottom), (left, y), (x, top), (right, y)
    return all(dist(*pair) < 0.2 for pair in zip(points[::3], round_trip, strict=True))


def _dashes(ink: Ink) -> str:
    """Lengths are in line widths. Unlike SVG, Office counts a dash's round ends as part of it."""
    if not any(ink.dash):
        return ""
    lengths = [round(length / ink.width * WHOLE) for length in ink.dash * (1 + len(ink.dash) % 2)]
    stops = (
        f'<a:ds d="{dash + WHOLE}" sp="{max(0, gap - WHOLE)}"/>'
        for dash, gap in zip(lengths[::2], lengths[1::2], strict=True)
    )
    return f"<a:custDash>{''.join(stops)}</a:custDash>"
