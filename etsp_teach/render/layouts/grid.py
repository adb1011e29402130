"""Several drawings in a grid, each with a heading and a caption, over one legend."""

from collections.abc import Sequence
from math import ceil, sqrt

from attrs import frozen

from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.legend import legend, legend_height
from etsp_teach.render.drawing.shapes import Picture, Shape, Text
from etsp_teach.render.drawing.text_metrics import fitted, shortened, wrapped
from etsp_teach.render.drawing.theme import LIGHT, Theme
from etsp_teach.render.layouts.figure import paint_alone
from etsp_teach.render.layouts.page import PAD, drawing_height, paper
from etsp_teach.render.scenes.scene import Family, Scene

CAPTION_SIZE, MOST_CAPTION_LINES, HEADING_HEIGHT = 14, 7, 26


@frozen
class Cell:
    """One drawing of a grid, with a bold heading and a caption beneath it."""

    scene: Scene
    heading: str
    caption: str = ""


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
    """The places of the drawings, headings, captions and legend of several cells."""

    def __init__(self, cells: Sequence[Cell], columns: int | None, cell_width: float) -> None:
        self.cells, self.cell_width = cells, cell_width
        self.columns = min(len(cells), columns or _columns_for(len(cells)))
        self.inner = cell_width - 2 * PAD
        self.drawing = max(drawing_height(cell.scene.cities, self.inner) for cell in cells)
        lines = max(
            len(wrapped(c.caption, CAPTION_SIZE, self.inner)) if c.caption else 0 for c in cells
        )
        self.caption = min(lines, MOST_CAPTION_LINES) * CAPTION_SIZE * 1.3 + 1
        self.cell_height = PAD + self.drawing + HEADING_HEIGHT + self.caption + PAD

    def box(self, index: int) -> Box:
        row, column = divmod(index, self.columns)
        left, top = column * self.cell_width + PAD, row * self.cell_height + PAD
        return left, top, left + self.inner, top + self.drawing

    def picture(self, drawings: Sequence[list[Shape]], title: str, theme: Theme) -> Picture:
        meanings: dict[tuple[Family, str], list[str]] = {}
        for cell in self.cells:
            for key, meaning in cell.scene.legend.items():
                meanings.setdefault(key, []).append(meaning)
        entries = {key: " / ".join(dict.fromkeys(said)) for key, said in meanings.items()}
        width = self.columns * self.cell_width
        bottom = ceil(len(self.cells) / self.columns) * self.cell_height
        height = bottom + legend_height(entries, width - 2 * PAD) + PAD
        shapes: list[Shape] = [paper(width, height, theme)]
        for index, drawing in enumerate(drawings):
            shapes += [*drawing, *self._words(index, theme)]
        shapes += legend(entries, (PAD, bottom, width - PAD, height), theme)
        description = " ".join(f"{cell.heading}: {cell.caption}" for cell in self.cells)
        labels = self.cells[0].scene.cities.labels
        return Picture(width, round(height), shapes, title, description, 1, theme, labels)

    def _words(self, index: int, theme: Theme) -> list[Shape]:
        cell, (left, _, right, bottom) = self.cells[index], self.box(index)
        middle, heading = (left + right) / 2, shortened(cell.heading, 16, self.inner, bold=True)
        shapes: list[Shape] = [Text(middle, bottom + 19, heading, 16, theme["ink"], True, "middle")]
        if cell.caption:
            lines, size = fitted(cell.caption, CAPTION_SIZE, self.inner, self.caption)
            for number, line in enumerate(lines, 1):
                y = bottom + 22 + number * size * 1.3
                shapes.append(Text(middle, y, line, size, theme["ink"], anchor="middle"))
        return shapes


def _columns_for(cells: int) -> int:
    return cells if cells <= 3 else min(4, ceil(sqrt(cells)))
