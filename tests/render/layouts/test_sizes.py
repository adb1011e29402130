"""A picture has the size that was asked for, and its text can be read at that size."""

import re
import warnings
from itertools import combinations
from random import Random
from xml.etree import ElementTree

import pytest
from attrs import evolve

import etsp_teach as et
from etsp_teach.render.drawing.labels.placing import overlap
from etsp_teach.render.layouts import legend_room
from etsp_teach.render.picture.shapes import Disc, PathShape, Rect, Text
from etsp_teach.render.picture.text_metrics import text_width
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import replay_steps
from tests.helpers import ROOT, run_cli
from tests.runs import NAMES, pictures, run

SVG = "{http://www.w3.org/2000/svg}"
pytestmark = pytest.mark.filterwarnings("ignore::etsp_teach.EtspWarning")


def texts(picture, role=""):
    return [s for s in picture.shapes if isinstance(s, Text) and s.role.startswith(role)]


def dots(picture):
    return {s.city: s[:2] for s in picture.shapes if isinstance(s, Disc) and s.city is not None}


def millimetres(figure):
    root = ElementTree.fromstring(figure.svg)
    return [float(root.get(side).removesuffix("mm")) for side in ("width", "height")]


def points_in(figure):
    """The size of each text, as a viewer works it out from the SVG alone."""
    root = ElementTree.fromstring(figure.svg)
    width = root.get("width")
    inches = float(width[:-2]) / 25.4 if width.endswith("mm") else float(width) / 96
    unit = inches * 72 / float(root.get("viewBox").split()[2])
    return [(text.text, float(text.get("font-size")) * unit) for text in root.iter(f"{SVG}text")]


def box_of(text):
    width = text_width(text.text, text.size, text.bold)
    left = text.x - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    return left, text.y - 0.72 * text.size, left + width, text.y + 0.1 * text.size


def assert_legible(figure, least):
    picture = figure._picture
    assert all(size > least - 1e-3 for _, size in points_in(figure))
    for text in texts(picture):
        left, top, right, bottom = box_of(text)
        assert 0 <= left <= right <= picture.width and 0 <= top < bottom <= picture.height, text
    for a, b in combinations(texts(picture), 2):
        assert not overlap(box_of(a), box_of(b)), (a, b)


def cures_in(error):
    found = re.findall(r"--(layout|size|text-size) ([\w.]+)", str(error).partition("; use")[2])
    return [{option.replace("-", "_"): value} for option, value in found]


@pytest.mark.parametrize("name", [*NAMES, "capitals", "crowded"])
def test_text_is_legible_at_any_size_or_else_each_cure_works(name):
    trace, random = run(name), Random(name)
    steps = range(1, len(trace) + 1)
    makers = [
        lambda step, **look: et.figure(trace, step, **look),
        lambda step, **look: et.storyboard(trace, {1, step, len(trace)}, **look),
        lambda step, **look: et.figure(et.solve(trace.cities), **look),
    ]
    for make in makers[:1] * 5 + makers:
        width, points = random.uniform(3, 22), random.choice([None, None, None, 5, 7, 9, 12])
        height = random.choice(["", f"x{width * random.uniform(0.4, 1.4):.1f}cm"])
        layout, step = random.choice([None, "slide", "figure"]), random.choice(steps)
        look = {"size": f"{width:.1f}cm{height}", "text_size": points, "layout": layout}
        try:
            drawn = [(make(step, **look), look)]
        except et.InputError as error:
            drawn = [(make(step, **look | cure), look | cure) for cure in cures_in(error)]
        assert drawn
        for figure, asked in drawn:
            assert_legible(figure, min(7, float(str(asked["text_size"] or 7).removesuffix("pt"))))
            sides = [10 * float(side) for side in re.findall(r"[\d.]+", asked["size"])]
            assert millimetres(figure)[: len(sides)] == pytest.approx(sides)


@pytest.mark.parametrize(
    ("size", "expected"),
    [("84mm", [84]), ("3.3inx2in", [83.82, 50.8]), ("216pt", [76.2]), (" 8 X 6CM", [80, 60])],
)
def test_units(size, expected):
    figure = et.figure(run("demo"), 84, size=size)
    assert millimetres(figure)[: len(expected)] == pytest.approx(expected)


@pytest.mark.parametrize("size", ["6", "6,5cm", "6cmx4", "0cm", "6cmx0cm", "99cm", "6em", 6, (6,)])
def test_a_bad_size_is_refused(size):
    with pytest.raises(et.InputError, match="but got"):
        et.figure(run("demo"), size=size)


@pytest.mark.parametrize("points", ["big", "0pt", "9em", -9, 10**400, float("nan"), True, [9]])
def test_a_bad_text_size_is_refused(points):
    with pytest.raises(et.InputError, match="such as 9pt"):
        et.figure(run("demo"), text_size=points)


@pytest.mark.parametrize("size", [None, (1600, 900), "16cm"])
@pytest.mark.parametrize("layout", ["slide", "figure"])
def test_text_size_sets_the_labels_and_the_lines_follow(size, layout):
    widths = []
    for points in 9, 12:
        figure = et.figure(run("demo"), 84, size=size, layout=layout, text_size=f"{points}pt")
        assert dict(points_in(figure))["K"] == pytest.approx(points, abs=1e-3)
        picture = figure._picture
        [base] = [
            s for s in picture.shapes if isinstance(s, PathShape) and s.ink.role == "base line"
        ][:1]
        widths.append(base.ink.width * picture.scale)
    assert widths[1] / widths[0] == pytest.approx(12 / 9)


@pytest.mark.parametrize("size", ["5.4cm", "3.3inx2in", "16cm", "16cmx9cm"])
def test_through_a_run_nothing_moves_and_nothing_is_left_out(size):
    trace = run("demo")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        frames = pictures(trace, None, size=size)
    for step, frame in zip(replay_steps(trace), frames, strict=True):
        assert (frame.width, frame.height) == (frames[0].width, frames[0].height)
        assert dots(frame) == dots(frames[0])
        assert [t.text for t in texts(frame, "legend")] == [*step_scene(step).legend.values()]
        assert len(texts(frame, "label")) == 12


@pytest.mark.parametrize("name", ["demo", "capitals"])
@pytest.mark.parametrize("size", ["12cm", "12cmx7.5cm", "14cmx8.5cm", "13cmx14cm", "3.2cm"])
def test_every_kind_of_step_is_legible_in_the_least_room(name, size):
    trace = run(name)
    for step in {event.kind: step for step, event in enumerate(trace, 1)}.values():
        figure = et.figure(trace, step, size=size)
        assert_legible(figure, 7)
        picture = figure._picture
        for band in picture.shapes:
            if isinstance(band, Rect) and band.ink.fill == picture.theme["panel"]:
                after = picture.shapes.index(band)
                above = evolve(picture, shapes=picture.shapes[:after])
                assert max(text.y for text in texts(above)) < band.y


def test_a_legend_longer_than_its_room_loses_entries_and_says_so(monkeypatch):
    monkeypatch.setattr(legend_room, "evenly_spaced", lambda steps, _: [1, len(trace)])
    trace = et.solve(run("demo").cities, trace=True).trace
    with pytest.warns(et.EtspWarning, match="a part of the legend"):
        assert_legible(et.figure(trace, 84, size="5.4cm"), 7)


def test_a_small_size_gives_a_figure_and_a_slide_there_is_refused():
    assert "Recursion" not in et.figure(run("demo"), 84, size="6cm").svg
    assert "Recursion" in et.figure(run("demo"), 84, size="12cm").svg
    with pytest.raises(et.InputError, match="use --layout figure or --size 1"):
        et.figure(run("demo"), 84, size="6cm", layout="slide")
    with pytest.warns(et.EtspWarning, match="leaves out the legend"):
        assert not texts(et.figure(run("demo"), 84, size="4cmx3cm")._picture, "legend")


@pytest.mark.parametrize("size", ["1cmx84cm", "84cmx1cm", "2cmx60cm"])
def test_a_thin_strip_has_a_size_as_its_cure(size):
    with pytest.raises(et.InputError, match="use --size") as refusal:
        et.figure(run("demo"), 84, size=size)
    for cure in cures_in(refusal.value):
        assert_legible(et.figure(run("demo"), 84, **{"size": size} | cure), 6)


def test_a_refusal_comes_with_no_note_on_what_the_picture_would_lack():
    with warnings.catch_warnings(), pytest.raises(et.InputError, match="does not fit"):
        warnings.simplefilter("error")
        et.storyboard(run("demo"), "1-26", size="6cm", layout="slide")


def test_a_note_says_when_only_the_cities_in_play_are_labelled():
    with pytest.warns(et.EtspWarning, match="leaves out some of the labels"):
        figure = et.figure(run("capitals"), 140, size="12cm", text_size=12)
    assert len(texts(figure._picture, "label")) < len(run("capitals").cities)


@pytest.mark.parametrize("size", ["14cmx8cm", "16cmx6cm", "12cmx18cm", "20cmx12cm"])
def test_a_storyboard_takes_the_columns_that_show_the_cities_largest(size):
    def spread(columns):
        try:
            picture = et.storyboard(run("demo"), "84,90,91,97", size=size, columns=columns)._picture
        except et.InputError:
            return 0
        xs = [x for x, _ in dots(picture).values()]
        return (max(xs) - min(xs)) * picture.scale

    assert spread(None) >= 0.95 * max(map(spread, range(1, 5))) > 0


@pytest.mark.parametrize("size", [None, (900, 400), "9cmx4cm"])
@pytest.mark.parametrize(("option", "role"), [("legend", "legend"), ("labels", "label")])
def test_what_is_left_out_gives_its_room_to_the_drawing(size, option, role):
    def share(picture):
        heights = [y for _, y in dots(picture).values()]
        return (max(heights) - min(heights)) / picture.height

    trace = run("demo")
    for make in (
        lambda **look: et.figure(trace, 84, layout="figure", **look),
        lambda **look: et.storyboard(trace, [84], layout="figure", **look),
        lambda **look: et.figure(et.solve(trace.cities), **look),
    ):
        whole, bare = make(size=size)._picture, make(size=size, **{option: False})._picture
        assert texts(whole, role) and not texts(bare, role)
        assert share(bare) > share(whole)


def test_png_and_pdf_have_the_true_size(tmp_path):
    image = pytest.importorskip("PIL.Image")
    figure = et.figure(run("demo"), 84, size="3.3inx2in")
    with image.open(figure.save(tmp_path / "a.png")) as png:
        assert png.size == (990, 600)
        assert png.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    box = re.search(rb"MediaBox \[(.*?)\]", figure.save(tmp_path / "a.pdf").read_bytes())[1]
    assert [float(side) for side in box.split()] == pytest.approx([0, 0, 237.6, 144])


@pytest.mark.parametrize("ending", ["png", "gif"])
@pytest.mark.parametrize("look", [{"size": "6cm"}, {"size": "8.4cmx5cm"}, {"text_size": 9}])
def test_dark_paper_reaches_every_edge(tmp_path, ending, look):
    image = pytest.importorskip("PIL.Image")
    figure = et.figure(run("demo"), 1, layout="figure", theme="dark", **look)
    with image.open(figure.save(tmp_path / f"a.{ending}")) as saved:
        pixels = saved.convert("RGBA")
    for corner in (0, 0), (-1, -1):
        assert pixels.getpixel(corner) == pytest.approx((0x14, 0x17, 0x1C, 255), abs=1)


def test_a_wide_font_is_narrowed_and_keeps_its_height(monkeypatch):
    lines = pytest.importorskip("etsp_teach.render.output.typesetting.lines")

    def set_in(shrinkage):
        monkeypatch.setattr(lines, "shrinkage", lambda _: shrinkage)
        lines._set_line.cache_clear()
        return lines.typeset(picture).shapes

    text = Text(0, 100, "HHHH", 16, "#000000")
    picture = et.figure(run("demo"), size="6cm")._picture
    picture = evolve(picture, shapes=[text], scale=7 / 0.75 / 16)
    [outlines], [plain] = set_in(0.8), set_in(1)
    numbers = [float(number) for number in re.findall(r"[\d.]+", outlines.data)]
    assert plain == text
    assert 100 - min(numbers[1::2]) > 0.67 * 16
    assert max(numbers[::2]) < 0.85 * text_width("HHHH", 16)


def test_the_command_and_python_agree(tmp_path):
    source = ROOT / "examples/twelve.csv"
    options = ["--size", "6cm", "--text-size", "9pt", "--steps", "84"]
    trace = et.solve(et.read_points(source), trace=True).trace
    for name in "legend", "labels":
        run_cli("frames", source, *options, f"--no-{name}", "--out", tmp_path / "a.svg")
        [path] = et.write_frames(
            trace, tmp_path / name, steps=84, size="6cm", text_size=9, **{name: False}
        )
        figure = et.figure(trace, 84, size="6cm", text_size="9pt", **{name: False})
        assert (tmp_path / "a.svg").read_text("utf-8") == path.read_text("utf-8") == figure.svg
