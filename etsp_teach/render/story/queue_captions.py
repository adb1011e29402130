"""Captions for the steps that only Heuristic C takes."""

from etsp_teach.render.story.moment import Moment
from etsp_teach.render.story.wording import amount, counted, ratio
from etsp_teach.trace import events as ev


def queue_caption(now: Moment, secret: bool) -> str | None:
    match now.event:
        case ev.B1Build() if len(now.state.edges) < len(now.state.hull):
            return "There is no triangle, so B1, the table of connection points, is empty."
        case ev.B1Build():
            return (
                f"File each of the {counted(len(now.state.edges), 'edge')} in B1 with its "
                "connection points: the third corners of the triangles beside it."
            )
        case ev.B1Lookup(edge, point):
            verdict = "is off the tour"
            if point in now.state.links:
                verdict = "is on the tour already, so "
                verdict += "look for a flip" if now.trace.flips else "this edge offers nothing"
            return (
                f"In B1, the connection point of {now.edge(edge)} is {now.name(point)}, "
                f"which {verdict}."
            )
        case ev.QueuePush((i, j), k, value):
            ik, kj, ij = (f"{now.state.distance(*pair):.6g}" for pair in ((i, k), (k, j), (i, j)))
            entry = f"Queue {now.subject(k, 'city')} for edge {now.edge((i, j))}"
            if isinstance(now.previous, ev.QueuePush):
                entry = f"After the flip, {now.edge((i, j))} faces {now.name(k)} too. Queue that"
            if secret:
                return f"{entry}, with its cost ratio."
            return f"{entry}, with the cost ratio ({ik} + {kj}) / {ij} ≈ {ratio(value)}."
        case ev.QueuePop(edge, point, value):
            return (
                f"Pop the entry for {now.subject(point, 'city')} and edge {now.edge(edge)}: "
                f"it has the least ratio, {ratio(value)}."
            )
        case ev.QueueDiscard(edge, point, reason):
            city, side = now.subject(point, "city"), now.edge(edge)
            why = {
                "edge_gone": f"{side} is no longer an edge of the tour",
                "flipped": f"triangle {now.edge((*edge, point))} has been flipped away",
                "taken": f"{city} has joined the tour elsewhere. Edge {side} is offered again",
            }[reason]
            if reason == "flipped" and point in now.state.links:
                why += f", and {city} is on the tour by now"
            return f"Discard this stale entry: {why}."
        case ev.Flip(edge, point, old, new):
            return (
                f"Flip {now.edge(old)} to {now.edge(new)}, the other diagonal, because "
                f"{now.subject(old[1], 'city')} is on the tour already. Now tour edge "
                f"{now.edge(edge)} faces {now.name(point)}, which is free."
            )
        case ev.NoFlip(edge, point):
            return (
                f"No side of triangle {now.edge((*edge, point))} can be flipped towards a free "
                f"city, so edge {now.edge(edge)} offers nothing."
            )
        case ev.Backtrack((i, j), None) if i == j:
            return f"B2 is empty, so the tour is {now.name(i)} alone."
        case ev.Backtrack(edge, None):
            return f"B2 has no entry for {now.edge(edge)}, so it is the next edge of the tour."
        case ev.Backtrack((i, j), int(k)):
            return (
                f"B2 says that {now.name(k)} went into {now.edge((i, j))}, so read "
                f"{now.edge((i, k))} and then {now.edge((k, j))} in its place."
            )
    return _brute_force_caption(now)


def _brute_force_caption(now: Moment) -> str | None:
    match now.event:
        case ev.Stranded(points):
            verb = "is" if len(points) == 1 else "are"
            return (
                f"The queue is empty, but {now.names(points)} {verb} stranded off the tour. "
                "That leaves brute force."
            )
        case ev.BruteTry(edge, point, added, crosses):
            verdict = f"would cross {now.edge(crosses)}" if crosses else "cross nothing"
            return (
                f"The cheapest edge left for {now.name(point)} is {now.edge(edge)}, adding "
                f"{amount(added)}. The two new edges {verdict}."
            )
        case ev.BruteInsert(edge, point, added, forced):
            insertion = f"{now.name(point)} into {now.edge(edge)}"
            if forced:
                return f"Every edge has another in the way, so force {insertion}, the cheapest."
            return f"Insert {insertion} by brute force. The tour grows by {amount(added)}."
        case ev.Uncross(removed, added):
            return f"Edges {now.edges(removed)} cross, so swap them for {now.edges(added)}."
    return None
