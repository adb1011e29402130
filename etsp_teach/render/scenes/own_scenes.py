"""The steps of one's own method."""

from etsp_teach.geometry import Pair, Triple
from etsp_teach.render.scenes.results import mesh_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step
from etsp_teach.trace import events as ev

FEW_CHANGES = 6  # edges. A tour that changes in more is shown without the old one.


def own_step(step: Step, event: ev.OwnEvent) -> Scene:
    state = step.state
    if isinstance(event, ev.EdgesDone):
        return mesh_scene(step.trace.cities, state.edges, event.hull)
    if isinstance(event, ev.Fault):
        return _fault(step, event)

    scene = _so_far(step)
    match event:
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
        case ev.ShowCircle(three):
            _add_circle(scene, step, three)
            scene.mark("chosen", three, "on the circle")
    return scene


def _so_far(step: Step) -> Scene:
    """The edges that were added and, in front of them, the tour that was shown last."""
    state, scene = step.state, Scene(step.trace.cities)
    is_background = state.links or step.trace.method is None
    scene.draw("mesh" if is_background else "tour", state.edges, "edges so far")
    if state.links:
        edges, walk = state.tour_edges(), state.tour()
        is_closed = len(edges) == len(walk) == len(state.links) and walk[0] in state.links[walk[-1]]
        scene.draw("tour", edges, "tour" if is_closed else "path")
        if is_closed:
            scene.tint("inside", walk)
    _hollow_the_rest(scene, [*state.edges] if not state.links else [(c, c) for c in state.links])
    return scene


def _hollow_the_rest(scene: Scene, edges: list[Pair]) -> None:
    joined = {city for edge in edges for city in edge}
    if joined and len(joined) < scene.cities.places:
        scene.other_dots = "hollow"
        scene.dot("solid", joined)
        scene.explain("dot", "hollow", "not joined")


def _fault(step: Step, fault: ev.Fault) -> Scene:
    if fault.returned is None:
        scene = _so_far(step)
    else:
        scene = Scene(step.trace.cities)
        at_fault = {*fault.edges, *((b, a) for a, b in fault.edges)}
        others = [edge for edge in fault.returned if edge not in at_fault]
        scene.draw("tour" if step.trace.method else "mesh", others, "returned")
        _hollow_the_rest(scene, list(fault.returned))
    scene.draw("deleted", fault.edges, "edge at fault")
    scene.mark("tested", fault.points, "inside the circle" if fault.circle else "city at fault")
    if fault.circle:
        _add_circle(scene, step, fault.circle)
    scene.name(city for edge in fault.edges for city in edge)
    return scene


def _add_circle(scene: Scene, step: Step, three: Triple) -> None:
    a, b, c = three
    if turn := step.state.plane.turn(a, b, c):
        scene.circle((a, b, c) if turn > 0 else (a, c, b), "circle")
    scene.name(three)
