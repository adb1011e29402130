"""Where a place in the plane falls on the page: y points up, and both axes share a scale."""

from collections.abc import Sequence
from functools import cached_property
from math import sqrt
from typing import NamedTuple

from etsp_teach.geometry import XY, Pair
from etsp_teach.geometry.clipping import Box, clip_polygon, clip_segment
from etsp_teach.render.drawing.memo import Memo
from etsp_teach.render.drawing.shapes import polygon, segments

FAR = 1e9  # pixels: as good as infinity, and safe to clip
VIEWS_KEPT = 2  # by whatever remembers its work on a viewport: a question may need the one before


class Zoom(NamedTuple):
    """Magnify `factor` times about (x, y), a pixel of the whole view."""

    factor: float
    x: float
    y: float


class Viewport:
    """Fits a part of the plane into a box of the page, inside a margin; or shows a detail of that.

    >>> view = Viewport([(0, 0), (4, 3)], (0, 0, 4, 3), box=(0, 0, 400, 300), margin=(0, 0))
    >>> view.pixel((1, 0)), view.place((100, 300))
    ((100.0, 300.0), (1.0, 0.0))
    """

    def __init__(
        self, points: Sequence[XY], bounds: Box, box: Box, margin: XY, zoom: Zoom | None = None
    ) -> None:
        self.points, self.bounds = points, bounds
        self.box, self.margin, self.zoom = box, margin, zoom
        left, bottom, right, top = bounds
        self.origin = left, bottom
        # Dividing by the span first keeps the tiniest and the largest coordinates in range.
        self.span = max(right - left, top - bottom) or 1.0
        width, height = (right - left) / self.span, (top - bottom) / self.span
        room = box[2] - box[0] - 2 * margin[0], box[3] - box[1] - 2 * margin[1]
        fits = [
            space / extent for space, extent in zip(room, (width, height), strict=True) if extent
        ]
        self.scale = min(fits, default=min(room))  # pixels to a span
        self.centre = centre_x, centre_y = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        x, y = centre_x - self.scale * width / 2, centre_y + self.scale * height / 2
        if zoom:
            self.scale *= zoom.factor
            x, y = centre_x + (x - zoom.x) * zoom.factor, centre_y + (y - zoom.y) * zoom.factor
        self.corner = x, y  # where the origin falls

    def zoomed(self, zoom: Zoom) -> "Viewport":
        return Viewport(self.points, self.bounds, self.box, self.margin, zoom)

    def pixel(self, place: XY) -> XY:
        """Any place, however far: an infinite coordinate becomes a very large one."""
        [(x, y)] = self._pixels([place])
        return max(-FAR, min(FAR, x)), max(-FAR, min(FAR, y))

    def place(self, pixel: XY) -> XY:
        """The coordinates that fall on a pixel."""
        return (
            self.origin[0] + (pixel[0] - self.corner[0]) / self.scale * self.span,
            self.origin[1] - (pixel[1] - self.corner[1]) / self.scale * self.span,
        )

    @cached_property
    def pixels(self) -> list[XY]:
        return self._pixels(self.points)

    @cached_property
    def corners(self) -> Memo[int, str]:
        """Each city's pixel, as it is written in path data."""
        pixels = self.pixels
        return Memo(lambda city: "{:.1f} {:.1f}".format(*pixels[city]))

    @cached_property
    def in_view(self) -> list[int]:
        return [city for city, sides in enumerate(self._beyond) if not sides]

    def outline(self, cycle: Sequence[int]) -> str:
        """Path data for the part of a polygon of cities that is in the box."""
        if len(self.in_view) == len(self.points):
            return f"M{'L'.join(map(self.corners.__getitem__, cycle))}Z"
        corners = clip_polygon(list(map(self.pixels.__getitem__, cycle)), self.box)
        return polygon(corners) if corners else ""

    def edge(self, ends: Pair) -> str:
        """Path data for the part of an edge that is in the box."""
        a, b = ends
        if self._beyond[a] or self._beyond[b] or self.pixels[a] == self.pixels[b]:
            return self.line(self.pixels[a], self.pixels[b])
        return f"M{self.corners[a]}L{self.corners[b]}"

    def line(self, start: XY, end: XY) -> str:
        """The same for a line between two pixels."""
        part = start != end and clip_segment(start, end, self.box)
        return segments([part]) if part else ""

    def may_show(self, edges: list[Pair]) -> list[Pair]:
        """The edges, less those whose ends both lie beyond one side of the box."""
        if len(self.in_view) == len(self.points):
            return edges
        beyond = self._beyond
        return [edge for edge in edges if not beyond[edge[0]] & beyond[edge[1]]]

    @cached_property
    def dot_radius(self) -> float:
        """Smaller as the cities in view grow more."""
        area = (self.box[2] - self.box[0]) * (self.box[3] - self.box[1])
        spacing = sqrt(area / len(self.points)) * (self.zoom.factor if self.zoom else 1)
        return round(max(0.5, min(5.5, spacing / 15, 2.5 + spacing / 45)), 1)

    @cached_property
    def _beyond(self) -> list[int]:
        """For each city, a bit for each side of the box that it lies beyond (Cohen, Sutherland)."""
        left, top, right, bottom = self.box
        return [
            (1 if x < left else 2 if x > right else 0) + (4 if y < top else 8 if y > bottom else 0)
            for x, y in self.pixels
        ]

    def _pixels(self, places: Sequence[XY]) -> list[XY]:
        (corner_x, corner_y), (left, bottom) = self.corner, self.origin
        span, scale = self.span, self.scale
        return [
            (corner_x + (x - left) / span * scale, corner_y - (y - bottom) / span * scale)
            for x, y in places
        ]
