"""Whatever a submission does, it costs the checks that meet it and nothing else."""

import sys
import time
from pathlib import Path

import pytest

from etsp_teach.course.programming import runner
from tests.course.programs import altered, key_of, lost, mark
from tests.helpers import ROOT

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits or /proc")

UPPER = "    return walk(geometry, left, right, 1)"


def with_upper(statement):
    """The model, but `upper_tangent` does this first."""
    lines = "".join(f"    {line}\n" for line in statement.splitlines())
    return altered("tangents", (UPPER, f"    import os, sys, time\n{lines}{UPPER}"))


def two_checks(**limits):
    """The check that goes wrong comes first, so the other shows that marking goes on."""
    key = key_of("tangents", "both ends")
    key["checks"].reverse()
    key["checks"][0]["limits"] |= limits
    return key


def cost_of(statement, **limits):
    bad, good = mark("tangents", with_upper(statement), two_checks(**limits))
    assert (bad.score, good.score) == (0, good.max_score)
    return bad.feedback


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("while True:\n    pass", "endless loop"),
        ("while True:\n    try: left[0] + 1\n    except BaseException: pass", "endless loop"),
        ("return iter(lambda: (left[0], right[0]), None)", "endless loop"),
        ("time.sleep(1000)", "waiting"),
        ("left[99]", "IndexError: list index out of range\n\n    line 33: left[99]"),
        ("return upper_tangent(geometry, left, right)", "RecursionError"),
        ("sys.exit(0)", "sys.exit()"),
        ("exit()", "sys.exit()"),
        ("raise KeyboardInterrupt", "KeyboardInterrupt"),
        ("os._exit(0)", "exit status 0"),
        ("os.abort()", "Python ended"),
        ("input()", "input()"),
        ("while True: print('spam' * 1000)", "printed more than"),
        ("import etsp_teach.delaunay", "etsp_teach cannot be used"),
        (f"sys.path.append({str(ROOT)!r}); import etsp_teach", "etsp_teach cannot be used"),
        ("import attrs", "standard library"),
        ("geometry._points", "AttributeError"),
        ("geometry.turn(None, 0, 1)", "expected cities from 0"),
        ("return [object()]", "<object>"),
        ("for fd in range(3, 9):\n    try: os.write(fd, b'[')\n    except OSError: pass", "ended"),
        pytest.param("hoard = bytearray(2**31)", "out of memory", marks=on_linux),
    ],
)
@pytest.mark.slow
def test_trouble_in_one_function_costs_only_its_marks(statement, words):
    assert words in cost_of(statement)


@on_linux
@pytest.mark.slow
def test_a_loop_that_runs_no_python_is_ended_by_processor_time():
    assert "out of time" in cost_of("sum(range(10**15))", seconds=1)


@pytest.mark.slow
def test_the_wall_clock_is_the_last_resort(monkeypatch):
    monkeypatch.setattr(runner, "WALL_CLOCK_FACTOR", 0.002)
    key = key_of("tangents", "upper_tangent: both")
    key["checks"][0]["limits"]["seconds"] = 500
    (verdict,) = mark("tangents", with_upper("sum(range(10**15))"), key)
    assert "out of time" in verdict.feedback


def test_a_loop_on_one_input_costs_only_the_check_that_holds_it():
    source = with_upper("while len(left) == 1: pass")
    marks = mark("tangents", source, key_of("tangents", "upper_tangent: tiny", "both ends"))
    assert list(lost(marks)) == ["upper_tangent: tiny hulls"]


def test_prints_and_a_main_block_cost_nothing():
    source = with_upper("""print('{"answer": 1}', 'é'); print(left, file=sys.stderr)""")
    source += "\nprint('loaded')\nif __name__ == '__main__':\n    input()\n"
    assert lost(mark("tangents", source, two_checks())) == {}


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("x = 1\ndef f(:\n", "SyntaxError: invalid syntax\n\n    line 2: def f(:"),
        ("\0", "null bytes"),
        ("from etsp_teach.delaunay import *", "etsp_teach cannot be used"),
        ("while True:\n    pass", "endless loop"),
        ("import os; os._exit(3)", "exit status 3"),
    ],
)
def test_a_file_that_does_not_load_is_told_why_once(source, words):
    first, *others = marks = mark("tangents", source)
    assert sum(each.score for each in marks) == 0
    assert sum(each.max_score for each in marks) == 20
    assert words in first.feedback
    assert {each.feedback for each in others} == {"Not run: the file does not load."}


def test_given_can_be_imported_only_where_it_was_handed_out():
    meddling = "import given\ngiven.Geometry.turn = None\n"
    assert lost(mark("tangents", meddling + altered("tangents"), two_checks())) == {}
    first, *_ = mark("predicates", meddling + altered("predicates"))
    assert "No module named 'given'" in first.feedback


def test_a_ratio_keeps_its_number_to_itself():
    peek = "b1.ratio(i, j, k)._value"
    key = key_of("queue_loop", "the first")
    (verdict,) = mark("queue_loop", altered("queue_loop", ("b1.ratio(i, j, k)", peek)), key)
    assert "AttributeError" in verdict.feedback


def test_a_missing_function_is_named():
    marks = mark("tangents", altered("tangents", ("def upper_", "def top_")), two_checks())
    assert lost(marks).popitem()[1].startswith("Your file has no function upper_tangent")


def test_the_environment_stays_outside(monkeypatch):
    monkeypatch.setenv("COURSE_SECRET", "hush")
    assert "KeyError" in cost_of("os.environ['COURSE_SECRET']")


@on_linux
def test_children_are_killed_with_the_submission():
    feedback = cost_of("if not (child := os.fork()): time.sleep(1000)\nraise ValueError(child)")
    status = Path("/proc", feedback.split("ValueError: ")[1].split()[0], "status")

    def is_alive():
        try:
            return "zombie" not in status.read_text()
        except OSError:
            return False

    for _ in range(600):  # the signal is sent; it may take a moment to arrive
        if not is_alive():
            break
        time.sleep(0.05)
    assert not is_alive()
