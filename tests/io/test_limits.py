"""Past a limit the refusal comes before the work."""

import io

import pytest

from etsp_teach import solve
from etsp_teach.cli.main import main
from etsp_teach.cli.step_options import STEPS_A_CITY
from etsp_teach.geometry import random_points
from etsp_teach.io import parse_points, read_points
from etsp_teach.support import limits
from etsp_teach.support.errors import LimitError

TOO_MANY = {
    "plain": ("", "1 2\n", ""),
    "brackets": ("", "(1, 2), ", "(1, 2)"),
    "json pairs": ("[", "[1,2],", "[1,2]]"),
    "json objects": ("[", '{"x":1,"y":2},', '{"x":1,"y":2}]'),
    "json columns": ('{"x":[', "1,", '1],"y":[1]}'),
    "tsplib": ("NODE_COORD_SECTION\n", "1 2 3\n", ""),
}


@pytest.mark.parametrize("layout", TOO_MANY)
def test_too_many_cities_are_refused_before_they_are_collected(layout, monkeypatch):
    monkeypatch.setattr(limits, "CITIES", 500)
    monkeypatch.setattr("etsp_teach.io.tables.cities._collect_cells", None)
    monkeypatch.setattr("etsp_teach.io.json.values._top_level_values", None)
    start, row, end = TOO_MANY[layout]
    with pytest.raises(LimitError, match=r"too many cities.*the limit is 500"):
        parse_points((start + row * 501 + end).encode(), "f")


def test_blank_lines_and_comments_are_not_cities(monkeypatch):
    monkeypatch.setattr(limits, "CITIES", 2000)
    assert len(parse_points(b"x,y\r\n" + b"1,2\r\n\r\n# note\r\n" * 2000, "f")) == 2000


def test_rows_are_counted_before_they_are_decoded():
    with pytest.raises(LimitError, match="too many cities"):
        parse_points(b"1 2\n" * (limits.CITIES + 2000), "f", encoding="no such encoding")


def test_a_large_file_and_an_endless_pipe(tmp_path, monkeypatch):
    class Endless(io.RawIOBase):
        def read(self, size):
            return b"1 2\n" * 100

    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    (tmp_path / "large").write_text("1 2\n" * 251)
    for source in (tmp_path / "large", Endless()):
        with pytest.raises(LimitError, match="larger than the limit"):
            read_points(source)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"DIMENSION: 99999999999999\nNODE_COORD_SECTION\n1 2 3", "line 1: too many cities"),
        (b"1 2\n1e151 2", "line 2.*too large"),
        (b"1 2\n2 -1e999", "line 2.*too large"),
        (b"[" * 100_000, "nested"),
        (b'{"a":' * 33 + b"1" + b"}" * 33, "nested"),
        (b"a = [" + b"(" * 100_000, "nested"),
        (b"1 " * 600_000, "characters in a line"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_past_a_limit(data, words):
    with pytest.raises(LimitError, match=words):
        parse_points(data, "f")


def test_at_a_limit():
    assert parse_points(b"1e150 -1e150", "f").coordinates == ((1e150, -1e150),)
    assert len(parse_points(b'[{"x": 1, "y": 2, "name": "' + b"[" * 99 + b'"}]', "f")) == 1


def test_too_many_random_points():
    with pytest.raises(LimitError):
        random_points(limits.CITIES + 1)


@pytest.mark.parametrize(
    "arguments",
    [
        "frames --detail all --out a",
        "player --detail all --steps 5-30000,99999 --out a.html",
        "frames --storyboard --steps 1-40 --out a",
    ],
)
def test_too_many_steps_to_draw_are_refused_before_the_run(arguments, monkeypatch, capsys):
    monkeypatch.setattr("etsp_teach.cli.step_options._run", None)
    assert main([*arguments.split(), "--random", "9000"]) == 2
    assert "at least" in capsys.readouterr().err


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5, 6, 12, 48, 192, 200])
def test_no_run_is_shorter_than_that_refusal_counts_on(count):
    line = [(x, 0) for x in range(count)]
    assert len(solve(line, trace=True).trace) >= STEPS_A_CITY * count
