"""`Triangulation.neighbors` and `.mst_edges`, against brute force."""

import math

import pytest

import etsp_teach as et
from tests import checks

every_family = pytest.mark.parametrize("family", checks.FAMILIES, ids=lambda f: f.__name__)


@every_family
def test_neighbors_run_counterclockwise_from_the_lowest(family):
    for points in checks.samples(family, 12, largest=25):
        mesh, at = et.triangulate(points), checks.exact(points)
        for city in range(len(points)):
            first, ring = points.index(points[city]), mesh.neighbors(city)
            assert sorted(ring) == sorted(a + b - first for a, b in mesh.edges if first in (a, b))
            if len(ring) > 1:
                assert ring[0] == min(ring)
                # In the order of their angles, but for one wrap past the direction straight down.
                wraps = [
                    at[a] < at[city] < at[b]
                    or (
                        (at[a] < at[city]) == (at[b] < at[city])
                        and checks.turn(at[city], at[a], at[b]) < 0
                    )
                    for a, b in checks.sides(ring)
                ]
                assert sum(wraps) == 1


@pytest.mark.parametrize("city", [-1, 3, 1.0, "A", None])
def test_neighbors_of_no_city(city):
    with pytest.raises(et.InputError, match="from 0 to 2"):
        et.triangulate([(0, 0), (4, 0), (0, 3)]).neighbors(city)


@every_family
def test_the_tree_is_as_short_as_prims_on_all_pairs(family):
    for points in checks.samples(family, 12, largest=25):
        inside, *outside = checks.originals(points)
        inside, lengths = {inside}, []
        while outside:
            length, city = min(
                (math.dist(points[a], points[b]), b) for a in inside for b in outside
            )
            lengths.append(length)
            inside.add(city)
            outside.remove(city)

        mesh = et.triangulate(points)
        assert set(mesh.mst_edges) <= set(mesh.edges)
        found = [math.dist(points[a], points[b]) for a, b in mesh.mst_edges]
        assert found == pytest.approx(sorted(lengths), rel=1e-12, abs=0)
        reached = {0}
        for _ in found:
            reached |= {city for edge in mesh.mst_edges if reached & set(edge) for city in edge}
        assert reached == inside
