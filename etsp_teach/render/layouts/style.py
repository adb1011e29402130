"""How the pictures of a run should look, and the table of the layouts of one step."""

from numbers import Integral

from attrs import frozen

from etsp_teach.collector import collector_paused
from etsp_teach.errors import InputError, check_choice
from etsp_teach.render.drawing.shapes import Picture
from etsp_teach.render.drawing.theme import LIGHT, Theme
from etsp_teach.render.layouts.figure import step_figure
from etsp_teach.render.layouts.page import Size
from etsp_teach.render.layouts.slide import step_slide
from etsp_teach.render.steps import Step

LAYOUTS = {"slide": step_slide, "figure": step_figure}
SMALLEST, LARGEST = 100, 10_000  # pixels a side


@frozen
class Style:
    layout: str = "slide"
    theme: Theme = LIGHT
    size: Size | None = None
    zoom: bool = True

    def __attrs_post_init__(self) -> None:
        check_choice("layout", self.layout, LAYOUTS)
        if self.size is not None and not _is_size(self.size):
            raise InputError(
                f"a size is a width and a height, each from {SMALLEST} to {LARGEST:,} pixels, "
                f"but got {self.size!r:.40}"
            )


@collector_paused()
def step_picture(step: Step, style: Style) -> Picture:
    return LAYOUTS[style.layout](step, style.theme, style.size, style.zoom)


def _is_size(size: object) -> bool:
    if not isinstance(size, tuple | list) or len(size) != 2:
        return False
    return all(isinstance(side, Integral) and SMALLEST <= int(side) <= LARGEST for side in size)
