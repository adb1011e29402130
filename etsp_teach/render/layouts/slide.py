"""Layout "slide": the drawing, the pseudocode, the live structure and the caption.

wide                              upright
┌───────────┬────────────┐        ┌────────────────────────┐
│ drawing   │ pseudocode │        │ drawing, legend        │
│           ├────────────┤        ├────────────┬───────────┤
│ legend    │ structure  │        │ pseudocode │ structure │
├───────────┴────────────┤        ├────────────┴───────────┤
│ caption                │        │ caption                │
└────────────────────────┘        └────────────────────────┘
"""

from collections.abc import Iterable, Iterator

from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.shapes import Ink, Picture, Rect, Shape, Text
from etsp_teach.render.drawing.step_drawing import Area, DrawnStep, draw_step
from etsp_teach.render.drawing.text_metrics import fitted
from etsp_teach.render.drawing.theme import Theme
from etsp_teach.render.layouts import panels
from etsp_teach.render.layouts.page import MARGIN, Page, Size, drawing_and_legend, page_picture
from etsp_teach.render.layouts.source_panel import source_height, source_panel
from etsp_teach.render.steps import Step
from etsp_teach.render.text.tables import live_table

WIDE, UPRIGHT = (1280, 720), (900, 1000)  # the least room that each needs
WIDE_FROM = 1.1  # the width over the height
PANEL_WIDTH, PANEL_HEIGHT, CAPTION_HEIGHT = 420, 397, 104


def step_slide(step: Step, theme: Theme, size: Size | None, zoom: bool) -> Picture:
    size = size or WIDE
    is_upright = size[0] < WIDE_FROM * size[1]
    page = Page.shaped_like(size, least=UPRIGHT if is_upright else WIDE)
    right, bottom = page.width - MARGIN, page.height - CAPTION_HEIGHT
    if is_upright:
        box, legend_box = drawing_and_legend(right, bottom - PANEL_HEIGHT)
    else:
        box, legend_box = drawing_and_legend(right - (PANEL_WIDTH + MARGIN), bottom)
    drawn = draw_step(step, Area(box, theme, zoom))

    code, is_source = drawn.listing, drawn.listing.first_number is not None
    listing_box: Box
    if is_upright:
        structure_top = bottom - PANEL_HEIGHT + 8
        listing_box = MARGIN, structure_top, MARGIN + PANEL_WIDTH, bottom
    else:
        height = source_height(code, PANEL_WIDTH) if is_source else panels.listing_height(code)
        structure_top = MARGIN + height + 14
        listing_box = right - PANEL_WIDTH, MARGIN, right, bottom
    structure_box = right - PANEL_WIDTH, structure_top, right, bottom - 6
    beside = [
        *(source_panel if is_source else panels.listing)(code, listing_box, theme),
        *_structure(step, structure_box, theme),
        *_caption(drawn, page, theme),
    ]
    return page_picture(drawn, page, legend_box, theme, beside)


def _structure(step: Step, box: Box, theme: Theme) -> Iterable[Shape]:
    if table := live_table(step, panels.rows_that_fit(box)):
        return panels.table(table, box, theme)
    left, top, right, bottom = box
    below_heading = left, top + panels.HEADING + 2, right, bottom
    return [
        panels.heading("Recursion", box, theme),
        *panels.recursion_tree(step.state.calls, step.trace.cities.labels, below_heading, theme),
    ]


def _caption(drawn: DrawnStep, page: Page, theme: Theme) -> Iterator[Shape]:
    step, top = drawn.step, page.height - CAPTION_HEIGHT
    middle, left = top + CAPTION_HEIGHT / 2, 180
    yield Rect(0, top, page.width, CAPTION_HEIGHT, Ink(fill=theme["panel"]))
    yield Text(MARGIN + 8, middle - 1, f"Step {step.number}", 22, theme["ink"], bold=True)
    yield Text(MARGIN + 8, middle + 20, f"of {len(step.trace)}", 16, theme["soft"])
    lines, size = fitted(drawn.caption, 24, page.width - left - 2 * MARGIN, CAPTION_HEIGHT - 12)
    for number, line in enumerate(lines):
        lines_below_middle = number - (len(lines) - 1) / 2
        y = middle + lines_below_middle * size * 1.3 + size * 0.35
        yield Text(left, y, line, size, theme["ink"])
