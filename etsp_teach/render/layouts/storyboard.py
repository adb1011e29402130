"""A few steps in a grid, lettered (a), (b), (c), as in a textbook."""

from contextlib import suppress
from math import ceil, inf
from numbers import Integral
from string import ascii_lowercase

from etsp_teach.render.drawing.step_drawing import draw_step
from etsp_teach.render.layouts.grid import Cell, Grid, columns_for
from etsp_teach.render.layouts.page import Page, area_in, drawing_height
from etsp_teach.render.layouts.room import NoRoomError, with_room
from etsp_teach.render.layouts.sizes import Size
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import Step, step_at
from etsp_teach.render.text.captions import caption
from etsp_teach.render.text.plots import curves
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError
from etsp_teach.trace import Trace

CELL_WIDTH, LABEL_SIZE = 420, 15
# Where the text has a true size: the narrowest cell that we choose, and that from which text grows.
NARROWEST_CELL, ROOMY_CELL = 250, 500


def storyboard_picture(
    trace: Trace, numbers: list[int], style: Style, columns: int | None
) -> Picture:
    if len(numbers) > limits.STORYBOARD_STEPS:
        raise InputError(
            f"a storyboard holds at most 26 steps, not {len(numbers)}; choose with --steps"
        )
    if columns is not None and (not isinstance(columns, Integral) or int(columns) < 1):
        raise InputError(f"expected a number of columns from 1 up, but got {columns!r:.40}")
    steps = [step_at(trace, number) for number in numbers]
    return with_room(lambda style: _storyboard(steps, style, columns), style)


def _storyboard(steps: list[Step], style: Style, columns: int | None) -> Picture:
    cells = []
    for letter, step in zip(ascii_lowercase, steps, strict=False):
        scene, words = step_scene(step), caption(step) if style.chosen_layout == "slide" else ""
        if not style.legend:
            scene.legend.clear()
        cells.append(Cell(scene, f"({letter}) Step {step.number}", words, curves(step)))
    grid = (
        _grid_for_text(cells, columns, style)
        if style.is_set_by_text
        else Grid(cells, columns, CELL_WIDTH)
    )
    drawings = [
        draw_step(step, area_in(grid.box(index), style, LABEL_SIZE)).shapes
        for index, step in enumerate(steps)
    ]
    title = f"Steps {', '.join(str(step.number) for step in steps)}"
    picture = grid.picture(drawings, title, style.theme)
    if style.size and not style.is_set_by_text:
        return picture.fitted_to(style.size.width, style.size.height or inf)
    return picture


def _grid_for_text(cells: list[Cell], columns: int | None, style: Style) -> Grid:
    usual = min(len(cells), columns or columns_for(len(cells)))
    size = style.size or Size(usual * CELL_WIDTH)
    shape = usual * ROOMY_CELL, ceil(len(cells) / usual) * ROOMY_CELL
    page = Page.for_text(size, style.text_size, Page.shaped_like(size, shape).scale)
    if page.height and not columns:
        return _roomiest_grid(cells, page)
    across = usual if columns else max(1, min(usual, int(page.width / NARROWEST_CELL)))
    grid = Grid(cells, across, page.width / across, page)
    if size.is_physical and not size._replace(height=grid.height * page.scale).is_allowed:
        raise NoRoomError
    return grid


def _roomiest_grid(cells: list[Cell], page: Page) -> Grid:
    """The one that shows the cities largest, once the captions and the legend have their room."""

    def merit(grid: Grid) -> tuple[bool, float]:
        wanted = drawing_height(cells[0].scene.cities, grid.inner)
        return not grid.room.is_given_up, grid.inner * min(1, grid.drawing / wanted)

    grids = []
    for across in range(1, len(cells) + 1):
        with suppress(NoRoomError):
            grids.append(Grid(cells, across, page.width / across, page))
    if not grids:
        raise NoRoomError
    return max(grids, key=merit)
