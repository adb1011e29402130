"""One's own colours and font reach every format, and a mistake in the file is named."""

import json
import re
import warnings
from io import BytesIO
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader

import etsp_teach as et
from etsp_teach.render.output.typesetting.fonts import is_installed
from etsp_teach.render.picture.theme import THEMES
from tests.helpers import ROOT, run_cli

RUN = et.solve(et.read_points(ROOT / "examples" / "twelve.csv"), trace=True).trace


@pytest.fixture
def theme(tmp_path):
    def written(encoding="utf-8", **settings):
        (tmp_path / "mine.json").write_text(json.dumps(settings), encoding)
        return tmp_path / "mine.json"

    return written


@pytest.mark.filterwarnings("ignore:.*hard to read")
def test_no_built_in_colour_is_left_when_all_are_changed(theme):
    mine = {name: f"#0000{number:02x}" for number, name in enumerate(THEMES["light"].colours)}
    file = theme(**mine)
    pages = [et.figure(RUN, step, theme=file).svg for step in (2, 84, 91, 140, len(RUN))]
    pages += [et.storyboard(RUN, "84,91", theme=file).svg, et.figure(RUN.cities, theme=file).svg]
    used = set(re.findall(r'"(#[0-9a-f]{6})"', "".join(pages)))
    assert len(used) >= len(mine) and all(colour.startswith("#0000") for colour in used)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_rest_comes_from_the_base(theme, encoding):
    dark = et.figure(RUN, 84, theme="dark").svg
    mine = et.figure(RUN, 84, theme=str(theme(encoding, base="dark", purple="#A1F"))).svg
    assert mine == dark.replace("#cc79a7", "#aa11ff") != dark


@pytest.mark.parametrize(
    ("paper", "base"), [("#101820", "dark"), ("#0000c0", "dark"), ("#fffdf7", "light")]
)
def test_with_no_base_the_paper_chooses_one_that_can_be_read(theme, paper, base):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        chosen = et.figure(RUN, 140, theme=theme(paper=paper)).svg
    assert chosen == et.figure(RUN, 140, theme=theme(paper=paper, base=base)).svg


@pytest.mark.parametrize(
    ("settings", "pair"),
    [
        ({"base": "light", "paper": "#101820"}, '"ink" .* on "paper"'),
        ({"base": "light", "paper": "#101820", "ink": "#fff"}, '"ink" .* on "panel"'),
        ({"soft": "#ddd"}, '"soft" .* on "paper"'),
    ],
)
def test_text_that_is_hard_to_read_gets_a_note(theme, settings, pair):
    with pytest.warns(et.EtspWarning, match=f"mine.json: text in {pair}"):
        et.figure(RUN, 84, theme=theme(**settings))


def test_the_player_takes_the_colours_and_the_font(theme, tmp_path):
    file = theme(paper="#101010", ink="#eeeeee", font="Source Sans 3")
    run_cli("player", "--random", "5", "--theme", file, "--out", "a.html", cwd=tmp_path)
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "--paper: #101010" in page and "color-scheme: dark" in page
    assert "font-family: 'Source Sans 3', Helvetica" in page


@pytest.mark.skipif(not is_installed("Liberation Serif"), reason="it needs Liberation Serif")
def test_png_and_pdf_take_the_colours_and_the_font(theme, tmp_path):
    def saved(ending, **settings):
        figure = et.figure(RUN, 84, theme=theme(paper="#fff0e0", **settings))
        return BytesIO(figure.save(tmp_path / f"a.{ending}").read_bytes())

    fonts = PdfReader(saved("pdf", font="liberation serif")).pages[0]["/Resources"]["/Font"]
    assert all("LiberationSerif" in font.get_object()["/BaseFont"] for font in fonts.values())
    serif, usual = Image.open(saved("png", font="Liberation Serif")), Image.open(saved("png"))
    assert serif.getpixel((1, 1))[:3] == (255, 240, 224) and serif.tobytes() != usual.tobytes()


def test_a_font_that_is_not_installed_gets_a_note(theme, tmp_path):
    with pytest.warns(et.EtspWarning, match="'No Such Font' is not installed"):
        et.figure(RUN, 84, theme=theme(font="No Such Font")).save(tmp_path / "a.png")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"bleu": "#000"}', "unknown key 'bleu'. Did you mean 'blue'"),
        ('{"red": "crimson"}', "red is 'crimson', which is no colour"),
        ('{"red": "#12345"}', "red is '#12345'"),
        ('{"red": 5}', "red is 5"),
        ('{"red": "#000", "red": "#111"}', "'red' is set twice"),
        ('{"base": ["dark"]}', "unknown base"),
        ('{"font": "x</style><script>"}', "is no font"),
        ('{"font": null}', "is no font"),
        ('{\n"red": "#000"\n"ink": "#000"}', "line 3 is not JSON"),
        ("[1]", "one JSON object"),
        ("[" * 50_000, "one JSON object"),
    ],
    ids=lambda text: text[:30],
)
def test_a_mistake_is_named_with_its_file(text, message, tmp_path):
    Path(tmp_path, "mine.json").write_text(text)
    with pytest.raises(et.InputError, match=f"mine.json: .*{message}"):
        et.figure(RUN, theme=tmp_path / "mine.json")
