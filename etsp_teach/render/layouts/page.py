"""What all layouts share: the page, and a step's drawing on it with its legend."""

from collections.abc import Iterable
from typing import NamedTuple

from etsp_teach.geometry import Cities
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.legend import legend
from etsp_teach.render.drawing.shapes import Ink, Picture, Rect, Shape
from etsp_teach.render.drawing.step_drawing import DrawnStep
from etsp_teach.render.drawing.theme import Theme

PAD = 14  # round a figure or a cell of a grid
MARGIN = 20  # round a step's drawing
LEGEND_HEIGHT = 46

Size = tuple[int, int]


class Page(NamedTuple):
    """It is laid out at `width` × `height`, and shown `scale` times as large."""

    width: float
    height: float
    scale: float = 1

    @classmethod
    def shaped_like(cls, size: Size, least: Size) -> "Page":
        """A page that is shown at `size`, and has at least the room that its layout needs."""
        scale = min(size[0] / least[0], size[1] / least[1])
        return cls(size[0] / scale, size[1] / scale, scale)


def drawing_and_legend(right: float, bottom: float) -> tuple[Box, Box]:
    """The room from the page's top left corner to this one, with the legend at its foot."""
    divide = bottom - LEGEND_HEIGHT
    return (MARGIN, MARGIN, right, divide - 4), (MARGIN, divide, right, divide + LEGEND_HEIGHT)


def page_picture(
    drawn: DrawnStep, page: Page, legend_box: Box, theme: Theme, beside: Iterable[Shape] = ()
) -> Picture:
    shapes = [
        paper(page.width, page.height, theme),
        *drawn.shapes,
        *legend(drawn.scene.legend, legend_box, theme),
        *beside,
    ]
    title = f"{drawn.listing.title}, step {drawn.step.number} of {len(drawn.step.trace)}"
    labels = drawn.scene.cities.labels
    return Picture(page.width, page.height, shapes, title, drawn.caption, page.scale, theme, labels)


def drawing_height(cities: Cities, width: float) -> int:
    """A height that suits the shape of the set, from flat to a little under square."""
    left, bottom, right, top = cities.bounds
    shape = (top - bottom) / (right - left) if right > left else 1
    margins = 68
    return round(margins + (width - margins) * max(0.35, min(0.95, shape)))


def paper(width: float, height: float, theme: Theme) -> Rect:
    return Rect(0, 0, round(width), round(height), Ink(fill=theme["paper"], role="paper"))
