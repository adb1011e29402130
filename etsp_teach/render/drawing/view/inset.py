"""The whole set in a corner of a zoomed drawing, with the part in view marked on it."""

from collections.abc import Iterator
from functools import cached_property

from etsp_teach.geometry import XY
from etsp_teach.geometry.clipping import Box, clip_polygon
from etsp_teach.render.drawing.memo import Latest
from etsp_teach.render.drawing.symbols import tint_ink
from etsp_teach.render.drawing.view.viewport import Viewport, Zoom
from etsp_teach.render.picture.shapes import Ink, PathShape, Rect, Shape, polygon
from etsp_teach.render.picture.theme import Theme
from etsp_teach.render.scenes.scene import Scene

SHARE = 0.23  # of the drawing's width and height
MOST_SPECKS = 3000


class Inset:
    def __init__(self, whole: Viewport, theme: Theme) -> None:
        self.whole, self.theme = whole, theme
        left, top, right, bottom = whole.box
        self.box = right - SHARE * (right - left), top, right, top + SHARE * (bottom - top)
        self.view = Viewport(whole.points, whole.bounds, self.box, (5, 5))
        self._outline = Latest(self.view.outline)

    def shapes(self, scene: Scene, zoom: Zoom) -> Iterator[Shape]:
        theme = self.theme
        yield _frame(self.whole.box, Ink(theme["faint"], role="border"))
        yield _frame(self.box, Ink(theme["quiet"], fill=theme["paper"], role="inset"))
        for role, cycle in scene.regions:
            if role == "inside":
                ink = tint_ink(role, theme)._replace(stroke=theme["soft"], width=0.6)
                yield PathShape(self._outline(tuple(cycle)), ink)
        yield self._specks
        if window := self._window(zoom):
            yield PathShape(polygon(window), Ink(theme["red"], 1.6, role="inset window"))

    @cached_property
    def _specks(self) -> PathShape:
        pixels = self.view.pixels
        specks = [f"M{x:.0f} {y:.0f}h.1" for x, y in pixels[:: 1 + len(pixels) // MOST_SPECKS]]
        width = 2 if len(pixels) < 400 else 1
        return PathShape("".join(specks), Ink(self.theme["soft"], width, role="inset cities"))

    def _window(self, zoom: Zoom) -> list[XY]:
        whole, inset = self.whole, self.view
        shrink = inset.scale / whole.scale
        x = inset.centre[0] + (zoom.x - whole.centre[0]) * shrink
        y = inset.centre[1] + (zoom.y - whole.centre[1]) * shrink
        dx = max(2, (whole.box[2] - whole.box[0]) / 2 / zoom.factor * shrink)
        dy = max(2, (whole.box[3] - whole.box[1]) / 2 / zoom.factor * shrink)
        corners = (x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy)
        return clip_polygon(corners, self.box)


def _frame(box: Box, ink: Ink) -> Rect:
    return Rect(box[0], box[1], box[2] - box[0], box[3] - box[1], ink)
