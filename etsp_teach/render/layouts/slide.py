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
from math import inf

from attrs import evolve

from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.step_drawing import DrawnStep, draw_step
from etsp_teach.render.layouts import panels
from etsp_teach.render.layouts.page import (
    MARGIN,
    Page,
    Places,
    area_in,
    page_picture,
    room_below,
    run_legends,
    usual_room,
)
from etsp_teach.render.layouts.room import NoRoomError
from etsp_teach.render.layouts.sizes import Size
from etsp_teach.render.layouts.source_panel import source_height, source_panel
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.picture.shapes import Ink, Picture, Rect, Shape, Text, scaled
from etsp_teach.render.picture.text_metrics import fitted, left_out
from etsp_teach.render.picture.theme import Theme
from etsp_teach.render.steps import Step
from etsp_teach.render.text.plots import curves
from etsp_teach.render.text.tables import live_table

WIDE, UPRIGHT = (1280, 720), (900, 1000)  # the least room that each needs
WIDE_FROM = 1.1  # the width over the height
PANEL_WIDTH, PANEL_HEIGHT, CAPTION_HEIGHT = 420, 397, 104
LOW_ROW, LOW_CAPTION = 21, 80  # heights on a low page, which leave room for the structure
LEAST_STRUCTURE = panels.HEADING + 3 * panels.ROW  # the height of a table with one entry
LEAST_WIDE, LEAST_UPRIGHT = (740, 505), (900, 800)  # where the text can shrink no further


def step_slide(step: Step, style: Style) -> Picture:
    """The panels and the caption are laid out on `page`, and the drawing on `shown`.

    The two differ only in scale, so that larger labels do not crowd out the pseudocode.
    """
    size, theme = style.size or Size(*WIDE), style.theme
    is_upright = size.width < WIDE_FROM * (size.height or 0)
    page = shown = Page.shaped_like(size, least=UPRIGHT if is_upright else WIDE)
    if style.is_set_by_text:
        shown = Page.for_text(size, style.text_size, page.scale)
        page = _page_of_panels(size, page.scale, shown.least * shown.scale)
        shown = shown._replace(height=shown.height or page.height * page.scale / shown.scale)
        is_upright = is_upright and _holds(page, LEAST_UPRIGHT)
    factor = page.scale / shown.scale

    right, bottom = page.width - MARGIN, page.height - _caption_height(page)
    box: Box
    if is_upright:
        box = MARGIN, MARGIN, right, bottom - PANEL_HEIGHT
    else:
        box = MARGIN, MARGIN, right - (PANEL_WIDTH + MARGIN), bottom
    room = usual_room(style)
    if style.is_set_by_text:
        box = box[0] * factor, box[1] * factor, box[2] * factor, box[3] * factor
        room = room_below(run_legends(step, style), box[2] - box[0], box[3] - box[1], shown.least)
    places = Places.within(box, room)
    drawn = draw_step(step, area_in(places.drawing, style))

    beside = [*_panels(drawn, page, is_upright, theme), *_caption(drawn, page, theme)]
    if style.is_set_by_text:
        beside = [scaled(shape, factor) for shape in beside]
    return page_picture(drawn, shown, places, theme, beside)


def _page_of_panels(size: Size, usual_scale: float, least_pixels: float) -> Page:
    """At the usual scale, unless that would make the pseudocode too small."""
    scale = max(usual_scale, least_pixels / panels.SIZE)
    width, tall_enough = size.width / scale, LEAST_WIDE[1] + LEAST_STRUCTURE
    height = size.height / scale if size.height else max(width * WIDE[1] / WIDE[0], tall_enough)
    page = Page(width, height, scale, min(panels.SIZE, least_pixels / scale))
    if not _holds(page, LEAST_WIDE):
        raise NoRoomError
    return page


def _holds(page: Page, room: tuple[int, int]) -> bool:
    return round(page.width) >= room[0] and round(page.height) >= room[1]


def _is_low(page: Page) -> bool:
    return round(page.height) < WIDE[1]


def _caption_height(page: Page) -> float:
    return LOW_CAPTION if _is_low(page) and page.width > 1000 else CAPTION_HEIGHT


def _panels(drawn: DrawnStep, page: Page, is_upright: bool, theme: Theme) -> Iterator[Shape]:
    right, bottom, least = page.width - MARGIN, page.height - _caption_height(page), page.least
    code, is_source = drawn.listing, drawn.listing.first_number is not None
    row = LOW_ROW if _is_low(page) else panels.ROW
    box: Box
    plotted, room = curves(drawn.step), inf  # for the source, which gives way to charts
    if plotted and not is_upright:
        room = bottom - MARGIN - panels.charts_height(plotted) - LEAST_STRUCTURE - 76
    if is_upright:
        structure_top = bottom - PANEL_HEIGHT + 8
        box = MARGIN, structure_top, MARGIN + PANEL_WIDTH, bottom
    else:
        height = (
            source_height(code, PANEL_WIDTH, least, room)
            if is_source
            else panels.listing_height(code, row)
        )
        structure_top = MARGIN + height + 14
        box = right - PANEL_WIDTH, MARGIN, right, bottom
    yield from (
        source_panel(code, box, theme, least, room)
        if is_source
        else panels.listing(code, box, theme, row)
    )
    if plotted:
        end = min(bottom, structure_top + panels.charts_height(plotted))
        yield from panels.charts(
            plotted, (right - PANEL_WIDTH, structure_top, right, end), theme, least
        )
        structure_top = end
    if bottom - structure_top < LEAST_STRUCTURE:
        left_out("the table or the tree below the pseudocode")
    else:
        box = right - PANEL_WIDTH, structure_top, right, bottom - 6
        yield from _structure(drawn.step, box, theme, least)


def _structure(step: Step, box: Box, theme: Theme, least: float) -> Iterable[Shape]:
    if table := live_table(step, panels.rows_that_fit(box)):
        most = panels.rows_that_fit(box) + 1  # with no line for how many more there are
        if least and len(table.rows) > most:
            left_out("the last rows of a table")
            table = evolve(table, rows=table.rows[:most])
        return panels.table(table, box, theme, least)
    left, top, right, bottom = box
    below_heading = left, top + panels.HEADING + 2, right, bottom
    return [
        panels.heading("Recursion", box, theme),
        *panels.recursion_tree(
            step.state.calls, step.trace.cities.labels, below_heading, theme, least
        ),
    ]


def _caption(drawn: DrawnStep, page: Page, theme: Theme) -> Iterator[Shape]:
    step, height = drawn.step, _caption_height(page)
    top = page.height - height
    middle, left = top + height / 2, 180
    yield Rect(0, top, page.width, height, Ink(fill=theme["panel"]))
    yield Text(MARGIN + 8, middle - 1, f"Step {step.number}", 22, theme["ink"], bold=True)
    yield Text(MARGIN + 8, middle + 20, f"of {len(step.trace)}", max(16, page.least), theme["soft"])
    lines, size = fitted(
        drawn.caption,
        21 if _is_low(page) else 24,
        page.width - left - 2 * MARGIN,
        height - 12,
        page.least,
    )
    for number, line in enumerate(lines):
        lines_below_middle = number - (len(lines) - 1) / 2
        y = middle + lines_below_middle * size * 1.3 + size * 0.35
        yield Text(left, y, line, size, theme["ink"], role="caption")
