"""`player --homework`: right work passes on any cities, and wrong work stops where it errs."""

import json
import re
import shutil
import sys
import warnings
from itertools import product

import pytest

import etsp_teach as et
from etsp_teach.course.built_in.homework_player import PLAYS, play_homework
from etsp_teach.course.handing_out.assign import assign
from etsp_teach.render.steps import step_at
from etsp_teach.render.text.pseudocode import pseudocode
from tests import checks
from tests.course.built_in.other_solutions import SOLUTIONS
from tests.course.built_in.test_mistakes import MISTAKES, SLOW
from tests.course.programs import BY_MODULE, altered, copy_of, key_of
from tests.helpers import ROOT, run_cli

PLAYED = ["tangents", "zigzag", "queue_loop"]
TWELVE = ROOT / "examples" / "twelve.csv"
LOOPS = "endless loop"
TO_AND_FRO = "while True: mesh.connect(*lower); mesh.disconnect(*lower)"


@pytest.fixture
def play(tmp_path):
    def play(source, points=None):
        path = tmp_path / "any name.py"
        path.write_text(source, encoding="utf-8")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", et.EtspWarning)
            return play_homework(path, et.as_cities(points or et.read_points(TWELVE)))

    return play


def fault_of(play, source, points=None):
    with pytest.raises(et.MethodError) as caught:
        play(source, points)
    trace = caught.value.trace
    assert trace.events[-1].kind == "fault" and et.figure(trace).caption in str(caught.value)
    return caught.value


def marked(trace, step):
    code = pseudocode(step_at(trace, step))
    return code.lines[code.current].strip()


def is_enough(module, points):
    mesh = et.triangulate(points)
    least = {"tangents": 2, "zigzag": 4}
    return mesh.cities.places >= least[module] if module in least else bool(mesh.triangles)


@pytest.mark.parametrize("family", checks.FAMILIES)
@pytest.mark.parametrize("module", PLAYED)
@pytest.mark.slow
def test_right_work_passes_on_any_cities(module, family, play):
    # This solution asserts bounds on a ratio, which rounding and overflow can break.
    other = SOLUTIONS[module].replace('assert 1 <= entry.ratio < float("inf")', "")
    for points in checks.samples(family, 12, largest=24):
        for source in altered(module), other:
            if is_enough(module, points):
                trace = play(source, points)
                assert trace.state_at(len(trace)).event.kind != "fault"
            else:
                with pytest.raises(et.InputError, match=r"needs at least \d different cities"):
                    play(source, points)


@pytest.mark.parametrize("name", [name for name in SLOW if SLOW[name].module in PLAYED])
def test_slow_work_is_still_right(name, play):
    assert play(altered(SLOW[name].module, SLOW[name].change), et.random_points(60))


@pytest.mark.parametrize("name", [name for name in MISTAKES if MISTAKES[name].module in PLAYED])
@pytest.mark.slow
def test_a_typical_mistake_gets_the_hint_that_marking_gives(name, play):
    mistake, said = MISTAKES[name], []
    for check in key_of(mistake.module, mistake.fails)["checks"]:
        # The player starts each hull at the left, so the same cities are also tried mirrored.
        for case, (a, b) in product(check["cases"], [(1, 1), (-1, 1), (1, -1), (-1, -1)]):
            points = [(a * x, b * y) for x, y in json.loads(case)["points"]]
            try:
                play(altered(mistake.module, mistake.change), points)
            except et.MethodError as error:
                said.append(et.figure(error.trace).caption)
                assert marked(error.trace, len(error.trace)) and said[-1].endswith((".", "?"))
                if mistake.says in said[-1]:
                    return
    pytest.fail(f"no run says {mistake.says!r}: {said}")


@pytest.mark.parametrize(
    ("module", "kind", "line"),
    [
        ("tangents", "show_line", "yield left[i], right[j]"),
        ("zigzag", "add_edge", "mesh.connect(left, right)"),
        ("zigzag", "remove_edge", "mesh.disconnect(end, city)"),
        ("queue_loop", "insert_city", "yield i, j, k"),
    ],
)
def test_the_line_that_made_a_step_is_marked(module, kind, line, play):
    trace = play(altered(module).replace("return walk(", "yield from walk("))
    step = next(step for step, event in enumerate(trace, 1) if event.kind == kind)
    assert marked(trace, step) == line


def test_a_wrong_rung_is_the_last_step_and_has_its_circle(play):
    trace = fault_of(play, altered("zigzag", MISTAKES["flipped winner"].change)).trace
    fault = trace.events[-1]
    assert et.in_circle(*(trace.cities[city] for city in (*fault.circle, *fault.points)))
    assert fault.edges[0] not in trace.state_at(len(trace)).edges and fault.instead
    assert marked(trace, len(trace)) == "mesh.connect(left, right)"


@pytest.mark.parametrize("module", PLAYED)
def test_the_starter_is_not_written_yet(module, play):
    error = fault_of(play, BY_MODULE[module].sources.starter())
    assert str(error).endswith("This function is not written yet.")
    assert marked(error.trace, len(error.trace)) == "raise NotImplementedError"


@pytest.mark.parametrize(
    ("module", "change", "says"),
    [
        ("tangents", ("yield left", "return left"), r"returned \(\d+, \d+\), and should yield"),
        ("tangents", ("yield left[i], right[j]", "pass"), "returned None, and should yield"),
        ("tangents", ("yield left[i], right[j]", "yield right[j], left[i]"), "as a pair"),
        ("tangents", ("            return\n", "            pass\n"), LOOPS),
        ("tangents", ("            return\n", "            while True: pass\n"), LOOPS),
        ("tangents", ("def upper_tangent", "def upper"), "no function upper_tangent"),
        ("tangents", ("i = next_i", "i = 1 // 0"), "ZeroDivisionError"),
        ("zigzag", ("!= upper:\n", "!= upper:\n        continue\n"), LOOPS),
        ("zigzag", ("= lower\n", f"= lower\n    {TO_AND_FRO}\n"), f"{LOOPS}|deletes"),
        ("zigzag", ("(left, right) != upper", "False"), "ends without edge"),
        ("zigzag", ("mesh.disconnect(end, city)", "raise SystemExit"), "SystemExit"),
        ("zigzag", ("left, right = lower", "merge(mesh, lower, upper)"), "RecursionError"),
        ("queue_loop", ("yield i, j, k", "return i, j, k"), "should yield"),
        ("queue_loop", ("yield i, j, k", "while True: yield i, j, k"), "on the tour already"),
        ("queue_loop", ("    return tour\n", ""), "backtrack returned None"),
        ("queue_loop", ("stack.pop()", "stack[-1]"), LOOPS),
    ],
)  # fmt: skip
@pytest.mark.slow
def test_an_accident_is_explained_in_a_short_trace(module, change, says, play):
    error = fault_of(play, altered(module, change))
    assert re.search(says, str(error)) and len(error.trace) < 40


def test_a_file_may_import_given_and_change_what_it_is_given(play):
    source = "from given import Mesh\n" + SOLUTIONS["zigzag"].replace(
        "    left, right = upper\n", "    assert isinstance(mesh, Mesh)\n    left, right = upper\n"
    )
    assert play(source.replace("connect(right, left)", "connect(right, left); mesh.steps.clear()"))
    assert play(altered("queue_loop", ("    while queue:", "    hull.clear()\n    while queue:")))
    assert "given" not in sys.modules and sys.getprofile() is None


@pytest.mark.parametrize(
    ("source", "says"),
    [
        (altered("predicates"), "code-predicates, which has no steps to play"),
        ("def greedy(cities): ...", "none of the functions"),
        (SOLUTIONS["tangents"] + SOLUTIONS["zigzag"], "code-tangents and code-zigzag"),
        ("def merge(:", "line 1: SyntaxError"),
        ("x = 1\nwhile True: pass", f"line 2: .*{LOOPS}"),
    ],
    ids=range(5),
)
def test_a_file_that_cannot_be_played_is_told_why(source, says, play):
    with pytest.raises(et.InputError, match=says):
        play(source)


def test_a_helper_may_have_a_name_from_another_assignment(play):
    assert play(altered("zigzag") + "\ndef lower_tangent(): ...\ndef in_circle(): ...\n")


def test_the_command_writes_the_page_whether_the_work_is_right_or_wrong(tmp_path):
    def run(source, *more):
        (tmp_path / "work.py").write_text(source, encoding="utf-8")
        return run_cli("player", *more, "--homework", "work.py", cwd=tmp_path)

    right = run(altered("queue_loop"), "--random", 30, "--out", "right.html")
    assert (right.returncode, right.stderr) == (0, "")
    wrong = run(altered("zigzag", MISTAKES["no deletions"].change), TWELVE, "--out", "wrong.html")
    assert wrong.returncode == 2
    reading, error = wrong.stderr.splitlines()
    assert reading.startswith("Read 12 cities from ")
    assert re.fullmatch(r"error: work\.py, line \d+, in merge: This step adds .*", error)
    assert {path.name for path in tmp_path.glob("*.html")} == {"right.html", "wrong.html"}
    both = run(altered("zigzag"), TWELVE, "--out", "no.html", "--method", "stewart")
    assert both.returncode == 2 and "--method does not go with --homework" in both.stderr


@pytest.mark.parametrize("module", BY_MODULE)
def test_the_hand_outs_mention_it_where_it_works(module):
    is_mentioned = f"--homework {module}.py" in copy_of(module).handout["handout.html"]
    assert is_mentioned == (BY_MODULE[module].name in PLAYS) == BY_MODULE[module].has_steps


def test_a_hand_out_in_other_words_is_kept_when_lost_keys_are_made_again(tmp_path):
    assign(BY_MODULE["zigzag"], tmp_path, secret="x")
    key = tmp_path / "instructor/keys/practice.json"
    page, stored = tmp_path / "students/practice/handout.html", key.read_bytes()
    page.write_text("An earlier release's words.", encoding="utf-8")
    shutil.rmtree(tmp_path / "instructor")
    with pytest.raises(et.InputError, match="did not make"):
        assign(BY_MODULE["zigzag"], tmp_path, secret="another")
    assign(BY_MODULE["zigzag"], tmp_path, secret="x")
    assert key.read_bytes() == stored and page.read_text("utf-8").startswith("An earlier")
