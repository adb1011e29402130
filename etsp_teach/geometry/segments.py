"""Exact questions about edges between distinct points."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from etsp_teach.geometry.clipping import Box
from etsp_teach.geometry.predicates import Plane
from etsp_teach.geometry.shapes import Pair

FEW = 10  # edges that are quicker to try in pairs than to divide

Extent = tuple[Box, Pair]  # an edge, after the box round it


def cross(plane: Plane, first: Pair, second: Pair) -> bool:
    """Do two edges have a point in common, other than an end that they share? Touching counts."""
    (a, b), (c, d) = first, second
    if {a, b}.isdisjoint(second) and plane.turn(a, b, c) * plane.turn(a, b, d) < 0:
        return plane.turn(c, d, a) * plane.turn(c, d, b) <= 0
    return (
        between(plane, a, b, c)
        or between(plane, a, b, d)
        or between(plane, c, d, a)
        or between(plane, c, d, b)
    )


def between(plane: Plane, a: int, b: int, c: int) -> bool:
    """Does c lie on edge a-b, strictly between its ends?"""
    low, high = sorted((plane.points[a], plane.points[b]))
    return low < plane.points[c] < high and plane.turn(a, b, c) == 0


def first_in_the_way(plane: Plane, edge: Pair, others: Iterable[Pair]) -> Pair | None:
    """The first of the other edges that crosses this one."""
    return next((other for other in others if cross(plane, edge, other)), None)


def edges_near(plane: Plane, cities: Sequence[int], edges: Iterable[Pair]) -> list[Pair]:
    """The edges that may reach into the box round these cities. It is far quicker than `cross`."""
    for along in plane.x, plane.y:
        low, high = min(along[city] for city in cities), max(along[city] for city in cities)
        edges = [
            (a, b)
            for a, b in edges
            if (along[a] >= low or along[b] >= low) and (along[a] <= high or along[b] <= high)
        ]
    return list(edges)


def crossing_pairs(plane: Plane, edges: Sequence[Pair]) -> list[tuple[Pair, Pair]]:
    """Every pair of edges that cross, sorted. About O(N log N) when most edges are short."""
    near = pairs_that_may_meet(plane, edges)
    return sorted({(first, second) for first, second in near if cross(plane, first, second)})


def pairs_that_may_meet(plane: Plane, edges: Sequence[Pair]) -> Iterator[tuple[Pair, Pair]]:
    """Those whose boxes overlap. A pair may come more than once."""
    return _pairs_that_may_meet([_extent(plane, edge) for edge in edges])


def _extent(plane: Plane, edge: Pair) -> Extent:
    (x, y), (x2, y2) = plane.points[edge[0]], plane.points[edge[1]]
    return (min(x, x2), min(y, y2), max(x, x2), max(y, y2)), edge


def _pairs_that_may_meet(extents: list[Extent], axis: int = 0) -> Iterator[tuple[Pair, Pair]]:
    """Edges wholly on opposite sides of a line cannot meet, so halve the set while that helps."""
    if len(extents) > FEW:
        for across in axis, 1 - axis:
            line = sorted(extent[0][across] for extent in extents)[len(extents) // 2]
            below = [extent for extent in extents if extent[0][across] < line]
            above = [extent for extent in extents if extent[0][across + 2] >= line]
            if max(len(below), len(above)) < 0.8 * len(extents):
                yield from _pairs_that_may_meet(below, 1 - across)
                yield from _pairs_that_may_meet(above, 1 - across)
                return
    for (p, first), (q, second) in combinations(extents, 2):
        if p[0] <= q[2] and q[0] <= p[2] and p[1] <= q[3] and q[1] <= p[3]:
            yield first, second
