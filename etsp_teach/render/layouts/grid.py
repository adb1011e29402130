"""Several drawings in a grid, each with a heading and a caption, over one legend."""

from collections.abc import Sequence
from math import ceil, sqrt

from attrs import frozen

from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.legend import Entries, legend, legend_height
from etsp_teach.render.layouts.figure import paint_alone
from etsp_teach.render.layouts.legend_room import LegendRoom, legend_room
from etsp_teach.render.layouts.page import EDGE, PAD, Page, drawing_height
from etsp_teach.render.layouts.panels import charts, charts_height
from etsp_teach.render.layouts.room import LEAST_DRAWING, check_room
from etsp_teach.render.picture.shapes import Picture, Shape, Text
from etsp_teach.render.picture.text_metrics import fitted, shortened, wrapped
from etsp_teach.render.picture.theme import LIGHT, Theme
from etsp_teach.render.scenes.scene import Family, Scene
from etsp_teach.render.text.plots import Curve

CAPTION_SIZE, MOST_CAPTION_LINES, HEADING_HEIGHT = 14, 7, 26


@frozen
class Cell:
    """One drawing of a grid, with a bold heading and a caption beneath it."""

    scene: Scene
    heading: str
    caption: str = ""
    curves: Sequence[Curve] = ()  # charted between the drawing and the heading


def side_by_side(
    cells: Sequence[Cell],
    title: str,
    *,
    theme: Theme = LIGHT,
    columns: int | None = None,
    cell_width: float = 400,
) -> Picture:
    """Scenes in a grid, over one legend."""
    grid = Grid(cells, columns, cell_width)
    drawings = [paint_alone(c.scene, grid.box(index), theme) for index, c in enumerate(cells)]
    return grid.picture(drawings, title, theme)


class Grid:
    """The places of the drawings, headings, captions and legend of several cells.

    With a `page`, the text keeps its size, and the drawings take the height that is left.
    """

    def __init__(
        self,
        cells: Sequence[Cell],
        columns: int | None,
        cell_width: float,
        page: Page | None = None,
    ) -> None:
        self.cells, self.cell_width, self.page = cells, cell_width, page
        self.columns = min(len(cells), columns or columns_for(len(cells)))
        self.rows = ceil(len(cells) / self.columns)
        self.pad = 2 * EDGE if page else PAD
        self.least = page.least if page else 0.0
        self.inner = cell_width - 2 * self.pad
        self.drawing: float = max(drawing_height(cell.scene.cities, self.inner) for cell in cells)
        self.caption_size = size = max(CAPTION_SIZE, self.least)
        lines = max(len(wrapped(c.caption, size, self.inner)) if c.caption else 0 for c in cells)
        self.caption = (lines if page else min(lines, MOST_CAPTION_LINES)) * size * 1.3 + 1
        self.charts = max(charts_height(cell.curves) for cell in cells)
        self.entries, self.room = _shared_legend(cells), LegendRoom()
        if page:
            self._share_height(page)

    def _share_height(self, page: Page) -> None:
        width, words = page.width - 2 * self.pad, self.cell_height - self.drawing
        spare = page.height - self.rows * (words + LEAST_DRAWING[1]) if page.height else width
        check_room(self.inner, LEAST_DRAWING[1] + spare)
        if self.entries:
            self.room = legend_room([self.entries], width, spare, page.least)
        if page.height:
            self.drawing = (page.height - self.room.height) / self.rows - words
        else:
            self.drawing = max(self.drawing, LEAST_DRAWING[1] + 1)
            self.page = page._replace(height=self.height)

    @property
    def cell_height(self) -> float:
        return self.pad + self.drawing + self.charts + HEADING_HEIGHT + self.caption + self.pad

    @property
    def height(self) -> float:
        """With a `page`, the height of the whole."""
        return self.rows * self.cell_height + self.room.height

    def box(self, index: int) -> Box:
        row, column = divmod(index, self.columns)
        left, top = column * self.cell_width + self.pad, row * self.cell_height + self.pad
        return left, top, left + self.inner, top + self.drawing

    def picture(self, drawings: Sequence[list[Shape]], title: str, theme: Theme) -> Picture:
        width, bottom = self.columns * self.cell_width, self.rows * self.cell_height
        shapes: list[Shape] = []
        for index, drawing in enumerate(drawings):
            shapes += [*drawing, *self._words(index, theme)]
        if page := self.page:
            box = self.pad, bottom, width - self.pad, page.height
            shapes += self.room.shapes(self.entries, box, theme)
        else:
            height = bottom + legend_height(self.entries, width - 2 * PAD) + PAD
            shapes += legend(self.entries, (PAD, bottom, width - PAD, height), theme)
            page = Page(width, round(height))
        description = " ".join(f"{cell.heading}: {cell.caption}" for cell in self.cells)
        return page.picture(shapes, title, description, theme, self.cells[0].scene.cities)

    def _words(self, index: int, theme: Theme) -> list[Shape]:
        cell, (left, _, right, bottom) = self.cells[index], self.box(index)
        middle, size, ink = (left + right) / 2, max(16, self.least), theme["ink"]
        heading = shortened(cell.heading, size, self.inner, bold=True)
        strip = left, bottom, right, bottom + self.charts
        bottom += self.charts
        shapes: list[Shape] = [
            *(charts(cell.curves, strip, theme, self.least) if cell.curves else ()),
            Text(middle, bottom + 19, heading, size, ink, True, "middle", role="heading"),
        ]
        if cell.caption:
            lines, size = fitted(cell.caption, self.caption_size, self.inner, self.caption)
            for number, line in enumerate(lines, 1):
                y = bottom + 22 + number * size * 1.3
                shapes.append(Text(middle, y, line, size, ink, anchor="middle", role="caption"))
        return shapes


def columns_for(cells: int) -> int:
    return cells if cells <= 3 else min(4, ceil(sqrt(cells)))


def _shared_legend(cells: Sequence[Cell]) -> Entries:
    meanings: dict[tuple[Family, str], list[str]] = {}
    for cell in cells:
        for key, meaning in cell.scene.legend.items():
            meanings.setdefault(key, []).append(meaning)
    return {key: " / ".join(dict.fromkeys(said)) for key, said in meanings.items()}
