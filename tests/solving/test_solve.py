"""What holds for every method."""

import gc
import math

import pytest

from etsp_teach import InputError, random_points, solve, triangulate
from etsp_teach.support import limits, progress
from etsp_teach.support.collector import collector_paused
from etsp_teach.trace.methods import METHODS
from tests import checks


@pytest.mark.parametrize("improve", [False, True])
@pytest.mark.parametrize("method", METHODS)
def test_tracing_changes_nothing_and_replays_to_the_result(method, improve):
    for family in checks.FAMILIES:
        for points in checks.samples(family, 7, largest=8 if method == "exact" else 30):
            plain = solve(points, method, improve=improve)
            traced = solve(points, method, improve=improve, trace=True)
            assert plain == traced and plain.trace is None
            state = traced.trace.state_at(len(traced.trace))
            assert (state.event.order, state.event.length) == (plain.order, plain.length)
            distinct = checks.originals(points)
            order = [city for city in plain.order if city in distinct]
            edges = [tuple(sorted(edge)) for edge in checks.sides(order) if len(order) > 1]
            assert sorted(state.tour_edges()) == sorted(edges)
            assert sorted(state.tour()) == distinct


def test_the_cuts_do_not_change_a_tour_in_general_position():
    cities = random_points(500, seed=2)
    assert solve(cities) == solve(cities, cuts="alternating")


def test_the_spanning_tree_is_scipys():
    graph = pytest.importorskip("scipy.sparse.csgraph")
    points = random_points(300, seed=5).coordinates
    theirs = graph.minimum_spanning_tree([[math.dist(p, q) for p in points] for q in points])
    ours = [tuple(edge) for edge in triangulate(points).mst_edges]
    assert sorted(ours) == sorted(tuple(sorted(e)) for e in zip(*theirs.nonzero(), strict=True))
    tour = solve(points)
    assert tour.mst == pytest.approx(theirs.sum())
    assert tour.efficiency == pytest.approx(tour.length / (1.102 * theirs.sum()))


@pytest.mark.parametrize("family", checks.FAMILIES)
def test_the_spanning_tree_is_as_short_as_prims_with_ties_to_the_lowest_indices(family):
    for points in checks.samples(family, 10):
        gap, lengths = {point: math.dist(point, points[0]) for point in points}, []
        while gap:
            nearest = min(gap, key=gap.get)
            lengths.append(gap.pop(nearest))
            gap = {point: min(old, math.dist(point, nearest)) for point, old in gap.items()}
        assert solve(points).mst == pytest.approx(math.fsum(lengths), rel=1e-12, abs=0)
        tree = [tuple(edge) for edge in triangulate(points).mst_edges]
        assert len(tree) == len(lengths) - 1
        assert tree == sorted(tree, key=lambda e: (math.dist(points[e[0]], points[e[1]]), e))


def test_cities_all_in_one_place_have_efficiency_one():
    assert solve([(1, 1)] * 3).efficiency == 1


@pytest.mark.parametrize(
    ("limit", "options"),
    [
        ("NO_FLIPS_CITIES", {"flips": False}),
        ("IMPROVE_CITIES", {"improve": True}),
        ("TRACE_CITIES", {"trace": True}),
        ("TRACE_STEPS", {"trace": True}),
    ],
)
def test_a_run_over_a_limit_is_refused(limit, options, monkeypatch):
    monkeypatch.setattr(limits, limit, 9)
    with pytest.raises(InputError, match="the limit is 9"):
        solve(random_points(10), **options)


@pytest.mark.parametrize("method", [name for name in METHODS if name != "c"])
def test_a_method_refuses_more_cities_than_its_limit(method):
    limit = {"exact": 18, "branch-and-bound": 150, "lin-kernighan": 250_000}.get(method, 20_000)
    with pytest.raises(InputError, match=f"cities for {method}.*the limit is {limit:,}"):
        solve(random_points(limit + 1), method)


@pytest.mark.parametrize(
    "options", [{"method": "best"}, {"cuts": "x"}, {"method": "stewart", "flips": False}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        solve([(0, 0)], **options)


def test_each_stage_of_a_long_run_reports_its_progress_to_the_end():
    reports = []
    with progress.listening(lambda *report: reports.append(report)):
        solve([*random_points(5500), (0, 0), (0, 0)], improve=True)
    finished = {job: done == total for job, done, total in reports}
    stages = "Triangulating", "Building the tour", "Improving the tour", "Finding the spanning tree"
    assert all(finished.values()) and set(stages) <= set(finished)
    assert all(0 <= done <= total for _, done, total in reports)


@pytest.mark.parametrize("running", [True, False])
def test_the_garbage_collector_is_left_as_it_was_found_even_after_an_error(running):
    gc.enable() if running else gc.disable()
    try:
        assert triangulate(random_points(9)).triangles and solve(random_points(9))
        with pytest.raises(InputError):
            solve([])
        assert gc.isenabled() == running
    finally:
        gc.enable()


@pytest.mark.parametrize("method", METHODS)
def test_a_run_makes_no_reference_cycles_so_pausing_the_collector_costs_no_memory(method):
    cities = random_points({"exact": 9, "branch-and-bound": 30}.get(method, 200))
    gc.collect()
    with collector_paused():
        solve(cities, method, improve=True, trace=True)
        assert gc.collect() == 0
