"""Pictures of scenes outside a run of frames: one alone, or several in a grid."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil, cos, dist, isfinite, sin, sqrt, tau

from attrs import frozen

from etsp_teach.geometry import XY, Cities, Pair, Plane
from etsp_teach.geometry.clipping import Box, bounds
from etsp_teach.render.drawing.labels import Obstacles
from etsp_teach.render.drawing.legend import legend, legend_height
from etsp_teach.render.drawing.painter import Painter, worth_labelling
from etsp_teach.render.drawing.shapes import Ink, Picture, Rect, Shape, Text
from etsp_teach.render.drawing.text_metrics import fitted, shortened, wrapped
from etsp_teach.render.drawing.theme import PENS, Theme, theme_named
from etsp_teach.render.scenes.scene import Family, Scene

PAD = 14


@frozen
class Cell:
    """One drawing of a grid, with a bold heading and a caption beneath it."""

    scene: Scene
    heading: str
    caption: str = ""


def scene_figure(
    scene: Scene, title: str, description: str = "", *, theme: str = "light", width: float = 720
) -> Picture:
    """A scene and its legend. The title and description are for screen readers."""
    colours = theme_named(theme)
    bottom = PAD + drawing_height(scene.cities, width - 2 * PAD)
    height = bottom + legend_height(scene.legend, width - 2 * PAD) + PAD
    shapes = [
        paper(width, height, colours),
        *paint_alone(scene, (PAD, PAD, width - PAD, bottom), colours),
        *legend(scene.legend, (PAD, bottom + 4, width - PAD, height), colours),
    ]
    return Picture(width, round(height), shapes, title, description or title)


def side_by_side(
    cells: Sequence[Cell],
    title: str,
    *,
    theme: str = "light",
    columns: int | None = None,
    cell_width: float = 400,
) -> Picture:
    """Scenes in a grid, over one legend."""
    grid = Grid(cells, columns, cell_width)
    colours = theme_named(theme)
    drawings = [paint_alone(c.scene, grid.box(index), colours) for index, c in enumerate(cells)]
    return grid.picture(drawings, title, colours)


class Grid:
    """The places of the drawings, headings, captions and legend of several cells."""

    def __init__(self, cells: Sequence[Cell], columns: int | None, cell_width: float) -> None:
        self.cells, self.cell_width = cells, cell_width
        self.columns = min(len(cells), columns or _columns_for(len(cells)))
        self.inner = cell_width - 2 * PAD
        self.drawing = max(drawing_height(cell.scene.cities, self.inner) for cell in cells)
        lines = max(len(wrapped(c.caption, 14, self.inner)) if c.caption else 0 for c in cells)
        self.caption = min(lines, 7) * 14 * 1.3 + 1
        self.cell_height = PAD + self.drawing + 26 + self.caption + PAD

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
        return Picture(width, round(height), shapes, title, description)

    def _words(self, index: int, theme: Theme) -> list[Shape]:
        cell, (left, _, right, bottom) = self.cells[index], self.box(index)
        middle, heading = (left + right) / 2, shortened(cell.heading, 16, self.inner, bold=True)
        shapes: list[Shape] = [Text(middle, bottom + 19, heading, 16, theme["ink"], True, "middle")]
        if cell.caption:
            lines, size = fitted(cell.caption, 14, self.inner, self.caption)
            for number, line in enumerate(lines, 1):
                y = bottom + 22 + number * size * 1.3
                shapes.append(Text(middle, y, line, size, theme["ink"], anchor="middle"))
        return shapes


def paint_alone(scene: Scene, box: Box, theme: Theme) -> list[Shape]:
    weights: dict[Pair, float] = {}
    if worth_labelling(scene.cities) or scene.in_play:
        for role, edges in scene.edges.items():
            weights.update(dict.fromkeys(edges, PENS[role].width / 1.5))
    size = 17 if box[2] - box[0] > 500 else 14
    margin = 44 if scene.grid else 2 * size
    clutter = Obstacles(
        weights, [*((start, end) for _, start, end in scene.strokes), *_rims(scene)]
    )
    return Painter(scene.cities, box, theme, clutter, label_size=size, margin=margin).paint(scene)


def _rims(scene: Scene) -> Iterator[tuple[XY, XY]]:
    """The scene's circles as short chords, for labels to keep clear of."""
    for through in scene.circles:
        corners = [scene.cities.coordinates[city] for city in through]
        x, y = Plane(corners).circumcentre(0, 1, 2)
        if isfinite(radius := dist((x, y), corners[0])):
            angles = [step * tau / 48 for step in range(49)]
            yield from pairwise((x + radius * cos(a), y + radius * sin(a)) for a in angles)


def drawing_height(cities: Cities, width: float) -> int:
    """A height that suits the shape of the set, from flat to a little under square."""
    left, bottom, right, top = bounds(cities.coordinates)
    shape = (top - bottom) / (right - left) if right > left else 1
    return round(68 + (width - 68) * max(0.35, min(0.95, shape)))


def paper(width: float, height: float, theme: Theme) -> Rect:
    return Rect(0, 0, round(width), round(height), Ink(fill=theme["paper"]))


def _columns_for(cells: int) -> int:
    return cells if cells <= 3 else min(4, ceil(sqrt(cells)))
