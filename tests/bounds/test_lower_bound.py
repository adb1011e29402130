"""The bound is true, and close."""

import json
from itertools import combinations
from math import dist
from random import Random
from statistics import mean, median

import pytest

import etsp_teach as et
from etsp_teach.bounds.one_tree import Graph, least_of_all_pairs
from etsp_teach.solving.bound import quick_bound
from etsp_teach.support import limits
from etsp_teach.support.wording import at_least
from etsp_teach.trace import events as ev
from tests.bounds.truth import AWKWARD, by_brute_force, by_integer_programming, small_sets
from tests.helpers import needs_shared, run_cli, suite


def test_it_lies_between_the_spanning_tree_and_the_shortest_tour():
    for points in small_sets(240):
        least, most = et.solve(points).mst, by_brute_force(points)
        assert least <= et.lower_bound(points).length <= most, points
        assert least <= quick_bound(et.as_cities(points), work=0) <= most, points


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_sets_against_integer_programming(name):
    shortest = by_integer_programming(AWKWARD[name])
    assert 0.97 * shortest < et.lower_bound(AWKWARD[name]).length <= shortest


def test_the_least_one_tree_under_penalties_may_leave_the_triangulation():
    cities, random = et.random_points(30, 1), Random(1)
    points, penalties = cities.coordinates, [random.uniform(-300, 300) for _ in cities]
    least = least_of_all_pairs(points, range(30), penalties)
    by_kruskal = Graph(points, 30, combinations(range(30), 2)).least_one_tree(penalties)
    assert sorted(least.edges) == sorted(by_kruskal.edges)
    delaunay = Graph(points, 30, map(tuple, et.triangulate(cities).edges))
    assert delaunay.least_one_tree(penalties).value > least.value + 100


def test_the_steps_show_the_bound_that_is_returned():
    cities = et.random_points(40, 2, "clustered")
    bound = et.lower_bound(cities, trace=True)
    assert bound == et.lower_bound(cities) and et.lower_bound(cities).trace is None
    values = []
    for state in bound.trace.replay():
        if state.event.kind == "confirm":
            p, points = state.penalties, cities.coordinates
            total = sum(dist(points[a], points[b]) + p[a] + p[b] for a, b in state.event.edges)
            values.append(total - 2 * sum(p))
    assert bound.length == pytest.approx(max(values)) == bound.trace.events[-1].length


def test_a_large_set_gets_a_cheaper_bound_and_is_told(monkeypatch):
    cities = et.random_points(60)
    full = et.lower_bound(cities).length
    monkeypatch.setattr(limits, "BOUND_CITIES", 59)
    with pytest.warns(et.EtspWarning, match="cheaper"):
        assert et.solve(cities).mst < et.lower_bound(cities).length < full


def test_a_printed_bound_is_rounded_down():
    random = Random(2)
    for value in (10 ** random.uniform(-30, 30) for _ in range(2000)):
        assert 0.99 * value <= float(at_least(value)) <= value


def test_the_command(tmp_path):
    arguments = "solve", "--random", 30, "--bound"
    facts = json.loads(run_cli(*arguments, "--json", "--trace", tmp_path / "t.jsonl").stdout)
    assert facts["lower_bound"] == et.lower_bound(et.random_points(30)).length
    assert facts["max_gap"] == facts["length"] / facts["lower_bound"] - 1
    said = run_cli("show", tmp_path / "t.jsonl", "--phase", "bound").stdout
    sentence = f"No tour is shorter than {at_least(facts['lower_bound'])}, so this one is at most"
    assert sentence in run_cli(*arguments).stdout and sentence in " ".join(said.split())


@needs_shared
@pytest.mark.slow
def test_the_suite():
    gaps = []
    for cities, optimum in suite(most=450):
        bound = et.lower_bound(cities).length
        assert bound <= et.solve(cities, "lin-kernighan", kicks=50).length
        gaps.append(1 - bound / optimum)
    assert median(gaps) <= 0.01 and mean(gaps) <= 0.015


@pytest.mark.parametrize("seed", range(4))
def test_after_the_first_round_no_step_shows_the_value_falling(seed):
    highest, rounds = 0, 0
    for event in et.lower_bound(et.random_points(25, seed), trace=True).trace:
        if isinstance(event, ev.Penalise):
            rounds += event.rounds
        elif isinstance(event, ev.Confirm):  # over all pairs, the value may be lower
            highest = event.value
        elif isinstance(event, ev.LeastTree):
            assert rounds == 1 or event.value >= highest
            highest = max(highest, event.value)
    assert rounds > 4
