"""Squared paper behind a drawing, so that coordinates can be read off it."""

from math import ceil, floor, log10

from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.view.viewport import Viewport
from etsp_teach.render.picture.shapes import Ink, PathShape, Shape, Text, segments
from etsp_teach.render.picture.theme import Theme

SMALLEST_SQUARE = 16  # pixels
OVERHANG = 24


def squared_paper(view: Viewport, theme: Theme) -> list[Shape]:
    left, bottom, right, top = view.bounds
    step = round_step(view.span / view.scale * SMALLEST_SQUARE)
    if all(value == int(value) for point in view.points for value in point):
        step = max(step, 1)
    x0, y1, x1, y0 = paper_box(view)
    lines, numbers = [], []
    for value in _multiples(step, left, right):
        x = view.pixel((value, bottom))[0]
        lines.append(((x, y0), (x, y1)))
        numbers.append(Text(x, y0 + 12, f"{value:g}", 10, theme["soft"], anchor="middle"))
    for value in _multiples(step, bottom, top):
        y = view.pixel((left, value))[1]
        lines.append(((x0, y), (x1, y)))
        numbers.append(Text(x0 - 3, y + 3.5, f"{value:g}", 10, theme["soft"], anchor="end"))
    return [PathShape(segments(lines), Ink(theme["faint"], 0.5)), *numbers]


def paper_box(view: Viewport) -> Box:
    """In pixels. The numbers of the axes are just outside it."""
    left, bottom, right, top = view.bounds
    (x0, y0), (x1, y1) = view.pixel((left, top)), view.pixel((right, bottom))
    return x0 - OVERHANG, y0 - OVERHANG, x1 + OVERHANG, y1 + OVERHANG


def round_step(least: float) -> float:
    """The first of 1, 2, 5, 10, 20 … (or their tenths) that is at least this."""
    power = 10.0 ** floor(log10(max(least, 1e-300)))
    return next(power * factor for factor in (1, 2, 5, 10, 20) if power * factor >= least)


def _multiples(step: float, low: float, high: float) -> list[float]:
    return [count * step for count in range(ceil(low / step), floor(high / step) + 1)]
