"""TSPLIB's distance rules, its tour files, and what we write."""

import io
import json
import warnings
from itertools import permutations

import pytest
from attrs import evolve

from etsp_teach.errors import EtspWarning, InputError
from etsp_teach.geometry import as_cities, random_points
from etsp_teach.io import (
    read_points,
    read_tour,
    tsplib_length,
    write_tour,
    write_tsplib,
)
from tests.support import CASES

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.errors.EtspWarning")

EXPECTED = json.loads((CASES / "expected.json").read_text())
SQUARE = as_cities([(0, 0), (30, 40), (30, 0), (0, 40)])


@pytest.mark.parametrize("name", [name for name in EXPECTED if "n" in EXPECTED[name]])
def test_our_own_cases(name):
    warnings.filterwarnings("ignore", ".*(GEO coordinates|means little)")
    cities, expected = read_points(CASES / name), EXPECTED[name]
    assert len(cities) == expected["n"]
    if "optimum_tsplib" in expected:
        lengths = (tsplib_length(cities, order) for order in permutations(range(len(cities))))
        assert min(lengths) == expected["optimum_tsplib"]


def test_a_count_line_is_not_a_visit():
    assert read_tour(io.StringIO("4\n1 4 2 3"), SQUARE) == (0, 3, 1, 2)


def test_rounding_that_swamps_the_length_is_mentioned():
    with pytest.warns(EtspWarning, match="means little"):
        tsplib_length(read_points(CASES / "unit_square.tsp"), range(5))


@pytest.mark.parametrize("order", [[0, 1, 2], [0, 1, 2, 2], [1, 2, 3, 4], "abcd"])
def test_only_a_tour_has_a_length(order):
    with pytest.raises(InputError):
        tsplib_length(SQUARE, order)


@pytest.mark.parametrize(
    "text",
    [
        (CASES / "eof_no_newline.tour").read_text(),
        "TOUR_SECTION\n1 3 2 4 -1",
        "tour_section:\r\n1\r\n3\r\n2\r\n4\r\n",
        "1, 3, 2, 4",
        "1 3 2 4 1",
    ],
)
def test_tour_spellings(text):
    assert read_tour(io.StringIO(text), SQUARE) == (0, 2, 1, 3)


@pytest.mark.parametrize(
    ("text", "words"),
    [("0 2 1 3", "from 0"), ("4\n0 2 1 3", "from 0"), ("1 3 2 4 -1\n1 2 3 4 -1", "first tour")],
)
def test_tours_read_with_a_notice(text, words):
    with pytest.warns(EtspWarning, match=words):
        assert read_tour(io.StringIO(text), SQUARE) == (0, 2, 1, 3)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 2 3", "3 cities of 4"),
        ("1 2 3 4 5 6", "over 4 cities"),
        ("1\n2\n2\n4", "line 3: city 2 is visited twice"),
        ("1 2 3 9", "no city 9"),
        ("1 2 x 4", "'x'"),
        ("DIMENSION: 5\nTOUR_SECTION\n1 2 3 4", "DIMENSION says"),
        ("NODE_COORD_SECTION\n1 2 3", "not a tour"),
    ],
)
def test_tours_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_tour(io.StringIO(text), SQUARE)


def test_tours_use_the_cities_own_ids(tmp_path):
    cities = as_cities(SQUARE, names=["40", "30", "20", "10"])
    path = write_tour(tmp_path / "a.tour", cities, [0, 2, 1, 3])
    assert "TOUR_SECTION\n40\n20\n30\n10\n-1\n" in path.read_text()
    assert read_tour(path, cities) == (0, 2, 1, 3)


@pytest.mark.parametrize("title", ["", "my EOF", "a\nTYPE: b", "Zürich NODE_COORD_SECTION"])
@pytest.mark.parametrize("rule", ["EUC_2D", "CEIL_2D", "ATT"])
def test_what_we_write_reads_back_here_and_in_tsplib95(tmp_path, rule, title):
    places = [*random_points(20).coordinates, (1e-7, -1.5e3), (2.5, 0), (-0.0, 7)]
    cities = evolve(as_cities(places), title=title, tsplib_rule=rule)
    order = [*range(1, len(cities)), 0]
    problem_path = write_tsplib(tmp_path / "a.tsp", cities)
    tour_path = write_tour(tmp_path / "a.tour", cities, order)
    back = read_points(problem_path)
    assert (back.coordinates, back.tsplib_rule) == (cities.coordinates, rule)
    assert list(read_tour(tour_path, back)) == order

    tsplib95 = pytest.importorskip("tsplib95")
    problem, tour = (tsplib95.parse(path.read_text("utf-8")) for path in (problem_path, tour_path))
    assert [tuple(place) for place in problem.node_coords.values()] == places
    assert tour.tours == [[city + 1 for city in order]]
    assert problem.trace_tours(tour.tours) == [tsplib_length(cities, order)]
