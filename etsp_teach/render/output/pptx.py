"""PowerPoint: a slide a picture, made of shapes and text that can be edited.

python-pptx makes the deck, with its master and its theme. We write each slide's XML ourselves,
because the library has no curves, opacity or dashes of our own, and it searches the whole slide
for a free id whenever a shape is added. The order of the elements is that of ECMA-376.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from io import BytesIO
from itertools import chain, count
from math import dist
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from pptx import Presentation
from pptx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from pptx.opc.oxml import serialize_part_xml
from pptx.opc.package import Part
from pptx.opc.packuri import PackURI
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn

from etsp_teach.files import SIGNATURE
from etsp_teach.geometry import XY
from etsp_teach.geometry.cities import printable
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.shapes import (
    LEAST_TEXT,
    POINTS_PER_PIXEL,
    Disc,
    Ink,
    Path,
    Picture,
    Rect,
    Shape,
    Text,
    path_commands,
)
from etsp_teach.render.drawing.text_metrics import text_width
from etsp_teach.render.drawing.theme import DOTS, MARKS, PENS, TINTS, Colour, Theme
from etsp_teach.render.output.typesetting.fonts import shrinkage

POINT, INCH = 12_700, 914_400  # in EMU, the unit of all lengths in the file
WHOLE = 100_000  # 100%
SHORTEST_SIDE, LONGEST_SIDE = INCH, 56 * INCH  # of a slide that PowerPoint will open
LINE_HEIGHT, ASCENT = 1.2, 1.0  # of single-spaced text, in ems
MOST_SEPARATE_LINES = 300  # of one meaning; any more would only fill the selection pane
DEFAULT_FONT = "Arial"

# A deck's theme has no place for our two other greys.
SLOTS: dict[Colour, str] = {
    "ink": "tx1", "paper": "bg1", "soft": "tx2", "panel": "bg2",
    "blue": "accent1", "orange": "accent2", "green": "accent3",
    "red": "accent4", "purple": "accent5", "sky": "accent6",
}  # fmt: skip
_COLOUR_OF_ROLE: dict[str, Colour] = {
    **{f"{role} line": pen.colour for role, pen in PENS.items()},
    **{f"{role} line arrow": pen.colour for role, pen in PENS.items()},
    **{f"{role} area": tint.colour for role, tint in TINTS.items()},
    **{f"{role} mark": mark.colour for role, mark in MARKS.items()},
    **{f"{role} dot": dot.colour for role, dot in DOTS.items()},
}
_SEGMENTS = re.compile(r"(?:M[^A-Za-z]+L[^A-Za-z]+)+")
_PATH_TAGS = {"M": "moveTo", "L": "lnTo", "C": "cubicBezTo", "Z": "close"}
_LIKE_AN_ESCAPE = "(?<=_)(?=x[0-9A-Fa-f]{4}_)"  # Office reads _x0041_ as A

Size = tuple[int, int]


def to_pptx(pictures: Iterator[Picture]) -> bytes:
    first = next(pictures)
    size = _slide_size(first)
    deck = _empty_deck(first, size)
    for number, picture in enumerate(chain([first], pictures), 1):
        _add_slide(deck, number, _Slide(picture, size, first.theme).xml(), _notes(picture))
    file = BytesIO()
    deck.save(file)
    return _signed_and_undated(file)


def _slide_size(picture: Picture) -> Size:
    unit = _unit(picture, (LONGEST_SIDE, LONGEST_SIDE))
    width, height = round(picture.width * unit), round(picture.height * unit)
    return max(SHORTEST_SIDE, width), max(SHORTEST_SIDE, height)


def _unit(picture: Picture, room: Size) -> float:
    """The EMU in one of the picture's pixels: its true size, unless that would not fit."""
    true_size = picture.scale * POINTS_PER_PIXEL * POINT
    return min(true_size, room[0] / picture.width, room[1] / picture.height)


# The deck


def _empty_deck(picture: Picture, size: Size) -> Any:
    deck: Any = Presentation()
    _resize(deck, size)
    _set_theme(deck.slide_master, picture.theme)
    # The library's template tells of its own author, dates, printer and look.
    for owner in deck.part, deck.part.package:
        for key, link in list(owner._rels.items()):
            if link.reltype.endswith(("/thumbnail", "/printerSettings", "/extended-properties")):
                owner._rels.pop(key)
    deck.core_properties._element[:] = []
    deck.core_properties.title = printable(picture.title)[:255]
    return deck


def _resize(deck: Any, size: Size) -> None:
    """The layouts too, so that they suit a slide that the lecturer adds."""
    across, down = size[0] / deck.slide_width, size[1] / deck.slide_height
    factors = {"x": across, "cx": across, "y": down, "cy": down}
    for layout in deck.slide_master, *deck.slide_layouts:
        for place in layout.element.xpath(".//a:xfrm/*"):
            for key, value in place.items():
                place.set(key, str(round(int(value) * factors[key])))
        for font in layout.element.xpath(".//a:defRPr[@sz]"):
            font.set("sz", str(max(100, round(int(font.get("sz")) * min(across, down)))))
    deck.slide_width, deck.slide_height = size
    del deck.element.sldSz.attrib["type"]  # it said 4:3


def _set_theme(master: Any, theme: Theme) -> None:
    text, back = ("lt", "dk") if theme.is_dark else ("dk", "lt")
    places = {"tx1": f"{text}1", "tx2": f"{text}2", "bg1": f"{back}1", "bg2": f"{back}2"}
    master.element.find(qn("p:clrMap")).attrib.update(places)
    colours = {places.get(slot, slot): theme[name] for name, slot in SLOTS.items()}
    colours |= {"hlink": theme["blue"], "folHlink": theme["purple"]}

    part = master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
    root: Any = parse_xml(part.blob)
    for named in root, *root.iter(qn("a:clrScheme"), qn("a:fontScheme")):
        named.set("name", "etsp_teach")
    for slot, colour in colours.items():
        value = parse_xml(f'<a:srgbClr {nsdecls("a")} val="{colour[1:].upper()}"/>')
        next(root.iter(qn(f"a:{slot}")))[:] = [value]
    for font in root.iter(qn("a:latin"), qn("a:cs")):
        font.set("typeface", printable(theme.font) or DEFAULT_FONT)
    # A shape that the lecturer draws is then as flat as ours.
    for style in list(root.iter(qn("a:effectStyle"))):
        style[:] = [parse_xml(f"<a:effectLst {nsdecls('a')}/>")]
    root.find(qn("a:objectDefaults")).clear()
    part.blob = serialize_part_xml(root)


def _add_slide(deck: Any, number: int, slide_xml: str, notes_xml: str) -> None:
    def part(name: str, content_type: str, xml: str) -> Part:
        content = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{xml}'.encode()
        return Part(PackURI(f"/ppt/{name}{number}.xml"), content_type, deck.part.package, content)

    slide = part("slides/slide", CONTENT_TYPE.PML_SLIDE, slide_xml)
    notes = part("notesSlides/notesSlide", CONTENT_TYPE.PML_NOTES_SLIDE, notes_xml)
    layout = deck.slide_layouts.get_by_name("Title Only")
    slide.relate_to(layout.part, RELATIONSHIP_TYPE.SLIDE_LAYOUT)
    slide.relate_to(notes, RELATIONSHIP_TYPE.NOTES_SLIDE)
    notes.relate_to(deck.part.notes_master_part, RELATIONSHIP_TYPE.NOTES_MASTER)
    notes.relate_to(slide, RELATIONSHIP_TYPE.SLIDE)
    link = deck.part.relate_to(slide, RELATIONSHIP_TYPE.SLIDE)
    deck.element.get_or_add_sldIdLst().add_sldId(link)


def _signed_and_undated(file: BytesIO) -> bytes:
    """The signature is the zip's comment, which a program that saves the deck does not keep."""
    result = BytesIO()
    with ZipFile(file) as dated, ZipFile(result, "w") as undated:
        for name in dated.namelist():
            entry = ZipInfo(name)
            entry.create_system = 0  # or Windows and the others would differ
            undated.writestr(entry, dated.read(name), ZIP_DEFLATED)
        undated.comment = SIGNATURE.encode()
    return result.getvalue()


# A slide


class _Item(NamedTuple):
    """A shape as it is written, and its place in the picture's pixels."""

    xml: str
    box: Box


class _Slide:
    def __init__(self, picture: Picture, size: Size, theme: Theme) -> None:
        self.picture, self.size, self.theme = picture, size, theme
        self.unit = _unit(picture, size)
        self.shrinkage = shrinkage(theme.font) if theme.font else 1
        self.ids = count(3)  # after the slide's own and its title's
        self.slots = {theme[name]: slot for name, slot in reversed(SLOTS.items())}
        self.labels: dict[int | None, str] = dict(enumerate(picture.labels))
        self.cities = {
            _near(shape.x, shape.y): self.labels[shape.city]
            for shape in picture.shapes
            if isinstance(shape, Disc) and shape.city in self.labels
        }
        self.lines: Counter[str] = Counter()
        for shape in picture.shapes:
            if isinstance(shape, Path):
                self.lines[shape.ink.role] += shape.data.count("M")

    def xml(self) -> str:
        width, height = self.size
        # Above the slide, the title is in the outline and is read aloud, but is not projected.
        place = _transform(0, -height // 6, width, height // 7)
        title = _placeholder(2, "title", 'type="title"', self.picture.title, place)
        # The paper is the background of the master slide.
        shapes = [shape for shape in self.picture.shapes if _role(shape) != "paper"]
        end = _end_of_drawing(shapes)
        beside = _paragraphs(shapes[end:], self.picture.description)
        caption = [beside.pop()] if beside and self._is_caption(beside[-1]) else []
        drawing = _paragraphs(shapes[:end], self.picture.description)
        return _page(
            "sld",
            title
            + self._group("drawing", self.picture.description, drawing)
            + self._group("panels", "The panels beside the drawing", beside)
            + "".join(item.xml for item in self._items(caption)),
        )

    def _is_caption(self, shape: Shape | list[Text]) -> bool:
        return isinstance(shape, list) and _joined(shape) == self.picture.description

    def _group(self, name: str, alt_text: str, shapes: list[Shape | list[Text]]) -> str:
        if not (items := list(self._items(shapes))):
            return ""
        x, y, width, height = self._place(_around(c for i in items for c in (i.box[:2], i.box[2:])))
        return (
            f"<p:grpSp><p:nvGrpSpPr>{_identity(next(self.ids), name, alt_text)}"
            "<p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr><a:xfrm>"
            f'<a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/>'
            f'<a:chOff x="{x}" y="{y}"/><a:chExt cx="{width}" cy="{height}"/>'
            f"</a:xfrm></p:grpSpPr>{''.join(item.xml for item in items)}</p:grpSp>"
        )

    def _items(self, shapes: list[Shape | list[Text]]) -> Iterator[_Item]:
        for shape, following in zip(shapes, [*shapes[1:], None], strict=False):
            is_swatch = isinstance(following, list) and following[0].role == "legend"
            prefix = "legend: " if is_swatch else ""
            if isinstance(shape, list):
                yield self._text_box(shape)
            elif isinstance(shape, Disc):
                yield self._oval(shape, prefix)
            elif isinstance(shape, Rect):
                yield self._rectangle(shape, prefix)
            elif isinstance(shape, Path) and shape.data:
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
        return self._shape(name, box, _preset("ellipse"), disc.ink)

    def _rectangle(self, rect: Rect, prefix: str) -> _Item:
        box = rect.x, rect.y, rect.x + rect.width, rect.y + rect.height
        geometry = _preset("rect")
        if rect.rounding and (side := min(rect.width, rect.height)) > 0:
            share = round(min(0.5, rect.rounding / side) * WHOLE)
            geometry = _preset("roundRect", f'<a:gd name="adj" fmla="val {share}"/>')
        name = prefix + self._name(rect.ink.role or "rectangle", _middle(box))
        return self._shape(name, box, geometry, rect.ink)

    def _path(self, path: Path, prefix: str) -> Iterator[_Item]:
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
        geometry = _preset("ellipse") if is_circle else self._freeform(commands, box)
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
            f"<p:cxnSp><p:nvCxnSpPr>{_identity(next(self.ids), name)}<p:cNvCxnSpPr/><p:nvPr/>"
            f"</p:nvCxnSpPr><p:spPr>{_transform(*self._place(box), flips)}{_preset('line')}"
            f"{self._outline(ink)}</p:spPr></p:cxnSp>"
        )
        return _Item(xml, box)

    def _shape(self, name: str, box: Box, geometry: str, ink: Ink, text: str = "") -> _Item:
        kind = '<p:cNvSpPr txBox="1"/>' if text else "<p:cNvSpPr/>"
        xml = (
            f"<p:sp><p:nvSpPr>{_identity(next(self.ids), name)}{kind}<p:nvPr/></p:nvSpPr>"
            f"<p:spPr>{_transform(*self._place(box))}{geometry}"
            f"{self._fill(ink.fill, ink.role, ink.opacity)}{self._outline(ink)}</p:spPr>"
            f"{text}</p:sp>"
        )
        return _Item(xml, box)

    def _text_box(self, lines: list[Text]) -> _Item:
        """One paragraph. If it has several lines, it wraps anew when it is edited."""
        first, words = lines[0], _joined(lines)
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
            f"{_runs(words, style)}</a:p></p:txBody>"
        )
        name = "caption" if self._is_caption(lines) else f"{first.role or 'text'}: {words[:60]}"
        box = left, top, left + width, top + pitch * len(lines)
        return self._shape(name, box, _preset("rect"), Ink(), body)

    def _place(self, box: Box) -> tuple[int, int, int, int]:
        left, top, right, bottom = (round(side * self.unit) for side in box)
        return left, top, max(0, right - left), max(0, bottom - top)

    def _fill(self, colour: str | None, role: str = "", opacity: float = 1) -> str:
        if not colour:
            return "<a:noFill/>"
        slot = self.slots.get(colour)
        meant = _COLOUR_OF_ROLE.get(role)
        if meant and self.theme[meant] == colour:  # in print, both red and green are black
            slot = SLOTS.get(meant)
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


def _end_of_drawing(shapes: Sequence[Shape]) -> int:
    """The drawing and its legend come first. The shapes of the panels after them have no role."""
    end = max((index for index, shape in enumerate(shapes, 1) if _role(shape)), default=len(shapes))
    return end if any(isinstance(shape, Text) for shape in shapes[end:]) else len(shapes)


def _paragraphs(shapes: Iterable[Shape], description: str) -> list[Shape | list[Text]]:
    """The shapes, with each text as a list of its lines. Only a caption has more than one."""
    result: list[Shape | list[Text]] = []
    for shape in shapes:
        if not isinstance(shape, Text):
            result.append(shape)
        elif result and isinstance(result[-1], list) and _continues(result[-1], shape, description):
            result[-1].append(shape)
        elif shape.text.strip() and shape.size > 0:
            result.append([shape])
    return result


def _continues(lines: list[Text], line: Text, description: str) -> bool:
    last = lines[-1]
    return (
        line._replace(y=last.y, text=last.text) == last
        and line.size <= line.y - last.y <= 2 * line.size
        and not line.layer  # or two labels might be taken for words of the caption
        and _joined([*lines, line]) in description
    )


def _joined(lines: Iterable[Text]) -> str:
    return " ".join(line.text for line in lines)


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


# Pieces of XML


def _page(tag: str, shapes: str) -> str:
    return (
        f"<p:{tag} {nsdecls('a', 'p', 'r')}><p:cSld><p:spTree><p:nvGrpSpPr>{_identity(1, '')}"
        f"<p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>{shapes}</p:spTree></p:cSld>"
        f"<p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr></p:{tag}>"
    )


def _notes(picture: Picture) -> str:
    slide = _placeholder(2, "slide", 'type="sldImg" idx="2"')
    words = _placeholder(3, "notes", 'type="body" sz="quarter" idx="3"', picture.description)
    return _page("notes", slide + words)


def _placeholder(number: int, name: str, kind: str, text: str | None = None, at: str = "") -> str:
    body = f"<p:txBody><a:bodyPr/><a:lstStyle/><a:p>{_runs(text or '')}</a:p></p:txBody>"
    return (
        f'<p:sp><p:nvSpPr>{_identity(number, name)}<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr>'
        f"<p:nvPr><p:ph {kind}/></p:nvPr></p:nvSpPr><p:spPr>{at}</p:spPr>"
        f"{'' if text is None else body}</p:sp>"
    )


def _identity(number: int, name: str, alt_text: str = "") -> str:
    described = f' descr="{_attribute(alt_text)}"' if alt_text else ""
    return f'<p:cNvPr id="{number}" name="{_attribute(name)}"{described}/>'


def _attribute(text: str) -> str:
    return escape(re.sub(_LIKE_AN_ESCAPE, "x005F_", printable(text)))


def _runs(text: str, style: str = "") -> str:
    """What looks like an escape is cut in two, for not every program would undo our own."""
    pieces = re.split(_LIKE_AN_ESCAPE, printable(text))
    return "".join(f"<a:r>{style}<a:t>{escape(piece)}</a:t></a:r>" for piece in pieces if piece)


def _transform(x: int, y: int, width: int, height: int, flips: str = "") -> str:
    return f'<a:xfrm{flips}><a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'


def _preset(name: str, adjustments: str = "") -> str:
    return f'<a:prstGeom prst="{name}"><a:avLst>{adjustments}</a:avLst></a:prstGeom>'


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
