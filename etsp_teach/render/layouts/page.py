"""What all layouts share: the page, and a step's drawing on it with its legend."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from etsp_teach.geometry import Cities
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.legend import Entries
from etsp_teach.render.drawing.step_drawing import Area, DrawnStep
from etsp_teach.render.layouts.legend_room import LegendRoom, legend_room, legends_of
from etsp_teach.render.layouts.room import LEAST_DRAWING, check_room
from etsp_teach.render.layouts.sizes import PT, Size
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.picture.shapes import LEAST_TEXT, Ink, Picture, Rect, Shape, rounded_up
from etsp_teach.render.picture.theme import Theme
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step

PAD = 14  # round a figure or a cell of a grid
MARGIN = 20  # round a step's drawing
EDGE = 3  # in place of those, where the text has a true size and room is short
LEGEND_HEIGHT = 46
LABEL_SIZE = 18
USUAL_TEXT = 8 * PT  # the least size of labels at a physical size, if none is asked for


class Page(NamedTuple):
    """It is laid out at `width` × `height`, and shown `scale` times as large."""

    width: float
    height: float
    scale: float = 1
    least: float = 0  # the smallest text that it may have
    is_physical: bool = False

    @classmethod
    def shaped_like(cls, size: Size, least: tuple[int, int]) -> "Page":
        """A page that is shown at `size`, and has at least the room that its layout needs."""
        height = size.height or size.width * least[1] / least[0]
        scale = min(size.width / least[0], height / least[1])
        return cls(size.width / scale, height / scale, scale)

    @classmethod
    def for_text(cls, size: Size, points: float | None, usual_scale: float) -> "Page":
        """A page that is shown at `size`, with labels of so many points.

        Dots, lines and gaps are laid out as ever, and so they follow the labels. If the size has
        no height, the page's is 0, for the layout to replace.
        """
        text = points * PT if points else max(USUAL_TEXT, LABEL_SIZE * usual_scale)
        scale = text / LABEL_SIZE
        least = rounded_up(min(LEAST_TEXT, text) / scale)
        return cls(size.width / scale, (size.height or 0) / scale, scale, least, size.is_physical)

    def picture(
        self, shapes: Iterable[Shape], title: str, description: str, theme: Theme, cities: Cities
    ) -> Picture:
        sheet = paper(self.width, self.height, theme)
        if self.least:  # its sides are then no whole numbers
            sheet = sheet._replace(width=self.width, height=self.height)
        return Picture(
            self.width,
            self.height,
            [sheet, *shapes],
            title,
            description,
            self.scale,
            theme,
            cities.labels,
            self.is_physical,
        )


def area_in(box: Box, style: Style, label_size: float = LABEL_SIZE) -> Area:
    """Where and how to draw the cities."""
    area = Area(box, style.theme, style.zoom, label_size)
    if style.is_set_by_text:
        check_room(box[2] - box[0], box[3] - box[1])
        area = area._replace(label_size=LABEL_SIZE, labels="clear", margin=1.6)
    return area if style.labels else area._replace(labels="none")


class Places(NamedTuple):
    """Where a drawing goes, and its legend below it."""

    drawing: Box
    legend: Box
    room: LegendRoom

    @classmethod
    def within(cls, box: Box, room: LegendRoom) -> "Places":
        left, top, right, bottom = box
        divide = bottom - room.height
        return cls(
            (left, top, right, divide - 4), (left, divide, right, divide + room.height), room
        )

    def legend_of(self, scene: Scene, theme: Theme) -> list[Shape]:
        return self.room.shapes(scene.legend, self.legend, theme)


def usual_room(style: Style) -> LegendRoom:
    return LegendRoom(LEGEND_HEIGHT if style.legend else 0)


def room_below(legends: Sequence[Entries], width: float, height: float, least: float) -> LegendRoom:
    """For legends that share a space with the drawing, which keeps most of it."""
    check_room(width, height - 4)
    if not any(legends):
        return LegendRoom()
    return legend_room(legends, width, min(0.42 * height, height - 4 - LEAST_DRAWING[1]), least)


def run_legends(step: Step, style: Style) -> list[Entries]:
    return step.trace.derived(legends_of) if style.legend else []


def page_picture(
    drawn: DrawnStep, page: Page, places: Places, theme: Theme, beside: Iterable[Shape] = ()
) -> Picture:
    shapes = [*drawn.shapes, *places.legend_of(drawn.scene, theme), *beside]
    title = f"{drawn.listing.title}, step {drawn.step.number} of {len(drawn.step.trace)}"
    return page.picture(shapes, title, drawn.caption, theme, drawn.scene.cities)


def drawing_height(cities: Cities, width: float) -> int:
    """A height that suits the shape of the set, from flat to a little under square."""
    left, bottom, right, top = cities.bounds
    shape = (top - bottom) / (right - left) if right > left else 1
    margins = 68
    return round(margins + (width - margins) * max(0.35, min(0.95, shape)))


def paper(width: float, height: float, theme: Theme) -> Rect:
    return Rect(0, 0, round(width), round(height), Ink(fill=theme["paper"], role="paper"))
