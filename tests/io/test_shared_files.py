"""Other people's files, read in place."""

import csv
import warnings
from itertools import pairwise
from math import dist

import pytest

from etsp_teach.io import read_points, read_tour, tsplib_length
from etsp_teach.support.errors import EtspWarning, InputError
from tests.helpers import SHARED, needs_shared

pytestmark = [
    needs_shared,
    pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning"),
]

TSPLIB, WILD = SHARED / "tsplib", SHARED / "wild"
OPTIMA = TSPLIB / "optima.csv"
PROBLEMS = list(csv.DictReader(OPTIMA.read_text().splitlines())) if OPTIMA.exists() else []

WILD_READINGS = {  # the count, the first city, and a part of the one notice
    "wi29.tsp": (29, (20833.3333, 17100), None),
    "wi29_dimension_after_section.tsp": (29, (20833.3333, 17100), None),
    "dj38.tsp": (38, (11003.6111, 42102.5), None),
    "qa194.tsp": (194, (24748.3333, 50840), None),
    "qa194_count_optimum_header.tsp": (194, (24748.3333, 50840), "'9352' was left out"),
    "lu980.tsp": (980, (49525.5556, 5940.5556), None),
    "tsp_51_1": (51, (27, 68), None),
    "tsp_574_1": (574, (1916.09, 2076.89), None),
    "stanford_tsp.txt": (25, (20833.3333, 17100), None),
    "stanford_nn_style_100.txt": (100, (2.80188893, 56.90779864), None),
    "cos126_tsp1000.txt": (1001, (775, 768), "--skip-rows 1"),
    "cos126_tsp10_size_and_count.txt": (10, (110, 225), "canvas"),
    "kaggle_santa_cities_head1000.csv": (1000, (4360, 6178), None),
    "spiral.node": (15, (0, 0), None),
    "ell.node": (21, (0, 0), None),
    "rbox_100_D2.txt": (100, (-0.49999217, -0.36846221), None),
    "us-state-capitals.csv": (50, None, "projected"),
    "us-cities-top-1k.csv": (1000, None, "projected"),
}


def read_expecting(path, words):
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always", EtspWarning)
        cities = read_points(path)
    assert len(notices) == (1 if words else 0)
    assert all(words in str(notice.message) for notice in notices)
    return cities


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem["name"])
def test_tsplib_problem_and_its_optimal_tour(problem):
    name, rule = problem["name"], problem["edge_weight_type"]
    path, tour = TSPLIB / f"{name}.tsp", TSPLIB / f"{name}.opt.tour"
    if rule == "EXPLICIT" and "DISPLAY_DATA_SECTION" in path.read_text():
        cities = read_expecting(path, "is ignored")
        assert (len(cities), cities.tsplib_rule) == (int(problem["cities"]), None)
        return
    if rule == "EXPLICIT":
        with pytest.raises(InputError, match="distance matrix"):
            read_points(path)
        return
    words = "GEO" if rule == "GEO" else "fixed edges" if name == "linhp318" else None
    cities = read_expecting(path, words)
    assert (len(cities), cities.tsplib_rule) == (int(problem["cities"]), rule)
    if tour.exists():
        assert tsplib_length(cities, read_tour(tour, cities)) == int(problem["optimum"])


def test_no_tsplib_file_is_passed_over():
    assert {path.stem for path in TSPLIB.glob("*.tsp")} == {row["name"] for row in PROBLEMS}


@pytest.mark.parametrize("name", WILD_READINGS)
def test_wild_file(name):
    count, first, words = WILD_READINGS[name]
    cities = read_expecting(WILD / name, words)
    assert len(cities) == count
    assert first is None or cities.coordinates[0] == pytest.approx(first)


def test_duplicates_are_kept():
    assert len(set(read_points(WILD / "lu980.tsp").coordinates)) == 634


def test_first_lines_that_the_user_must_rule_on():
    cut_short = WILD / "stanford_nn_head1000_count_mismatch.txt"
    with pytest.raises(InputError, match="33708 cities, but 1000 rows"):
        read_points(cut_short)
    for path in (cut_short, WILD / "cos126_tsp1000.txt"):
        assert len(read_points(path, skip_rows=1)) == 1000


def test_stanfords_nearest_neighbor_length():
    first, *left = read_points(WILD / "stanford_nn_style_100.txt").coordinates
    path = [first]
    while left:
        path.append(min(left, key=lambda place: dist(path[-1], place)))
        left.remove(path[-1])
    assert sum(dist(a, b) for a, b in pairwise([*path, first])) == pytest.approx(869.8737)


def test_population_is_not_a_coordinate():
    cities = read_expecting(WILD / "us-cities-top-1k.csv", "projected")
    places = dict(zip(cities.names, cities.coordinates, strict=True))
    assert dist(places["Chicago"], places["Houston"]) == pytest.approx(1515, rel=0.01)
    assert places["Chicago"][0] > places["Houston"][0]
    assert places["Chicago"][1] > places["Houston"][1]
