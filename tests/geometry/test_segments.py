from itertools import combinations
from random import Random

import pytest

from etsp_teach.geometry import Plane
from etsp_teach.geometry.clipping import clip_polygon, clip_segment
from etsp_teach.geometry.segments import cross, crossing_pairs, edges_near, first_in_the_way
from tests import checks


def test_every_pair_of_edges_on_a_small_grid():
    points = [(float(x), float(y)) for x in range(4) for y in range(3)]
    plane = Plane(points)
    for first, second in combinations(combinations(range(len(points)), 2), 2):
        expected = checks.meet(points, first, second)
        assert cross(plane, first, second) == cross(plane, second[::-1], first) == expected
        assert first_in_the_way(plane, first, [second]) == (second if expected else None)
        assert not expected or edges_near(plane, first, [second]) == [second]


@pytest.mark.parametrize("family", checks.FAMILIES)
def test_the_search_for_crossings_misses_none(family):
    for points in checks.samples(family, 8, largest=80):
        points = sorted(set(points))
        random, at = Random(0), checks.exact(points)
        edges = [(a, random.randrange(a + 1, len(at))) for a in range(0, len(at) - 1, 9)]
        edges = sorted({*edges, *((a, a + 2) for a in range(len(at) - 2))})
        expected = [pair for pair in combinations(edges, 2) if checks.meet(at, *pair)]
        assert crossing_pairs(Plane(points), edges) == expected


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ((1, 1), (2, 3), ((1, 1), (2, 3))),
        ((-4, 2), (12, 2), ((0, 2), (4, 2))),
        ((2, 2), (6, 6), ((2, 2), (4, 4))),
        ((5, 0), (5, 4), None),
        ((3, 6), (6, 3), None),
    ],
)
def test_clipping_a_segment(start, end, expected):
    assert clip_segment(start, end, (0, 0, 4, 4)) == expected


def test_clipping_a_polygon():
    assert set(clip_polygon([(2, 2), (10, 2), (2, 10)], (0, 0, 4, 4))) == {
        (x, y) for x in (2, 4) for y in (2, 4)
    }
    assert clip_polygon([(5, 5), (9, 5), (5, 9)], (0, 0, 4, 4)) == []
