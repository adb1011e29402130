"""Seeded sets of cities."""

import pytest

from etsp_teach.geometry import DISTRIBUTIONS, random_points
from etsp_teach.support.errors import InputError


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
@pytest.mark.parametrize("n", [1, 2, 50])
def test_distinct_cities_in_the_square(distribution, n):
    cities = random_points(n, 3, distribution)
    assert len(set(cities.coordinates)) == n
    assert all(0 <= x <= 1000 and 0 <= y <= 1000 for x, y in cities.coordinates)
    assert cities == random_points(n, 3, distribution)


def test_a_seed_names_the_same_cities_everywhere():
    assert random_points(1, seed=7).coordinates[0] == (323.83276483316234, 150.8491739245019)


@pytest.mark.parametrize("arguments", [(0,), (2.5,), (True,), (5, -1), (5, 0, "spiral")])
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        random_points(*arguments)
