import json
import re
from xml.etree import ElementTree

import pytest

import etsp_teach as et
from etsp_teach.trace.methods import METHODS
from tests.helpers import CASES, SHARED, needs_shared, run_cli


def test_the_table_and_the_picture_hold_every_method(tmp_path):
    result = run_cli("compare", "--random", 10, "--seed", 3, "--svg", tmp_path / "tours.svg")
    assert result.returncode == 0, result.stderr
    *lines, wrote = result.stdout.splitlines()
    assert max(map(len, lines)) <= 80
    assert "tours.svg" in wrote
    words = " ".join(ElementTree.parse(tmp_path / "tours.svg").getroot().itertext())
    cities = et.random_points(10, 3)
    best = et.solve(cities, "exact").length
    for method in METHODS:
        tour = et.solve(cities, method)
        cells = (
            f"{tour.length:,.1f}",
            f"{tour.efficiency:.3f}",
            f"{abs(tour.length / best - 1):.2%}",
        )
        row = rf"^{method} +{cells[0]} +{cells[1]} +\+{cells[2]} +[\d,.]+ ms$"
        assert re.search(row, result.stdout, re.MULTILINE)
        assert f"length {cells[0]}" in words
    assert "not a bound" in " ".join(result.stdout.split())
    assert "not a bound" in words


def test_json_is_all_that_is_printed(tmp_path):
    result = run_cli("compare", "--random", 30, "--json", "--svg", tmp_path / "tours.svg")
    answer = json.loads(result.stdout)
    assert list(answer) == ["n", "mst", "optimum", "lower_bound", "methods", "skipped"]
    assert list(answer["methods"][0]) == [
        "method",
        "length",
        "efficiency",
        "gap",
        "max_gap",
        "seconds",
    ]
    assert answer["skipped"] == [{"method": "exact", "reason": "too slow above 18 cities"}]
    lengths = {row["method"]: row["length"] for row in answer["methods"]}
    cities = et.random_points(30)
    assert lengths["c --no-flips"] == et.solve(cities, flips=False).length
    assert lengths["c --improve"] == et.solve(cities, improve=True).length
    assert (tmp_path / "tours.svg").exists()


@pytest.mark.slow
def test_slow_methods_are_skipped_with_a_word():
    text = " ".join(run_cli("compare", "--random", 1600).stdout.split())
    assert "Skipped as too slow above 1,500 cities: stewart, hull-cheapest," in text
    assert "--optimum" in text


@needs_shared
@pytest.mark.slow
def test_a_published_optimum_is_under_the_files_rule():
    result = run_cli("compare", SHARED / "tsplib" / "att48.tsp", "--optimum", 10628, "--json")
    for row in json.loads(result.stdout)["methods"]:
        assert row["gap"] == pytest.approx(row["tsplib_length"] / 10628 - 1)
        assert 0 <= row["gap"] < 0.3  # the plain lengths are three times as long


@pytest.mark.parametrize("name", ["one_point.txt", "collinear_diagonal.txt", "geo.tsp"])
def test_odd_sets_are_compared_and_drawn(name, tmp_path):
    result = run_cli("compare", CASES / name, "--svg", tmp_path / "tours.svg")
    assert result.returncode == 0, result.stderr
    assert "-0.00" not in result.stdout


def test_another_file_is_not_replaced(tmp_path):
    (mine := tmp_path / "mine.svg").write_text("mine")
    result = run_cli("compare", "--random", 5, "--svg", mine)
    assert (result.returncode, result.stdout, mine.read_text()) == (2, "", "mine")
