"""Captions for one's own method. They say what changed; only the author's `why` gives a reason."""

from etsp_teach.geometry import XY, Plane, Triple, turn
from etsp_teach.geometry.clipping import contains
from etsp_teach.render.scenes.added_points import view_of
from etsp_teach.render.steps import Step
from etsp_teach.support.wording import cities, counted, listed, printable
from etsp_teach.trace import events as ev

FEW_CITIES, FEW_EDGES = 10, 3


def own_caption(step: Step, event: ev.OwnEvent) -> str:
    return " ".join(filter(None, [_what_changed(step, event), printable(event.why)]))


def _what_changed(step: Step, event: ev.OwnEvent) -> str:
    state = step.state
    match event:
        case ev.AddEdge((a, b)) if a == b:
            return f"An edge from {step.name(a)} to itself adds nothing."
        case ev.AddPoint(place):
            name = step.name(len(state.cities) + len(state.points) - 1)
            if not contains(view_of(step.trace.cities, [place]), place):
                return f"Add the point {name}, which lies outside the picture."
            return f"Add the point {name} at {_at(place)}."
        case ev.ShowPolygon(polygons, points):
            shape = "triangle" if all(len(corners) == 3 for corners in polygons) else "polygon"
            if len(polygons) == 1 and len(polygons[0]) == len(points) <= FEW_CITIES:
                return f"Look at the {shape} {step.edge(points)}."
            return f"Look at {counted(len(polygons), shape)}."
        case ev.ShowGuide(((x, y), (x2, y2)), points) if len(points) < 2:
            which = f"x = {x:.4g}" if x == x2 else f"y = {y:.4g}" if y == y2 else ""
            return f"This is the line {which or f'through {_at((x, y))} and {_at((x2, y2))}'}."
        case ev.ShowGuide(_, points):
            return f"This is the line through {step.names(points)}."
        case ev.ShowDisc(center, radius, points):
            about = step.name(points[0]) if points else _at(center)
            return f"This circle has its centre at {about}, and radius {step.length(radius)}."
        case ev.AddEdge(edge) if not state.added:
            return f"Add edge {step.edge(edge)}, which is there already."
        case ev.AddEdge(edge) if state.halves:
            is_rung = state.across and {*state.across[-1]} == {*edge}
            return f"Add {'rung' if is_rung else 'edge'} {step.edge(edge)}."
        case ev.AddEdge(edge):
            to = f" to “{printable(event.group)}”" if event.group else ""
            if max(edge) >= len(state.cities):
                return f"Add edge {step.edge(edge)}{to}."
            return (
                f"Add edge {step.edge(edge)}{to}, of length {step.length(state.distance(*edge))}."
            )
        case ev.RemoveEdge(edge) if not state.removed:
            return f"Edge {step.edge(edge)} is not there to be removed."
        case ev.RemoveEdge(edge, group):
            return f"Remove edge {step.edge(edge)}{group and f' from “{printable(group)}”'}."
        case ev.ShowTour():
            return _tour_shown(step, event)
        case ev.Highlight(points, edges) if points or edges:
            names = [step.subject(city, "city") for city in points]
            return f"Look at {listed(names + [f'edge {step.edge(edge)}' for edge in edges], 6)}."
        case ev.Highlight():
            return "" if event.why else "Nothing changes."
        case ev.ShowCircle(three) if turn(*map(state.place, three)) == 0:
            return f"No circle passes through {step.names(three)}, which lie in a line."
        case ev.ShowCircle(three, int(point)):
            where = _place_in_circle(step, three, point)
            return f"{step.subject(point)} lies {where} the circle through {step.names(three)}."
        case ev.ShowCircle(three):
            return f"This is the circle through {step.names(three)}."
        case ev.ShowHalves(left, right):
            return f"The left half has {cities(len(left))}, and the right half has {len(right):,}."
        case ev.ShowLine():
            return _line_shown(step, event)
        case ev.ShowMesh(edges):
            return f"The triangulation has {counted(len(edges), 'edge')}."
        case ev.InsertCity(edge, point):
            length = step.length(state.length)
            return (
                f"Insert {step.name(point)} into {step.edge(edge)}. The tour has length {length}."
            )
        case ev.EdgesDone(edges):
            triangles = max(0, len(edges) - step.trace.cities.places + 1)  # Euler's formula
            return (
                f"The result is a Delaunay triangulation: {counted(triangles, 'triangle')} and "
                f"{counted(len(edges), 'edge')}, with no city inside any triangle's circle."
            )
    return "" if event.why else "The run stops at a fault."


def _place_in_circle(step: Step, three: Triple, city: int) -> str:
    plane = Plane([step.state.place(index) for index in (*three, city)])
    if plane.on_circle(0, 1, 2, 3):
        return "exactly on"
    return "inside" if plane.in_circle(0, 1, 2, 3) == (plane.turn(0, 1, 2) > 0) else "outside"


def _at(place: XY) -> str:
    return "({:.6g}, {:.6g})".format(*place)


def _line_shown(step: Step, event: ev.ShowLine) -> str:
    line, lines = event.edge, step.state.across
    if event.is_tangent:
        return f"The walk ends at {step.edge(line)}."
    if len(lines) == 1:
        return f"The walk starts at {step.edge(line)}."
    moves = [
        f"the {side} end moves from {step.name(old)} to {step.name(new)}"
        for side, old, new in zip(("left", "right"), lines[-2], line, strict=True)
        if old != new
    ]
    if not moves:
        return f"The line stays at {step.edge(line)}."
    return f"The line is now {step.edge(line)}: {', and '.join(moves)}."


def _tour_shown(step: Step, event: ev.ShowTour) -> str:
    state, order = step.state, event.order
    what, length = "tour" if event.closed else "path", step.length(state.length)
    if not order:
        return f"The {what} is empty."
    if len(order) == 1:
        return f"The {what} starts at {step.name(order[0])}."
    if state.removed and state.added and max(len(state.removed), len(state.added)) <= FEW_EDGES:
        swap = f"Swap {step.edges(state.removed)} for {step.edges(state.added)}"
        return f"{swap}. The {what} now has length {length}."
    if len(order) > FEW_CITIES:
        return f"This {what} visits {cities(len(order))}, with length {length}."
    route = step.edge((*order, order[0]) if event.closed else order)
    return f"The {what} is now {route}, with length {length}."
