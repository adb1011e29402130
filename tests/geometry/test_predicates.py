"""The filtered predicates give the answers of exact arithmetic."""

import math
import sys
from fractions import Fraction
from itertools import permutations
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from etsp_teach.geometry import Plane
from tests import checks

doubles = st.floats(allow_nan=False, allow_infinity=False)
SCALES = [2.0**power for power in (-1070, -540, -520, -268, -260, -250, 0, 250, 255, 256, 510, 900)]


def assert_exact(points):
    plane = Plane(points)
    at = [(Fraction(x), Fraction(y)) for x, y in points]
    turn, circle = checks.turn(*at[:3]), checks.circle(*at[:4])
    assert plane.turn(0, 1, 2) == (turn > 0) - (turn < 0), points
    assert plane.in_circle(0, 1, 2, 3) == (circle > 0), points
    assert plane.on_circle(0, 1, 2, 3) == (circle == 0), points


def nudged(random, value):
    for _ in range(random.randrange(3)):
        value = math.nextafter(value, random.choice([-math.inf, math.inf]))
    return value


@settings(derandomize=True, deadline=None, database=None, max_examples=200)
@given(st.lists(st.tuples(doubles, doubles), min_size=4, max_size=4))
def test_any_doubles(points):
    assert_exact(points)


@pytest.mark.parametrize("scale", SCALES)
def test_points_within_rounding_of_a_line_or_a_circle(scale):
    random = Random(1)
    for _ in range(60):
        slope, steps = random.uniform(-2, 2), [random.uniform(-4, 4) for _ in range(4)]
        for points in (
            [(step, slope * step + 0.1) for step in steps],
            [(math.cos(step) + slope, math.sin(step)) for step in steps],
        ):
            assert_exact([(nudged(random, x * scale), y * scale) for x, y in points])


@pytest.mark.parametrize("family", checks.FAMILIES)
def test_degenerate_sets_in_every_order(family):
    for points in checks.samples(family, 6):
        for four in permutations(points[:4], 4):
            assert_exact(four)


def test_the_classroom_example_that_plain_floating_point_gets_wrong():
    """Kettner and others: a point is moved by single units in the last place, near a line."""
    unit, wrong = 2.0**-53, 0
    for i in range(0, 256, 5):
        for j in range(0, 256, 3):
            points = [(0.5 + i * unit, 0.5 + j * unit), (12.0, 12.0), (24.0, 24.0)]
            assert Plane(points).turn(0, 1, 2) == (j > i) - (j < i)
            wrong += checks.turn(*points) * (j - i) < 0
    assert wrong


def test_close_points_in_a_wide_plane_are_decided_by_their_own_bound(monkeypatch):
    random = Random(3)
    for _ in range(200):
        angles = [random.uniform(0, 7) for _ in range(4)]
        assert_exact([*((math.cos(angle), math.sin(angle)) for angle in angles), (1e9, 1e9)])
    monkeypatch.delattr(Plane, "_exact_circle")
    plane = Plane([(0.0, 0.0), (4.0, 0.0), (0.0, 4.0), (1.0, 1.0), (5.0, 5.0), (1e9, 1e9)])
    assert plane.in_circle(0, 1, 2, 3) and not plane.in_circle(0, 1, 2, 4)


def test_the_filter_decides_ordinary_cases(monkeypatch):
    monkeypatch.delattr(Plane, "_exact_turn")
    monkeypatch.delattr(Plane, "_exact_circle")
    plane = Plane(checks.uniform(Random(0), 500))
    for a in range(497):
        plane.turn(a, a + 1, a + 2)
        plane.in_circle(a, a + 1, a + 2, a + 3)


def test_a_circumcentre_is_correctly_rounded():
    random = Random(2)
    for _ in range(50):
        points = checks.uniform(random, 3)
        at = [(Fraction(x), Fraction(y)) for x, y in points]
        twice = 2 * checks.turn(*at)
        centre_x = checks.turn(*[(x * x + y * y, y) for x, y in at]) / twice
        centre_y = checks.turn(*[(x, x * x + y * y) for x, y in at]) / twice
        assert Plane(points).circumcentre(0, 1, 2) == (float(centre_x), float(centre_y))


def test_a_circumcentre_beyond_the_doubles_stays_finite():
    plane = Plane([(-1e100, 0.0), (1e100, 0.0), (0.0, 1e-300)])
    assert plane.circumcentre(0, 1, 2) == (0.0, -sys.float_info.max)
