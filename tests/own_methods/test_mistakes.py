"""Each mistake is named, placed and drawn."""

import inspect
import re
import sys
from itertools import combinations, count
from random import Random

import pytest

import etsp_teach as et
from etsp_teach.render.steps import step_at
from etsp_teach.render.text.tables import live_table
from etsp_teach.support import limits
from tests import checks
from tests.own_methods.students import FIVE, failure, marked_line

KITE = [(0, 0), (10, 0), (5, 1), (5, -1)]
KITE_SIDES = [(0, 2), (2, 1), (1, 3), (3, 0)]


@pytest.mark.parametrize("trace", [True, False])
@pytest.mark.parametrize(
    ("result", "words"),
    [
        ([0, 1, 2, 3, 3], "repeats D (index 3), and is missing E (index 4)"),
        ([0, 1, 2, 3, 4, 0], "leave the last one out"),
        ([], "is missing A"),
        (None, "Is a return missing?"),
        ([1, 2, 3, 4, 5], "Subtract 1"),
        ([0, 1, 2, 3, -1], "-1 is no city"),
        ([0.0, 1.0, 2.0, 3.0, 4.0], "whole-number"),
        ([False, True, 2, 3, 4], "False is no city"),
        (list("ABCDE"), "'A' is no city"),
        ({0, 1, 2, 3, 4}, "a set, which has no order"),
        (([0, 1, 2, 3, 4], 14.5), "without its length"),
        ([(0, 1), (1, 2)], "use triangulate"),
        (et.solve(FIVE), "Return its .order"),
    ],
)
def test_a_wrong_tour(result, words, trace):
    error = failure(lambda cities: result, trace=trace)
    assert words in str(error) and words in et.figure(error.trace).caption


def test_the_last_step_draws_the_cities_at_fault_and_counts_what_was_returned():
    trace = failure(lambda cities, record: record.add_edge(0, 1) or [0, 1, 2, 1]).trace
    assert [event.kind for event in trace] == ["add_edge", "fault"]
    assert trace.events[-1].points == (1, 3, 4) and "city at fault" in et.figure(trace).svg
    assert live_table(step_at(trace, 2), 9).rows == [("edges", "4"), ("their length", "14.00")]


def test_a_result_that_never_ends():
    assert "5 is no city" in str(failure(lambda cities: count()))


@pytest.mark.parametrize(
    ("points", "edges", "words"),
    [
        (KITE, [*KITE_SIDES, (0, 1)], "A–B is not a Delaunay edge. D lies inside"),
        (KITE, [*KITE_SIDES, (0, 1), (2, 3)], "A–B crosses edge C–D"),
        (KITE, KITE_SIDES, "missing 1 edge: C–D"),
        (FIVE[:4], list(combinations(range(4), 2)), "crosses"),
        ([(0, 0), (1, 1), (2, 2)], [(0, 2), (0, 1)], "A–C passes through B"),
        (KITE, [(1, 1)], "joins B to itself"),
        (KITE, [(0, 4)], "4 is no city"),
        (KITE, [(0, 2, 3)], "three sides"),
        (KITE, [0, 1, 2, 3], "use solve"),
        (KITE, None, "Is a return missing?"),
        (KITE, et.triangulate(KITE), "Return its .edges"),
    ],
)
def test_a_wrong_triangulation(points, edges, words):
    error = failure(lambda cities: edges, points, et.triangulate)
    assert words in str(error) and words in et.figure(error.trace).caption


def is_delaunay(points, edges):
    """By brute force: as many edges as can be, none meeting, each with an empty circle."""
    at, cities = checks.exact(points), range(len(points))

    def is_empty(a, b, c):
        way = checks.turn(at[a], at[b], at[c])
        return way and all(way * checks.circle(at[a], at[b], at[c], d) <= 0 for d in at)

    def fits(edge):
        return not any(checks.meet(at, edge, other) for other in edges | {(c, c) for c in cities})

    return all(fits(edge) == (edge in edges) for edge in combinations(cities, 2)) and all(
        any(is_empty(*edge, c) for c in cities) for edge in edges
    )


@pytest.mark.parametrize("family", [checks.uniform, checks.lattice, checks.grid, checks.cocircular])
def test_the_check_agrees_with_brute_force(family):
    random, verdicts = Random(family.__name__), set()
    for _ in range(150):
        points = list(dict.fromkeys(family(random, random.randint(4, 7))))
        if checks.is_flat(points):
            continue
        pairs = list(combinations(range(len(points)), 2))
        edges = {tuple(edge) for edge in et.triangulate(points).edges}
        edges -= set(random.sample(sorted(edges), random.randint(0, 1)))
        edges |= set(random.sample(pairs, random.randint(0, 2)))
        verdicts.add(is_right := is_delaunay(points, edges))
        if is_right:
            checks.validate(points, et.triangulate(points, method=lambda _, e=edges: e))
        elif circle := (fault := _fault_of(points, edges)).circle:
            a, b, c, inside = (checks.exact(points)[city] for city in (*circle, *fault.points))
            assert checks.turn(a, b, c) * checks.circle(a, b, c, inside) > 0
    assert verdicts == {True, False}


def _fault_of(points, edges):
    return failure(lambda cities: edges, points, et.triangulate).trace.events[-1]


@pytest.mark.parametrize("diagonal", [(0, 2), (3, 1)])
def test_either_diagonal_of_a_rectangle_is_right_and_a_copy_stands_for_its_city(diagonal):
    points = [*FIVE[:4], FIVE[0]]
    mesh = et.triangulate(points, method=lambda _: [(4, 1), (1, 2), (2, 3), (3, 0), diagonal])
    checks.validate(points, mesh)
    assert et.Edge(*sorted(diagonal)) in mesh.edges


def test_a_wrong_edge_is_placed_at_the_line_that_added_it():
    def method(cities, record):
        record.add_edge(1, 0)
        record.add_edge(0, 2)
        return [*KITE_SIDES, (0, 1)]

    trace = failure(method, KITE, et.triangulate).trace
    assert marked_line(trace, len(trace)) == "record.add_edge(1, 0)"


@pytest.mark.parametrize("trace", [True, False])
def test_an_exception_is_placed_at_the_students_line_and_not_in_the_library(trace):
    def method(cities, record):
        record.add_edge(0, 1)
        return Random(0).choice([])

    error, line = failure(method, trace=trace), inspect.getsourcelines(method)[1] + 2
    assert str(error).startswith(f"test_mistakes.py, line {line}, in method: IndexError")
    assert error.line == line and isinstance(error.__cause__, IndexError)
    assert len(error.trace) == 1 + trace
    assert marked_line(error.trace, 1 + trace) == "return Random(0).choice([])"


@pytest.mark.parametrize(
    ("method", "words"),
    [
        (lambda cities, record: record.add_edge(0, 5), "5 is no city"),
        (lambda cities, record: record.highlight(cities[0]), "Point(x=0.0, y=0.0) is no city"),
        (lambda cities, record: record.highlight([0, 1, 2]), "highlight(*items)"),
        (lambda cities, record: record.highlight([(0, 1), (1, 2)]), "highlight(*items)"),
        (lambda cities, record: record.show_tour([0], "It is short."), "write why="),
        (lambda cities: sys.exit(3), "SystemExit"),
    ],
)
def test_a_wrong_call(method, words):
    error = failure(method)
    assert words in str(error) and error.line == method.__code__.co_firstlineno


@pytest.mark.parametrize("method", [lambda: 0, lambda a, b, c: 0, lambda record, cities: 0])
def test_wrong_parameters(method):
    error = failure(method)
    assert "takes (cities) or (cities, record)" in str(error) and error.trace is None


def test_ctrl_c_is_no_mistake():
    def method(cities):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        et.solve(FIVE, method)


def endless(cities, record):
    while True:
        record.add_edge(0, 1)


def endless_watch(cities, record):
    while True:
        record.watch(city=0)


def catching(cities, record, caught=Exception):
    for _ in range(10_000):
        try:
            record.add_edge(0, 1)
        except caught:
            continue
    pytest.fail("the loop was not stopped")


def catching_everything(cities, record):
    catching(cities, record, BaseException)


def carrying_on(cities, record):
    try:
        endless(cities, record)
    except BaseException:
        return range(5)


@pytest.mark.parametrize(
    "method", [endless, endless_watch, catching, catching_everything, carrying_on]
)
def test_an_endless_loop_meets_the_step_limit(method, monkeypatch):
    monkeypatch.setattr(limits, "TRACE_STEPS", 50)
    tracer, error = sys.gettrace(), failure(method)
    assert "Too many steps in a trace: the limit is 50" in str(error)
    assert len(error.trace) <= 50 and sys.gettrace() is tracer
    assert re.match(r"record\.(add_edge|watch)", marked_line(error.trace, len(error.trace)))


def test_an_endless_run_keeps_its_first_steps_and_says_so(monkeypatch):
    def method(cities, record):
        for number in count(1):
            record.watch(number=number)
            record.highlight(why=number)

    monkeypatch.setattr(limits, "TRACE_STEPS", 50)
    monkeypatch.setattr(limits, "STEPS_AFTER_LIMIT", 3)
    *kept, fault = (trace := failure(method).trace)
    assert [event.why for event in kept] == ["1", "2", "3"]
    assert fault.why.endswith("The first 3 steps are kept.")
    assert live_table(step_at(trace, 4), 9).rows == [("number", "3")]


def test_endless_tours_meet_their_own_limit(monkeypatch):
    def method(cities, record):
        while True:
            record.show_tour(range(5))

    monkeypatch.setattr(limits, "SHOWN_CITIES", 50)
    error = failure(method)
    assert "cities in the tours shown" in str(error) and len(error.trace) == 11
