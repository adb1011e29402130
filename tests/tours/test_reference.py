"""Published lengths, and lengths from a separate implementation of the same rules."""

from statistics import mean

import pytest

from etsp_teach import read_points, solve, tsplib_length
from etsp_teach.trace import events as ev
from tests import checks
from tests.helpers import CASES, SHARED, needs_shared, suite


def krolak_lengths(**options):
    files = (SHARED / "tsplib" / f"kro{letter}100.tsp" for letter in "ABCDE")
    return [solve(read_points(file), **options).length for file in files]


@needs_shared
@pytest.mark.parametrize(
    ("options", "lengths"),
    [
        ({"method": "stewart"}, [22056.0, 22700.1, 21276.0, 21794.0, 22830.2]),
        ({"method": "hull-cheapest"}, [23049.9, 23247.0, 21632.4, 21711.5, 22869.9]),
        ({"method": "c"}, [22579.0, 23506.7, 22003.4, 23557.5, 23761.4]),
        ({"method": "c", "flips": False}, [23334.7, 23889.0, 21267.4, 22709.4, 23053.4]),
    ],
)
def test_the_reference_table(options, lengths):
    assert krolak_lengths(**options) == pytest.approx(lengths, abs=0.1)


@needs_shared
def test_stewarts_published_lengths():
    published = [22056, 22700, 21275, 21794, 22830]
    assert krolak_lengths(method="stewart") == pytest.approx(published, abs=1)


@needs_shared
@pytest.mark.slow
def test_mean_gaps_on_the_suite():
    plain, improved = [], []
    for cities, optimum in suite():
        better = solve(cities, improve=True)
        assert tsplib_length(cities, better.order) >= optimum
        plain.append(100 * (solve(cities).length / optimum - 1))  # unrounded, as in the table
        improved.append(100 * (better.length / optimum - 1))
    assert mean(plain) == pytest.approx(13.4, abs=0.1)
    assert mean(improved) <= 4.5


@needs_shared
def test_nearest_neighbor_on_a_course_file():
    cities = read_points(SHARED / "wild" / "stanford_nn_style_100.txt")
    assert solve(cities, "nearest-neighbor").length == pytest.approx(869.8737, abs=1e-4)


@pytest.mark.filterwarnings("ignore:.*GEO coordinates")
@pytest.mark.parametrize("name", [name for name, case in checks.EXPECTED.items() if "n" in case])
def test_known_cases(name):
    case, cities = checks.EXPECTED[name], read_points(CASES / name)
    optimum = case.get("optimum", case.get("optimum_plain_euclidean"))
    tour = solve(cities)
    checks.check_tour(cities.coordinates, tour)
    checks.check_simple(cities.coordinates, tour)
    if optimum is not None:
        assert tour.length >= optimum - 1e-6
        if len(cities) <= 12:
            assert solve(cities, "exact").length == pytest.approx(optimum, abs=1e-6)


def test_flips_rescue_a_city_that_would_be_stranded():
    case, cities = checks.EXPECTED["stranded.txt"], read_points(CASES / "stranded.txt")
    tour = solve(cities, trace=True)
    assert list(tour.order) == case["heuristic_c_tour"]
    assert tour.length == pytest.approx(case["length"], abs=1e-6)
    assert tour.brute_force == case["brute_force"]
    assert sum(isinstance(event, ev.Flip) for event in tour.trace) == case["flips"]
    assert solve(cities, flips=False).brute_force == case["brute_force_without_flips"]
