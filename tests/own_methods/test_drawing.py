"""What `record` draws besides the cities and their edges."""

import re
from math import dist

import pytest

import etsp_teach as et
from etsp_teach.own_methods.loading import load_method
from etsp_teach.render.drawing.step_drawing import Area, draw_step
from etsp_teach.render.picture.shapes import Disc, PathShape, path_commands
from etsp_teach.render.steps import step_at
from etsp_teach.render.text.plots import curves
from tests import checks
from tests.helpers import ROOT
from tests.runs import run

SQUARE = [(0, 0), (10, 0), (10, 10), (0, 10)]
AREA = Area((0, 0, 400, 400))


def traced(body, cities=SQUARE):
    def method(cities, record):
        body(record)
        return range(len(cities))

    return et.solve(cities, method, trace=True).trace


def last(trace):
    return draw_step(step_at(trace, len(trace) - 1), AREA)


def points_of(drawn, role):
    paths = [s for s in drawn.shapes if isinstance(s, PathShape) and s.ink.role == role]
    return [tuple(numbers[-2:]) for s in paths for _, numbers in path_commands(s.data) if numbers]


@pytest.mark.parametrize("trace", [False, True])
def test_points_take_the_indices_after_the_cities(trace):
    def method(cities, record):
        assert [record.add_point(1, 2), record.add_point(1, 2, "O")] == [4, 5]
        return range(4)

    assert et.solve(SQUARE, method, trace=trace).length == 40


@pytest.mark.parametrize("far", [1e3, 1e12, 1e149])
def test_a_far_point_leaves_the_cities_where_they_were_and_its_edge_points_at_it(far):
    drawn = last(traced(lambda record: record.add_edge(0, record.add_point(2 * far, far))))
    plain = last(traced(lambda record: record.highlight()))
    dots = [[s[:2] for s in d.shapes if isinstance(s, Disc)] for d in (drawn, plain)]
    assert sorted(dots[0]) == sorted(dots[1])
    (x, y), (x2, y2) = points_of(drawn, "new line")
    assert x2 == 400 and (y - y2) / (x2 - x) == pytest.approx(0.5, abs=0.002)


def test_a_near_point_is_in_view():
    drawn = last(traced(lambda record: record.add_point(12.5, 5, "O")))
    assert drawn.viewport.pixel((12.5, 5))[0] < 400 and "O at (12.5, 5)" in drawn.caption


def test_groups_that_share_an_edge_lie_side_by_side_until_one_is_removed():
    def body(record):
        record.add_edge(0, 1, group="tree")
        record.add_edge(1, 0, group="matching")
        record.highlight()
        record.remove_edge(0, 1, group="tree")
        record.highlight()

    trace = traced(body)
    both, one = draw_step(step_at(trace, 3), AREA), last(trace)
    assert {"tree", "matching"} <= {*both.scene.legend.values()}
    heights = [points_of(both, f"{nth} group line")[0][1] for nth in ("first", "second")]
    assert 4 < abs(heights[0] - heights[1]) < 7
    assert not points_of(one, "first group line") and points_of(one, "second group line")
    assert "tree" not in one.scene.legend.values()


@pytest.mark.parametrize("radius", [3, 1e4, 1e9])
def test_a_circle_passes_where_it_should(radius):
    drawn = last(traced(lambda record: record.show_disc((8 - radius, 5), radius)))
    rim = [drawn.viewport.place(pixel) for pixel in points_of(drawn, "circle line")]
    assert rim and all(abs(dist(place, (8 - radius, 5)) - radius) < 0.01 for place in rim)


def test_a_line_and_a_polygon_are_where_they_were_put():
    line = last(traced(lambda record: record.show_line((4, 0), (4, 1))))
    assert {x for x, _ in points_of(line, "sweep line")} == {
        round(line.viewport.pixel((4, 0))[0], 1)
    }
    filled = last(traced(lambda record: record.show_polygon([0, 1, (5, 5)])))
    corners = [filled.viewport.place(pixel) for pixel in points_of(filled, "offered area")]
    assert sorted((round(x), round(y)) for x, y in corners) == [(0, 0), (5, 5), (10, 0)]


def test_a_plot_shows_the_values_so_far_and_keeps_each_extreme():
    def body(record):
        for count in range(5000):
            record.plot(length=9000 if count == 1234 else 5000 - count)
            if count == 2499:
                record.highlight()

    trace = traced(body)
    [half], [whole] = (curves(step_at(trace, step)) for step in (1, len(trace)))
    assert (half.latest, half.lowest, half.highest, whole.latest) == ("2501", "1", "9000", "1")
    assert (1234 / 4999, 1) in half.shares and half.shares[-1][0] == 2499 / 4999
    assert len(whole.shares) < 250
    for layout in "slide", "figure":
        assert "length 2501" in et.figure(trace, 1, layout=layout).svg
    assert "length 2501" in et.figure(trace, 1, size="9cm").svg
    for size in None, "16cm":
        board = et.storyboard(trace, [1, len(trace)], size=size).svg
        assert "length 2501<" in board and "length 1<" in board


@pytest.mark.parametrize("theme", ["light", "dark", "print"])
@pytest.mark.parametrize("format", ["tex", "png", "pdf", "pptx"])
def test_all_of_it_is_written_in_every_format(format, theme, tmp_path):
    path = et.figure(run("places"), 19, theme=theme).save(tmp_path / f"step.{format}")
    assert path.stat().st_size > 3000


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda record: record.add_point(float("nan"), 0), "is no place"),
        (lambda record: record.add_edge(0, 4), "4 is no city"),
        (lambda record: record.plot(length="long"), "'long' is no number"),
        (lambda record: record.show_disc(0, -1), "-1 is no radius"),
        (lambda record: record.show_line(0, (0, 0)), "two different places"),
        (lambda record: record.show_polygon([0, 1, (1, 2, 3)]), "is no place"),
    ],
)
def test_a_bad_call_is_explained(call, message):
    with pytest.raises(et.MethodError, match=re.escape(message)):
        traced(call)


@pytest.mark.parametrize("family", [checks.uniform, checks.grid, checks.line, checks.cocircular])
def test_the_examples_are_right(family):
    watson, christofides = (
        load_method(ROOT / "examples" / f"{name}.py") for name in ("bowyer_watson", "christofides")
    )
    for points in checks.samples(family, 8, largest=9):
        assert len(et.triangulate(points, method=watson).edges) == len(et.triangulate(points).edges)
        assert et.solve(points, christofides).length <= 1.5 * et.solve(points, "exact").length
