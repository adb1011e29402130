"""The Voronoi diagram: a vertex for each Delaunay triangle, and a border for each edge."""

from attrs import frozen

from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.geometry import Border, Edge, Pair, Plane, Point
from etsp_teach.geometry.clipping import Box, direction, keep_nearer


@frozen(repr=False)
class Voronoi:
    """`vertices[t]` is the circumcentre of the triangulation's `triangles[t]`."""

    vertices: tuple[Point, ...]
    borders: tuple[Border, ...]
    _mesh: Mesh
    _plane: Plane

    def cell(self, city: int, box: Box) -> list[Point]:
        """A city's cell, counterclockwise, clipped to `box`: (left, bottom, right, top)."""
        left, bottom, right, top = box
        corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
        points = self._plane.points
        if not self._mesh.ccw[city]:  # a copy shares the cell of the city that it equals
            city = points.index(points[city])
        for neighbour in self._mesh.ccw[city]:
            corners = keep_nearer(corners, points[city], points[neighbour])
        return [Point(x, y) for x, y in corners]


def dual_of(mesh: Mesh, plane: Plane) -> Voronoi:
    vertices: list[Point] = []
    on_left_of: dict[Pair, int] = {}
    for a, b, c in mesh.triangles():
        on_left_of[a, b] = on_left_of[b, c] = on_left_of[c, a] = len(vertices)
        vertices.append(Point(*plane.circumcentre(a, b, c)))

    def border(a: int, b: int) -> Border:
        dx, dy = direction(plane.points[a], plane.points[b])
        leftwards = -dy, dx
        return Border(Edge(a, b), on_left_of.get((b, a)), on_left_of.get((a, b)), leftwards)

    borders = tuple(border(a, b) for a, b in sorted(mesh.edges()))
    return Voronoi(tuple(vertices), borders, mesh, plane)
