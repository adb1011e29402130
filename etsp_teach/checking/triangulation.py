"""The check of a triangulation, against ours.

Where four cities lie on one circle there is more than one right answer. So an edge that is not
ours is right all the same, if its far end lies on the circle of the triangle that it sets out by.
"""

from collections.abc import Sequence
from functools import cmp_to_key

from attrs import evolve, frozen

from etsp_teach.checking.defect import Defect
from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Pair, Plane, cycle_edges
from etsp_teach.geometry.segments import between, crossing_pairs, first_in_the_way
from etsp_teach.support.wording import counted


def delaunay_defect(
    plane: Plane, edges: list[Pair], ours: Mesh, labels: Sequence[str]
) -> Defect | None:
    """None if these are a Delaunay triangulation. Each edge is given once, lower index first."""
    our_edges, given = set(ours.edges()), _GivenEdges(plane, edges, labels)
    others = [edge for edge in edges if edge not in our_edges]
    for edge in others:
        if not _is_delaunay(plane, ours, *edge):
            return given.wrong_edge(edge, ours.cities)
    if others:  # and one edge too many is sure to cross another
        for first, second in crossing_pairs(plane, edges[: len(our_edges) + 1]):
            return given.crossing(first, second)
    if len(edges) < len(our_edges):
        return given.lack_of(sorted(our_edges.difference(edges)), len(our_edges) - len(edges))
    return None


def mesh_of(plane: Plane, edges: list[Pair], ours: Mesh) -> Mesh:
    """The mesh of edges that have passed the check."""
    return ours if set(edges) == set(ours.edges()) else evolve(ours, ccw=_rings(plane, edges))


def _is_delaunay(plane: Plane, ours: Mesh, a: int, b: int) -> bool:
    for right, left in ours.ccw[a].items():
        if plane.turn(a, right, left) > 0 and plane.turn(a, right, b) > 0 > plane.turn(a, left, b):
            return plane.on_circle(a, right, left, b)
    return False  # it runs along one of our edges, and so through a city


@frozen
class _GivenEdges:
    """Says what is wrong with them."""

    plane: Plane
    edges: list[Pair]
    labels: Sequence[str]

    def wrong_edge(self, edge: Pair, cities: list[int]) -> Defect:
        plane, label, (a, b) = self.plane, self.labels, edge
        for city in cities:
            if between(plane, a, b, city):
                why = f"Edge {self.name(edge)} passes through {label[city]}."
                return Defect(why, (city,), (edge,))
        if other := first_in_the_way(plane, edge, self.edges):
            return self.crossing(edge, other)

        # This is the widest circle through the edge that has no city on its left.
        corner, *on_left = [city for city in cities if plane.turn(a, b, city) > 0]
        for city in on_left:
            if plane.in_circle(a, b, corner, city):
                corner = city
        inside = next(city for city in cities if plane.in_circle(a, b, corner, city))
        why = (
            f"Edge {self.name(edge)} is not a Delaunay edge. {label[inside]} lies inside the "
            f"circle through {label[a]}, {label[b]} and {label[corner]}, and any circle through "
            f"the edge's ends that leaves out {label[inside]} takes in {label[corner]}."
        )
        return Defect(why, (inside,), (edge,), circle=(a, b, corner))

    def crossing(self, first: Pair, second: Pair) -> Defect:
        why = f"Edge {self.name(first)} crosses edge {self.name(second)}."
        return Defect(why, edges=(first, second))

    def lack_of(self, absent: list[Pair], count: int) -> Defect:
        why = f"The triangulation is missing {counted(count, 'edge')}"
        for edge in absent:
            if not first_in_the_way(self.plane, edge, self.edges):
                why += f": {self.name(edge)}." if count == 1 else f", such as {self.name(edge)}."
                return Defect(why, cities=edge)
        return Defect(f"{why}.")

    def name(self, edge: Pair) -> str:
        return f"{self.labels[edge[0]]}–{self.labels[edge[1]]}"


def _rings(plane: Plane, edges: list[Pair]) -> list[dict[int, int]]:
    """For each city, each neighbour with the next one counterclockwise."""
    neighbours: list[list[int]] = [[] for _ in plane.points]
    for a, b in edges:
        neighbours[a].append(b)
        neighbours[b].append(a)

    def ring(city: int) -> dict[int, int]:
        # The neighbours after the city in sorted order lie within half a turn, and so do the rest.
        def is_after(first: int, second: int) -> int:
            return plane.turn(city, second, first)

        here, by_angle = plane.points[city], cmp_to_key(is_after)
        order = sorted(neighbours[city], key=lambda n: (plane.points[n] < here, by_angle(n)))
        return dict(cycle_edges(order))

    return [ring(city) for city in range(len(plane.points))]
