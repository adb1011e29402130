"""Functions of every kind as methods, and the steps that they record."""

import functools
from random import Random

import numpy as np
import pytest
from scipy.spatial import Delaunay

import etsp_teach as et
from etsp_teach.render.steps import step_at
from etsp_teach.render.text.tables import live_table
from tests import checks
from tests.own_methods.students import FIVE, marked_line, traced


def plain(cities, record, first=0):
    """A plain method.

    With more to say.
    """
    record.add_edge(first, 1)
    return [2, 1, 0, 3, 4]


def decorated(function):
    def wrapper(*arguments, **named):
        return function(*arguments, **named)

    return wrapper


class Solver:
    def __call__(self, cities, record):
        record.add_edge(0, 1)
        return [2, 1, 0, 3, 4]


def every_call(cities, record):
    record.watch(count=1, share=np.float32(0.5), city=np.int64(3))
    record.add_edge(0, 2)
    record.remove_edge(2, 0, why="It is too long.")
    record.watch(count=2)
    record.highlight(4, (0, 1))
    record.show_circle(0, 1, 2)
    record.show_tour([0, 1, 2], closed=False)
    return [0, 4, 1, 2, 3]


@pytest.mark.parametrize(
    "method",
    [
        plain,
        functools.partial(plain, first=2),
        functools.cache(plain),
        functools.wraps(plain)(decorated(plain)),
        decorated(decorated(plain)),
        Solver(),
        Solver().__call__,
        lambda cities, notes: notes.add_edge(0, 1) or (2, 1, 0, 3, 4),
        lambda cities, *, record: record.add_edge(0, 1) or iter([2, 1, 0, 3, 4]),
    ],
)
def test_any_callable_is_a_method_and_shows_its_own_line(method):
    tour = et.solve(FIVE, method, trace=True)
    assert tour.order == (0, 3, 4, 2, 1)
    assert [event.kind for event in tour.trace] == ["add_edge", "tour_done"]
    assert ".add_edge(" in marked_line(tour.trace, 1)


def test_the_title_is_the_first_line_of_the_docstring():
    tour = et.solve(FIVE, plain)
    assert (tour.method, tour.title, tour.trace) == ("plain", "A plain method", None)


def test_a_second_parameter_with_a_default_is_left_alone():
    assert et.solve(FIVE, lambda cities, step=-1: range(5)[::step]).order == (0, 4, 3, 2, 1)


def test_wrappers_round_numpy_and_scipy():
    points = checks.uniform(Random(1), 30)
    tour = et.solve(points, lambda cities: np.argsort(np.array(cities)[:, 0]))
    assert {type(city) for city in tour.order} == {int}
    start = tour.order.index(points.index(min(points)))
    assert [points[city] for city in tour.order[start:] + tour.order[:start]] == sorted(points)

    def qhull(cities):
        return Delaunay(cities).simplices[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)

    checks.validate(points, et.triangulate(points, method=qhull))


@pytest.mark.parametrize("family", checks.FAMILIES, ids=lambda family: family.__name__)
def test_improving_ones_own_tour(family):
    def as_given(cities):
        return range(len(cities))

    for points in checks.samples(family, 8, largest=20):
        tour = et.solve(points, as_given, improve=True, trace=True)
        checks.check_tour(points, tour)
        assert tour.length <= et.solve(points, as_given).length * (1 + 1e-12)
        assert all(et.figure(tour.trace, step).caption for step in (1, len(tour.trace)))


def test_each_call_is_a_step_that_says_what_changed_and_marks_its_line():
    trace = traced(every_call)
    assert [(et.figure(trace, step).caption, marked_line(trace, step)) for step in range(1, 6)] == [
        ("Add edge A–C, of length 5.00.", "record.add_edge(0, 2)"),
        ("Remove edge C–A. It is too long.", 'record.remove_edge(2, 0, why="It is too long.")'),
        ("Look at E and edge A–B.", "record.highlight(4, (0, 1))"),
        ("This is the circle through A, B and C.", "record.show_circle(0, 1, 2)"),
        ("The path is now A–B–C, with length 7.00.", "record.show_tour([0, 1, 2], closed=False)"),
    ]
    assert len(trace) == 6


def test_watched_values_show_from_the_next_step_on():
    trace = traced(every_call)
    tables = [dict(live_table(step_at(trace, step), 9).rows) for step in (1, 2, 3, 6)]
    assert [table["count"] for table in tables] == ["1", "1", "2", "2"]
    assert tables[-1] == {"count": "2", "share": "0.5", "city": "3"}


def test_a_value_too_long_to_print_does_not_end_the_run():
    trace = traced(lambda cities, record: record.watch(tours=10**5000) or range(5))
    [(name, value)] = live_table(step_at(trace, len(trace)), 9).rows
    assert name == "tours" and len(value) <= 120


def test_untraced_calls_do_not_look_at_their_arguments():
    def method(cities, record):
        record.show_tour(1 / 0 for _ in cities)
        return range(5)

    assert et.solve(FIVE, method).order == (0, 1, 2, 3, 4)


def test_a_helper_shows_its_own_source():
    def method(cities, record):
        return plain(cities, record)

    assert marked_line(traced(method), 1) == "record.add_edge(first, 1)"


def test_with_no_source_there_is_no_panel():
    names = {}
    exec("def typed(cities, record):\n    record.add_edge(0, 1)\n    return range(5)", names)
    trace = traced(names["typed"])
    assert marked_line(trace, 1) is None
    assert "record.add_edge" not in et.figure(trace, 1).svg
    assert "Add edge A–B" in et.figure(trace, 1).svg
