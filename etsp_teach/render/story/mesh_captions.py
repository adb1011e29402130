"""Captions for the triangulation."""

from etsp_teach.render.story.moment import Moment
from etsp_teach.render.story.wording import cities, counted
from etsp_teach.trace import events as ev

FEW = 6  # cities that are worth naming one by one


def mesh_caption(now: Moment) -> str | None:
    way = now.compass
    match now.event:
        case ev.Sort(order, copies):
            text = f"Sort the {cities(len(order))} from left to right, and upwards where x ties."
            if copies:
                places = [
                    f"{now.name(copy)} is where {now.name(first)} is" for copy, first in copies
                ]
                more = f", and {len(copies) - 2:,} more are copies too" if len(copies) > 2 else ""
                text += f" {', '.join(places[:2])}{more}; each place is triangulated once."
            return text
        case ev.Split(_, left, right):
            first, second = (
                now.names(h) if len(right) <= FEW else str(len(h)) for h in (left, right)
            )
            return (
                f"Cut these {cities(len(left) + len(right))} in two, to triangulate each half by "
                f"itself: {first} on the {way.left}; {second} on the {way.right}."
            )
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
                f"{now.subject(edge[end])} lies {way.below if which == 'lower' else way.above} the "
                f"line {now.edge(previous)}, so that is no tangent. Its {way[end]} end moves "
                f"along the hull from {now.name(previous[end])} to {now.name(edge[end])}."
            )
        case ev.TangentFound(which, edge):
            return (
                f"No city of either half lies {way.below if which == 'lower' else way.above} the "
                f"line {now.edge(edge)}, so it is the {way(which)} tangent."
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
        return f"{now.subject(end)} has no neighbour {way.above} base {base}: no {side} candidate."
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
        f"The Delaunay triangulation is finished: {counted(triangles, 'triangle')}, each with an "
        f"empty circle, and {counted(edges, 'edge')}. Its boundary, through "
        f"{cities(len(hull))}, is the convex hull."
    )
