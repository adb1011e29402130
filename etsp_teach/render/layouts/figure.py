"""Layout "figure": a drawing and its legend alone, of a step or of any scene."""

from collections.abc import Iterator
from itertools import pairwise
from math import cos, isfinite, sin, tau

from etsp_teach.geometry import XY, Pair, Triangle
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.label_painter import worth_labelling
from etsp_teach.render.drawing.labels import Obstacles
from etsp_teach.render.drawing.legend import legend, legend_height
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.drawing.shapes import Picture, Shape
from etsp_teach.render.drawing.step_drawing import Area, draw_step
from etsp_teach.render.drawing.theme import LIGHT, PENS, Theme
from etsp_teach.render.layouts.page import (
    LEGEND_HEIGHT,
    MARGIN,
    PAD,
    Page,
    Size,
    drawing_and_legend,
    drawing_height,
    page_picture,
    paper,
)
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step

WIDTH, LEAST_HEIGHT = 720, 400


def step_figure(step: Step, theme: Theme, size: Size | None, zoom: bool) -> Picture:
    if size:
        page = Page.shaped_like(size, least=(WIDTH, LEAST_HEIGHT))
    else:
        height = drawing_height(step.trace.cities, WIDTH - 2 * MARGIN)
        page = Page(WIDTH, height + LEGEND_HEIGHT + 2 * MARGIN)
    box, legend_box = drawing_and_legend(page.width - MARGIN, page.height - MARGIN / 2)
    drawn = draw_step(step, Area(box, theme, zoom))
    return page_picture(drawn, page, legend_box, theme)


def scene_figure(
    scene: Scene, title: str, description: str = "", *, theme: Theme = LIGHT, width: float = WIDTH
) -> Picture:
    """A scene and its legend. The title and description are for screen readers."""
    bottom = PAD + drawing_height(scene.cities, width - 2 * PAD)
    height = bottom + legend_height(scene.legend, width - 2 * PAD) + PAD
    shapes = [
        paper(width, height, theme),
        *paint_alone(scene, (PAD, PAD, width - PAD, bottom), theme),
        *legend(scene.legend, (PAD, bottom + 4, width - PAD, height), theme),
    ]
    return Picture(
        width, round(height), shapes, title, description or title, 1, theme, scene.cities.labels
    )


def paint_alone(scene: Scene, box: Box, theme: Theme) -> list[Shape]:
    weights: dict[Pair, float] = {}
    if worth_labelling(scene.cities) or scene.in_play:
        for role, edges in scene.edges.items():
            weights.update(dict.fromkeys(edges, PENS[role].width / 1.5))
    size = 17 if box[2] - box[0] > 500 else 14
    margin = 44 if scene.grid else 2 * size
    obstacles = Obstacles(
        weights, [*((start, end) for _, start, end in scene.strokes), *_chords(scene)]
    )
    return Painter(scene.cities, box, theme, obstacles, label_size=size, margin=margin).paint(scene)


def _chords(scene: Scene) -> Iterator[tuple[XY, XY]]:
    """The scene's circles as short chords, for labels to keep clear of."""
    for through in scene.circles:
        circle = Triangle(*through).circumcircle(scene.cities)
        (x, y), radius = circle.center, circle.radius
        if isfinite(radius):
            angles = [step * tau / 48 for step in range(49)]
            yield from pairwise((x + radius * cos(a), y + radius * sin(a)) for a in angles)
