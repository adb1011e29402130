import math

import pytest

from etsp_teach import random_points, triangulate
from tests import checks


def test_the_same_vertices_and_borders_as_scipy():
    spatial = pytest.importorskip("scipy.spatial")
    cities = random_points(200, seed=3)
    ours, theirs = triangulate(cities).voronoi(), spatial.Voronoi(cities.coordinates)
    ridges = {tuple(sorted(edge)): ends for edge, ends in theirs.ridge_dict.items()}
    assert sorted(ridges) == [tuple(border.edge) for border in ours.borders]
    for border in ours.borders:
        mine = sorted(tuple(ours.vertices[v]) for v in (border.start, border.end) if v is not None)
        wanted = sorted(tuple(theirs.vertices[v]) for v in ridges[tuple(border.edge)] if v >= 0)
        assert mine == [pytest.approx(point) for point in wanted]


@pytest.mark.parametrize(
    "family", [checks.uniform, checks.lattice, checks.line, checks.cocircular, checks.nearly_a_line]
)
def test_the_cells_tile_the_box_and_hold_what_is_nearest(family):
    for points in checks.samples(family, 12):
        voronoi, covered = triangulate(points).voronoi(), 0
        cells = [voronoi.cell(city, (-70, -70, 70, 70)) for city in range(len(points))]
        for city in checks.originals(points):
            covered += checks.area(cells[city], range(len(cells[city]))) / 2
        assert covered == pytest.approx(140 * 140)
        for home, cell in zip(points, cells, strict=True):
            assert cell == cells[points.index(home)]
            for corner in map(tuple, cell):
                nearest = min(math.dist(corner, point) for point in points)
                assert math.dist(corner, home) == pytest.approx(nearest)


@pytest.mark.parametrize("family", [checks.uniform, checks.lattice, checks.line])
def test_each_border_runs_between_its_two_cities_in_the_stated_direction(family):
    for points in checks.samples(family, 12):
        voronoi = triangulate(points).voronoi()
        for border in voronoi.borders:
            a, b = (points[city] for city in border.edge)
            start, end = (
                None if vertex is None else complex(*voronoi.vertices[vertex])
                for vertex in (border.start, border.end)
            )
            step = complex(*border.direction)
            if start is not None and end is not None:
                assert start + step * abs(end - start) == pytest.approx(end)
                spot = (start + end) / 2
            elif start is None and end is None:
                spot = (complex(*a) + complex(*b)) / 2 + 50 * step
            else:
                spot = start + 50 * step if end is None else end - 50 * step
            nearest = min(abs(spot - complex(*point)) for point in points)
            assert [abs(spot - complex(*a)), abs(spot - complex(*b))] == pytest.approx(
                [nearest] * 2
            )


@pytest.mark.parametrize("family", checks.FAMILIES)
def test_every_number_is_finite_and_every_direction_a_unit(family):
    for points in checks.samples(family, 9):
        mesh = triangulate(points)
        voronoi = mesh.voronoi()
        assert len(voronoi.vertices) == len(mesh.triangles)
        corners = voronoi.cell(0, (-1e150, -1e150, 1e150, 1e150))
        assert all(math.isfinite(v) for point in (*voronoi.vertices, *corners) for v in point)
        for border in voronoi.borders:
            assert math.hypot(*border.direction) == pytest.approx(1)
