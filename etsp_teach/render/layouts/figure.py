"""Layout "figure": a drawing and its legend alone, of a step or of any scene."""

from collections.abc import Iterator
from itertools import pairwise
from math import cos, inf, isfinite, sin, tau

from attrs import evolve

from etsp_teach.geometry import XY, Cities, Pair, Triangle
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.labels.painting import Labels, worth_labelling
from etsp_teach.render.drawing.labels.placing import Obstacles
from etsp_teach.render.drawing.legend import Entries, legend, legend_height
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.drawing.step_drawing import Area, draw_step
from etsp_teach.render.layouts.page import (
    EDGE,
    MARGIN,
    PAD,
    Page,
    Places,
    area_in,
    drawing_height,
    page_picture,
    paper,
    room_below,
    run_legends,
    usual_room,
)
from etsp_teach.render.layouts.panels import charts, charts_height
from etsp_teach.render.layouts.room import LEAST_DRAWING
from etsp_teach.render.layouts.sizes import Size
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.picture.shapes import Picture, Shape
from etsp_teach.render.picture.theme import LIGHT, PENS, Theme
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step
from etsp_teach.render.text.plots import curves

WIDTH, LEAST_HEIGHT = 720, 400


def step_figure(step: Step, style: Style) -> Picture:
    """Any charts go between the drawing and its legend."""
    cities, plotted = step.trace.cities, curves(step)
    below = charts_height(plotted)
    if style.is_set_by_text:
        page, places = _page_for_text(cities, run_legends(step, style), style, below)
    else:
        if style.size:
            page = Page.shaped_like(style.size, least=(WIDTH, LEAST_HEIGHT + round(below)))
        else:
            height = drawing_height(cities, WIDTH - 2 * MARGIN) + below
            page = Page(WIDTH, height + usual_room(style).height + 2 * MARGIN)
        box = MARGIN, MARGIN, page.width - MARGIN, page.height - MARGIN / 2
        places = Places.within(box, usual_room(style))
    left, top, right, bottom = places.drawing
    drawn = draw_step(step, area_in((left, top, right, bottom - below), style))
    strip = left, bottom - below, right, bottom
    beside = charts(plotted, strip, style.theme, page.least) if plotted else ()
    return page_picture(drawn, page, places, style.theme, beside)


def styled_figure(scene: Scene, title: str, style: Style) -> Picture:
    """As `scene_figure`, with all that a user may ask for."""
    theme, size = style.theme, style.size
    if not style.legend:
        scene = evolve(scene, legend={})
    if not style.is_set_by_text:
        picture = scene_figure(
            scene, title, theme=theme, labels="usual" if style.labels else "none"
        )
        return picture.fitted_to(size.width, size.height or inf) if size else picture
    page, places = _page_for_text(scene.cities, [scene.legend], style)
    shapes = [*paint_in(scene, area_in(places.drawing, style)), *places.legend_of(scene, theme)]
    return page.picture(shapes, title, title, theme, scene.cities)


def _page_for_text(
    cities: Cities, legends: list[Entries], style: Style, below: float = 0
) -> tuple[Page, Places]:
    size = style.size or Size(WIDTH)
    page = Page.for_text(size, style.text_size, Page.shaped_like(size, (WIDTH, LEAST_HEIGHT)).scale)
    width = page.width - 2 * EDGE
    room = room_below(
        legends, width, page.height - 2 * EDGE if page.height else 2 * width, page.least
    )
    if not page.height:
        drawing = max(LEAST_DRAWING[1] + 1, drawing_height(cities, width)) + below
        page = page._replace(height=drawing + 4 + room.height + 2 * EDGE)
    return page, Places.within((EDGE, EDGE, page.width - EDGE, page.height - EDGE), room)


def scene_figure(
    scene: Scene,
    title: str,
    description: str = "",
    *,
    theme: Theme = LIGHT,
    width: float = WIDTH,
    labels: Labels = "usual",
    painter: type[Painter] = Painter,
) -> Picture:
    """A scene and its legend. The title and description are for screen readers."""
    bottom = PAD + drawing_height(scene.cities, width - 2 * PAD)
    height = bottom + legend_height(scene.legend, width - 2 * PAD) + PAD
    shapes = [
        paper(width, height, theme),
        *paint_alone(scene, (PAD, PAD, width - PAD, bottom), theme, labels, painter),
        *legend(scene.legend, (PAD, bottom + 4, width - PAD, height), theme),
    ]
    return Picture(
        width, round(height), shapes, title, description or title, 1, theme, scene.cities.labels
    )


def paint_alone(
    scene: Scene, box: Box, theme: Theme, labels: Labels = "usual", painter: type[Painter] = Painter
) -> list[Shape]:
    size = 17 if box[2] - box[0] > 500 else 14
    return paint_in(scene, Area(box, theme, label_size=size, labels=labels), painter)


def paint_in(scene: Scene, area: Area, painter: type[Painter] = Painter) -> list[Shape]:
    weights: dict[Pair, float] = {}
    if worth_labelling(scene.cities) or scene.in_play:
        for role, edges in scene.edges.items():
            weights.update(dict.fromkeys(edges, PENS[role].width / 1.5))
    margin = 44 if scene.grid else area.margin * area.label_size
    obstacles = Obstacles(
        weights, [*((start, end) for _, start, end in scene.strokes), *_chords(scene)]
    )
    return painter(
        scene.cities,
        area.box,
        area.theme,
        obstacles,
        label_size=area.label_size,
        margin=margin,
        labels=area.labels,
    ).paint(scene)


def _chords(scene: Scene) -> Iterator[tuple[XY, XY]]:
    """The scene's circles as short chords, for labels to keep clear of."""
    for through in scene.circles:
        circle = Triangle(*through).circumcircle(scene.cities)
        (x, y), radius = circle.center, circle.radius
        if isfinite(radius):
            angles = [step * tau / 48 for step in range(49)]
            yield from pairwise((x + radius * cos(a), y + radius * sin(a)) for a in angles)
