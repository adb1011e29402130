"""The check of a triangulation, against ours.

Where four cities lie on one circle there is more than one right answer. So an edge that is not
ours is right all the same, if its far end lies on the circle of the triangle that it sets out by.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cmp_to_key

from attrs import evolve, frozen

from etsp_teach.checking.defect import Defect
from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Pair, Plane, Triple, cycle_edges, neighbours_by
from etsp_teach.geometry.segments import (
    between,
    cross,
    edges_near,
    first_in_the_way,
    pairs_that_may_meet,
)
from etsp_teach.support.wording import counted
from etsp_teach.trace.state import undirected


def edge_defects(
    plane: Plane, edges: list[Pair], ours: Mesh, labels: Sequence[str]
) -> Iterator[Defect]:
    """None if these are a Delaunay triangulation. Each edge is given once, lower index first.

    To explain a defect may take O(N), so ask for only a few.
    """
    our_edges, given = set(ours.edges()), _GivenEdges(plane, edges, labels, ours.ccw)
    others = [edge for edge in edges if edge not in our_edges]
    told: set[frozenset[Pair]] = set()
    for edge in others:
        if not _is_delaunay(plane, ours, *edge):
            defect = given.wrong_edge(edge, ours.cities)
            if frozenset(defect.edges) not in told:
                told.add(frozenset(defect.edges))
                yield defect
    if others and not told:  # each is right by itself, but two on one circle may cross
        for first, second in pairs_that_may_meet(plane, edges):
            is_apart = first[0] not in second and first[1] not in second
            if is_apart and not (first in our_edges and second in our_edges):
                pair = frozenset((first, second))
                if pair not in told and cross(plane, first, second):
                    told.add(pair)
                    yield given.crossing(first, second)
    if len(edges) < len(our_edges):
        absent, sides = our_edges.difference(edges), set(map(undirected, cycle_edges(ours.hull)))
        absent_sides = sorted(absent & sides) if not ours.flat else []
        if (count := len(our_edges) - len(edges) - len(absent_sides)) > 0:
            inner = sorted(absent.difference(absent_sides))
            yield given.lack_of(inner, count, others, "That leaves a hole.")
        if absent_sides:
            yield given.lack_of(
                absent_sides, len(absent_sides), [], "The convex hull is not closed."
            )


def triangle_defects(
    plane: Plane, triangles: list[Triple], ours: Mesh, labels: Sequence[str]
) -> Iterator[Defect]:
    """The same for triangles, whose corners may come in either order."""

    def defect(corners: Sequence[int], what: str) -> Defect:
        name = "–".join(labels[city] for city in corners)
        sides = tuple((a, b) for a, b in cycle_edges(corners) if a != b)
        return Defect(what.format(name), tuple(corners), sides)

    given = Counter(tuple(sorted(corners)) for corners in triangles)
    flat = {corners: None for corners in given if plane.turn(*corners) == 0}
    yield from (defect(corners, "Triangle {} has no area.") for corners in flat)
    yield from (defect(c, "Triangle {} is given twice.") for c in given if given[c] > 1)
    edges = sides_of(corners for corners in given if corners not in flat)
    is_whole = True
    for found in edge_defects(plane, edges, ours, labels):
        is_whole = False
        yield found
    if is_whole:  # every edge is right, but a triangle between them may be wrong or left out
        faces = {tuple(sorted(corners)) for corners in mesh_of(plane, edges, ours).triangles()}
        for corners in sorted(given.keys() - faces - flat.keys()):
            yield defect(corners, "Triangle {} has a city inside it, and so covers others.")
        for corners in sorted(faces - given.keys()):
            yield defect(corners, "Triangle {} is missing, which leaves a hole.")


def sides_of(triangles: Iterable[Sequence[int]]) -> list[Pair]:
    """Each once, lower index first. The corners of each triangle are sorted."""
    return [*dict.fromkeys(side for a, b, c in triangles for side in ((a, b), (b, c), (a, c)))]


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
    ring: list[dict[int, int]]  # each city's neighbours in our triangulation

    def wrong_edge(self, edge: Pair, cities: list[int]) -> Defect:
        plane, label, (a, b) = self.plane, self.labels, edge
        low, high = sorted((plane.points[a], plane.points[b]))
        for city in cities:
            if low < plane.points[city] < high and between(plane, a, b, city):
                why = f"Edge {self.name(edge)} passes through {label[city]}."
                return Defect(why, (city,), (edge,))
        if other := first_in_the_way(plane, edge, edges_near(plane, edge, self.edges)):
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

    def lack_of(self, absent: list[Pair], count: int, others: list[Pair], effect: str) -> Defect:
        """Where there are ties, one of `others` may rightly stand in for an edge of ours."""
        why, ends = f"The triangulation is missing {counted(count, 'edge')}", neighbours_by(others)
        for a, b in absent:
            rivals = [(city, end) for city in {*self.ring[a], *self.ring[b]} for end in ends[city]]
            if not first_in_the_way(self.plane, (a, b), rivals) and not first_in_the_way(
                self.plane, (a, b), edges_near(self.plane, (a, b), others)
            ):
                why += (
                    f": {self.name((a, b))}." if count == 1 else f", such as {self.name((a, b))}."
                )
                return Defect(f"{why} {effect}", cities=(a, b), missing=((a, b),))
        return Defect(f"{why}. {effect}")

    def name(self, edge: Pair) -> str:
        return f"{self.labels[edge[0]]}–{self.labels[edge[1]]}"


def _rings(plane: Plane, edges: list[Pair]) -> list[dict[int, int]]:
    """For each city, each neighbour with the next one counterclockwise."""
    neighbours = neighbours_by(edges)

    def ring(city: int) -> dict[int, int]:
        # The neighbours after the city in sorted order lie within half a turn, and so do the rest.
        def is_after(first: int, second: int) -> int:
            return plane.turn(city, second, first)

        here, by_angle = plane.points[city], cmp_to_key(is_after)
        order = sorted(neighbours[city], key=lambda n: (plane.points[n] < here, by_angle(n)))
        return dict(cycle_edges(order))

    return [ring(city) for city in range(len(plane.points))]
