"""The exact check of the edges that one's own triangulation returns.

Where four cities lie on one circle there is more than one right answer. So an edge that is not
ours is right all the same, if its far end lies on the circle of the triangle that it sets out by.
"""

from collections.abc import Sized
from functools import cmp_to_key
from numbers import Integral
from typing import NoReturn

from attrs import evolve

from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.geometry import Pair, Plane, cycle_edges
from etsp_teach.geometry.segments import between, crossing_pairs, first_in_the_way
from etsp_teach.own_methods import OwnRun
from etsp_teach.own_methods.record import NoSuchCity, as_edge, brief
from etsp_teach.trace.state import undirected
from etsp_teach.wording import counted


def checked_mesh(run: OwnRun, result: object, plane: Plane, ours: Mesh) -> Mesh:
    """The mesh of these edges, if they are a Delaunay triangulation. Else the run fails."""
    edges, our_edges = _distinct_edges(run, result, ours), set(ours.edges())
    others = [edge for edge in edges if edge not in our_edges]
    check = Check(run, plane, edges)
    for edge in others:
        if not _is_delaunay(plane, ours, *edge):
            check.fail_at(edge, ours.cities)
    if others:  # and one edge too many is sure to cross another
        for first, second in crossing_pairs(plane, edges[: len(our_edges) + 1]):
            check.fail_at_crossing(first, second)
    if len(edges) < len(our_edges):
        check.fail_for_lack_of(sorted(our_edges.difference(edges)), len(our_edges) - len(edges))
    return evolve(ours, ccw=_rings(plane, edges)) if others else ours


def _distinct_edges(run: OwnRun, result: object, ours: Mesh) -> list[Pair]:
    """An edge may be given twice, or either way round. A copy stands for the city it equals."""
    if not isinstance(result, list):
        if hasattr(result, "edges"):
            run.fail(f"It returned a {type(result).__name__}. Return its .edges.")
        hint = " Is a return missing?" if result is None else ""
        run.fail(f"It returned {brief(result)}, and not a list of edges.{hint}")
    try:
        pairs = [as_edge(item, len(run.cities)) for item in result]
    except NoSuchCity as error:
        run.fail(f"Among the edges that it returned, {error}.{_hint(result)}")
    for a, b in pairs:
        if a == b:
            run.fail(f"An edge joins {run.cities.labels[a]} to itself.", points=[a])
    original = dict(ours.copies)
    edges = {undirected((original.get(a, a), original.get(b, b))) for a, b in pairs}
    return sorted((a, b) for a, b in edges if a != b)


def _hint(result: list[object]) -> str:
    if all(isinstance(item, Integral) for item in result):
        return " If this is the order of a tour, use solve."
    if all(isinstance(item, Sized) and len(item) == 3 for item in result):
        return " Return the three sides of each triangle."
    return ""


def _is_delaunay(plane: Plane, ours: Mesh, a: int, b: int) -> bool:
    for right, left in ours.ccw[a].items():
        if plane.turn(a, right, left) > 0 and plane.turn(a, right, b) > 0 > plane.turn(a, left, b):
            return plane.on_circle(a, right, left, b)
    return False  # it runs along one of our edges, and so through a city


class Check:
    """Says what is wrong, and has it drawn."""

    def __init__(self, run: OwnRun, plane: Plane, edges: list[Pair]) -> None:
        self.run, self.plane, self.edges = run, plane, edges
        self.labels = run.cities.labels

    def fail_at(self, edge: Pair, cities: list[int]) -> NoReturn:
        plane, (a, b) = self.plane, edge
        for city in cities:
            if between(plane, a, b, city):
                why = f"Edge {self.name(edge)} passes through {self.labels[city]}."
                self.run.fail(why, points=[city], edges=[edge], returned=self.edges)
        if other := first_in_the_way(plane, edge, self.edges):
            self.fail_at_crossing(edge, other)

        # This is the widest circle through the edge that has no city on its left.
        corner, *on_left = [city for city in cities if plane.turn(a, b, city) > 0]
        for city in on_left:
            if plane.in_circle(a, b, corner, city):
                corner = city
        inside = next(city for city in cities if plane.in_circle(a, b, corner, city))
        label = self.labels
        why = (
            f"Edge {self.name(edge)} is not a Delaunay edge. {label[inside]} lies inside the "
            f"circle through {label[a]}, {label[b]} and {label[corner]}, and any circle through "
            f"the edge's ends that leaves out {label[inside]} takes in {label[corner]}."
        )
        self.run.fail(
            why, points=[inside], edges=[edge], circle=(a, b, corner), returned=self.edges
        )

    def fail_at_crossing(self, first: Pair, second: Pair) -> NoReturn:
        why = f"Edge {self.name(first)} crosses edge {self.name(second)}."
        self.run.fail(why, edges=[first, second], returned=self.edges)

    def fail_for_lack_of(self, absent: list[Pair], count: int) -> NoReturn:
        why = f"The triangulation is missing {counted(count, 'edge')}"
        for edge in absent:
            if not first_in_the_way(self.plane, edge, self.edges):
                why += f": {self.name(edge)}." if count == 1 else f", such as {self.name(edge)}."
                self.run.fail(why, points=edge, returned=self.edges)
        self.run.fail(f"{why}.", returned=self.edges)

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
