"""TSPLIB's distance rules."""

import json
import warnings
from itertools import permutations

import pytest

from etsp_teach.geometry import as_cities
from etsp_teach.io import read_points, tsplib_length
from etsp_teach.support.errors import EtspWarning, InputError
from tests.helpers import CASES

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning")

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


def test_rounding_that_swamps_the_length_is_mentioned():
    with pytest.warns(EtspWarning, match="means little"):
        tsplib_length(read_points(CASES / "unit_square.tsp"), range(5))


@pytest.mark.parametrize("order", [[0, 1, 2], [0, 1, 2, 2], [1, 2, 3, 4], "abcd"])
def test_only_a_tour_has_a_length(order):
    with pytest.raises(InputError):
        tsplib_length(SQUARE, order)
