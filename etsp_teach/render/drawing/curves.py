"""What a scene draws besides its edges and dots, in pixels: circles, cuts, rays and whole lines."""

from collections import defaultdict
from math import hypot
from typing import NamedTuple

from etsp_teach.geometry import XY
from etsp_teach.geometry.clipping import clip_segment
from etsp_teach.render.drawing.arcs import circle_through, clipped_circle
from etsp_teach.render.drawing.squared_paper import paper_box
from etsp_teach.render.drawing.viewport import FAR, Viewport
from etsp_teach.render.scenes.scene import Scene


class Curves(NamedTuple):
    circles: list[tuple[XY, float]]  # each centre and radius
    arcs: list[tuple[str, str]]  # of each circle in view, the path of its rim and of its disc
    lines: dict[str, list[tuple[XY, XY]]]  # by role


def curves_of(scene: Scene, view: Viewport) -> Curves:
    found = (circle_through(*(view.at[city] for city in three)) for three in scene.circles)
    circles = [circle for circle in found if circle]
    clipped = (clipped_circle(*circle, view.box) for circle in circles)
    return Curves(circles, [arcs for arcs in clipped if arcs[0]], _lines(scene, view))


def _lines(scene: Scene, view: Viewport) -> dict[str, list[tuple[XY, XY]]]:
    lines = defaultdict(list)
    for role, start, end in scene.strokes:
        lines[role].append((view.pixel(start), view.pixel(end)))
    for role, start, (dx, dy) in scene.rays:
        lines[role].append((view.pixel(start), _far_from(view.pixel(start), dx, -dy)))
    for role, (a, b) in scene.endless:
        start, end = view.at[a], view.at[b]
        if start != end:
            dx, dy = end[0] - start[0], end[1] - start[1]
            lines[role].append((_far_from(start, -dx, -dy), _far_from(start, dx, dy)))
    if scene.grid and not scene.as_in_format_1:  # so that no line runs through an axis's numbers
        paper = paper_box(view)
        for role, whole in lines.items():
            lines[role] = [part for line in whole if (part := clip_segment(*line, paper))]
    return lines


def _far_from(start: XY, dx: float, dy: float) -> XY:
    reach = 4 * FAR / hypot(dx, dy)
    return start[0] + dx * reach, start[1] + dy * reach
