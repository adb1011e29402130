"""The steps of one's own method."""

from math import inf

from etsp_teach.geometry import Triple, turn
from etsp_teach.geometry.clipping import direction
from etsp_teach.render.scenes.added_points import add_groups, move_points, pulled_in
from etsp_teach.render.scenes.mesh_scenes import cut_between
from etsp_teach.render.scenes.results import mesh_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import undirected

FEW_CHANGES = 6  # edges. A tour that changes in more is shown without the old one.


def own_step(step: Step, event: ev.OwnEvent) -> Scene:
    if isinstance(event, ev.EdgesDone):
        return mesh_scene(step.trace.cities, step.state.edges, event.hull)
    scene = _fault(step, event) if isinstance(event, ev.Fault) else _change(step, event)
    if step.state.points:
        move_points(scene, step)
    return scene


def _change(step: Step, event: ev.OwnEvent) -> Scene:
    state, scene = step.state, _so_far(step)
    match event:
        case ev.AddPoint():
            scene.mark("chosen", [len(scene.cities) + len(state.points) - 1])
        case ev.ShowPolygon(polygons, points):
            for corners in (pulled_in(scene.cities, polygon) for polygon in polygons):
                scene.areas.append(("offered", corners))
                sides = zip(corners, [*corners[1:], *corners[:1]], strict=True)
                scene.strokes += [("outline", *side) for side in sides]
            scene.explain("tint", "offered", "polygon")
            scene.name(points)
        case ev.ShowGuide((start, end), points):
            scene.rays += [
                ("sweep", start, direction(*way)) for way in [(start, end), (end, start)]
            ]
            scene.explain("pen", "sweep", "line")
            scene.name(points)
        case ev.ShowDisc(center, radius, points):
            scene.ring("circle", center, radius, "circle")
            scene.mark("chosen", points, "centre")
        case ev.AddEdge(edge, group) if group:
            scene.draw("halo", [edge], "added")
            scene.name(edge)
        case ev.AddEdge(edge) if _is_a_new_rung(step):
            _add_rung(scene, step)
        case ev.AddEdge(edge):
            scene.draw("new", [edge], "added")
            scene.name(edge)
        case ev.RemoveEdge(edge):
            scene.draw("deleted", [edge], "removed" if state.removed else "not there")
            scene.name(edge)
        case ev.ShowTour() if max(len(state.removed), len(state.added)) <= FEW_CHANGES:
            scene.draw("deleted", state.removed, "removed")
            scene.draw("new", state.added, "added")
            scene.name(city for edge in state.removed + state.added for city in edge)
        case ev.Highlight(points, edges):
            scene.draw("trial", edges, "highlighted edge")
            scene.mark("candidate", points, "highlighted city")
            scene.name(event.mentions())
        case ev.ShowCircle(three, point):
            _add_circle(scene, step, three)
            base = state.across[-1] if state.across else ()
            scene.mark("chosen", [city for city in three if city not in base], "on the circle")
            scene.mark("tested", [] if point is None else [point], "tested city")
        case ev.ShowHalves(tangents=tangents):
            scene.name(city for edge in tangents for city in edge)
        case ev.ShowLine():
            _add_line(scene, step, event)
        case ev.InsertCity((i, j), k):
            scene.draw("deleted", [(i, j)], "replaced")
            scene.draw("new", [(i, k), (k, j)], "new edges")
            scene.mark("chosen", [k])
            scene.name((i, j))
    return scene


def _halves_so_far(step: Step, halves: ev.ShowHalves) -> Scene:
    """As in our own merge: the left half solid, the right hollow, and the cut between them."""
    state, scene = step.state, Scene(step.trace.cities, is_settled=False)
    scene.dot("solid", halves.left, "left half")
    scene.dot("hollow", halves.right, "right half")
    at = cut_between(step.trace.cities, "x", halves.left, halves.right)
    scene.strokes.append(("cut", (at, -inf), (at, inf)))
    scene.explain("pen", "cut", "cut")
    for hull in halves.hulls:
        scene.outline("hull", hull, "hull")
    to_come = [edge for edge in halves.tangents if undirected(edge) not in state.edges]
    scene.draw("tangent", dict.fromkeys(to_come), "tangent")
    rungs = [edge for edge in state.across if undirected(edge) in state.edges]
    scene.draw("mesh", state.edges.difference(map(undirected, rungs)))
    if _is_a_new_rung(step):
        del rungs[-1:]
    scene.draw("rung", rungs[:-1], "rung")
    scene.draw("base", rungs[-1:], "base")
    scene.name(rungs[-1] if rungs else ())
    return scene


def _is_a_new_rung(step: Step) -> bool:
    state = step.state
    is_latest = state.across and state.added == [undirected(state.across[-1])]
    return isinstance(step.event, ev.AddEdge) and bool(is_latest)


def _add_rung(scene: Scene, step: Step) -> None:
    rung, base = step.state.across[-1], scene.edges.get("base")
    if base and len(new := {*rung} - {*base[0]}) == 1:
        scene.tint("gained", (*base[0], *new))
        scene.mark("chosen", new, "winner")
        scene.explain("pen", "base", "old base")
    scene.draw("new", [rung], "new rung")
    scene.name(rung)


def _add_line(scene: Scene, step: Step, event: ev.ShowLine) -> None:
    line, before = event.edge, step.state.across[-2:][0]
    if before == line:
        scene.endless.append(("guide", line))
    else:
        scene.endless.append(("before", before))
        scene.explain("pen", "before", "line before")
        for old, new in zip(before, line, strict=True):
            if old != new:
                scene.arrow("hull", (old, new))
                scene.mark("candidate", [new])
    if event.is_tangent:
        scene.draw("new", [line], "tangent found")
    else:
        scene.draw("trial", [line], "line to try")
    scene.name((*line, *before))


def _so_far(step: Step) -> Scene:
    """The edges that were added and, in front of them, the tour that was shown last."""
    state, scene = step.state, Scene(step.trace.cities)
    if state.halves:
        return _halves_so_far(step, state.halves)
    is_background = state.links or state.is_mesh_given or step.trace.method is None
    meaning = "triangulation" if state.is_mesh_given else "edges so far"
    scene.draw("mesh" if is_background else "tour", state.edges, meaning)
    if state.links:
        edges, walk = state.tour_edges(), state.tour()
        is_closed = len(edges) == len(walk) == len(state.links) and walk[0] in state.links[walk[-1]]
        scene.draw("tour", edges, "tour" if is_closed else "path")
        if is_closed:
            scene.tint("inside", walk)
        _hollow_the_rest(scene, set(state.links), "off the tour" if is_closed else "off the path")
    else:
        joined = [*state.edges, *(edge for edge, _ in state.grouped)]
        _hollow_the_rest(scene, {city for edge in joined for city in edge})
    add_groups(scene, step)
    return scene


def _hollow_the_rest(scene: Scene, joined: set[int], meaning: str = "not joined") -> None:
    joined = {city for city in joined if city < len(scene.cities)}
    if joined and len(joined) < scene.cities.places:
        scene.other_dots = "hollow"
        scene.dot("solid", joined)
        scene.explain("dot", "hollow", meaning)


def _fault(step: Step, fault: ev.Fault) -> Scene:
    if fault.returned is None:
        scene = _so_far(step)
    else:
        scene = Scene(step.trace.cities)
        at_fault = {*fault.edges, *((b, a) for a, b in fault.edges)}
        others = [edge for edge in fault.returned if edge not in at_fault]
        scene.draw("tour" if step.trace.method else "mesh", others, "returned")
        _hollow_the_rest(scene, {city for edge in fault.returned for city in edge})
    state = step.state
    if state.halves and state.halves.hulls and state.across:  # a walk is judged against its line
        scene.endless.append(("guide", state.across[-1]))
        scene.explain("pen", "guide", "latest line")
        scene.name(state.across[-1])
    scene.draw("new", fault.instead, "right answer")
    scene.draw("deleted", fault.edges, "edge at fault")
    scene.mark("tested", fault.points, "inside the circle" if fault.circle else "city at fault")
    if fault.circle:
        _add_circle(scene, step, fault.circle)
    scene.name(city for edge in fault.edges + fault.instead for city in edge)
    return scene


def _add_circle(scene: Scene, step: Step, three: Triple) -> None:
    a, b, c = three
    if way := turn(*map(step.state.place, three)):
        scene.circle((a, b, c) if way > 0 else (a, c, b), "circle")
    scene.name(three)
