"""Captions for the steps that only Heuristic C takes."""

from etsp_teach.render.steps import Step
from etsp_teach.support.wording import counted, ratio
from etsp_teach.trace import events as ev


def queue_caption(step: Step, secret: bool) -> str | None:
    match step.event:
        case ev.B1Build() if len(step.state.edges) < len(step.state.hull):
            return "There is no triangle, so B1, the table of connection points, is empty."
        case ev.B1Build():
            return (
                f"File each of the {counted(len(step.state.edges), 'edge')} in B1 with its "
                "connection points: the third corners of the triangles beside it."
            )
        case ev.B1Lookup(edge, point):
            verdict = "is off the tour"
            if point in step.state.links:
                verdict = "is on the tour already, so "
                verdict += "look for a flip" if step.trace.flips else "no entry is pushed"
            return (
                f"In B1, the connection point of {step.edge(edge)} is {step.name(point)}, "
                f"which {verdict}."
            )
        case ev.QueuePush((i, j), k, value):
            ik, kj, ij = (
                f"{step.state.cities.distance(*pair):.6g}" for pair in ((i, k), (k, j), (i, j))
            )
            entry = f"Push an entry for {step.subject(k, 'city')} and edge {step.edge((i, j))}"
            if isinstance(step.previous, ev.QueuePush):
                entry = f"After the flip, {step.edge((i, j))} faces {step.name(k)} too. Push that"
            if secret:
                return f"{entry}, with its cost ratio."
            return f"{entry}, with the cost ratio ({ik} + {kj}) / {ij} ≈ {ratio(value)}."
        case ev.QueuePop(edge, point, value):
            return (
                f"Pop the entry for {step.subject(point, 'city')} and edge {step.edge(edge)}: "
                f"it has the least ratio, {ratio(value)}."
            )
        case ev.QueueDiscard(edge, point, reason):
            city, side = step.subject(point, "city"), step.edge(edge)
            why = {
                "edge_gone": f"{side} is no longer an edge of the tour",
                "flipped": f"triangle {step.edge((*edge, point))} has been flipped away",
                "taken": f"{city} has joined the tour elsewhere. Edge {side} is offered again",
            }[reason]
            if reason == "flipped" and point in step.state.links:
                why += f", and {city} is on the tour by now"
            return f"Discard this stale entry: {why}."
        case ev.Flip(edge, point, old, new):
            return (
                f"Flip {step.edge(old)} to {step.edge(new)}, the other diagonal, because "
                f"{step.subject(old[1], 'city')} is on the tour already. Now tour edge "
                f"{step.edge(edge)} faces {step.name(point)}, which is off the tour."
            )
        case ev.NoFlip(edge, point):
            return (
                f"No side of triangle {step.edge((*edge, point))} can be flipped towards a city "
                f"off the tour, so no entry is pushed for {step.edge(edge)}."
            )
        case ev.Backtrack((i, j), None) if i == j:
            return f"B2 is empty, so the tour is {step.name(i)} alone."
        case ev.Backtrack(edge, None):
            return f"B2 has no entry for {step.edge(edge)}, so it is the next edge of the tour."
        case ev.Backtrack((i, j), int(k)):
            return (
                f"B2 says that {step.name(k)} went into {step.edge((i, j))}, so read "
                f"{step.edge((i, k))} and then {step.edge((k, j))} in its place."
            )
    return _brute_force_caption(step)


def _brute_force_caption(step: Step) -> str | None:
    match step.event:
        case ev.Stranded(points):
            verb = "is" if len(points) == 1 else "are"
            return (
                f"The queue is empty, but {step.names(points)} {verb} stranded off the tour. "
                "That leaves brute force."
            )
        case ev.BruteTry(edge, point, added, crosses):
            verdict = f"would cross {step.edge(crosses)}" if crosses else "cross nothing"
            return (
                f"The cheapest edge left for {step.name(point)} is {step.edge(edge)}, adding "
                f"{step.length(added)}. The two new edges {verdict}."
            )
        case ev.BruteInsert(edge, point, added, forced):
            insertion = f"{step.name(point)} into {step.edge(edge)}"
            if forced:
                return f"Every edge has another in the way, so force {insertion}, the cheapest."
            return f"Insert {insertion} by brute force. The tour grows by {step.length(added)}."
        case ev.Uncross(removed, added):
            return f"Edges {step.edges(removed)} cross, so swap them for {step.edges(added)}."
    return None
