import json
import re
from random import Random
from xml.etree import ElementTree

import pytest

import etsp_teach as et
from etsp_teach.render.output import svg, terminal
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.support import limits
from etsp_teach.support.wording import printable
from tests.helpers import validate_svg
from tests.runs import HOSTILE, NAMES, OWN_NAMES, pictures, run

SVG = "{http://www.w3.org/2000/svg}"
PORTABLE = {
    "svg": "baseProfile version width height viewBox role font-family "
    "stroke-linecap stroke-linejoin",
    "title": "",
    "desc": "",
    "path": "d",
    "circle": "cx cy r",
    "rect": "x y width height rx",
    "text": "x y font-size font-weight text-anchor",
}
PAINT = "class", "fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray"


def texts(document):
    return [element.text for element in ElementTree.fromstring(document).iter(f"{SVG}text")]


@pytest.mark.parametrize("name", NAMES)
def test_every_frame_is_portable_svg(name):
    trace, seen = run(name), set()
    for picture in pictures(trace, range(1, len(trace) + 1)):
        seen.update(picture.shapes)
    root = ElementTree.fromstring(svg.to_svg(Picture(9, 9, list(seen), "t", "d")))
    for element in root.iter():
        assert set(element.attrib) <= {*PORTABLE[element.tag.removeprefix(SVG)].split(), *PAINT}
        assert re.fullmatch("none|#[0-9a-f]{6}", element.get("fill", "none"))
        assert not re.search(r"nan|inf|\d{6}|\.\d{3}", element.get("d", "") + element.get("cx", ""))


def test_svgwrite_finds_our_elements_valid():
    for picture in pictures(run("demo"), [69, 90, 145]):
        for shape in picture.shapes:
            validate_svg(svg.element(shape))
    with pytest.raises(TypeError):
        validate_svg('<circle cx="{0}" cy="1" r="2" />')


def test_a_figure_has_its_size_title_and_caption():
    figure = et.figure(run("demo"), step=90, size=(1920, 1080))
    root = ElementTree.fromstring(figure._repr_svg_())
    assert [root.get(key) for key in ("width", "height", "viewBox")] == [
        "1920",
        "1080",
        "0 0 1280 720",
    ]
    assert root.find(f"{SVG}title").text == "Delaunay triangulation, step 90 of 236"
    assert root.find(f"{SVG}desc").text == figure.caption
    assert figure.caption in texts(figure.svg)


def test_the_figure_layout_is_the_drawing_alone():
    figure = et.figure(run("demo"), step=90, layout="figure", size=(500, 400))
    assert 'height="400"' in figure.svg and 'width="500"' in figure.svg
    assert {"A", "L", "base"} <= set(texts(figure.svg))
    assert max(map(len, texts(figure.svg))) < 20


def test_themes_differ_in_colour_alone():
    light, dark = (et.figure(run("demo"), 90, theme=theme).svg for theme in ("light", "dark"))
    assert light != dark
    assert re.sub("#[0-9a-f]{6}", "", light) == re.sub("#[0-9a-f]{6}", "", dark)


def test_a_storyboard_letters_its_steps():
    board = et.storyboard(run("demo"), [91, 82, 118], columns=2)
    headings = [text for text in texts(board.svg) if text.startswith("(")]
    assert headings == ["(a) Step 82", "(b) Step 91", "(c) Step 118"]
    assert et.figure(run("demo"), 91).caption in board.caption


def test_names_stay_text():
    assert set(texts(et.figure(run("hostile")).svg)) >= {printable(name) for name in HOSTILE}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: et.figure(None), "trace=True"),
        (lambda: et.figure(run("demo"), 0), "from 1 to 236"),
        (lambda: et.figure(run("demo"), theme="neon"), "light, dark, print"),
        (lambda: et.figure(run("demo"), layout="poster"), "slide, figure"),
        (lambda: et.figure(run("demo"), size=(10**6, 500)), "pixels"),
        (lambda: et.figure(run("demo")).save("figure.jpg"), ".svg"),
        (lambda: et.storyboard(run("demo"), "1-27"), "at most 26"),
        (lambda: et.storyboard(run("demo"), "1-4", columns=0), "columns"),
    ],
)
def test_mistakes_are_named(call, message):
    with pytest.raises(et.InputError, match=message):
        call()


def test_frames_are_named_in_step_order_and_equal_the_figures(tmp_path):
    paths = et.write_frames(run("demo"), tmp_path, steps="8-11,100")
    assert [path.name for path in paths] == [f"step-{n:04}.svg" for n in (8, 9, 10, 11, 100)]
    assert paths[-1].read_text("utf-8") == et.figure(run("demo"), 100).svg


def test_a_second_run_leaves_no_stale_frame_and_touches_nothing_else(tmp_path):
    et.write_frames(run("demo"), tmp_path, steps="1-5")
    (tmp_path / "step-0900.svg").write_text("mine")
    (tmp_path / "step-0005.svg").write_text("retouched")
    et.write_frames(run("line"), tmp_path, steps="1-2")
    left = {path.name: path.read_text("utf-8") for path in tmp_path.glob("*.svg")}
    assert sorted(left) == ["step-0001.svg", "step-0002.svg", "step-0005.svg", "step-0900.svg"]
    assert (left["step-0005.svg"], left["step-0900.svg"]) == ("retouched", "mine")


def test_one_format_does_not_remove_another(tmp_path):
    for format in "svg", "pdf", "png", "svg":
        et.write_frames(run("demo"), tmp_path, steps=1, format=format)
    et.write_frames(run("demo"), tmp_path, steps=2, format="png")
    assert sorted(p.name for p in tmp_path.glob("[!.]*")) == [
        "frames.pdf",
        "step-0001.svg",
        "step-0002.png",
    ]


def test_too_many_frames_are_refused_before_any_is_written(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FRAMES", 10)
    with pytest.raises(et.InputError, match="too many frames"):
        et.write_frames(run("demo"), tmp_path / "frames", detail="all")
    assert not list(tmp_path.iterdir())


def mutated(value, random, cities):
    if isinstance(value, list) and value:
        place = random.randrange(len(value))
        if random.random() < 0.3:
            return random.choice([value[1:], value[::-1], value[:1], [], value + value[:1]])
        return [*value[:place], mutated(value[place], random, cities), *value[place + 1 :]]
    if isinstance(value, bool):
        return not value
    if isinstance(value, float):
        return random.choice([0.0, -value, 1e308, 5e-324, value + 1])
    if isinstance(value, str):
        return random.choice(
            ["left", "right", "winner", "lower", "upper", "y", "taken", "c", "exact"]
        )
    return random.choice([None, *range(cities)])


@pytest.mark.parametrize(
    "name", ["hostile", "pinwheel", "exact", "stewart", "improved", "grid", *OWN_NAMES]
)
@pytest.mark.slow
def test_a_mutated_trace_renders_or_raises_our_own_error(name, tmp_path):
    lines = run(name).save(tmp_path / "run.jsonl").read_text("utf-8").splitlines()
    random, loaded = Random(name), 0
    for _ in range(120):
        rows, place = [json.loads(line) for line in lines], random.randrange(len(lines))
        key = random.choice([key for key in rows[place] if key != "kind"] or ["kind"])
        rows[place][key] = mutated(rows[place][key], random, len(run(name).cities))
        if place > 1 and random.random() < 0.2:
            rows[place] = json.loads(random.choice(lines[1:]))
        try:
            trace = et.Trace.parse("\n".join(map(json.dumps, rows)).encode(), "run.jsonl")
        except et.EtspError:
            continue
        loaded += 1
        steps = sorted({*range(max(1, place), min(place + 4, len(trace))), len(trace)})
        assert len(list(pictures(trace, steps))) == len(steps)
        assert list(terminal.transcript(trace, steps)) and et.player(trace, steps=steps).html
    assert 0 < loaded < 120
