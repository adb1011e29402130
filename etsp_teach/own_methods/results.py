"""What one's own method returned, as a tour or a triangulation. If it is wrong, the run fails."""

from collections.abc import Sized
from numbers import Integral, Real
from typing import Any, NoReturn

from etsp_teach.checking import Defect, edge_defects, mesh_of, tour_defect
from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Edge, Pair, Plane, cycle_edges
from etsp_teach.own_methods.record import NoSuchCity, as_city, as_edge, brief
from etsp_teach.own_methods.run import OwnRun
from etsp_teach.trace.state import undirected

INDICES = "Return each city's index, which is its place in cities, counted from 0."


def fail_at(run: OwnRun, defect: Defect, returned: list[Pair]) -> NoReturn:
    """End the run with a step that draws the defect, among the edges of its result."""
    run.fail(
        defect.why,
        points=defect.cities,
        edges=defect.edges,
        circle=defect.circle,
        returned=returned,
    )


def are_points(run: OwnRun, items: Any) -> bool:
    """Are these the coordinates of cities? Whole numbers that could be indices are not."""
    try:
        pairs = [(x, y) for x, y in items]
        if all(isinstance(n, Integral) and 0 <= int(n) < len(run.cities) for p in pairs for n in p):
            return False
        return set(pairs) <= set(run.cities.coordinates)
    except (TypeError, ValueError):
        return False


def checked_order(run: OwnRun, result: object) -> list[int]:
    """The order from city 0, if it has every city once. Else the run fails."""
    size = len(run.cities)
    if not isinstance(result, list):
        if hasattr(result, "order"):
            run.fail(f"It returned a {type(result).__name__}. Return its .order.")
        hint = " Is a return missing?" if result is None else ""
        run.fail(f"It returned {brief(result)}, and not a list of the cities in order.{hint}")
    if isinstance(run.returned, set | frozenset) and all(type(item) is int for item in result):
        run.fail("It returned a set, which has no order. Return a list of the cities.")
    if are_points(run, result):
        run.fail(f"It returned the cities' coordinates. {INDICES}")
    try:
        order = [as_city(item, size) for item in result]
    except NoSuchCity as error:
        hint = _order_hint(result, size) + run.hint_on_points
        run.fail(f"In the order that it returned, {error}.{hint}")

    if defect := tour_defect(order, run.cities.labels):
        why = defect.why
        if len(order) == size + 1 and order[0] == order[-1] and len(set(order)) == size:
            why += " The way home is understood, so leave the last one out."
        run.fail(why, points=defect.cities, returned=dict.fromkeys(cycle_edges(order)))
    start = order.index(0)
    return order[start:] + order[:start]


def _order_hint(result: list[object], size: int) -> str:
    """For the usual ways of returning something that is nearly an order."""
    if all(isinstance(item, Real) for item in result):
        counts_from_1 = set(result) == set(range(1, size + 1))
        return " Subtract 1 from each." if counts_from_1 else ""
    if len(result) == 2 and sum(isinstance(item, Real) for item in result) == 1:
        return " Return the order alone, without its length."
    if all(isinstance(item, tuple | list | Edge) and len(item) == 2 for item in result):
        return " If these are the edges of a triangulation, use triangulate."
    return ""


def checked_mesh(run: OwnRun, result: object, plane: Plane, ours: Mesh) -> Mesh:
    """The mesh of these edges, if they are a Delaunay triangulation."""
    edges = _distinct_edges(run, result, ours)
    if defect := next(edge_defects(plane, edges, ours, run.cities.labels), None):
        fail_at(run, defect, edges)
    return mesh_of(plane, edges, ours)


def _distinct_edges(run: OwnRun, result: object, ours: Mesh) -> list[Pair]:
    """An edge may be given twice, or either way round. A copy stands for the city it equals."""
    if not isinstance(result, list):
        if hasattr(result, "edges"):
            run.fail(f"It returned a {type(result).__name__}. Return its .edges.")
        hint = " Is a return missing?" if result is None else ""
        run.fail(f"It returned {brief(result)}, and not a list of edges.{hint}")
    if are_points(run, result) or all(are_points(run, item) for item in result or [()]):
        run.fail(f"It returned coordinates, and an edge is a pair of indices. {INDICES}")
    try:
        pairs = [as_edge(item, len(run.cities)) for item in result]
    except NoSuchCity as error:
        run.fail(
            f"Among the edges that it returned, {error}.{_edges_hint(result)}{run.hint_on_points}"
        )
    for a, b in pairs:
        if a == b:
            run.fail(f"An edge joins {run.cities.labels[a]} to itself.", points=[a])
    original = dict(ours.copies)
    edges = {undirected((original.get(a, a), original.get(b, b))) for a, b in pairs}
    return sorted((a, b) for a, b in edges if a != b)


def _edges_hint(result: list[object]) -> str:
    if all(isinstance(item, Integral) for item in result):
        return " If this is the order of a tour, use solve."
    if all(isinstance(item, Sized) and len(item) == 3 for item in result):
        return " Return the three sides of each triangle."
    return ""
