"""PDF: each shape drawn as a vector by reportlab, as svg.py would write it."""

from collections.abc import Iterator
from functools import cache, lru_cache
from io import BytesIO
from itertools import chain

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import FILL_NON_ZERO, Canvas
from reportlab.pdfgen.pathobject import PDFPathObject

from etsp_teach.render.output.typesetting.fonts import Face, Font, main_face
from etsp_teach.render.output.typesetting.lines import typeset
from etsp_teach.render.picture.shapes import (
    POINTS_PER_PIXEL,
    Disc,
    Ink,
    PathShape,
    Picture,
    Rect,
    Text,
    path_commands,
)
from etsp_teach.support.files import SIGNATURE
from etsp_teach.support.wording import printable

_ROUND = 1  # PDF's code for round caps and joins


def to_pdf(pictures: Iterator[Picture]) -> bytes:
    file, first = BytesIO(), next(pictures)
    canvas = Canvas(
        file,
        invariant=True,  # no date and no random id
        pageCompression=True,
        pdfVersion=(1, 4),  # the first with opacity
        initialFontName=_embedded(
            main_face(Font(family=first.theme.font))
        ),  # or a font would go unembedded
    )
    canvas.setCreator(SIGNATURE)
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setTitle(printable(first.title))
    for picture in chain([first], pictures):
        _draw_page(canvas, typeset(picture))
    canvas.save()
    return _signed(file.getvalue())


def _signed(document: bytes) -> bytes:
    """Add a comment after the table of offsets, where it moves nothing that the table lists."""
    body, keyword, end = document.rpartition(b"startxref")
    return body + f"% {SIGNATURE}\n".encode() + keyword + end


def _draw_page(canvas: Canvas, picture: Picture) -> None:
    scale = picture.scale * POINTS_PER_PIXEL
    canvas.setPageSize((picture.width * scale, picture.height * scale))
    canvas.transform(scale, 0, 0, -scale, 0, picture.height * scale)  # our y points down
    canvas.setLineCap(_ROUND)
    canvas.setLineJoin(_ROUND)
    for shape in picture.shapes:
        if isinstance(shape, Text):
            _write(canvas, shape, picture.theme.font)
        elif not isinstance(shape, PathShape) or shape.data:
            _paint(canvas, _outline(shape), shape.ink)
    canvas.showPage()


def _write(canvas: Canvas, line: Text, family: str) -> None:
    draw = {
        "start": canvas.drawString,
        "middle": canvas.drawCentredString,
        "end": canvas.drawRightString,
    }[line.anchor]
    canvas.saveState()
    canvas.transform(1, 0, 0, -1, line.x, line.y)  # letters stand upright again
    canvas.setFont(_embedded(main_face(Font(line.bold, family))), line.size)
    canvas.setFillColor(line.colour, alpha=1)
    draw(0, 0, line.text)
    canvas.restoreState()


def _paint(canvas: Canvas, outline: PDFPathObject, ink: Ink) -> None:
    is_stroked = bool(ink.stroke) and ink.width > 0  # in PDF, a width of 0 would be a hairline
    if ink.fill:
        canvas.setFillColor(ink.fill, alpha=ink.opacity)
    if is_stroked:
        canvas.setStrokeColor(ink.stroke)
        canvas.setLineWidth(ink.width)
        canvas.setDash(list(ink.dash) if any(ink.dash) else [])
    canvas.drawPath(outline, stroke=is_stroked, fill=bool(ink.fill), fillMode=FILL_NON_ZERO)


@lru_cache(maxsize=1024, typed=True)  # most of a page is as it was on the page before
def _outline(shape: PathShape | Disc | Rect) -> PDFPathObject:
    outline = PDFPathObject()
    if isinstance(shape, PathShape):
        _follow(shape.data, outline)
    elif isinstance(shape, Disc):
        outline.circle(shape.x, shape.y, shape.radius)
        outline.close()
    elif rounding := min(shape.rounding, shape.width / 2, shape.height / 2):
        outline.roundRect(shape.x, shape.y, shape.width, shape.height, rounding)
    else:
        outline.rect(shape.x, shape.y, shape.width, shape.height)
    return outline


def _follow(data: str, outline: PDFPathObject) -> None:
    moves = {"M": outline.moveTo, "L": outline.lineTo, "C": outline.curveTo, "Z": outline.close}
    for command, numbers in path_commands(data):
        moves[command](*numbers)


@cache
def _embedded(face: Face) -> str:
    """The name by which reportlab knows a font. It embeds just the letters that are used."""
    name = f"etsp_teach {face.path}"
    registerFont(TTFont(name, str(face.path)))
    return name
