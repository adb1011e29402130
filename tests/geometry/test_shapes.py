"""The shapes' measures, and the tests on points, agree with fractions."""

import math
import sys
from fractions import Fraction
from itertools import combinations, permutations, product
from random import Random

import attrs
import numpy as np
import pytest

from etsp_teach import InputError, triangulate
from etsp_teach.geometry import Circle, Edge, Point, Triangle, as_cities, in_circle, turn

RIGHT = [(0, 0), (4, 0), (0, 3)]
FIRST = Triangle(0, 1, 2)
# A scale and a shift
FRAMES = [(1, 0), (1, 1e15), (1e-3, -1e9), (1e149, 0), (1e135, 1e149), (1e-150, 0), (1e-310, 0)]
NONSENSE = [
    (math.nan, 0), (0, math.inf), Point(-math.inf, 0), complex(math.nan, 0), np.array([0, np.nan]),
    (10**400, 0), None, 3, "12", b"12", ("1", "2"), (1,), (1, 2, 3), {1, 2}, {0: 1, 1: 2},
    (None, 1), (1j, 2), np.array([1j, 2]), np.zeros((2, 2)), np.zeros((2, 1)),
]  # fmt: skip


def exactly(points):
    return [(Fraction(x), Fraction(y)) for x, y in points]


def shoelace(a, b, c):
    return sum(p[0] * q[1] - p[1] * q[0] for p, q in [(a, b), (b, c), (c, a)]) / 2


def squared(p, q):
    return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2


def true_centre(*corners):
    x = shoelace(*[(x * x + y * y, y) for x, y in corners]) / shoelace(*corners) / 2
    y = shoelace(*[(x, x * x + y * y) for x, y in corners]) / shoelace(*corners) / 2
    assert len({squared((x, y), corner) for corner in corners}) == 1
    return x, y


def assert_exact(points):
    *corners, d = exactly(points)
    area = shoelace(*corners)
    assert turn(*points[:3]) == (area > 0) - (area < 0), points
    inside = False
    if area:
        centre = true_centre(*corners)
        inside = squared(centre, d) < squared(centre, corners[0])
    for three in permutations(points[:3]):
        assert in_circle(*three, points[3]) is inside, points


@pytest.mark.parametrize(
    "number",
    [int, float, lambda n: n / 10, lambda n: Fraction(n, 3 + n), lambda n: 10**200 + n],
    ids=["whole", "doubles", "tenths", "fractions", "huge"],
)
def test_the_tests_on_a_grid_full_of_ties(number):
    random, grid = Random(0), list(product(map(number, range(4)), repeat=2))
    for _ in range(150):
        assert_exact(random.choices(grid, k=4))


@pytest.mark.parametrize(("scale", "shift"), [*FRAMES, (1e308, 0)])
def test_the_tests_within_rounding_of_a_line_or_a_circle(scale, shift):
    random = Random(1)
    for _ in range(10):
        steps = [random.uniform(-1, 1) for _ in range(4)]
        for curve in lambda t: (t, t / 3), lambda t: (math.cos(3 * t), math.sin(3 * t)):
            assert_exact([(x * scale + shift, y * scale + shift) for x, y in map(curve, steps)])


def test_a_whole_number_beside_doubles_is_not_rounded():
    assert turn((0.0, 0.0), (1.0, 1.0), (2.0**60, 2**60 + 1)) == 1


@pytest.mark.parametrize(
    "form",
    [
        as_cities,
        lambda points: [list(point) for point in points],
        lambda points: [complex(*point) for point in points],
        lambda points: np.array(points, dtype=np.float32),
        lambda points: np.array(points, dtype=np.uint8),
        np.array,
    ],
)
def test_every_form_of_point_and_of_cities(form):
    cities = form([(0, 0), (200, 0), (0, 150), (9, 9)])
    a, b, c, d = cities
    assert (turn(a, b, c), turn(b, a, c)) == (1, -1) and type(turn(a, b, c)) is int
    assert in_circle(b, a, c, d) is True
    assert Point(0, 150) - b == Point(-200, 150)
    assert Point(0, 150).distance(b) == Edge(1, 2).length(cities) == 250
    assert FIRST.area(cities) == FIRST.area(iter(cities)) == 15000
    assert FIRST.circumcircle(cities) == Circle(Point(100, 75), 125)


@pytest.mark.parametrize("bad", NONSENSE, ids=lambda bad: repr(bad)[:20])
def test_nonsense_is_refused_by_name(bad):
    for test, count in (turn, 3), (in_circle, 4):
        for at in range(count):
            points = [bad if n == at else (n, 0) for n in range(count)]
            with pytest.raises(InputError, match=f"^{'abcd'[at]}: expected two finite numbers"):
                test(*points)
    for measure in Point(0, 0).distance, Point(0, 0).__sub__:
        with pytest.raises(InputError, match="the other point"):
            measure(bad)
    for measure in Edge(0, 1).length, FIRST.area, FIRST.circumcircle:
        with pytest.raises(InputError, match="city 1"):
            measure([(0, 0), bad, (1, 1)])


@pytest.mark.parametrize("cities", [None, 7, "cities.csv", {0: (0, 0)}, [], RIGHT[:2]])
def test_what_does_not_hold_the_cities_is_refused(cities):
    for measure in Edge(0, 2).length, FIRST.area, FIRST.circumcircle:
        with pytest.raises(InputError):
            measure(cities)


@pytest.mark.parametrize("bad", [3, 1.0, "A", None, Point(0, 0)])
def test_a_distance_needs_two_indices(bad):
    with pytest.raises(InputError, match="indices of two of 3 cities"):
        as_cities(RIGHT).distance(0, bad)


@pytest.mark.parametrize(("scale", "shift"), FRAMES)
def test_measures_at_any_scale_and_place(scale, shift):
    random = Random(2)
    points = [[shift + scale * random.uniform(-5, 5) for _ in "xy"] for _ in range(6)]
    cities, at = as_cities(points), exactly(points)

    def is_root(value, square):
        slack = 2 * Fraction(math.ulp(value))
        return (Fraction(value) - slack) ** 2 <= square <= (Fraction(value) + slack) ** 2

    for a, b in combinations(range(6), 2):
        assert is_root(cities.distance(a, b), squared(at[a], at[b]))
        assert cities.distance(a, b) == Edge(a, b).length(points) == cities[a].distance(cities[b])
    for three in combinations(range(6), 3):
        triangle, corners = Triangle(*three), [at[city] for city in three]
        assert triangle.area(cities) == float(abs(shoelace(*corners)))
        centre, circle = true_centre(*corners), triangle.circumcircle(cities)
        assert circle.center == Point(*map(float, centre))
        assert is_root(circle.radius, squared(centre, corners[0]))


@pytest.mark.parametrize("points", [[(0, 0), (1, 1), (3, 3)], [(0.5, 2), (0.5, 2), (1, 0)]])
def test_cities_in_a_line_have_no_area_and_no_circle(points):
    assert FIRST.area(points) == 0
    with pytest.raises(InputError, match="cities 0, 1 and 2 are in a line"):
        FIRST.circumcircle(points)


def test_a_circle_beyond_the_doubles():
    circle = FIRST.circumcircle([(-1e100, 0.0), (1e100, 0.0), (0.0, 1e-300)])
    assert circle == Circle(Point(0, -sys.float_info.max), math.inf)


def test_a_circle_is_frozen():
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        FIRST.circumcircle(RIGHT).radius = 1


def test_the_triangles_of_a_mesh_tile_its_hull_with_empty_circles():
    random = Random(3)
    inner = [(random.random(), random.random()) for _ in range(20)]
    mesh = triangulate([(0, 0), (1, 0), (1, 1), (0, 1), *inner])
    cities, triangles = mesh.cities, mesh.triangles
    assert {edge for triangle in triangles for edge in triangle.edges} == set(mesh.edges)
    assert math.fsum(triangle.area(cities) for triangle in triangles) == pytest.approx(1)
    assert tuple(t.circumcircle(cities).center for t in triangles) == mesh.voronoi().vertices
    for a, b, c in triangles:
        assert not any(in_circle(cities[a], cities[b], cities[c], city) for city in cities)
