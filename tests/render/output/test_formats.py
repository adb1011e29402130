"""PNG, GIF and PDF, judged by what they show when they are read back."""

import io
import shutil
import subprocess
import sys
import warnings
import weakref

import pytest
from attrs import evolve
from PIL import Image, ImageChops, ImageFilter, ImageSequence
from pypdf import PdfReader

from etsp_teach.render.output import gif as animation
from etsp_teach.render.output.formats import FORMATS, format_named
from etsp_teach.render.output.typesetting import direction, fonts
from etsp_teach.render.output.typesetting import lines as typesetting
from etsp_teach.render.picture.shapes import Disc, Ink, PathShape, Picture, Rect, Text
from etsp_teach.render.picture.text_metrics import text_width
from etsp_teach.render.picture.theme import THEMES
from etsp_teach.support.errors import EtspWarning, InputError, MissingExtraError
from etsp_teach.support.files import write_file

BLACK = "#000000"
gif, pdf = FORMATS["gif"].encode, FORMATS["pdf"].encode


def png(picture):
    return FORMATS["png"].encode([picture])


WRITERS = {
    "png": png,
    "gif": lambda picture: gif([picture]),
    "pdf": lambda picture: pdf([picture]),
}
LABELS = [
    "Zürich Łódź İzmir",
    "Hà Nội",
    "Αθήνα Москва",
    "– × − → ≤ … ² ′",
    "A 東京–서울 B",
    "A القاهرة B",
    "ירושלים",
    "दिल्ली",
]
needs_poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="pdftoppm is not installed")


def page(*shapes, scale=1):
    paper = Rect(0, 0, 320, 120, Ink(fill="#ffffff"))
    return Picture(320, 120, [paper, *shapes], "A title", "A description", scale)


def words(text, **style):
    return page(Text(style.pop("x", 10), 70, text, 28, BLACK, **style))


def painted(picture):
    return Image.open(io.BytesIO(png(picture))).convert("RGB")


def printed(picture):
    command = ["pdftoppm", "-r", "96"]
    run = subprocess.run(command, input=pdf([picture]), capture_output=True, check=True)
    assert not run.stderr
    return Image.open(io.BytesIO(run.stdout)).convert("RGB")


def frames_of(gif):
    frames = ImageSequence.Iterator(Image.open(io.BytesIO(gif)))
    return [(frame.convert("RGB"), frame.info["duration"]) for frame in frames]


def difference(one, other, blur=0):
    """The most that two images differ anywhere. A blur forgives how edges are smoothed."""
    assert one.size == other.size
    one, other = (image.filter(ImageFilter.BoxBlur(blur)) for image in (one, other))
    return max(most for _, most in ImageChops.difference(one, other).getextrema())


def ink_box(image):
    return ImageChops.invert(image).getbbox()


def ink(image):
    return sum(level * n for level, n in enumerate(reversed(image.convert("L").histogram())))


def need_font(text):
    if not all(fonts.face_for(character, fonts.Font()) for character in text):
        pytest.skip(f"no system font has {text}")


@pytest.fixture
def font_folder(monkeypatch, tmp_path):
    """A machine whose only font folder is this empty one."""

    def forget():
        for module in fonts, typesetting:
            for value in vars(module).values():
                getattr(value, "cache_clear", lambda: None)()

    monkeypatch.setattr(fonts, "SYSTEM_FOLDERS", [str(tmp_path)])
    monkeypatch.setattr(typesetting, "_scripts_warned_of", set())
    forget()
    yield tmp_path
    forget()


# Every format


@pytest.mark.parametrize(
    ("format", "library"),
    [("png", "resvg_py"), ("png", "uharfbuzz"), ("gif", "PIL"), ("pdf", "reportlab")],
)
def test_a_missing_library_gets_an_install_hint(monkeypatch, format, library):
    monkeypatch.setitem(sys.modules, library, None)
    format_named("svg")
    with pytest.raises(MissingExtraError, match=rf"{format.upper()}.*pip install.*\[export\]"):
        format_named(format)
    with pytest.raises(MissingExtraError):
        WRITERS[format](page())


def test_libraries_load_late_and_another_process_writes_the_same_bytes():
    script = """
import sys
from etsp_teach.render.output.formats import FORMATS
from etsp_teach.render.picture.shapes import Picture, Text
assert not {"PIL", "reportlab", "resvg_py", "uharfbuzz"} & set(sys.modules)
picture = Picture(90, 40, [Text(5, 30, "Z\\xfcrich", 20, "#0072b2")], "t", "d")
sys.stdout.buffer.write(b"".join(FORMATS[f].encode([picture]) for f in ("png", "gif", "pdf")))
"""
    theirs = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout
    pdf([words("Åland, an earlier document")])
    picture = Picture(90, 40, [Text(5, 30, "Zürich", 20, "#0072b2")], "t", "d")
    assert theirs == b"".join(write(picture) for write in WRITERS.values())


def test_a_rerun_may_replace_even_a_long_file(tmp_path):
    pictures = [words(f"Step {number} of many") for number in range(150)]
    large = evolve(pictures[0], scale=4)
    for content in png(large), gif(pictures[:30]), pdf(pictures):
        assert len(content) > 2 * 4096
        write_file(tmp_path / "out", content)
        write_file(tmp_path / "out", content)


@pytest.mark.parametrize("write", [gif, pdf])
def test_no_pictures_are_refused(write):
    with pytest.raises(InputError, match="no pictures"):
        write(iter([]))


def test_scale_chooses_the_size():
    picture = page(scale=1.5)
    Image.open(io.BytesIO(png(picture))).verify()
    assert painted(picture).size == frames_of(gif([picture]))[0][0].size == (480, 180)
    assert list(PdfReader(io.BytesIO(pdf([picture]))).pages[0].mediabox) == [0, 0, 360, 135]


# GIF


def test_a_gif_loops_keeps_repeated_steps_and_holds_the_last():
    content = gif(map(words, "AABC"), seconds=0.5)
    assert [duration for _, duration in frames_of(content)] == [500, 500, 500, 1500]
    assert Image.open(io.BytesIO(content)).info["loop"] == 0


def test_a_gif_keeps_flat_colours_and_leaves_no_trace_of_earlier_frames():
    colours = [*THEMES["light"].colours.values(), BLACK]
    discs = [
        Disc(16 + 24 * i, 20, 11, Ink(colours[i - 3], 2, fill=c)) for i, c in enumerate(colours)
    ]
    pictures = [page(*discs, Text(10 + 9 * i, 80, "Move", 30, c)) for i, c in enumerate(colours)]
    frames = [frame for frame, _ in frames_of(gif([*pictures, page(*discs)]))]
    for frame, picture in zip(frames, pictures, strict=False):
        truth = painted(picture)
        assert difference(frame, truth) < 43
        assert all(frame.getpixel((d.x, d.y)) == truth.getpixel((d.x, d.y)) for d in discs)
        assert difference(frame.crop((0, 0, 320, 40)), frames[0].crop((0, 0, 320, 40))) == 0
    assert ink_box(frames[-1].crop((0, 40, 320, 120))) is None


def test_paper_that_a_busy_step_uncovers_is_exactly_paper_again():
    speck = Rect(300, 100, 2, 2, Ink(fill=BLACK))
    tints = [Rect(5 * i, 0, 5, 50, Ink(fill=f"#f{i % 8}f{i // 8}f0")) for i in range(60)]
    last, _ = frames_of(gif([page(speck), page(*tints)]))[-1]
    assert last.getpixel((300, 100)) == (255, 255, 255)


def test_a_gif_stores_only_what_changes():
    still = [Text(5, y, "The same words in every single frame", 16, BLACK) for y in (30, 60, 90)]
    corners = [
        (Disc(5, 5 + i, 2, Ink(fill=BLACK)), Disc(310, 110 - i, 2, Ink(fill=BLACK)))
        for i in range(9)
    ]
    pictures = [page(*still, *dots) for dots in corners]
    assert len(gif(pictures)) < 2.5 * len(gif(pictures[:1]))


def test_a_gif_lets_go_of_earlier_frames(monkeypatch):
    paint, frames = animation._painted, []

    def watched(picture):
        assert sum(frame() is not None for frame in frames) <= 2
        frames.append(weakref.ref(image := paint(picture)))
        return image

    monkeypatch.setattr(animation, "_painted", watched)
    gif(map(words, "ABCDEFGH"))
    assert len(frames) == 8


@pytest.mark.parametrize("seconds", [0, -1, 1000, float("nan")])
def test_a_time_that_gif_cannot_hold_is_refused(seconds):
    with pytest.raises(InputError, match="seconds"):
        gif([page()], seconds)


def test_a_gif_of_two_sizes_is_refused():
    with pytest.raises(InputError, match="one size"):
        gif([page(), page(scale=2)])


# PDF


def test_a_pdf_has_a_vector_page_a_picture_and_embeds_its_fonts():
    document = pdf(words(text, bold=True) for text in ["Zürich – 2²", "a (b) \\"])
    pages = PdfReader(io.BytesIO(document), strict=True).pages
    assert [each.extract_text().strip() for each in pages] == ["Zürich – 2²", "a (b) \\"]
    for each in pages:
        assert not each.images
        for font in each["/Resources"]["/Font"].values():
            assert "/FontFile2" in font.get_object()["/FontDescriptor"]


@needs_poppler
def test_a_pdf_looks_like_the_svg():
    picture = page(
        PathShape("M20 15L300 15", Ink("#0072b2", 8, (0.5, 16))),
        PathShape("M20 100L60 40L100 100Z", Ink(BLACK, 9, fill="#000000", opacity=0.2)),
        PathShape("M110 100C110 30 160 30 160 100", Ink("#d55e00", 4, (8, 12))),
        PathShape("M10 60h.1M20 40h.1", Ink(BLACK, 6)),
        PathShape("", Ink(BLACK)),
        Disc(195, 60, 20, Ink("#009e73", 3, fill="#000000")),
        Rect(230, 35, 70, 40, Ink(fill=BLACK, opacity=0.6), rounding=15),
        Text(300, 105, "HE", 24, BLACK, bold=True, anchor="end"),
        Text(200, 105, "HE", 24, BLACK, anchor="middle"),
        scale=3,
    )
    assert difference(printed(picture), painted(picture), blur=4) < 50


# Labels


@needs_poppler
@pytest.mark.parametrize("label", LABELS)
def test_a_label_is_alike_in_all_formats(label):
    need_font(label)
    picture = evolve(words(label), scale=2)
    with warnings.catch_warnings():
        warnings.simplefilter("error", EtspWarning)
        image = painted(picture)
    assert ink(image) > 0
    assert difference(image, frames_of(gif([picture]))[0][0]) < 43
    assert difference(image, printed(picture), blur=6) < 60


@pytest.mark.parametrize("pair", ["źż", "ộậ", "θλ", "жя", "東京", "서울", "قه", "של", "दल", "→≤"])
def test_letters_are_not_all_the_same_box(pair):
    need_font(pair)
    assert difference(*(painted(words(letter)) for letter in pair)) > 128


def test_arabic_letters_join():
    need_font("بببب")
    assert (
        ink_box(painted(words("بببب")))[2] < ink_box(painted(words("\u200c".join("بببب"))))[2] - 20
    )


def test_hebrew_runs_from_right_to_left():
    need_font("לי")
    for text in "ייייל", "י י י ל":  # the tall letter comes last, so it is on the left
        image = painted(words(text))
        left, top, right, _ = ink_box(image)
        assert ink_box(image.crop((0, top, 320, top + 2)))[2] < (left + right) / 2


@pytest.mark.parametrize(
    ("text", "seen"),
    [
        ("a אב–גד b", "a דג–בא b"),
        ("אב 12.5 גד.", "דג 12.5 בא."),
        ("7 אב 40%, b", "7 40% בא, b"),
        ("אב b 12", "בא b 12"),
    ],
)
def test_the_order_of_mixed_directions(text, seen):
    assert "".join(text[i] for i in direction.left_to_right(direction.levels(text))) == seen


def test_a_foreign_name_leaves_its_line_in_the_same_font():
    need_font("東京")
    alone, mixed = painted(words("Edge")), painted(words("Edge 東京"))
    assert difference(alone.crop(ink_box(alone)), mixed.crop(ink_box(alone))) == 0


def test_the_space_after_a_foreign_name_is_kept():
    need_font("ש")
    spaced, joined = (ink_box(painted(words(text)))[2] for text in ("ש H", "שH"))
    assert spaced - joined == pytest.approx(text_width(" ", 28), abs=1.5)


def test_outlines_follow_the_anchor_and_the_weight():
    need_font("ש")
    left, _, right, _ = ink_box(painted(words("שש H שש", x=160, anchor="middle")))
    assert (left + right) / 2 == pytest.approx(160, abs=2)
    assert ink_box(painted(words("שש H שש", x=300, anchor="end")))[2] == pytest.approx(300, abs=3)
    if fonts.face_for("ש", fonts.Font(bold=True)).weight > 500:
        assert ink(painted(words("ש", bold=True))) > 1.2 * ink(painted(words("ש")))


def test_without_system_fonts_a_caption_is_still_drawn_and_fits(font_folder):
    (font_folder / "damaged.ttf").write_bytes(b"not a font")
    (font_folder / "empty.otf").touch()
    caption = "the edge cannot stay"
    with warnings.catch_warnings():
        warnings.simplefilter("error", EtspWarning)
        right = ink_box(painted(words(caption)))[2]
        document = pdf([words("– × − → ≤ … ² ′")])
    assert right - 10 == pytest.approx(text_width(caption, 28), rel=0.05)
    assert PdfReader(io.BytesIO(document)).pages[0].extract_text().strip() == "– × − -> ≤ … ² '"


@pytest.mark.parametrize("format", WRITERS)
def test_characters_without_a_font_are_warned_of_once(font_folder, format):
    with pytest.warns(EtspWarning, match=r"no font.*東 \(U\+6771\).*Install") as caught:
        for name in "東京", "東京", "大阪":
            WRITERS[format](words(name))
    assert len(caught) == 1
