"""Finding the method in a file, and the line that is at fault or that never ends."""

import signal
import subprocess
import sys
import time

import pytest

import etsp_teach as et
from etsp_teach.own_methods import source
from etsp_teach.own_methods.loading import function_in, run_source
from etsp_teach.support import progress
from tests.helpers import run_cli

CITIES = et.random_points(6)


def chosen(*definitions):
    text = "".join(f"def {definition}\n" for definition in definitions)
    return function_in(run_source(text, "mine.py"), None, "mine.py")


@pytest.mark.parametrize(
    "definitions",
    [
        ["length(cities, tour): pass", "mine(cities, record): return length(cities, [])"],
        ["length(cities, tour): pass", "mine(cities): pass"],
        ["mine(cities, log): return [length(cities, t) for t in []]", "length(cities, t): pass"],
        ["tree(cities): pass", "walk(a, b, c): tree(a)", "mine(cities, record): walk(1, 2, 3)"],
        ["mine(cities, record): pass", "main(): mine([], None)"],
        ["mine(cities, record): pass", "try_it(cities): print(mine)"],
        ["start(cities, record): pass", "mine(cities, record): start(cities, record)"],
    ],
)
def test_helpers_are_passed_over(definitions):
    assert chosen(*definitions).__name__ == "mine"


def test_two_methods_are_asked_about_and_their_helper_is_not():
    with pytest.raises(et.InputError, match="Choose from one and two,"):
        chosen("one(cities, record): size(1)", "size(cities): pass", "two(cities): size(1)")


def test_an_error_names_its_function_and_the_calls_that_led_there():
    method = chosen(
        "length(cities, tour): return [1 / 0 for _ in tour]",
        "down(cities, n, m): return down(cities, n - 1, m) if n else length(cities, [1])",
        "anneal(cities, record): down(cities, 50, 0)",
    )
    with pytest.raises(et.MethodError) as caught:
        et.solve(CITIES, method)
    assert str(caught.value) == (
        "line 1, in length: ZeroDivisionError: division by zero. "
        "It was called from down at line 2, which was called from anneal at line 3."
    )


@pytest.mark.parametrize("result", ["list(cities.labels)", "[(k, (k + 1) % 6) for k in range(6)]"])
def test_a_method_that_shows_a_tour_is_told_about_its_order(result, tmp_path):
    text = f"def mine(cities, record):\n    record.show_tour(range(6))\n    return {result}"
    (tmp_path / "mine.py").write_text(text)
    error = run_cli("show", "--random", 6, "--method", tmp_path / "mine.py").stderr
    assert "In the order that it returned" in error


@pytest.mark.parametrize("result", ["list(cities)", "[(p.x, p.y) for p in cities]"])
def test_points_in_place_of_indices_are_named(result, tmp_path):
    (tmp_path / "mine.py").write_text(f"def mine(cities): return {result}")
    for command in "show", "solve":
        error = run_cli(command, "--random", 6, "--method", tmp_path / "mine.py").stderr
        assert "coordinates" in error and "index" in error and "edge" not in error


def test_a_long_run_says_where_it_is(monkeypatch):
    monkeypatch.setattr(source, "PATIENCE", 0.01)

    def dawdle(cities):
        while not notes:
            time.sleep(0.01)
        return range(6)

    with progress.listening(lambda *_: None), pytest.warns(et.EtspWarning) as notes:
        et.solve(CITIES, dawdle)
    assert "dawdle is still running" in str(notes[0].message)
    assert ", in dawdle. Ctrl-C" in str(notes[0].message)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_names_the_line_and_keeps_the_steps(tmp_path):
    (tmp_path / "mine.py").write_text(
        "def spin(a, b, c):\n    while True: print('in', flush=True) if a.pop() else a.append(0)\n"
        "def mine(cities, record):\n    record.add_edge(0, 1)\n    spin([0, 1], 0, 0)\n"
    )
    command = [sys.executable, "-m", "etsp_teach", "show", "--random", "6", "--method", "mine.py"]
    with subprocess.Popen(
        command,
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline() == "in\n"
        process.send_signal(signal.SIGINT)
        out, error = process.communicate()
    assert process.returncode == 130 and "Add edge A–B" in out
    assert "mine.py, line 2, in spin" in error and "mine at line 5" in error
