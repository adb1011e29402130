"""One step as a whole page, in the layout that the style asks for."""

from etsp_teach.render.layouts.figure import step_figure
from etsp_teach.render.layouts.room import with_room
from etsp_teach.render.layouts.slide import step_slide
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.render.steps import Step
from etsp_teach.support.collector import collector_paused

LAYOUTS = {"slide": step_slide, "figure": step_figure}


@collector_paused()
def step_picture(step: Step, style: Style) -> Picture:
    return with_room(lambda style: LAYOUTS[style.chosen_layout](step, style), style)
