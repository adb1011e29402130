"""TSPLIB's tour files."""

import io

import pytest

from etsp_teach.geometry import as_cities
from etsp_teach.io import read_tour, write_tour
from etsp_teach.support.errors import EtspWarning, InputError
from tests.helpers import CASES

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning")

SQUARE = as_cities([(0, 0), (30, 40), (30, 0), (0, 40)])


def test_a_count_line_is_not_a_visit():
    assert read_tour(io.StringIO("4\n1 4 2 3"), SQUARE) == (0, 3, 1, 2)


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
