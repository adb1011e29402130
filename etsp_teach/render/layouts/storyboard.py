"""A few steps in a grid, lettered (a), (b), (c), as in a textbook."""

from numbers import Integral
from string import ascii_lowercase

from etsp_teach.errors import InputError
from etsp_teach.render.drawing.shapes import Picture
from etsp_teach.render.drawing.step_drawing import Area, draw_step
from etsp_teach.render.layouts.grid import Cell, Grid
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import step_at
from etsp_teach.render.text.captions import caption
from etsp_teach.trace import Trace

CELL_WIDTH, LABEL_SIZE = 420, 15


def storyboard_picture(
    trace: Trace, numbers: list[int], style: Style, columns: int | None
) -> Picture:
    if len(numbers) > len(ascii_lowercase):
        raise InputError(
            f"a storyboard holds at most 26 steps, not {len(numbers)}; choose with --steps"
        )
    if columns is not None and (not isinstance(columns, Integral) or int(columns) < 1):
        raise InputError(f"expected a number of columns from 1 up, but got {columns!r:.40}")
    steps = [step_at(trace, number) for number in numbers]
    cells = []
    for letter, step in zip(ascii_lowercase, steps, strict=False):
        words = caption(step) if style.layout == "slide" else ""
        cells.append(Cell(step_scene(step), f"({letter}) Step {step.number}", words))
    grid = Grid(cells, columns, CELL_WIDTH)
    drawings = [
        draw_step(step, Area(grid.box(index), style.theme, style.zoom, LABEL_SIZE)).shapes
        for index, step in enumerate(steps)
    ]
    title = f"Steps {', '.join(map(str, numbers))}"
    picture = grid.picture(drawings, title, style.theme)
    return picture.fitted_to(*style.size) if style.size else picture
