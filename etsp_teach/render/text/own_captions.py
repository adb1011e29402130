"""Captions for one's own method. They say what changed; only the author's `why` gives a reason."""

from etsp_teach.geometry.cities import printable
from etsp_teach.render.steps import Step
from etsp_teach.trace import events as ev
from etsp_teach.wording import amount, cities, counted, listed

FEW_CITIES, FEW_EDGES = 10, 3


def own_caption(step: Step, event: ev.OwnEvent) -> str:
    return " ".join(filter(None, [_what_changed(step, event), printable(event.why)]))


def _what_changed(step: Step, event: ev.OwnEvent) -> str:
    state = step.state
    match event:
        case ev.AddEdge((a, b)) if a == b:
            return f"An edge from {step.name(a)} to itself adds nothing."
        case ev.AddEdge(edge) if not state.added:
            return f"Add edge {step.edge(edge)}, which is there already."
        case ev.AddEdge(edge):
            return f"Add edge {step.edge(edge)}, of length {amount(state.cities.distance(*edge))}."
        case ev.RemoveEdge(edge) if not state.removed:
            return f"Edge {step.edge(edge)} is not there to be removed."
        case ev.RemoveEdge(edge):
            return f"Remove edge {step.edge(edge)}."
        case ev.ShowTour():
            return _tour_shown(step, event)
        case ev.Highlight(points, edges) if points or edges:
            names = [step.subject(city, "city") for city in points]
            return f"Look at {listed(names + [f'edge {step.edge(edge)}' for edge in edges], 6)}."
        case ev.Highlight():
            return "" if event.why else "Nothing changes."
        case ev.ShowCircle(three) if state.plane.turn(*three) == 0:
            return f"No circle passes through {step.names(three)}, which lie in a line."
        case ev.ShowCircle(three):
            return f"This is the circle through {step.names(three)}."
        case ev.EdgesDone(edges):
            triangles = max(0, len(edges) - step.trace.cities.places + 1)  # Euler's formula
            return (
                f"The result is a Delaunay triangulation: {counted(triangles, 'triangle')} and "
                f"{counted(len(edges), 'edge')}, with no city inside any triangle's circle."
            )
    return "" if event.why else "The run stops at a fault."


def _tour_shown(step: Step, event: ev.ShowTour) -> str:
    state, order = step.state, event.order
    what, length = "tour" if event.closed else "path", amount(state.length)
    if not order:
        return f"The {what} is empty."
    if state.removed and state.added and max(len(state.removed), len(state.added)) <= FEW_EDGES:
        swap = f"Swap {step.edges(state.removed)} for {step.edges(state.added)}"
        return f"{swap}. The {what} now has length {length}."
    if len(order) > FEW_CITIES:
        return f"The {what} now visits {cities(len(order))}, with length {length}."
    route = step.edge((*order, order[0]) if event.closed else order)
    return f"The {what} is now {route}, with length {length}."
