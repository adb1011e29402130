"""One frame, one idea: what a step touches is bold and coloured, and all else is quiet."""

from etsp_teach.geometry import Pair
from etsp_teach.render.scenes.bound_scenes import bound_step, search_step
from etsp_teach.render.scenes.mesh_scenes import mesh_step
from etsp_teach.render.scenes.own_scenes import own_step
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.tour_scenes import tour_step
from etsp_teach.render.steps import Step
from etsp_teach.trace.events import PHASES, OwnEvent


def step_scene(step: Step, near: set[Pair] | None = None) -> Scene:
    """While a tour is built, the edges that are not `near` may be left out."""
    if isinstance(step.event, OwnEvent):
        return own_step(step, step.event)
    if step.event.phase == "bound":
        return bound_step(step)
    if step.event.phase == "search":
        return search_step(step)
    return mesh_step(step) if step.event.phase in PHASES["delaunay"] else tour_step(step, near)
