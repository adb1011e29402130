"""Methods in files: loading them, their saved traces, and the command line."""

import json
import os
import sys
from xml.etree import ElementTree

import pytest

import etsp_teach as et
from etsp_teach.cli.main import main
from etsp_teach.own_methods.loading import load_method
from etsp_teach.support import limits
from tests import checks
from tests.cli.test_terminal import Terminal, posix
from tests.helpers import ROOT, run_cli
from tests.own_methods.students import EXAMPLES, marked_line, traced
from tests.runs import HOSTILE

TWELVE = EXAMPLES / "twelve.csv"
MINE = '''def mine(cities, record):
    """Größe"""
    print("thinking")
    record.add_edge(0, 1)
    return range(len(cities))
'''
BROKEN = MINE.replace("range(len(cities))", "1 / 0")


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path])

    def file(text, name="mine.py", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return file


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_saves_them(write, encoding, recwarn):
    trace = traced(load_method(write(MINE.replace("\n", "\r\n"), encoding=encoding)))
    assert trace.program.title == "Größe" and marked_line(trace, 1) == "record.add_edge(0, 1)"


def test_imports_helpers_and_the_main_block_are_not_the_method(write):
    write("def lent(): ...", "beside_mine.py")
    text = f"from functools import cache\nfrom beside_mine import lent\n@cache\n{MINE}"
    text += "def _helper(): ...\nif __name__ == '__main__':\n    1 / 0\n"
    assert load_method(write(text, "random.py")).__name__ == "mine"
    assert hasattr(sys.modules["random"], "shuffle")


@pytest.mark.parametrize(
    ("text", "name", "words"),
    [
        ("x = 1", None, "no public function"),
        (MINE + "def other(cities): ...", None, "Choose from mine and other"),
        (MINE, "yours", "no function 'yours'"),
        ("x = 1\ndef mine(cities)\n", None, "mine.py, line 2: SyntaxError"),
        ("\n\nimport no_such_module", None, "mine.py, line 3: ModuleNotFoundError"),
    ],
)
def test_a_file_that_gives_no_method(write, text, name, words):
    with pytest.raises(et.InputError, match=words):
        load_method(write(text), name)


def test_a_saved_trace_needs_no_file_and_runs_no_code(write, tmp_path):
    mark = tmp_path / "ran"
    touch = f"open({str(mark)!r}, 'w').close()"
    path = write(f"def mine(cities, record, _={touch}):\n    record.add_edge(0, 1, {touch!r})\n")
    with pytest.raises(et.MethodError) as caught:
        traced(load_method(path))
    saved = caught.value.trace.save(tmp_path / "run.jsonl")
    mark.unlink()
    path.unlink()

    assert json.loads(saved.read_text("utf-8").splitlines()[0])["version"] == 2
    trace = et.Trace.load(saved)
    assert et.figure(trace, 1).svg == et.figure(caught.value.trace, 1).svg
    assert "record.add_edge" in et.figure(trace, 1).svg and et.player(trace).html
    assert run_cli("show", saved).returncode == 0 and not mark.exists()


@pytest.mark.parametrize("name", ["c", "exact", "stewart"])
def test_our_own_methods_still_write_the_first_format(name, tmp_path):
    sample = ROOT / "tests" / "trace" / "version-1" / f"{name}.jsonl"
    old = et.Trace.load(sample)
    new = et.solve(old.cities, old.method, old.flips, old.improve, True, cuts=old.cuts).trace
    assert new.save(tmp_path / "run.jsonl").read_text("utf-8") == sample.read_text("utf-8")


@pytest.mark.parametrize("text", [*HOSTILE, "\ud800", "W" * 2000], ids=lambda t: ascii(t)[:12])
def test_hostile_text_stays_text(text, write, tmp_path):
    source = f"def mine(cities, record):\n    record.watch(**{{{text!r}: {text!r}}})\n"
    source += f"    record.highlight(0, why={text!r})  # </script><b>\x1b[31m\n    return range(5)"
    source += f"\nmine.__doc__ = {text!r}"  # Python 3.13 compiles no docstring with a surrogate
    trace = et.Trace.load(traced(load_method(write(source))).save(tmp_path / "run.jsonl"))
    svg, html = et.figure(trace, 1).svg, et.player(trace).html
    tags = {element.tag.partition("}")[2] for element in ElementTree.fromstring(svg).iter()}
    assert "text" in tags and not tags & {"b", "script"}
    assert b"</script><b>" not in html.encode() and "\x1b" not in svg + html


def test_solve_keeps_what_a_method_prints_out_of_the_json(write):
    path = write(MINE + "def other(cities): ...")
    ended = run_cli("solve", TWELVE, "--method", f"{path}:mine", "--json")
    assert json.loads(ended.stdout)["tour"] == list(range(12)) and "thinking" in ended.stderr


def test_triangulate_and_show_take_ones_own_triangulation():
    method = "--method", EXAMPLES / "insert_and_flip.py"
    edges = json.loads(run_cli("triangulate", TWELVE, *method, "--json").stdout)["edges"]
    points = et.read_points(TWELVE).coordinates
    checks.validate(points, mesh := et.triangulate(points))
    assert edges == [list(edge) for edge in mesh.edges]
    shown = run_cli("show", TWELVE, *method).stdout
    assert "16 triangles and 27 edges" in shown and max(map(len, shown.splitlines())) <= 80


@pytest.mark.parametrize(
    ("command", "written"),
    [
        (["frames", "--out", "out"], "out/step-0002.svg"),
        (["frames", "--storyboard", "--out", "board.svg"], "board.svg"),
        (["player", "--out", "page.html"], "page.html"),
        (["solve", "--trace", "run.jsonl"], "run.jsonl"),
    ],
)
def test_a_failed_run_is_still_written_and_exits_2(command, written, write, tmp_path):
    ended = run_cli(command[0], TWELVE, *command[1:], "--method", write(BROKEN), cwd=tmp_path)
    assert ended.returncode == 2 and "Traceback" not in ended.stderr
    assert "mine.py, line 5, in mine: ZeroDivisionError" in ended.stderr
    text = (tmp_path / written).read_text("utf-8")
    if written.endswith(".html"):  # which holds its steps compressed
        assert "2 of 2 steps" in ended.stdout and "Größe" in text
    else:
        assert "ZeroDivisionError" in text


def test_a_trace_that_cannot_be_saved_does_not_hide_the_mistake(
    write, tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr(limits, "FILE_BYTES", 400)
    options = "--method", str(write(BROKEN)), "--trace", str(tmp_path / "run.jsonl")
    assert main(["solve", "--random", "30", *options]) == 2
    said = " ".join(capsys.readouterr().err.split())
    assert "ZeroDivisionError" in said and "were not saved: too many bytes" in said


def test_compare_adds_a_row_and_a_picture_for_each_file(write, tmp_path):
    files = "--method", write(MINE), "--method", write(MINE, "copy.py")
    ended = run_cli("compare", TWELVE, *files, "--json", "--svg", tmp_path / "tours.svg")
    names = [row["method"] for row in json.loads(ended.stdout)["methods"]]
    assert names[0] == "c" and names[-2:] == ["mine (1)", "mine (2)"]
    assert "mine (2)" in (tmp_path / "tours.svg").read_text("utf-8")


@pytest.mark.parametrize(("method", "differ"), [("c", False), (EXAMPLES / "greedy_edge.py", True)])
def test_against_marks_where_two_tours_differ(method, differ, tmp_path):
    cities = et.read_points(TWELVE)
    et.write_tour(tmp_path / "c.tour", cities, et.solve(cities).order[::-1])
    options = "--method", method, "--against", "c.tour", "--svg", "both.svg"
    assert run_cli("solve", TWELVE, *options, cwd=tmp_path).returncode == 0
    svg = (tmp_path / "both.svg").read_text("utf-8")
    assert ("only in the given tour" in svg) == differ != ("which are the same" in svg)


@posix
def test_long_source_leaves_the_keys_and_the_marked_line_on_the_terminal(write):
    padding = f"    cities = cities  # {'a long comment ' * 8}\n" * 30
    path = write(MINE.replace('    print("thinking")\n', padding))
    terminal = Terminal("show", TWELVE, "--method", path, "--interactive")
    try:
        assert ">   record.add_edge(0, 1)" in terminal.read_until("q quit")
    finally:
        os.write(terminal.ours, b"q")
    assert terminal.process.wait() == 0
