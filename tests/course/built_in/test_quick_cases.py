"""The short cuts that make cases quickly agree with the long way round."""

from itertools import combinations

import pytest

from etsp_teach import triangulate
from etsp_teach.course.built_in.code_tangents.cases import grids, ovals
from etsp_teach.course.built_in.code_tangents.checks import LOWER, UPPER
from etsp_teach.course.built_in.code_zigzag.cases import deletions, numbered
from etsp_teach.course.built_in.code_zigzag.judge import merge_case
from etsp_teach.course.programming import inputs
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import turn
from etsp_teach.trace import events as ev

FAMILIES = [inputs.scattered, inputs.lattice, inputs.on_a_circle, inputs.in_a_line]


def point_sets(family, least=1):
    rng = SeededRandom(family.__name__)
    return [family(rng, size) for size in range(least, 13) for _ in range(4)]


@pytest.mark.parametrize("family", FAMILIES)
def test_a_hull_is_that_of_the_triangulation(family):
    for whole in point_sets(family):
        for points in whole, [(x / 10, y / 10) for x, y in whole]:
            for cities in range(len(points)), inputs.halves(points)[1]:
                assert inputs.hull_of(points, cities) == inputs.triangulated(points, cities)[1]


@pytest.mark.parametrize("family", FAMILIES)
def test_renumbering_a_merge_is_the_same_as_making_it_anew(family):
    for points in point_sets(family, least=4):
        case = numbered(merge_case(points), len(points) // 2)
        assert case == merge_case(case["points"])


@pytest.mark.parametrize("family", FAMILIES)
def test_the_deletions_are_those_of_the_trace(family):
    for points in point_sets(family, least=4):
        left, words = inputs.halves(points)[0], ""
        for event in triangulate(points, trace=True).trace.events:
            if isinstance(event, ev.Rung):
                words = f"{words}{event.winner[0]} " if event.winner else ""
            elif isinstance(event, ev.EdgeDelete):
                words += "L" if event.edge[0] in left else "R"
        assert deletions(points) == words.split()


@pytest.mark.parametrize("tangent", [LOWER, UPPER])
@pytest.mark.parametrize("generate", [ovals, grids])
def test_a_route_ends_at_the_tangent_and_knows_of_cities_in_a_line(tangent, generate):
    rng = SeededRandom("routes")
    for route in filter(None, [generate(tangent, rng, size) for size in [*range(2, 12)] * 10]):
        line, case = route.listed(rng, wraps=False)
        assert tangent.judge(case, [list(line)]) is None
        points, left, right = case["points"], case["left"], case["right"]
        lines = [
            {*three}
            for three in combinations(left + right, 3)
            if turn(*(points[city] for city in three)) == 0
        ]
        crossing = [three for three in lines if three & {*left} and three & {*right}]
        assert route.has_three_in_a_line() == bool(crossing)
        for end, hull in enumerate((left, right)):
            has_more = any({*line, city} in lines for city in hull)
            assert route.has_more_on_the_tangent(end) == has_more
