import csv
import json
from math import dist
from statistics import fmean
from xml.etree import ElementTree

import pytest
from scipy.spatial import ConvexHull

import etsp_teach as et
from etsp_teach.cli.main import main
from etsp_teach.cli.paper_report import figures as paper_figures
from etsp_teach.render.picture.shapes import Disc, Text
from tests.helpers import SHARED, needs_shared, run_cli


def read_csv(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def words_of(path):
    return " ".join(ElementTree.parse(path).getroot().itertext())


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """The tables, and then the scaling into the same folder."""
    out = tmp_path_factory.mktemp("paper")
    tables = run_cli("paper", "--sets", 11, "--seed", 4, "--out", out)
    scaling = run_cli("paper", "--scaling", "--max-n", 300, "--out", out)
    assert tables.returncode == scaling.returncode == 0, tables.stderr + scaling.stderr
    return out, tables.stdout, scaling.stdout


def test_the_files(made):
    assert {path.name for path in made[0].glob("[!.]*")} == {
        "efficiency.csv",
        *(f"efficiency-{n}.csv" for n in (25, 50, 100)),
        *(f"figure-{number}.svg" for number in (1, 2, 3, 4)),
        "scaling.csv",
        "scaling.svg",
    }


def test_the_tables_fit_and_say_what_they_must(made):
    _, tables, scaling = made
    assert all(len(line) <= 80 or "Wrote" in line for line in (tables + scaling).splitlines())
    text = " ".join(tables.split())
    for phrase in "1.1229 1.1454", "95% interval", "not a bound", "kroA100.tsp", "http://":
        assert phrase in text
    assert "Efficiency" not in scaling


def test_the_terminal_the_csv_and_the_figures_agree(made):
    out, tables, _ = made
    sets, summary = read_csv(out / "efficiency-25.csv"), read_csv(out / "efficiency.csv")
    assert [row["paper: Stewart"] for row in sets][-2:] == ["1.0856", ""]
    for row in summary[:3]:
        mean = fmean(float(one[row["method"]]) for one in sets)
        assert float(row["mean"]) == pytest.approx(mean)
        assert f"{mean:.4f}" in tables
        assert f"±{float(row['margin']):.4f}" in tables
    cities = et.random_points(25, int(sets[0]["seed"]))
    for number, method in (3, "c"), (4, "stewart"):
        efficiency = et.solve(cities, method).efficiency
        assert float(sets[0][method]) == efficiency
        assert f"efficiency {efficiency:.4f}" in words_of(out / f"figure-{number}.svg")


def test_the_scaling_is_printed_and_plotted(made):
    out, _, scaling = made
    rows = read_csv(out / "scaling.csv")
    assert len(rows) == 3 * 2 * 2
    for row in rows:
        assert f"{int(row['circle_tests']):,}" in scaling
        assert f"{int(row['queue_operations']):,}" in scaling
    for phrase in "N log N", "uniform", "clustered", "grid", "without flips":
        assert phrase in words_of(out / "scaling.svg")


def test_json_follows_the_seed(capsys):
    def answer(seed):
        assert main(f"paper --json --sets 2 --scaling --max-n 101 --seed {seed}".split()) == 0
        return json.loads(capsys.readouterr().out)

    first, again, other = answer(1), answer(1), answer(2)
    assert list(first) == ["seed", "efficiency", "scaling"]
    assert first == again
    assert first["efficiency"] != other["efficiency"]
    assert first["scaling"] != other["scaling"]


@needs_shared
def test_krolaks_problems(tmp_path):
    result = run_cli("paper", "--sets", 2, "--tsplib", SHARED / "tsplib", "--out", tmp_path)
    rows = read_csv(tmp_path / "krolak.csv")

    def column(method, key):
        return [float(row[key]) for row in rows if row["method"] == method]

    stewart = [22056, 22700, 21275, 21794, 22830]
    assert column("stewart", "paper_length") == stewart
    assert column("stewart", "length") == pytest.approx(stewart, abs=1)
    assert column("c", "paper_length") == [23526, 23507, 21233, 22740, 22995]
    for method, lengths in {
        "hull-cheapest": [23049.9, 23247.0, 21632.4, 21711.5, 22869.9],
        "c": [22579.0, 23506.7, 22003.4, 23557.5, 23761.4],
        "c --no-flips": [23334.7, 23889.0, 21267.4, 22709.4, 23053.4],
    }.items():
        assert column(method, "length") == pytest.approx(lengths, abs=0.1)
        assert " ".join([method, *map(str, lengths)]) in " ".join(result.stdout.split())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--sets 1", "at least 2 sets"),
        ("--max-n 500", "goes with --scaling"),
        ("--scaling --max-n 50", "from 100 cities"),
        ("--tsplib nowhere", "not a folder"),
        ("--tsplib .", "lacks kroA100.tsp"),
        ("--tsplib wrong", "has 3 cities, not 100"),
        ("--scaling --out wrong/kroA100.tsp", "is a file"),
    ],
)
def test_a_mistake_is_refused_before_any_work(options, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "wrong").mkdir()
    for letter in "ABCDE":
        (tmp_path / "wrong" / f"kro{letter}100.tsp").write_text("0.5 0\n4 0\n0 3\n")
    assert main(["paper", *options.split()]) == 2
    printed = capsys.readouterr()
    assert cause in printed.err
    assert not printed.out


def test_figure_1_draws_an_empty_circle_about_its_vertex():
    shapes = paper_figures.voronoi_and_circumcentre().shapes
    *dots, vertex = [shape for shape in shapes if isinstance(shape, Disc) and shape.ink.fill]
    a, b, c, *others = [dist(dot[:2], vertex[:2]) for dot in dots]
    assert (b, c) == pytest.approx((a, a))
    assert min(others) > a


def test_figure_2_names_the_sides_of_the_hull_that_cross_the_cut():
    points = paper_figures.TWO_HALVES
    labels, middle = et.as_cities(points).labels, sorted(points)[len(points) // 2]
    sides = [sorted(side, key=points.__getitem__) for side in ConvexHull(points).simplices]
    crossing = [(a, b) for a, b in sides if points[a] < middle <= points[b]]
    crossing.sort(key=lambda side: points[side[0]][1])
    shapes = paper_figures.hulls_and_tangents().shapes
    text = " ".join(shape.text for shape in shapes if isinstance(shape, Text))
    for which, (a, b) in zip(["lower", "upper"], crossing, strict=True):
        assert f"{which} tangent {labels[a]}–{labels[b]}" in text
