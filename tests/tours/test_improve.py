import math
from itertools import permutations
from random import Random

import pytest

from etsp_teach import random_points, solve, triangulate
from etsp_teach.tours.cycle import TourList
from etsp_teach.tours.local_search import near_neighbours
from etsp_teach.trace import events as ev
from etsp_teach.trace.methods import METHODS
from tests import checks

ALREADY_SHORT = "exact", "lin-kernighan", "branch-and-bound"  # test_lin_kernighan.py has its moves


@pytest.mark.parametrize("method", ["c", "nearest-neighbor", "nearest-insertion"])
@pytest.mark.parametrize("family", checks.FAMILIES)
def test_an_improved_tour_is_no_longer_and_never_crosses_itself(family, method):
    for points in checks.samples(family, 12):
        tour = solve(points, method, improve=True)
        checks.check_tour(points, tour)
        checks.check_simple(points, tour)
        assert tour.length <= solve(points, method).length * (1 + 1e-15) + 1e-322


@pytest.mark.parametrize("spacing", [1.0, 0.1, 5e-324])
def test_it_ends_on_a_grid_full_of_ties(spacing):
    points = [(x * spacing, y * spacing) for x in range(20) for y in range(20)]
    for method in "c", "nearest-neighbor":
        checks.check_tour(points, solve(points, method, improve=True))


@pytest.mark.parametrize("method", [name for name in METHODS if name not in ALREADY_SHORT])
def test_each_move_leaves_one_tour_shorter_by_its_gain(method):
    trace = solve(random_points(120, seed=4), method, improve=True, trace=True).trace
    sizes, before = set(), 0.0
    for state in trace.replay():
        if isinstance(state.event, ev.Exchange):
            assert len(state.tour()) == len(state.tour_edges()) == 120
            assert 0 < state.event.gain == pytest.approx(before - state.length)
            sizes.add(len(state.event.removed))
        before = state.length
    assert sizes == {2, 3}


def one_move_away(order, longest_segment):
    """Every tour that a 2-opt move makes, or an Or-opt move of at most so many cities."""
    for start in range(len(order)):
        rotated = order[start:] + order[:start]
        for size in range(1, len(order)):
            segment, rest = rotated[:size], rotated[size:]
            yield segment[::-1] + rest
            if size <= longest_segment:
                for gap in range(1, len(rest)):
                    yield rest[:gap] + segment + rest[gap:]
                    yield rest[:gap] + segment[::-1] + rest[gap:]


def test_or_opt_moves_three_cities_where_no_smaller_move_helps():
    points = [(4, 18), (16, 5), (10, 15), (4, 7), (11, 13), (12, 4), (8, 9), (17, 19)]

    def shortest(orders):
        return min(
            sum(math.dist(points[a], points[b]) for a, b in checks.sides(order)) for order in orders
        )

    start = solve(points, "nearest-neighbor")
    optimum = shortest([0, *rest] for rest in permutations(range(1, len(points))))
    assert start.length > optimum + 0.5
    assert shortest(one_move_away(start.order, 2)) == pytest.approx(start.length)
    assert shortest(one_move_away(start.order, 3)) == pytest.approx(optimum)

    improved = solve(points, "nearest-neighbor", improve=True)
    assert shortest([improved.order]) == pytest.approx(optimum)


@pytest.mark.parametrize("family", [checks.uniform, checks.grid, checks.line, checks.cocircular])
def test_near_neighbours_are_the_delaunay_neighbours_and_the_eight_nearest(family):
    for points in checks.samples(family, 10):
        mesh = triangulate(points).mesh
        for city in mesh.cities:
            near = near_neighbours(points, mesh, city)
            gaps = [math.dist(points[city], points[other]) for other in near]
            every = sorted(math.dist(points[city], points[other]) for other in mesh.cities)
            assert gaps[:8] == every[1:9] and gaps == sorted(gaps)
            assert set(near[8:]) <= set(mesh.ccw[city]) <= set(near)
            assert len(set(near)) == len(near)


@pytest.mark.parametrize("size", [4, 5, 9, 60, 700])
def test_a_two_opt_move_swaps_just_its_edges(size):
    random = Random(size)
    cycle = TourList(random.sample(range(size), size))

    def edges():
        return set(map(frozenset, checks.sides(cycle.order)))

    for _ in range(200):
        direction, (a, c) = random.choice([1, -1]), random.sample(range(size), 2)
        b, d = cycle.beside(a, direction), cycle.beside(c, direction)
        old, new = map(frozenset, [(a, b), (c, d)]), map(frozenset, [(a, c), (b, d)])
        expected = edges() - set(old) | set(new)
        cycle.two_opt(a, b, c, d)
        assert edges() == expected
        assert all(cycle.beside(i, 1) == j for i, j in checks.sides(cycle.order))
