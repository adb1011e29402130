"""The deck round the slides: its master, its theme, the speaker's notes and the zip file."""

from collections.abc import Iterable
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from pptx import Presentation
from pptx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from pptx.opc.oxml import serialize_part_xml
from pptx.opc.package import Part
from pptx.opc.packuri import PackURI
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn

from etsp_teach.render.output.office.markup import page, placeholder
from etsp_teach.render.picture.theme import Colour, Theme
from etsp_teach.support.files import SIGNATURE
from etsp_teach.support.wording import printable

DEFAULT_FONT = "Arial"
# A deck's theme has no place for our two other greys.
SLOTS: dict[Colour, str] = {
    "ink": "tx1", "paper": "bg1", "soft": "tx2", "panel": "bg2",
    "blue": "accent1", "orange": "accent2", "green": "accent3",
    "red": "accent4", "purple": "accent5", "sky": "accent6",
}  # fmt: skip

Size = tuple[int, int]  # in EMU, the unit of all lengths in the file


def deck_file(title: str, size: Size, theme: Theme, slides: Iterable[tuple[str, str]]) -> bytes:
    """Each slide is its XML and the text of its notes."""
    deck = _empty_deck(title, size, theme)
    for number, (xml, notes) in enumerate(slides, 1):
        _add_slide(deck, number, xml, _notes(notes))
    file = BytesIO()
    deck.save(file)
    return _signed_and_undated(file)


def _empty_deck(title: str, size: Size, theme: Theme) -> Any:
    deck: Any = Presentation()
    _resize(deck, size)
    _set_theme(deck.slide_master, theme)
    # The library's template tells of its own author, dates, printer and look.
    for owner in deck.part, deck.part.package:
        for key, link in list(owner._rels.items()):
            if link.reltype.endswith(("/thumbnail", "/printerSettings", "/extended-properties")):
                owner._rels.pop(key)
    deck.core_properties._element[:] = []
    deck.core_properties.title = printable(title)[:255]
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


def _notes(text: str) -> str:
    slide = placeholder(2, "slide", 'type="sldImg" idx="2"')
    words = placeholder(3, "notes", 'type="body" sz="quarter" idx="3"', text)
    return page("notes", slide + words)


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
