"""The frames of a run: slides, bare figures and storyboards."""

from collections.abc import Iterable, Iterator
from numbers import Integral
from string import ascii_lowercase

from attrs import frozen

from etsp_teach.errors import InputError, check_choice
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.legend import legend
from etsp_teach.render.drawing.shapes import Ink, Picture, Rect, Shape, Text
from etsp_teach.render.drawing.step_drawing import Stage
from etsp_teach.render.drawing.text_metrics import fitted
from etsp_teach.render.drawing.theme import theme_named
from etsp_teach.render.layouts import panels
from etsp_teach.render.layouts.figure import Cell, Grid, drawing_height, paper
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import Step, replay_steps
from etsp_teach.render.text.captions import caption
from etsp_teach.render.text.pseudocode import pseudocode
from etsp_teach.render.text.tables import live_table
from etsp_teach.trace import Trace

LAYOUTS = "slide", "figure"
SMALLEST, LARGEST = 100, 10_000  # pixels a side
SIDEBAR, CAPTION, LEGEND, MARGIN = 420, 104, 46, 20
UPRIGHT, PANELS = (900, 1000), 374  # a slide that is not wide has its panels beneath the drawing

Size = tuple[int, int]


@frozen
class Style:
    layout: str = "slide"
    theme: str = "light"
    size: Size | None = None
    zoom: bool = True

    def __attrs_post_init__(self) -> None:
        check_choice("layout", self.layout, LAYOUTS)
        theme_named(self.theme)
        if self.size is not None and not _is_size(self.size):
            raise InputError(
                f"a size is a width and a height, each from {SMALLEST} to {LARGEST:,} pixels, "
                f"but got {self.size!r:.40}"
            )


class Film:
    """A page of one style, on which any step of a run can be drawn."""

    def __init__(self, trace: Trace, style: Style) -> None:
        self.trace, self.theme = trace, theme_named(style.theme)
        self.is_slide = style.layout == "slide"
        self.is_upright = self.is_slide and bool(style.size and style.size[0] < 1.1 * style.size[1])
        least = UPRIGHT if self.is_upright else (1280, 720) if self.is_slide else (720, 400)
        natural = 720, drawing_height(trace.cities, 680) + LEGEND + 2 * MARGIN
        width, height = style.size or (least if self.is_slide else natural)
        # A page of any size is laid out at least as large as the usual one, and then scaled.
        self.scale = min(width / least[0], height / least[1]) if style.size else 1
        self.width, self.height = width / self.scale, height / self.scale
        right = self.width - MARGIN - (SIDEBAR + MARGIN) * (self.is_slide and not self.is_upright)
        bottom = self.height - (CAPTION if self.is_slide else MARGIN / 2) - LEGEND
        bottom -= PANELS * self.is_upright
        self.stage = Stage(trace, (MARGIN, MARGIN, right, bottom - 4), self.theme, style.zoom)
        self.legend_box = MARGIN, bottom, right, bottom + LEGEND

    def pictures(self, steps: Iterable[int]) -> Iterator[Picture]:
        return map(self.picture, replay_steps(self.trace, steps))

    def picture(self, now: Step) -> Picture:
        scene, code, words = step_scene(now), pseudocode(now), caption(now)
        shapes = [
            paper(self.width, self.height, self.theme),
            *self.stage.draw(scene, now.number),
            *legend(scene.legend, self.legend_box, self.theme),
        ]
        if self.is_slide:
            first, second = self._panels(panels.listing_height(code))
            shapes += panels.listing(code, first, self.theme)
            shapes += [*self._structure(now, second), *self._caption(now, words)]
        title = f"{code.title}, step {now.number} of {len(self.trace)}"
        return Picture(self.width, self.height, shapes, title, words, self.scale)

    def _panels(self, listing_height: float) -> tuple[Box, Box]:
        """Where the pseudocode and the live structure go: beside the drawing, or beneath it."""
        right, bottom = self.width - MARGIN, self.height - CAPTION
        left = right - SIDEBAR
        if self.is_upright:
            top = bottom - PANELS + 8
            return (MARGIN, top, MARGIN + SIDEBAR, bottom), (left, top, right, bottom - 6)
        below_listing = MARGIN + listing_height + 14
        return (left, MARGIN, right, bottom), (left, below_listing, right, bottom - 6)

    def _structure(self, now: Step, box: Box) -> Iterable[Shape]:
        if table := live_table(now, panels.rows_that_fit(box)):
            return panels.table(table, box, self.theme)
        tree = box[0], box[1] + panels.HEADING + 2, box[2], box[3]
        return [
            panels.heading("Recursion", box, self.theme),
            *panels.recursion_tree(now.state.calls, self.trace.cities.labels, tree, self.theme),
        ]

    def _caption(self, now: Step, words: str) -> Iterator[Shape]:
        theme, top = self.theme, self.height - CAPTION
        middle, left = top + CAPTION / 2, 180
        yield Rect(0, top, self.width, CAPTION, Ink(fill=theme["panel"]))
        yield Text(MARGIN + 8, middle - 1, f"Step {now.number}", 22, theme["ink"], bold=True)
        yield Text(MARGIN + 8, middle + 20, f"of {len(self.trace)}", 16, theme["soft"])
        lines, size = fitted(words, 24, self.width - left - 2 * MARGIN, CAPTION - 12)
        for number, line in enumerate(lines):
            y = middle + (number - (len(lines) - 1) / 2) * size * 1.3 + size * 0.35
            yield Text(left, y, line, size, theme["ink"])


def storyboard_picture(
    trace: Trace, steps: list[int], style: Style, columns: int | None
) -> Picture:
    """The steps in a grid, lettered (a), (b), (c), as in a textbook."""
    if len(steps) > len(ascii_lowercase):
        raise InputError(
            f"a storyboard holds at most 26 steps, not {len(steps)}; choose with --steps"
        )
    if columns is not None and (not isinstance(columns, Integral) or int(columns) < 1):
        raise InputError(f"expected a number of columns from 1 up, but got {columns!r:.40}")
    theme = theme_named(style.theme)
    cells = [
        Cell(
            step_scene(now),
            f"({letter}) Step {now.number}",
            caption(now) * (style.layout == "slide"),
        )
        for letter, now in zip(ascii_lowercase, replay_steps(trace, steps), strict=False)
    ]
    grid = Grid(cells, columns, 420)
    drawings = [
        Stage(trace, grid.box(index), theme, style.zoom, 15).draw(cell.scene, step)
        for index, (cell, step) in enumerate(zip(cells, steps, strict=True))
    ]
    picture = grid.picture(drawings, f"Steps {', '.join(map(str, steps))}", theme)
    return picture.fitted_to(*style.size) if style.size else picture


def _is_size(size: object) -> bool:
    if not isinstance(size, tuple | list) or len(size) != 2:
        return False
    return all(isinstance(side, Integral) and SMALLEST <= int(side) <= LARGEST for side in size)
