"""Chains and kicks only ever shorten the tour, and their steps add up to it."""

from statistics import mean

import pytest

import etsp_teach as et
from etsp_teach.geometry import DISTRIBUTIONS, Plane, cycle_edges
from etsp_teach.geometry.segments import crossing_pairs
from etsp_teach.trace import events as ev
from tests.bounds.truth import by_brute_force, length_of, small_sets
from tests.helpers import needs_shared, suite

METHOD = "lin-kernighan"


def test_small_sets_against_brute_force():
    for points in small_sets(180):
        tour = et.solve(points, METHOD, kicks=30)
        assert sorted(tour.order) == [*range(len(points))] and tour.order[0] == 0
        assert tour.length == pytest.approx(by_brute_force(points), rel=1e-9, abs=1e-319), points


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_every_step_is_what_it_claims(distribution):
    cities = et.random_points(90, 4, distribution)
    tour = et.solve(cities, METHOD, kicks=60, trace=True)
    assert tour == et.solve(cities, METHOD, kicks=60)
    assert not crossing_pairs(Plane(cities.coordinates), cycle_edges(tour.order))
    length = settled = et.solve(cities).length
    for state in tour.trace.replay():
        event, order = state.event, state.tour()
        assert len(order) == 90
        if isinstance(event, ev.Exchange):
            length -= event.gain
        assert length_of(cities.coordinates, order) == pytest.approx(length)
        if isinstance(event, ev.ChainLink | ev.ChainGiveUp):
            broken, joined = ev.edges_of_chain(event.chain)
            gain = sum(cities.distance(*edge) for edge in broken[:-1])
            assert gain >= sum(cities.distance(*edge) for edge in joined[:-1])
        elif isinstance(event, ev.KickUndone):
            assert length == pytest.approx(settled)
        elif isinstance(event, ev.KickKept | ev.ChainClose):
            assert length == pytest.approx(settled - event.gain) and event.gain > 0
            settled = length
    assert tour.length == pytest.approx(settled)


def test_more_kicks_never_lengthen_the_tour():
    cities = et.random_points(150, 1, "clustered")
    lengths = [et.solve(cities, METHOD, kicks=kicks).length for kicks in (0, 20, 150)]
    assert lengths == sorted(lengths, reverse=True) and lengths[-1] < lengths[0]


@pytest.mark.parametrize(
    ("method", "kicks"), [("c", 1), (METHOD, -1), (METHOD, 1.5), (METHOD, True), (len, 1)]
)
def test_kicks_that_mean_nothing_are_refused(method, kicks):
    with pytest.raises(et.InputError, match="kicks"):
        et.solve([(0, 0)], method, kicks=kicks)


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize(("kicks_a_city", "most", "target"), [(0, 3000, 0.017), (1, 450, 0.005)])
def test_the_suite(kicks_a_city, most, target):
    gaps = []
    for cities, optimum in suite(most):
        tour = et.solve(cities, METHOD, kicks=kicks_a_city * len(cities))
        assert et.tsplib_length(cities, tour.order) >= optimum
        gaps.append(tour.length / optimum - 1)
    assert mean(gaps) <= target
