"""The table of the layouts of one step."""

from etsp_teach.collector import collector_paused
from etsp_teach.render.drawing.shapes import Picture
from etsp_teach.render.layouts.figure import step_figure
from etsp_teach.render.layouts.options import Style
from etsp_teach.render.layouts.room import with_room
from etsp_teach.render.layouts.slide import step_slide
from etsp_teach.render.steps import Step

__all__ = ["LAYOUTS", "Style", "step_picture"]

LAYOUTS = {"slide": step_slide, "figure": step_figure}


@collector_paused()
def step_picture(step: Step, style: Style) -> Picture:
    return with_room(lambda style: LAYOUTS[style.chosen_layout](step, style), style)
