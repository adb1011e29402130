from random import Random

import pytest

from etsp_teach.render.layouts.chart import (
    Chart,
    SeriesStyle,
    chart_grid,
    linear_axis,
    logarithmic_axis,
    with_footnote,
)
from etsp_teach.render.output.svg import element
from etsp_teach.render.picture.shapes import Disc, Text
from etsp_teach.render.picture.text_metrics import CAP_HEIGHT, text_width
from tests.helpers import validate_svg

DISCS = SeriesStyle("blue", "disc")


def drawn(points, logarithmic):
    chart = Chart("heading", "y", "x", [(DISCS, points)], logarithmic)
    return chart_grid([[chart]], {}, "title", "description").shapes


@pytest.mark.parametrize(
    ("points", "logarithmic"),
    [
        ([(10, 1000), (100, 0), (1000, 1), (10_000, 10)], True),
        ([(10, 0.4), (100, 0), (1000, 1)], False),
    ],
)
def test_a_point_lies_level_with_the_numbers_that_name_it(points, logarithmic):
    shapes = drawn(points, logarithmic)
    texts = [shape for shape in shapes if isinstance(shape, Text)]
    across = {t.text: t.x for t in texts if t.anchor == "middle"}
    up = {t.text: t.y - CAP_HEIGHT * t.size / 2 for t in texts if t.anchor == "end"}
    discs = [shape for shape in shapes if isinstance(shape, Disc)]
    for (x, y), disc in zip(points, discs, strict=True):
        assert (disc.x, disc.y) == pytest.approx((across[f"{x:,}"], up[f"{y:,}"]))
    assert up["0"] > up["1"]


def test_a_power_law_is_a_rising_straight_line():
    shapes = drawn([(n, n * n) for n in (2, 30, 700)], logarithmic=True)
    a, b, c = (shape for shape in shapes if isinstance(shape, Disc))
    assert (b.y - a.y) / (b.x - a.x) == pytest.approx((c.y - a.y) / (c.x - a.x))
    assert a.x < c.x and a.y > c.y


@pytest.mark.parametrize("axis_for", [linear_axis, logarithmic_axis])
def test_an_axis_holds_its_values(axis_for):
    random = Random(1)
    samples = [[10 ** random.uniform(-3, 7) for _ in range(3)] for _ in range(200)]
    for values in [*samples, [0], [0, 1], [10], [5, 5]]:
        axis = axis_for(values)
        assert all(0 <= axis.share(value) <= 1 + 1e-12 for value in values)
        assert 2 <= len(axis.ticks) <= (6 if axis_for is linear_axis else 12)


def test_looks_differ_without_colour_and_words_stay_on_the_page():
    looks = {
        f"{marker} {dashed}": SeriesStyle("ink", marker, dashed)
        for marker in ("disc", "square", "triangle")
        for dashed in (False, True)
    }
    points = [(100, 0), (100_000, 3e6)]
    pages = {
        tuple(chart_grid([[Chart("", "", "", [(look, points)])]], {}, "", "").shapes)
        for look in looks.values()
    }
    assert len(pages) == len(looks)

    chart = Chart("heading", "y", "x", [(DISCS, points)], True, ("guide", points))
    picture = with_footnote(chart_grid([[chart] * 3] * 2, looks, "", ""), "small print " * 60)
    for shape in picture.shapes:
        validate_svg(element(shape))
        if isinstance(shape, Text):
            width = text_width(shape.text, shape.size, shape.bold)
            left = shape.x - width * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor]
            assert 0 <= left <= picture.width - width
            assert shape.size <= shape.y <= picture.height
