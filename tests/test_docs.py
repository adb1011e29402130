"""The docs and examples are run, and checked against the product."""

import inspect
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from argparse import ArgumentParser
from importlib import import_module
from urllib.request import ProxyHandler, build_opener

import pytest

import etsp_teach as et
from etsp_teach.cli.commands.demo import CITIES
from etsp_teach.cli.main import COMMANDS
from etsp_teach.course.submissions.files import LARGEST_FILE, MOST_IN_A_ZIP
from etsp_teach.support import limits
from tests.helpers import ROOT, SHARED, run_cli
from tests.playground.homes import local_playground

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LIVE_PAGES = {"playground": b"tour-length", "practice": b"Show me"}
refreshed = runpy.run_path(str(ROOT / "docs" / "refresh_links.py"))["refreshed"]


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def blocks(path, language):
    return re.findall(rf"^```{language}\n(.*?)^```", path.read_text("utf-8"), re.M | re.S)


def commands(path):
    lines = "".join(blocks(path, "sh")).replace("\\\n", "").splitlines()
    return [line for line in lines if line.startswith("etsp-teach")]


def run_python(*arguments, cwd):
    environment = {**os.environ, "PYTHONUTF8": "1"}
    ended = subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd, env=environment, capture_output=True, encoding="utf-8", check=False,
    )  # fmt: skip
    assert ended.returncode == 0, ended.stderr
    return ended.stdout


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    return tmp_path


@pytest.mark.parametrize("path", [p for p in PAGES if commands(p)], ids=lambda path: path.name)
@pytest.mark.slow
def test_the_commands_run(path, folder):
    for line in commands(path):
        if "tsplib" in line:
            if not SHARED.is_dir():
                continue
            line = re.sub(r"(?<= )tsplib\b", shlex.quote(str(SHARED / "tsplib")), line)
        command, *arguments = shlex.split(line, comments=True)[1:]
        if command in LIVE_PAGES and "--site" not in arguments:  # it runs until it is ended
            with local_playground(*arguments, name=command) as (_, address):
                assert LIVE_PAGES[command] in build_opener(ProxyHandler({})).open(address).read(), (
                    line
                )
            continue
        ended = run_cli(command, *arguments, cwd=folder, stdin="")
        assert ended.returncode == 0 and ended.stdout, f"{line}\n{ended.stderr}"


@pytest.mark.parametrize("path", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
@pytest.mark.slow
def test_the_python_blocks_run(path, folder):
    (folder / "page.py").write_text("\n".join(blocks(path, "python")), "utf-8")
    run_python("page.py", cwd=folder)


@pytest.mark.parametrize("script", sorted(path.name for path in ROOT.glob("examples/*.py")))
@pytest.mark.slow
def test_the_example_scripts_run(script, folder):
    printed = run_python(folder / "examples" / script, cwd=folder)
    assert printed
    if script == "count_deletions.py":
        assert printed in page("delaunay-further.md")


@pytest.mark.slow
def test_the_notebook_runs_and_shows_a_figure_and_a_player(folder):
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(folder / "examples" / "first_look.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": folder / "examples"}}).execute()
    shown = {
        kind for cell in notebook.cells for out in cell.get("outputs", []) for kind in out.data
    }
    assert {"image/svg+xml", "text/html"} <= shown


def test_the_lesson_on_own_methods_quotes_what_it_prints(folder):
    lesson = ROOT / "docs" / "own-methods.md"
    (folder / "nearest.py").write_text("\n".join(blocks(lesson, "python")), "utf-8")
    assert run_python("nearest.py", cwd=folder) == "".join(blocks(lesson, "text"))


def test_the_guide_to_checking_quotes_what_it_prints():
    printed = run_cli("check", "examples/twelve.txt", "examples/twelve.tour", cwd=ROOT).stdout
    assert blocks(ROOT / "docs" / "checking.md", "text")[0].split() == printed.split()


def test_the_lessons_use_the_cities_of_the_demo():
    assert et.read_points(ROOT / "examples" / "twelve.csv").coordinates == CITIES.coordinates


def test_the_pictures_are_what_the_product_draws_today(tmp_path):
    runpy.run_path(str(ROOT / "docs" / "make_pictures.py"))["draw_lessons"](tmp_path)
    drawn = {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()}
    stale = [name for name, text in drawn.items() if text != page(f"pictures/{name}")]
    assert drawn and not stale, "run: python docs/make_pictures.py"


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_the_links_lead_somewhere(path):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text("utf-8")):
        target = path.parent / name if name else path
        assert target.exists(), name
        if anchor and not re.fullmatch(r"L\d+-L\d+", anchor):  # the next test checks those
            prose = re.sub(r"^```.*?^```", "", target.read_text("utf-8"), flags=re.M | re.S)
            headings = re.findall(r"^#+ (.*)", prose, re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_to_source_give_the_lines_of_what_they_name(path):
    assert refreshed(path) == path.read_text("utf-8"), "run: python docs/refresh_links.py"


def test_a_link_to_source_is_corrected_or_refused(tmp_path):
    def link(name, lines):
        (tmp_path / "page.md").write_text(f"See [`{name}`](code.py#{lines}).")
        return refreshed(tmp_path / "page.md")

    (tmp_path / "code.py").write_text(
        "class A:\n  @property\n  def f(self):\n    pass\n  def g(self): pass\n"
        "class B:\n  def g(self): pass\n"
    )
    assert link("A", "L1-L4") == "See [`A`](code.py#L1-L5)."
    assert link("B.g", "L") == "See [`B.g`](code.py#L7-L7)."
    assert link("f", "L3-L4") == "See [`f`](code.py#L2-L4)."
    for name in "g", "B.f":
        with pytest.raises(LookupError, match="does not name one function or class"):
            link(name, "L5-L5")


def test_the_index_lists_every_page():
    listed = re.findall(r"\]\(([\w-]+\.md)\)", page("index.md"))
    assert {path.name for path in PAGES[1:]} - set(listed) <= {"index.md"}


def test_ci_runs_the_test_command_of_the_readme():
    [command] = [block.strip() for block in blocks(PAGES[0], "sh") if "pytest" in block]
    assert command in (ROOT / ".ci" / "run").read_text("utf-8")


@pytest.mark.parametrize("name", et.__all__)
def test_each_public_name_is_documented_with_its_signature(name):
    value = getattr(et, name)
    if inspect.isfunction(value):
        signature = inspect.signature(value)
        bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
        name += str(inspect.Signature(bare)).replace("'", '"')
    assert f"`{name}`" in page("api.md")


@pytest.mark.parametrize("command", COMMANDS)
def test_each_option_is_documented(command):
    """In the command's own section of the reference, or in one that several commands share."""
    parser = ArgumentParser(add_help=False)
    import_module(f"etsp_teach.cli.commands.{command}").add_arguments(parser)
    options = set(re.findall(r"--[\w-]+", parser.format_usage()))
    sections = re.split(r"^## ", page("commands.md"), flags=re.M)
    wanted = [f"`{command}`"]
    wanted += ["INPUT and SOURCE"] if "--random" in options else []
    wanted += ["Choosing steps"] if "--phase" in options else []
    own = [text for text in sections if any(name in text.partition("\n")[0] for name in wanted)]
    assert options - set(re.findall(r"`(--[\w-]+)", "".join(own))) == set()


@pytest.mark.parametrize(
    ("row", "limit"),
    [
        ("bytes in a file", f"{limits.FILE_BYTES // 2**20} MiB"),
        ("cities", limits.CITIES),
        ("size of a coordinate", f"{limits.COORDINATE:g}".replace("+", "")),
        ("JSON nesting", limits.JSON_DEPTH),
        ("parts in a workbook, a KMZ or a gzip file", limits.ARCHIVE_PARTS),
        ("characters of KML or GPX", limits.XML_CHARACTERS),
        ("XML tags and attributes", limits.XML_TAGS),
        ("XML nesting", limits.XML_DEPTH),
        ("cities in a trace", limits.TRACE_CITIES),
        ("steps in a trace", limits.TRACE_STEPS),
        ("cities in all the tours that your own method shows", limits.SHOWN_CITIES),
        ("frames, or steps in a player", limits.FRAMES),
        ("cities for the O(N²) methods", limits.QUADRATIC_CITIES),
        ("cities for `--no-flips`", limits.NO_FLIPS_CITIES),
        ("cities for `--improve`", limits.IMPROVE_CITIES),
        ("cities in the playground", limits.PLAYGROUND_CITIES),
        ("distinct cities for `branch-and-bound`", limits.PROOF_CITIES),
        ("distinct cities for a lower bound with penalties", limits.BOUND_CITIES),
        ("distinct cities for `exact`", limits.EXACT_CITIES),
        ("unpacked bytes in a class's zip", f"{limits.ARCHIVE_BYTES // 2**20} MiB"),
        ("files in a class's zip", limits.ARCHIVE_FILES),
        ("files in one student's zip", MOST_IN_A_ZIP),
        ("bytes in the file that is marked", f"{LARGEST_FILE // 2**20} MiB"),
    ],
)
def test_the_table_of_limits_is_true(row, limit):
    assert f"| {row} | {limit if isinstance(limit, str) else format(limit, ',')} |" in page(
        "limits.md"
    )
