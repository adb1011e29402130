import tracemalloc
from collections import Counter

import pytest

import etsp_teach as et
from etsp_teach.experiments import scaling
from etsp_teach.experiments.scaling import Count, Tally, count_growth, series, sizes_up_to
from etsp_teach.geometry import Plane
from etsp_teach.trace import events as ev


def test_the_counts_are_those_of_a_stored_trace():
    counts = count_growth([100, 300], seed=1)
    assert len(counts) == 3 * 2 * 2
    assert any(count.brute_force for count in counts)
    for count in counts:
        cities = et.random_points(count.n, 1, count.distribution)
        kinds = Counter(e.kind for e in et.solve(cities, flips=count.flips, trace=True).trace)
        assert count.circle_tests == kinds["circle_test"]
        assert count.queue_operations == kinds["queue_push"] + kinds["queue_pop"]
        assert count.brute_force == kinds["brute_insert"]


def test_every_call_of_the_predicate_is_counted(monkeypatch):
    calls, in_circle = [], Plane.in_circle
    monkeypatch.setattr(Plane, "in_circle", lambda *four: calls.append(1) or in_circle(*four))
    counts = count_growth([200])
    assert sum(count.circle_tests for count in counts if count.flips) == len(calls)


def test_a_tally_keeps_no_event():
    tally = Tally()
    tracemalloc.start()
    for city in range(20_000):
        tally.record(ev.Select(city))
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert tally.of[ev.Select] == 20_000
    assert held < 50_000


def test_only_the_quadratic_series_stop_early(monkeypatch):
    monkeypatch.setattr(scaling, "MOST_SCANNED", 20_000)
    ends = {name: runs[-1].n for name, runs in series(count_growth([1000, 2000])).items()}
    assert len(ends) == 6
    assert [name for name, n in ends.items() if n < 2000] == [
        ("uniform", False),
        ("clustered", False),
    ]


def test_a_few_stranded_cities_do_not_stop_a_series():
    assert not scaling.too_slow_at(100_000, Count("uniform", True, 30_000, 0, 0, brute_force=5))
    assert scaling.too_slow_at(100_000, Count("uniform", False, 30_000, 0, 0, brute_force=250))


def test_the_sizes():
    assert sizes_up_to(scaling.LARGEST) == [100, 300, 1000, 3000, 10_000, 30_000, 100_000]
    assert sizes_up_to(101) == [100, 101]
    for largest in 100, 10**9:
        with pytest.raises(et.InputError):
            sizes_up_to(largest)
