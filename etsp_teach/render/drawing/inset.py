"""The whole set in a corner of a zoomed drawing, with the part in view marked on it."""

from collections.abc import Iterator

from etsp_teach.geometry.clipping import Box, clip_polygon
from etsp_teach.render.drawing.shapes import Ink, Path, Rect, Shape, polygon
from etsp_teach.render.drawing.symbols import tint_ink
from etsp_teach.render.drawing.theme import Theme
from etsp_teach.render.drawing.viewport import Viewport, Zoom
from etsp_teach.render.scenes.scene import Scene

SHARE = 0.23  # of the drawing's width and height
MOST_SPECKS = 3000


def inset_view(whole: Viewport) -> Viewport:
    left, top, right, bottom = whole.box
    box = right - SHARE * (right - left), top, right, top + SHARE * (bottom - top)
    return Viewport(whole.points, box, (5, 5))


def overview(
    scene: Scene, zoom: Zoom, whole: Viewport, inset: Viewport, theme: Theme
) -> Iterator[Shape]:
    yield _frame(whole.box, Ink(theme["faint"]))
    yield _frame(inset.box, Ink(theme["quiet"], fill=theme["paper"]))
    pixels = inset.pixels
    for role, cycle in scene.regions:
        if role == "inside":
            ink = tint_ink(role, theme)._replace(stroke=theme["soft"], width=0.6)
            yield Path(polygon(pixels[city] for city in cycle), ink)
    specks = [f"M{x:.0f} {y:.0f}h.1" for x, y in pixels[:: 1 + len(pixels) // MOST_SPECKS]]
    yield Path("".join(specks), Ink(theme["soft"], 2 if len(pixels) < 400 else 1))

    shrink = inset.scale / whole.scale
    x = inset.centre[0] + (zoom.x - whole.centre[0]) * shrink
    y = inset.centre[1] + (zoom.y - whole.centre[1]) * shrink
    dx = max(2, (whole.box[2] - whole.box[0]) / 2 / zoom.factor * shrink)
    dy = max(2, (whole.box[3] - whole.box[1]) / 2 / zoom.factor * shrink)
    corners = (x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy)
    if window := clip_polygon(corners, inset.box):
        yield Path(polygon(window), Ink(theme["red"], 1.6))


def _frame(box: Box, ink: Ink) -> Rect:
    return Rect(box[0], box[1], box[2] - box[0], box[3] - box[1], ink)
