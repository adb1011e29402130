"""One frame, one idea: what a step touches is bold and coloured, and all else is quiet."""

from etsp_teach.render.scenes.mesh_scenes import mesh_step
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.tour_scenes import tour_step
from etsp_teach.render.story.moment import Moment
from etsp_teach.trace.events import PHASES


def step_scene(moment: Moment) -> Scene:
    return mesh_step(moment) if moment.event.phase in PHASES["delaunay"] else tour_step(moment)
