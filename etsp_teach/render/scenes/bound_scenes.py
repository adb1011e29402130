"""The steps of the lower bound, and of branch and bound. The tour to beat is a tint behind them."""

from collections.abc import Sequence

from etsp_teach.geometry import Pair
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step
from etsp_teach.render.text.bound_captions import wrong_degrees
from etsp_teach.trace import events as ev


def bound_step(step: Step) -> Scene:
    state, scene = step.state, Scene(step.trace.cities)
    if not state.one_tree:
        scene.tint("inside", state.tour())
        scene.draw("tour", state.tour_edges(), "tour")
        return scene
    scene.tint("inside", state.tour(), "inside the tour")
    found = step.event.found if isinstance(step.event, ev.Confirm) else ()
    _add_one_tree(scene, state.one_tree, but=found)
    scene.draw("new", found, "was no candidate")
    scene.mark("chosen", [0], "first city")
    for place, penalty in zip(scene.cities.coordinates, state.penalties, strict=True):
        if penalty > 0:
            scene.ring("raised", place, penalty, "penalty above 0")
        elif penalty < 0:
            scene.ring("lowered", place, -penalty, "penalty below 0")
    return scene


def search_step(step: Step) -> Scene:
    state, event, scene = step.state, step.event, Scene(step.trace.cities)
    node = state.nodes[-1].explored
    scene.tint("inside", state.tour(), "inside the best tour")
    chosen = [edge for edge, is_forced in node.choices if is_forced]
    if isinstance(event, ev.DropEdges | ev.CutOff) and event.left:
        scene.draw("mesh", event.left, "still free")
    else:
        _add_one_tree(scene, node.edges, but=(*node.forced, *chosen))
    scene.draw("rung", [edge for edge in node.forced if edge not in chosen], "must be used")
    scene.draw("base", chosen, "forced")
    scene.draw("deleted", [edge for edge, is_forced in node.choices if not is_forced], "forbidden")
    if isinstance(event, ev.Divide):
        scene.draw("new", [event.edge], "the edge to decide")
        scene.name(event.edge)
    elif node.choices:
        scene.name(node.choices[-1][0])
    return scene


def _add_one_tree(scene: Scene, edges: Sequence[Pair], but: Sequence[Pair]) -> None:
    many, few = wrong_degrees(edges)
    scene.draw("tour", [edge for edge in edges if edge not in but], "1-tree")
    scene.dot("heavy", many, "too many edges")
    scene.dot("hollow", few, "too few")
