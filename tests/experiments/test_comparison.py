from itertools import permutations
from math import dist, inf, nan

import pytest

import etsp_teach as et
from etsp_teach.experiments.comparison import VARIANTS, compare, why_too_slow
from etsp_teach.geometry import Cities
from etsp_teach.trace.methods import METHODS

# Rounded, its sides are 21, 60, 21 and 60.
RECTANGLE = Cities(((0, 0), (20.5, 0), (20.5, 60), (0, 60)), tsplib_rule="EUC_2D")


def length(points, order):
    return sum(dist(points[order[i - 1]], points[order[i]]) for i in range(len(order)))


def gaps(comparison):
    return [comparison.gap(run) for run in comparison.runs]


@pytest.mark.parametrize("seed", range(3))
def test_gaps_are_from_the_shortest_of_all_tours(seed):
    cities = et.random_points(8, seed)
    points = cities.coordinates
    best = min(length(points, (0, *rest)) for rest in permutations(range(1, 8)))
    comparison = compare(cities)
    assert {run.tour.method for run in comparison.runs} == set(METHODS)
    assert max(gaps(comparison)) > 0.001
    expected = [length(points, run.tour.order) / best - 1 for run in comparison.runs]
    assert gaps(comparison) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(("optimum", "gap"), [(162, 0), (150, 0.08), (160.5, 161 / 160.5 - 1)])
def test_only_a_whole_optimum_is_under_the_files_rounding(optimum, gap):
    assert gaps(compare(RECTANGLE, optimum=optimum)) == pytest.approx([gap] * len(VARIANTS))


def test_exact_is_compared_unrounded():
    assert compare(RECTANGLE).optimum == 161
    assert set(gaps(compare(RECTANGLE))) == {0}


def test_past_exact_the_optimum_is_proved_by_branch_and_bound():
    comparison = compare(et.random_points(19))
    assert list(comparison.skipped) == ["exact"]
    assert comparison.runs[-1].name == "branch-and-bound" and min(gaps(comparison)) == 0


def test_without_an_optimum_there_is_only_a_gap_to_the_bound():
    comparison = compare(et.random_points(61))
    assert list(comparison.skipped) == ["exact", "branch-and-bound"]
    assert set(gaps(comparison)) == {None}
    assert comparison.mst < comparison.lower_bound <= min(run.tour.length for run in comparison)
    for run in comparison:
        assert comparison.max_gap(run) == pytest.approx(
            run.tour.length / comparison.lower_bound - 1
        )


@pytest.mark.parametrize("optimum", [0, -1, inf, nan, 1e-320, 100.5])
def test_an_impossible_optimum_is_refused(optimum):
    with pytest.raises(et.InputError, match="optimum"):
        compare(RECTANGLE, optimum=optimum)


def test_an_optimum_that_is_beaten_is_pointed_out():
    with pytest.warns(et.EtspWarning, match="170 is not the optimum"):
        compare(RECTANGLE, optimum=170)


@pytest.mark.parametrize("points", [[(1, 1)], [(1, 1)] * 30, [(0, 0), (3, 4)] * 15])
def test_equal_cities_do_not_count_against_exact(points):
    assert gaps(compare(et.as_cities(points))) == [0] * len(VARIANTS)


@pytest.mark.parametrize(
    ("n", "left"),
    [(18, 11), (60, 10), (1500, 9), (1501, 4), (10_001, 3), (20_001, 2), (100_001, 1)],
)
def test_slow_methods_drop_out_as_the_cities_grow(n, left):
    cities = et.random_points(n, distribution="grid")
    running = [variant.name for variant in VARIANTS if not why_too_slow(variant, cities)]
    assert len(running) == left
    assert running[0] == "c"


def as_given(cities):
    return range(len(cities))


def test_own_methods_stand_beside_ours_in_the_order_given():
    points = et.random_points(7, seed=2).coordinates
    best = min(length(points, (0, *rest)) for rest in permutations(range(1, 7)))
    comparison = et.compare(points, [as_given, "exact", "c --improve"])
    assert isinstance(comparison, et.Comparison) and len(comparison) == 3
    assert [run.name for run in comparison] == ["as_given", "exact", "c --improve"]
    assert comparison.optimum == pytest.approx(best)
    assert gaps(comparison)[0] == pytest.approx(length(points, range(7)) / best - 1)
    heading, *rows = repr(comparison).splitlines()
    assert heading.split() == ["method", "length", "gap"] and len(rows) == 3


def test_namesakes_are_told_apart_and_no_optimum_means_no_gap():
    comparison = et.compare(RECTANGLE, [lambda cities: [0, 1, 2, 3], lambda cities: [0, 2, 1, 3]])
    assert [run.name for run in comparison] == ["lambda (1)", "lambda (2)"]
    assert gaps(comparison) == [None, None] and "max gap" in repr(comparison)


@pytest.mark.parametrize(("method", "name"), [("stewart", "stewart"), (as_given, "as_given")])
def test_one_method_needs_no_list(method, name):
    assert [run.name for run in et.compare(RECTANGLE, method)] == [name]


@pytest.mark.parametrize(
    ("methods", "words"),
    [([], "no methods"), (["best"], "unknown method"), ([lambda cities: [0]], "is missing")],
)
def test_methods_that_cannot_be_compared(methods, words):
    with pytest.raises(et.InputError, match=words):
        et.compare(RECTANGLE, methods)
