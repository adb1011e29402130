"""The four example methods, which students copy."""

import math
from itertools import combinations

import pytest

import etsp_teach as et
from etsp_teach.own_methods.loading import load_method
from tests import checks
from tests.own_methods.students import EXAMPLES, example

TOURS = [example("greedy_edge", "greedy"), example("double_tree"), example("annealing")]
every_family = pytest.mark.parametrize("family", checks.FAMILIES, ids=lambda f: f.__name__)


def edges_of(order):
    return {frozenset(side) for side in checks.sides(order)}


@pytest.mark.parametrize("name", ["greedy_edge", "double_tree", "annealing", "insert_and_flip"])
def test_each_is_short_and_needs_no_name(name):
    path = EXAMPLES / f"{name}.py"
    assert len(path.read_text("utf-8").splitlines()) < 50
    assert name.startswith(load_method(path).__name__)


@every_family
@pytest.mark.parametrize("method", TOURS, ids=lambda method: method.__name__)
def test_the_tours_visit_every_city_with_or_without_a_trace(method, family):
    for points in checks.samples(family, 7, largest=12):
        tour = et.solve(points, method, trace=True)
        assert sorted(tour.order) == list(range(len(points))) and tour.order[0] == 0
        sides = checks.sides(tour.order)
        assert tour.length == math.fsum(math.dist(points[a], points[b]) for a, b in sides)
        assert et.solve(points, method) == tour
        assert et.figure(tour.trace).caption


@every_family
def test_insertion_and_flips_is_delaunay_and_records_what_it_returns(family):
    for points in checks.samples(family, 14, largest=25):
        mesh = et.triangulate(points, method=example("insert_and_flip"), trace=True)
        checks.validate(points, mesh)
        drawn = set()
        for event in mesh.trace:
            if event.kind in ("add_edge", "remove_edge"):
                assert (frozenset(event.edge) in drawn) == (event.kind == "remove_edge")
                drawn ^= {frozenset(event.edge)}
        assert drawn == set(map(frozenset, mesh.edges))


@pytest.mark.parametrize("seed", range(5))
def test_greedy_takes_the_shortest_edges_that_fit(seed):
    points = et.random_points(15, seed).coordinates
    piece, ends, taken = list(range(15)), [], set()
    for a, b in sorted(
        combinations(range(15), 2), key=lambda e: math.dist(*(points[c] for c in e))
    ):
        if piece[a] != piece[b] and ends.count(a) < 2 and ends.count(b) < 2:
            piece = [piece[a] if each == piece[b] else each for each in piece]
            ends += a, b
            taken.add(frozenset((a, b)))
    assert taken < edges_of(et.solve(points, TOURS[0]).order)


@pytest.mark.parametrize("family", [checks.uniform, checks.lattice, checks.line])
def test_the_double_tree_keeps_its_promise(family):
    for points in checks.samples(family, 15):
        tour = et.solve(points, TOURS[1])
        assert tour.length <= 2 * tour.mst * (1 + 1e-12)


def test_annealing_takes_some_losses_and_ends_near_the_best():
    cities = et.read_points(EXAMPLES / "twelve.csv")
    tour = et.solve(cities, TOURS[2], trace=True)
    assert any(getattr(event, "why", "") == "The heat allows it." for event in tour.trace)
    assert tour.length < 1.05 * et.solve(cities, "exact").length
