"""Captions for the triangulation."""

from typing import Literal

from etsp_teach.render.story.moment import Moment
from etsp_teach.render.story.wording import cities, counted
from etsp_teach.trace import events as ev

FEW = 6  # cities that are worth naming one by one
OUTSIDE: dict[ev.Tangent, Literal["below", "above"]] = {"lower": "below", "upper": "above"}


def mesh_caption(now: Moment) -> str | None:
    way = now.compass
    match now.event:
        case ev.Sort() as event:
            return _sort(now, event)
        case ev.Split() as event:
            return _split(now, event)
        case ev.BaseCase() as event:
            return _base_case(now, event)
        case ev.TangentStart("lower", edge):
            return (
                f"Both halves are done, so merge them. The walk to the {way.lower} tangent starts "
                f"at {now.edge(edge)}, the two cities nearest the cut."
            )
        case ev.TangentStart(_, edge):
            return f"The walk to the {way.upper} tangent starts again at {now.edge(edge)}."
        case ev.TangentStep(which, previous, edge):
            end = 0 if previous[0] != edge[0] else 1
            return (
                f"{now.subject(edge[end])} lies {now.beside(previous, OUTSIDE[which])} the line "
                f"{now.edge(previous)}, so that is no tangent. Its {way[end]} end moves along "
                f"the hull from {now.name(previous[end])} to {now.name(edge[end])}."
            )
        case ev.TangentFound(which, edge):
            return (
                f"No city of either half lies {now.beside(edge, OUTSIDE[which])} the line "
                f"{now.edge(edge)}, so it is the {way(which)} tangent."
            )
        case ev.Rung() as event:
            return _rung(now, event)
        case ev.Candidate() as event:
            return _candidate(now, event)
        case ev.CircleTest() as event:
            return _circle_test(now, event)
        case ev.EdgeDelete(edge, witness):
            return (
                f"Delete {now.edge(edge)}: {now.subject(witness, 'city')} lies inside the circle "
                f"through {now.names([*now.base, edge[1]])}, and a triangle's circle "
                "must be empty."
            )
        case ev.MergeDone():
            merge = now.state.merge
            assert merge
            return (
                f"The zigzag has reached the {way.upper} tangent {now.edge(now.base)}. With "
                f"{counted(len(merge.rungs), 'rung')} added and {counted(merge.deleted, 'edge')} "
                f"deleted, these {cities(len(now.state.calls[-1].cities))} are one triangulation."
            )
        case ev.MeshDone(hull):
            return _mesh_done(now, hull)
    return None


def _sort(now: Moment, event: ev.Sort) -> str:
    text = "Sort the cities from left to right, and upwards where x ties."
    if event.copies:
        copies = now.names(copy for copy, _ in event.copies)
        verb = "lies" if len(event.copies) == 1 else "each lie"
        text += f" Set aside {copies}, which {verb} on an earlier city."
    return text


def _split(now: Moment, event: ev.Split) -> str:
    left, right, way = event.left, event.right, now.compass
    first, second = (now.names(h) if len(right) <= FEW else cities(len(h)) for h in (left, right))
    text = (
        f"Cut these {cities(len(left) + len(right))} in two, to triangulate each half by "
        f"itself: {first} on the {way.left}; {second} on the {way.right}."
    )
    a, b = now.trace.cities[left[-1]], now.trace.cities[right[0]]
    if getattr(a, event.axis) == getattr(b, event.axis):
        text += f" Of those on the cut, the {way.lower} ones count as {way.left}."
    return text


def _base_case(now: Moment, event: ev.BaseCase) -> str:
    names = now.names(event.points)
    if len(event.points) == 1:
        return f"{names} stands alone, so there is nothing to join."
    if len(event.points) == 2:
        return f"Two cities are a base case: join {names} by an edge."
    if len(event.edges) == 3:
        return f"Three cities are a base case: {names} make a triangle."
    return f"Three cities are a base case. {names} lie in a line, so they make two edges."


def _rung(now: Moment, event: ev.Rung) -> str:
    way, rung = now.compass, now.edge(event.edge)
    if event.winner is None:
        return f"Add the {way.lower} tangent {rung}. It is the zigzag's first rung, and its base."
    winner = now.name(event.edge[0 if event.winner == "left" else 1])
    why = "won the circle test"
    if not (isinstance(now.previous, ev.CircleTest) and now.previous.purpose == "winner"):
        why = "is the only one"
    return f"The {way(event.winner)} candidate {winner} {why}: add rung {rung}, the new base."


def _candidate(now: Moment, event: ev.Candidate) -> str:
    way, base = now.compass, now.edge(now.base)
    side, end = way(event.side), now.base[0 if event.side == "left" else 1]
    if event.point is None:
        above = now.beside(now.base, "above")
        return f"{now.subject(end)} has no neighbour {above} base {base}: no {side} candidate."
    if isinstance(now.previous, ev.EdgeDelete):
        return f"The next neighbour, {now.name(event.point)}, becomes the {side} candidate."
    turning = "counterclockwise" if event.side == "left" else "clockwise"
    return (
        f"Turning {turning} round {now.name(end)} from the base {base}, the first neighbour is "
        f"{now.name(event.point)}: the {side} candidate."
    )


def _circle_test(now: Moment, event: ev.CircleTest) -> str:
    where = "inside" if event.inside else "outside"
    if now.state.plane.on_circle(*event.circle, event.point):
        where = "exactly on, so not inside,"
    fact = f"{now.subject(event.point)} lies {where} the circle through {now.names(event.circle)}"
    if event.purpose == "winner":
        side, city = ("right", event.point) if event.inside else ("left", event.circle[2])
        return f"{fact}, so the {now.compass(side)} candidate {now.name(city)} wins."
    edge = now.edge((event.circle[0 if event.purpose == "left" else 1], event.circle[2]))
    return f"{fact}, so edge {edge} {'cannot stay' if event.inside else 'stays'}."


def _mesh_done(now: Moment, hull: ev.Cycle) -> str:
    edges = len(now.state.edges)
    triangles = edges - len(now.state.calls[0].cities) + 1  # Euler's formula
    if edges == 0:
        return "With a single place, the triangulation has no edge and no triangle."
    if triangles == 0:
        return f"The cities lie in one line: a path of {counted(edges, 'edge')}, and no triangle."
    return (
        f"The Delaunay triangulation is finished: {counted(triangles, 'triangle')} and "
        f"{counted(edges, 'edge')}, with no city inside any triangle's circle. Its boundary, "
        f"through {cities(len(hull))}, is the convex hull."
    )
