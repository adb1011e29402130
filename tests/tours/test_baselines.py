"""Each method beside the slow, plain version that a textbook would print."""

import math
import sys
from itertools import permutations
from random import Random

import pytest

from etsp_teach import InputError, random_points, solve, triangulate
from etsp_teach.support import limits
from tests import checks


def added(points, i, j, k):
    i, j, k = points[i], points[j], points[k]
    return math.dist(i, k) + math.dist(k, j) - math.dist(i, j)


def best_edge(points, tour, k):
    return min(checks.sides(tour), key=lambda edge: (added(points, *edge, k), edge))


def distance_from(points, tour, k):
    return min(math.dist(points[k], points[city]) for city in tour)


def ratio(points, tour, k):
    i, j, k = (points[city] for city in (*best_edge(points, tour, k), k))
    return min((math.dist(i, k) + math.dist(k, j)) / math.dist(i, j), sys.float_info.max)


SCORES = {
    "stewart": ratio,
    "hull-cheapest": lambda points, tour, k: added(points, *best_edge(points, tour, k), k),
    "nearest-insertion": distance_from,
    "farthest-insertion": lambda points, tour, k: -distance_from(points, tour, k),
    "nearest-neighbor": lambda points, tour, k: distance_from(points, tour[-1:], k),
}


def textbook(points, method):
    tour = list(triangulate(points).hull) if method in ("stewart", "hull-cheapest") else [0]
    while waiting := [city for city in checks.originals(points) if city not in tour]:
        k = min(waiting, key=lambda city: SCORES[method](points, tour, city))
        i = tour[-1] if method == "nearest-neighbor" else best_edge(points, tour, k)[0]
        tour.insert(tour.index(i) + 1, k)
    return tour[tour.index(0) :] + tour[: tour.index(0)]


@pytest.mark.parametrize("method", SCORES)
@pytest.mark.parametrize("family", checks.FAMILIES)
def test_the_same_tour_as_the_textbook_version(family, method):
    for points in checks.samples(family, 10, largest=30):
        tour, distinct = solve(points, method), checks.originals(points)
        checks.check_tour(points, tour)
        assert [city for city in tour.order if city in distinct] == textbook(points, method)


def ring_round_a_cluster(n):
    """Every city of the cluster wants the same edge, and loses it again and again."""
    random = Random(0)
    turns = [(math.tau * city / (n // 2), 1 - 1e-3 * random.random()) for city in range(n // 2)]
    ring = [(radius * math.cos(angle), radius * math.sin(angle)) for angle, radius in turns]
    return ring + [(x / 1e4, y / 1e4) for x, y in checks.uniform(random, n // 2)]


def row_under_a_cluster(n):
    """The row goes in from one end, and each of its cities splits the cluster's best edge."""
    row = [(x, 1e-4 * x * x / n) for x in range(n // 2)]
    cluster = [(3 * n + x, n + y) for x, y in checks.uniform(Random(0), n // 2)]
    return [(-1, 0), (9 * n, 0), (9 * n, 9 * n), (-1, 9 * n), *row, *cluster]


@pytest.mark.parametrize("method", ["stewart", "hull-cheapest"])
@pytest.mark.parametrize("family", [ring_round_a_cluster, row_under_a_cluster])
def test_shortlists_that_run_out_are_made_again_rightly(family, method):
    points = family(60)
    assert list(solve(points, method).order) == textbook(points, method)


SETS = {
    **{
        name: lambda n, name=name: random_points(n, distribution=name)
        for name in ("uniform", "clustered", "grid", "circle")
    },
    "ring": ring_round_a_cluster,
    "row": row_under_a_cluster,
}


@pytest.mark.parametrize("method", SCORES)
@pytest.mark.parametrize("name", SETS)
def test_the_number_of_distances_measured_is_quadratic(name, method, monkeypatch):
    count = 0

    def counted(a, b):
        nonlocal count
        count += 1
        return math.dist(a, b)

    for module in "tours.lengths", "tours.insertion", "delaunay.nearest":
        monkeypatch.setattr(sys.modules[f"etsp_teach.{module}"], "dist", counted)
    solve(SETS[name](240), method)
    assert 0 < count < 10 * 240**2


@pytest.mark.parametrize("family", checks.FAMILIES)
def test_exact_equals_brute_force(family):
    for points in checks.samples(family, 10, largest=7):
        tour = solve(points, "exact")
        checks.check_tour(points, tour)
        shortest = min(
            math.fsum(math.dist(points[a], points[b]) for a, b in checks.sides((0, *rest)))
            for rest in permutations(range(1, len(points)))
        )
        assert tour.length == pytest.approx(shortest, rel=1e-12, abs=1e-322)


def test_exact_refuses_too_many_cities_but_does_not_count_copies():
    with pytest.raises(InputError, match="doubles its time"):
        solve(random_points(limits.EXACT_CITIES + 1), "exact")
    assert solve([(0, 0), (3, 0), (0, 4)] * 10, "exact").length == 12
