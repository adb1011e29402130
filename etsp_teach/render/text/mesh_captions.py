"""Captions for the triangulation."""

from typing import Literal

from etsp_teach.render.steps import Step
from etsp_teach.support.wording import cities, counted
from etsp_teach.trace import events as ev

FEW = 6  # cities that are worth naming one by one
OUTSIDE: dict[ev.Tangent, Literal["below", "above"]] = {"lower": "below", "upper": "above"}


def mesh_caption(step: Step) -> str | None:
    way = step.directions
    match step.event:
        case ev.Sort() as event:
            return _sort(step, event)
        case ev.Split() as event:
            return _split(step, event)
        case ev.BaseCase() as event:
            return _base_case(step, event)
        case ev.TangentStart("lower", edge):
            return (
                f"Both halves are done, so merge them. The walk to the {way.lower} tangent starts "
                f"at {step.edge(edge)}, the two cities nearest the cut."
            )
        case ev.TangentStart(_, edge):
            return f"The walk to the {way.upper} tangent starts again at {step.edge(edge)}."
        case ev.TangentStep(which, previous, edge):
            end = 0 if previous[0] != edge[0] else 1
            return (
                f"{step.subject(edge[end])} lies {step.beside(previous, OUTSIDE[which])} the line "
                f"{step.edge(previous)}, so that is no tangent. Its {way[end]} end moves along "
                f"the hull from {step.name(previous[end])} to {step.name(edge[end])}."
            )
        case ev.TangentFound(which, edge):
            return (
                f"No city of either half lies {step.beside(edge, OUTSIDE[which])} the line "
                f"{step.edge(edge)}, so it is the {way(which)} tangent."
            )
        case ev.Rung() as event:
            return _rung(step, event)
        case ev.Candidate() as event:
            return _candidate(step, event)
        case ev.CircleTest() as event:
            return _circle_test(step, event)
        case ev.EdgeDelete(edge, witness):
            return (
                f"Delete {step.edge(edge)}: {step.subject(witness, 'city')} lies inside the circle "
                f"through {step.names([*step.base, edge[1]])}, and a triangle's circle "
                "must be empty."
            )
        case ev.MergeDone():
            merge = step.state.merge
            assert merge
            return (
                f"The zigzag has reached the {way.upper} tangent {step.edge(step.base)}. With "
                f"{counted(len(merge.rungs), 'rung')} added and {counted(merge.deleted, 'edge')} "
                f"deleted, these {cities(len(step.state.calls[-1].cities))} are one triangulation."
            )
        case ev.MeshDone(hull):
            return _mesh_done(step, hull)
    return None


def _sort(step: Step, event: ev.Sort) -> str:
    text = "Sort the cities from left to right, and upwards where x ties."
    if event.copies:
        copies = step.names(copy for copy, _ in event.copies)
        verb = "lies" if len(event.copies) == 1 else "each lie"
        text += f" Set aside {copies}, which {verb} on an earlier city."
    return text


def _split(step: Step, event: ev.Split) -> str:
    left, right, way = event.left, event.right, step.directions
    first, second = (step.names(h) if len(right) <= FEW else cities(len(h)) for h in (left, right))
    text = (
        f"Cut these {cities(len(left) + len(right))} in two, to triangulate each half by "
        f"itself: {first} on the {way.left}; {second} on the {way.right}."
    )
    a, b = step.trace.cities[left[-1]], step.trace.cities[right[0]]
    if getattr(a, event.axis) == getattr(b, event.axis):
        text += f" Of those on the cut, the {way.lower} ones count as {way.left}."
    return text


def _base_case(step: Step, event: ev.BaseCase) -> str:
    names = step.names(event.points)
    if len(event.points) == 1:
        return f"{names} stands alone, so there is nothing to join."
    if len(event.points) == 2:
        return f"Two cities are a base case: join {names} by an edge."
    if len(event.edges) == 3:
        return f"Three cities are a base case: {names} make a triangle."
    return f"Three cities are a base case. {names} lie in a line, so they make two edges."


def _rung(step: Step, event: ev.Rung) -> str:
    way, rung = step.directions, step.edge(event.edge)
    if event.winner is None:
        return f"Add the {way.lower} tangent {rung}. It is the zigzag's first rung, and its base."
    winner = step.name(event.edge[0 if event.winner == "left" else 1])
    why = "won the circle test"
    if not (isinstance(step.previous, ev.CircleTest) and step.previous.purpose == "winner"):
        why = "is the only one"
    return f"The {way(event.winner)} candidate {winner} {why}: add rung {rung}, the new base."


def _candidate(step: Step, event: ev.Candidate) -> str:
    way, base = step.directions, step.edge(step.base)
    side, end = way(event.side), step.base[0 if event.side == "left" else 1]
    if event.point is None:
        above = step.beside(step.base, "above")
        return f"{step.subject(end)} has no neighbour {above} base {base}: no {side} candidate."
    if isinstance(step.previous, ev.EdgeDelete):
        return f"The next neighbour, {step.name(event.point)}, becomes the {side} candidate."
    turning = "counterclockwise" if event.side == "left" else "clockwise"
    return (
        f"Turning {turning} round {step.name(end)} from the base {base}, the first neighbour is "
        f"{step.name(event.point)}: the {side} candidate."
    )


def _circle_test(step: Step, event: ev.CircleTest) -> str:
    where = "inside" if event.inside else "outside"
    if step.state.plane.on_circle(*event.circle, event.point):
        where = "exactly on, so not inside,"
    fact = f"{step.subject(event.point)} lies {where} the circle through {step.names(event.circle)}"
    if event.purpose == "winner":
        side, city = ("right", event.point) if event.inside else ("left", event.circle[2])
        return f"{fact}, so the {step.directions(side)} candidate {step.name(city)} wins."
    edge = step.edge((event.circle[0 if event.purpose == "left" else 1], event.circle[2]))
    return f"{fact}, so edge {edge} {'cannot stay' if event.inside else 'stays'}."


def _mesh_done(step: Step, hull: ev.Cycle) -> str:
    edges = len(step.state.edges)
    triangles = edges - len(step.state.calls[0].cities) + 1  # Euler's formula
    if edges == 0:
        return "With a single place, the triangulation has no edge and no triangle."
    if triangles == 0:
        return f"The cities lie in one line: a path of {counted(edges, 'edge')}, and no triangle."
    return (
        f"The Delaunay triangulation is finished: {counted(triangles, 'triangle')} and "
        f"{counted(edges, 'edge')}, with no city inside any triangle's circle. Its boundary, "
        f"through {cities(len(hull))}, is the convex hull."
    )
