"""Where a place in the plane falls on the page: y points up, and both axes share a scale."""

from collections.abc import Sequence
from functools import cached_property
from math import sqrt
from typing import NamedTuple

from etsp_teach.geometry import XY
from etsp_teach.geometry.clipping import Box, bounds

FAR = 1e9  # pixels: as good as infinity, and safe to clip


class Zoom(NamedTuple):
    """Magnify `factor` times about (x, y), a pixel of the whole view."""

    factor: float
    x: float
    y: float


class Viewport:
    """Fits the points into a box of the page, inside a margin; or shows a detail of that."""

    def __init__(self, points: Sequence[XY], box: Box, margin: XY, zoom: Zoom | None = None):
        self.points, self.box, self.margin, self.zoom = points, box, margin, zoom
        left, bottom, right, top = bounds(points)
        self.origin = left, bottom
        # Dividing by the span first keeps the tiniest and the largest coordinates in range.
        self.span = max(right - left, top - bottom) or 1.0
        width, height = (right - left) / self.span, (top - bottom) / self.span
        room = box[2] - box[0] - 2 * margin[0], box[3] - box[1] - 2 * margin[1]
        fits = [
            space / extent for space, extent in zip(room, (width, height), strict=True) if extent
        ]
        self.scale = min(fits, default=min(room))
        self.centre = centre_x, centre_y = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        x, y = centre_x - self.scale * width / 2, centre_y + self.scale * height / 2
        if zoom:
            self.scale *= zoom.factor
            x, y = centre_x + (x - zoom.x) * zoom.factor, centre_y + (y - zoom.y) * zoom.factor
        self.corner = x, y  # where the origin falls

    def zoomed(self, zoom: Zoom | None) -> "Viewport":
        return Viewport(self.points, self.box, self.margin, zoom) if zoom else self

    def pixel(self, place: XY) -> XY:
        """Any place, however far: an infinite coordinate becomes a very large one."""
        x, y = self._pixel(place)
        return max(-FAR, min(FAR, x)), max(-FAR, min(FAR, y))

    @cached_property
    def pixels(self) -> list[XY]:
        return [self._pixel(point) for point in self.points]

    @cached_property
    def dot_radius(self) -> float:
        """Smaller as the cities in view grow more."""
        area = (self.box[2] - self.box[0]) * (self.box[3] - self.box[1])
        spacing = sqrt(area / len(self.points)) * (self.zoom.factor if self.zoom else 1)
        return round(max(0.5, min(5.5, spacing / 15, 2.5 + spacing / 45)), 1)

    def _pixel(self, place: XY) -> XY:
        return (
            self.corner[0] + (place[0] - self.origin[0]) / self.span * self.scale,
            self.corner[1] - (place[1] - self.origin[1]) / self.span * self.scale,
        )
