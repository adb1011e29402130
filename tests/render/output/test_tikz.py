"""TikZ figures, judged by what pdflatex makes of them."""

import re
import shutil
import subprocess

import pytest
from PIL import Image
from pypdf import PdfReader

from etsp_teach import triangulate
from etsp_teach.render.api import figure, storyboard, write_frames
from etsp_teach.render.output.figure import Figure
from etsp_teach.render.picture.shapes import Picture, Text
from etsp_teach.support.errors import OutputError
from tests.helpers import ROOT, run_cli

TWELVE = ROOT / "examples" / "twelve.csv"
AWKWARD = [r"\end{x}", "a&b#c%d$", "x_1^^41~", '<<a>>|"b"', "a--b---c,,d", "x;y:z!?=", "→←×≈−–"]


@pytest.fixture(scope="module")
def trace():
    return triangulate([(0, 0), (4, 0), (0, 3), (5, 4), (9, 0.001)], trace=True).trace


@pytest.fixture
def compiled(tmp_path):
    """Compiles a document, and gives the text of each page and the log."""
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        pytest.skip("needs pdflatex and pdftotext")

    def compile_document(preamble, body):
        source = f"{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
        (tmp_path / "main.tex").write_text(source, encoding="utf-8")
        run = output(tmp_path, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "main")
        return output(tmp_path, "pdftotext", "main.pdf", "-").split("\f")[:-1], run

    return compile_document


def output(folder, *command):
    run = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    text = run.stdout.decode(errors="replace")
    assert run.returncode == 0, text[-2000:]
    return text


def test_any_label_stays_text(tmp_path, compiled):
    labels = [*AWKWARD, "!`", "Łódź", "Gdańsk ą", "in 東京"]
    lines = [Text(10, 30 * row, text, 17, "#123456") for row, text in enumerate(labels, 1)]
    Figure(Picture(300, 400, lines, "a\n\\title", "")).save(tmp_path / "a.tex")
    [page], log = compiled(
        r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,tikz}",
        # As babel does for some languages, but so that any use of them is an error.
        "".join(rf"\catcode{ord(c)} 13 " for c in "\";:!?<>='`") + r"\input{a}",
    )
    for label in [*AWKWARD, "in ??"]:
        assert label in page.replace(" ", "") or label in page
    assert "¡" not in page
    assert log.count("No font has") == 1
    assert "No font has 東京" in log


def test_an_author_restyles_and_draws_from_the_preamble(tmp_path, compiled, trace):
    figure(trace, layout="figure", size=(400, 400)).save(tmp_path / "a.tikz")
    storyboard(trace, [2, len(trace)], theme="dark", size=(400, 400)).save(tmp_path / "b.tex")
    pages, log = compiled(
        r"""\documentclass{article}\usepackage{tikz}\pdfcompresslevel=0
        \definecolor{etsp-paper}{rgb}{0.11,0.22,0.33}
        \tikzset{every etsp solid dot/.style={fill={rgb,100:red,25;green,50;blue,75}},
          etsp drawing/.code={\etspIfShown{A}{\node at (A) {First};}
            \etspIfShown{b-city-5}{\node at (b-city-5) {Second};}}}""",
        r"\input{a.tikz}\newpage\input{b}",
    )
    assert [re.findall("First|Second", page) for page in pages] == [["First"], ["Second"]]
    document = (tmp_path / "main.pdf").read_bytes()
    assert b"0.11 0.22 0.33 rg" in document
    assert b"0.25 0.5 0.75 rg" in document
    assert "Font Warning" not in log
    assert "(A) -- (B)" in (tmp_path / "a.tikz").read_text(encoding="utf-8")


def test_a_beamer_frame_has_an_overlay_for_each_step(tmp_path, compiled):
    for options in ["--format tikz --out steps", "--layout figure --out one.tex"]:
        run_cli("frames", TWELVE, "--steps", "83-84", *options.split(), cwd=tmp_path)
    pages, log = compiled(
        r"\documentclass[aspectratio=169]{beamer}\usepackage{tikz}"
        r"\setbeamertemplate{footline}{Frame \insertframenumber}",
        r"\input{steps/frames}\input{one}",
    )
    assert [page.count("lies outside the circle") for page in pages] == [0, 1, 0, 1]
    assert all("Frame 2" in page for page in pages[2:])
    assert "Overfull" not in log


def test_a_rerun_removes_old_steps(tmp_path, trace):
    write_frames(trace, tmp_path, steps=[1, 2], format="tikz")
    write_frames(trace, tmp_path, steps=[2, 3], format="tikz")
    names = sorted(path.name for path in tmp_path.glob("*.tex"))
    assert names == ["frames.tex", "step-0002.tex", "step-0003.tex"]


@pytest.mark.parametrize(
    ("size", "layout", "is_shrunk"),
    [("16cmx9cm", "slide", False), ("20cmx12cm", "slide", True), ("8cmx8cm", "figure", True)],
)
def test_beamer_keeps_a_physical_size_or_else_says_so(tmp_path, compiled, size, layout, is_shrunk):
    options = ["--steps", "83-84", "--size", size, "--layout", layout, "--text-size", "9pt"]
    run_cli("frames", TWELVE, *options, "--out", "a.tex", cwd=tmp_path)
    pages, log = compiled(
        r"\documentclass[aspectratio=169]{beamer}\usepackage{tikz}",
        r"\input{a}\begin{frame}After\end{frame}",
    )
    assert ("too large for its frame" in log) == is_shrunk
    assert "Overfull" not in log
    assert pages[2].strip() == "After"
    sizes = {}

    def note_size(text, page_matrix, text_matrix, font, size):
        sizes[text.strip()] = size * page_matrix[3] * text_matrix[3]

    PdfReader(tmp_path / "main.pdf").pages[1].extract_text(visitor_text=note_size)
    assert (sizes["K"] == pytest.approx(9, abs=0.05)) != is_shrunk


@pytest.mark.parametrize("theme", ["default", "Berkeley"])  # the second has a bar at its side
def test_a_whole_slide_fills_the_page(tmp_path, compiled, theme):
    if not shutil.which("pdftoppm"):
        pytest.skip("needs pdftoppm")
    options = ["--steps", "83-84", "--theme", "dark", "--out", "a.tex"]
    run_cli("frames", TWELVE, *options, cwd=tmp_path)
    preamble = rf"\documentclass[aspectratio=169]{{beamer}}\usetheme{{{theme}}}\usepackage{{tikz}}"
    compiled(preamble, r"\input{a}")
    output(tmp_path, "pdftoppm", "-gray", "-r", "100", "-singlefile", "main.pdf", "page")
    with Image.open(tmp_path / "page.pgm") as page:
        assert all(page.getpixel((x, y)) < 60 for x in (1, -3) for y in (1, -3))


def test_a_file_is_replaced_until_it_has_been_edited(tmp_path, trace):
    path = figure(trace, 1).save(tmp_path / "a.tex")
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))  # which is no edit
    made = figure(trace, 2).save(path).read_bytes()
    for edited in b"% Mine\n" + made, made.replace(b"etsp-ink", b"red", 1), made + b"% Mine\n":
        path.write_bytes(edited)
        with pytest.raises(OutputError, match="will not be replaced"):
            figure(trace, 2).save(path)
        assert path.read_bytes() == edited
