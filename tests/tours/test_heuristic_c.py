from random import Random

import pytest

from etsp_teach import random_points, solve, triangulate
from etsp_teach.geometry import Plane
from etsp_teach.tours.brute_force import insert_by_brute_force
from etsp_teach.tours.crossings import uncross
from etsp_teach.tours.subtour import Subtour
from etsp_teach.trace import events as ev
from tests import checks


def assert_simple(points, order):
    at = checks.exact(points)
    assert sorted(order) == list(range(len(points))) and checks.area(at, order) > 0
    edges = checks.sides(order)
    assert not any(checks.meet(at, first, second) for first in edges for second in edges)


@pytest.mark.parametrize("flips", [True, False])
@pytest.mark.parametrize("family", checks.FAMILIES)
def test_the_tour_visits_each_city_once_and_never_crosses_itself(family, flips):
    for number, points in enumerate(checks.samples(family, 20)):
        tour = solve(points, flips=flips, cuts=ev.CUTS[number % 2])
        checks.check_tour(points, tour)
        checks.check_simple(points, tour)


@pytest.mark.parametrize("flips", [True, False])
@pytest.mark.parametrize("family", checks.FAMILIES)
def test_each_pop_is_the_least_entry_and_each_insertion_takes_an_empty_triangle(family, flips):
    for points in checks.samples(family, 10):
        at, queue, readout = checks.exact(points), [], []
        tour = solve(points, flips=flips, trace=True)
        for event in tour.trace:
            match event:
                case ev.QueuePush(edge, k, ratio):
                    queue.append((ratio, *edge, k))
                case ev.QueuePop(edge, k, ratio):
                    assert (ratio, *edge, k) == min(queue)
                    queue.remove(min(queue))
                case ev.Insert(edge, k) if event.kind == "insert":
                    corners = [at[city] for city in (*edge, k)]
                    for point in set(at) - set(corners):
                        assert any(checks.turn(*side, point) < 0 for side in checks.sides(corners))
                case ev.Backtrack((i, _), None):
                    readout.append(i)
        assert queue == []
        distinct = [city for city in tour.order if city in checks.originals(points)]
        assert set(checks.sides(readout)) == set(checks.sides(distinct))
        assert tour.brute_force == sum(isinstance(event, ev.BruteInsert) for event in tour.trace)
        assert flips or not any(isinstance(event, ev.Flip) for event in tour.trace)


def test_without_flips_about_one_city_in_a_hundred_is_stranded():
    cities = random_points(400, seed=1)
    tour = solve(cities, flips=False)
    checks.check_simple(cities.coordinates, tour)
    assert 1 <= tour.brute_force <= 12
    assert solve(cities).brute_force == 0


def test_a_city_that_sees_no_edge_whole_is_forced_in_and_the_tour_uncrossed():
    events = []
    tour = insert_by_brute_force(Plane(checks.PINWHEEL), Subtour(9, range(8)), [8], events.append)
    tries = [event for event in events if isinstance(event, ev.BruteTry)]
    assert len(tries) == 8 and all(event.crosses for event in tries)
    assert [event.forced for event in events if isinstance(event, ev.BruteInsert)] == [True]
    assert isinstance(events[-1], ev.Uncross)
    assert_simple(checks.PINWHEEL, tour.backtrack())


@pytest.mark.parametrize("family", checks.FAMILIES)
def test_brute_force_alone_can_build_a_whole_tour(family):
    for points in checks.samples(family, 12, largest=25):
        points = list(dict.fromkeys(points))
        if not checks.is_flat(points):
            hull = triangulate(points).hull
            rest = sorted(set(range(len(points))) - set(hull))
            tour = insert_by_brute_force(Plane(points), Subtour(len(points), hull), rest, None)
            assert_simple(points, tour.backtrack())


@pytest.mark.parametrize("family", checks.FAMILIES)
def test_any_tour_can_be_uncrossed(family):
    for points in checks.samples(family, 14, largest=20):
        points = list(dict.fromkeys(points))
        if not checks.is_flat(points):
            order = Random(0).sample(range(len(points)), len(points))
            assert_simple(points, uncross(Plane(points), order, None, ev.Uncross))


def test_a_deep_catalogue_is_read_without_recursion():
    tour = Subtour(5000, [0, 4999])
    for city in range(1, 4999):
        tour.insert(city - 1, 4999, city)
    assert tour.backtrack() == list(range(5000))
