"""PowerPoint decks, read back by python-pptx and drawn by LibreOffice."""

import io
import shutil
import subprocess
import sys
import time
from zipfile import ZipFile

import pytest
from attrs import evolve
from PIL import Image, ImageChops, ImageFilter
from pptx import Presentation
from pptx.enum.dml import MSO_THEME_COLOR
from pptx.enum.shapes import MSO_SHAPE, MSO_SHAPE_TYPE
from pptx.oxml import parse_xml
from pypdf import PdfReader

import etsp_teach as et
from etsp_teach.render.layouts.slide import step_slide
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.output.figure import Figure
from etsp_teach.render.output.formats import FORMATS
from etsp_teach.render.output.typesetting import fonts
from etsp_teach.render.picture.shapes import Disc, Ink, PathShape, Picture, Rect, Text, segments
from etsp_teach.render.picture.text_metrics import text_width
from etsp_teach.render.picture.theme import LIGHT, THEMES
from etsp_teach.render.steps import step_at
from etsp_teach.support.errors import MissingExtraError, OutputError
from etsp_teach.support.files import write_file
from tests.helpers import ROOT

PIXEL, INCH = 9525, 914_400
BLACK = "#000000"
CIRCLE_TEST, DELETION = 84, 91
pptx = FORMATS["pptx"].encode


@pytest.fixture(scope="module")
def slide():
    trace = et.solve(et.read_points(ROOT / "examples/twelve.csv"), trace=True).trace
    return lambda number, theme=LIGHT: step_slide(step_at(trace, number), Style(theme=theme))


def page(*shapes, **changes):
    paper = Rect(0, 0, 320, 120, Ink(fill="#ffffff", role="paper"))
    return evolve(Picture(320, 120, [paper, *shapes], "A title", "A caption"), **changes)


def deck_of(*pictures):
    return Presentation(io.BytesIO(pptx(pictures)))


def shapes_of(picture):
    """By name, those in groups too."""
    top = deck_of(picture).slides[0].shapes
    return {each.name: each for shape in top for each in [shape, *getattr(shape, "shapes", [])]}


def box(shape):
    return pytest.approx(
        [side / PIXEL for side in (shape.left, shape.top, shape.width, shape.height)], abs=0.01
    )


def ends(line):
    return [side / PIXEL for side in (line.begin_x, line.begin_y, line.end_x, line.end_y)]


def test_each_step_is_a_slide_with_its_title_notes_and_alt_text(slide):
    pictures = [slide(number) for number in (1, CIRCLE_TEST, DELETION, 236)]
    deck = deck_of(*pictures)
    assert (deck.slide_width, deck.slide_height) == (1280 * PIXEL, 720 * PIXEL)
    for made, picture in zip(deck.slides, pictures, strict=True):
        title, drawing, panels, caption = made.shapes
        assert title == made.shapes.title
        assert title.text == picture.title
        assert title.top + title.height < 0
        assert (drawing.name, panels.name, caption.name) == ("drawing", "panels", "caption")
        assert drawing.element.xpath("./*/p:cNvPr/@descr") == [picture.description]
        assert caption.text == made.notes_slide.notes_text_frame.text == picture.description
        ids = made.element.xpath("//p:cNvPr/@id")
        assert len(set(ids)) == len(ids)
        assert not made.element.xpath("//p:style | //p:pic")


def test_cities_and_edges_are_named_shapes_in_their_places(slide):
    picture = slide(DELETION)
    shapes = shapes_of(picture)
    dots = {
        picture.labels[s.city]: s for s in picture.shapes if getattr(s, "city", None) is not None
    }
    assert len(dots) == 12
    for name, (x, y, radius, *_) in dots.items():
        assert shapes[f"city {name}"].auto_shape_type == MSO_SHAPE.OVAL
        assert box(shapes[f"city {name}"]) == [x - radius, y - radius, 2 * radius, 2 * radius]
    expected = [*dots["F"][:2], *dots["E"][:2]]
    assert ends(shapes["deleted line F–E"]) == pytest.approx(expected, abs=0.06)
    assert shapes["circle line"].auto_shape_type == MSO_SHAPE.OVAL
    assert {"tested mark D", "legend: deleted line", "label in play: F"} <= shapes.keys()


def groups_of(figure):
    shapes = list(deck_of(figure._picture).slides[0].shapes)[1:]
    return {shape.name: [each.name for each in getattr(shape, "shapes", [])] for shape in shapes}


@pytest.mark.parametrize("legend", [True, False])
def test_the_parts_of_a_slide_do_not_depend_on_its_legend(legend):
    trace = et.solve(et.random_points(200, seed=1), trace=True).trace
    zoomed = groups_of(et.figure(trace, 20, legend=legend))
    assert list(zoomed) == ["drawing", "panels", "caption"]
    assert {"inset", "inset window"} <= {*zoomed["drawing"]}
    board = groups_of(et.storyboard(trace, [20, 21], legend=legend))
    assert list(board) == ["drawing"]
    assert board["drawing"].count("caption") == 2


def test_a_caption_that_is_cut_short_is_still_one_text_box():
    def wordy(cities, record):
        record.add_edge(0, 1, why="This is why. " * 30)
        return range(len(cities))

    trace = et.solve(et.random_points(5), method=wordy, trace=True).trace
    with pytest.warns(et.EtspWarning, match="the end of a caption"):
        assert list(groups_of(et.figure(trace, 1, size="12cm"))) == ["drawing", "panels", "caption"]


def test_a_circle_that_is_cut_off_is_a_curve(slide):
    arc = shapes_of(slide(CIRCLE_TEST))["circle line"]
    assert arc.shape_type == MSO_SHAPE_TYPE.FREEFORM
    assert arc.element.xpath(".//a:cubicBezTo")


@pytest.mark.parametrize("end", [(90, 90), (10, 90), (90, 10), (10, 10), (50, 10), (10, 50)])
def test_a_line_keeps_its_direction_and_follows_the_scale(end):
    line = shapes_of(page(PathShape(segments([((50, 50), end)]), Ink(BLACK, 3)), scale=2))["line"]
    assert ends(line) == [100, 100, 2 * end[0], 2 * end[1]]
    assert line.line.width == 6 * PIXEL


def test_a_crowded_mesh_is_one_freeform():
    mesh = PathShape(segments(((x, 10), (x, 90)) for x in range(301)), Ink(BLACK, role="mesh line"))
    (shape,) = shapes_of(page(mesh))["drawing"].shapes
    assert box(shape) == [0, 10, 300, 80]
    assert len(shape.element.xpath(".//a:lnTo")) == 301


def test_text_has_its_true_size_and_a_wrapped_caption_is_one_paragraph():
    first = Text(10, 40, "A", 20, BLACK, True, role="caption")
    lines = first, first._replace(y=66, text="caption")
    frame = shapes_of(page(*lines, scale=2))["caption"].text_frame
    ((run,),) = (paragraph.runs for paragraph in frame.paragraphs)
    assert (run.text, run.font.size.pt, run.font.bold) == ("A caption", 30, True)
    assert frame.word_wrap


def test_a_wide_font_is_set_small_enough_to_fit():
    family, words = "DejaVu Sans", "while its circle holds the next neighbour"
    if not fonts.is_installed(family):
        pytest.skip(f"{family} is not installed")
    line = Text(10, 40, words, 20, BLACK, role="caption")
    picture = page(line, description=words, theme=evolve(LIGHT, font=family))
    (run,) = shapes_of(picture)["caption"].text_frame.paragraphs[0].runs
    width = fonts.main_face(fonts.Font(family=family)).width(words) * run.font.size / PIXEL
    assert width == pytest.approx(text_width(words, 20), rel=0.04)


@pytest.mark.parametrize("name", THEMES)
def test_colours_and_the_font_come_from_the_decks_theme(slide, name):
    theme = evolve(THEMES[name], font="Gill & Sons")
    picture = slide(DELETION, theme)
    master = deck_of(picture).slide_master
    file = ZipFile(io.BytesIO(pptx([picture])))
    written = parse_xml(file.read("ppt/theme/theme1.xml"))
    (background,) = master.element.xpath("p:clrMap/@bg1")
    for slot, colour in (background, "paper"), ("accent4", "red"):
        assert written.find(f".//{{*}}{slot}/*").get("val") == theme[colour][1:].upper()
    assert written.find(".//{*}minorFont/{*}latin").get("typeface") == "Gill & Sons"
    assert written.find(".//{*}outerShdw") is None
    deleted = shapes_of(picture)["deleted line F–E"]
    assert deleted.line.color.theme_color == MSO_THEME_COLOR.ACCENT_4


@pytest.mark.parametrize(
    ("size", "inches"),
    [((96, 48), (1, 1)), ((9600, 4800), (56, 28)), ((96_000, 96), (56, 1))],
)
def test_a_slide_is_of_a_size_that_powerpoint_opens(size, inches):
    deck = deck_of(Picture(*size, [Rect(0, 0, *size, Ink(BLACK))], "", ""))
    assert (deck.slide_width, deck.slide_height) == (inches[0] * INCH, inches[1] * INCH)
    drawing = deck.slides[0].shapes[1]
    assert drawing.width == deck.slide_width
    assert drawing.width / drawing.height == pytest.approx(size[0] / size[1], rel=1e-4)
    title = deck.slide_master.placeholders[0]
    assert title.left + title.width / 2 == pytest.approx(deck.slide_width / 2, abs=2)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("a\x00b\x0bc\ufffe\ud800d", "a b c d"),
        *((text, text) for text in ("<a:t>&amp;\"'{0}", "_x0041_x0042_", "東京 ירושלים 😀")),
    ],
)
def test_a_users_text_stays_text(text, shown):
    shapes = Disc(9, 9, 3, Ink(BLACK), city=0), Text(10, 70, text, 20, BLACK)
    made = deck_of(page(*shapes, title=text, description=text, labels=[text])).slides[0]
    dot, label = made.shapes[1].shapes
    assert label.text == made.shapes.title.text == made.notes_slide.notes_text_frame.text == shown
    assert not any("_x0041_" in piece for piece in made.element.xpath("//a:t/text()"))
    assert dot.name == "city " + shown.replace("_x", "_x005F_x")


def test_equal_pictures_give_equal_bytes_on_any_day(slide, monkeypatch):
    today = pptx([slide(DELETION)])
    monkeypatch.setattr(time, "time", lambda: 1e9)
    assert pptx([slide(DELETION)]) == today
    properties = Presentation(io.BytesIO(today)).core_properties
    assert (properties.created, properties.modified, properties.last_modified_by) == (
        None,
        None,
        "",
    )


def test_a_deck_is_replaced_until_another_program_has_saved_it(tmp_path):
    path = Figure(page()).save(tmp_path / "deck.pptx")
    Figure(page(title="Again")).save(path)
    deck = Presentation(path)
    assert deck.slides[0].shapes.title.text == "Again"
    deck.save(path)
    with pytest.raises(OutputError, match="will not be replaced"):
        Figure(page()).save(path)


def test_a_missing_library_gets_an_install_hint(monkeypatch):
    monkeypatch.setitem(sys.modules, "pptx", None)
    with pytest.raises(MissingExtraError, match="export"):
        pptx([page()])


def stray_ink(one, other):
    """How much darker one image is, at worst, than all that the other has within two pixels."""
    one, other = (image.convert("L").reduce(2) for image in (one, other))
    return ImageChops.subtract(other.filter(ImageFilter.MinFilter(5)), one).getextrema()[1]


@pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftoppm")),
    reason="LibreOffice or pdftoppm is not installed",
)
@pytest.mark.slow
def test_libreoffice_draws_what_our_png_shows(slide, tmp_path):
    pictures = [slide(CIRCLE_TEST), slide(DELETION), slide(140)]
    odd = page(Text(10, 70, "_x0041_ <b>", 20, BLACK))
    capitals = page(Text(10, 70, "ELF", 40, BLACK), title="A title too long for its box. " * 8)
    write_file(tmp_path / "deck.pptx", pptx([*pictures, odd, capitals]))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    for command in (
        ["soffice", profile, "--headless", "--convert-to", "pdf", "deck.pptx"],
        ["pdftoppm", "-r", "192", "deck.pdf", "page"],
    ):
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert PdfReader(tmp_path / "deck.pdf").pages[3].extract_text().strip() == "_x0041_ <b>"
    _, top, _, baseline = ImageChops.invert(Image.open(tmp_path / "page-5.ppm")).getbbox()
    assert baseline / 2 == pytest.approx(70, abs=0.6)
    assert top / 2 > 30  # the title stays off the slide
    for number, picture in enumerate(pictures, 1):
        ours = Image.open(io.BytesIO(FORMATS["png"].encode([evolve(picture, scale=2)])))
        theirs = Image.open(tmp_path / f"page-{number}.ppm").crop((0, 0, *ours.size))
        assert stray_ink(ours, theirs) < 100
        assert stray_ink(theirs, ours) < 100
        assert stray_ink(ImageChops.offset(ours, 0, 8), theirs) > 150


def test_a_wide_font_is_not_shrunk_below_seven_points_at_a_physical_size(tmp_path):
    (tmp_path / "wide.json").write_text('{"font": "DejaVu Sans Mono"}')
    trace = et.solve(et.random_points(9), trace=True).trace
    figure = et.figure(trace, 20, size="6cm", theme=tmp_path / "wide.json")
    [slide] = Presentation(figure.save(tmp_path / "a.pptx")).slides
    sizes = [int(size) for size in slide._element.xpath(".//a:rPr/@sz")]
    assert sizes and min(sizes) >= 700
