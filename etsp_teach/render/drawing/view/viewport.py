"""Where a place in the plane falls on the page: y points up, and both axes share a scale."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import sqrt
from typing import NamedTuple

from etsp_teach.geometry import XY, Pair
from etsp_teach.geometry.clipping import Box, clip_polygon, clip_segment
from etsp_teach.render.drawing.memo import Memo
from etsp_teach.render.drawing.view.axis_index import AxisIndex
from etsp_teach.render.picture.shapes import polygon, segments

FAR = 1e9  # pixels: as good as infinity, and safe to clip
VIEWS_KEPT = 2  # by whatever remembers its work on a viewport: a question may need the one before
LONG = 100  # cities in an outline, enough to be worth cutting short before it is clipped
LEFT, RIGHT, ABOVE, BELOW = 1, 2, 4, 8

Pixels = Sequence[XY] | Memo[int, XY]  # by city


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
    >>> view.at[1], view.cities_in((300, 0, 400, 100))
    ((400.0, 0.0), [1])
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
        detail = Viewport(self.points, self.bounds, self.box, self.margin, zoom)
        detail._axes = self._axes
        return detail

    def pixel(self, place: XY) -> XY:
        """Any place, however far: an infinite coordinate becomes a very large one."""
        x = self.corner[0] + (place[0] - self.origin[0]) / self.span * self.scale
        y = self.corner[1] - (place[1] - self.origin[1]) / self.span * self.scale
        return max(-FAR, min(FAR, x)), max(-FAR, min(FAR, y))

    def place(self, pixel: XY) -> XY:
        """The coordinates that fall on a pixel."""
        return (
            self.origin[0] + (pixel[0] - self.corner[0]) / self.scale * self.span,
            self.origin[1] - (pixel[1] - self.corner[1]) / self.scale * self.span,
        )

    @cached_property
    def pixels(self) -> list[XY]:
        """The pixel of every city. For a few of them, `at` is quicker."""
        return list(map(self._placer(), range(len(self.points))))

    @cached_property
    def at(self) -> Pixels:
        """Each city's pixel. A close view needs few, so it works out only those asked for."""
        is_close = len(self.in_view) < len(self.points) / 5
        return Memo(self._placer()) if is_close else self.pixels

    @cached_property
    def corners(self) -> Memo[int, str]:
        """Each city's pixel, as it is written in path data."""
        at = self.at
        return Memo(lambda city: "{:.1f} {:.1f}".format(*at[city]))

    @cached_property
    def in_view(self) -> list[int]:
        return sorted(self.cities_in(self.box))

    def cities_in(self, box: Box) -> list[int]:
        """The cities whose pixels are in a box, from left to right."""
        across, down = self._axes
        (first, end), (highest, below) = self._slices(box)
        if highest >= below:
            return []
        ys, top, bottom = down.shares, down.rising[highest], down.rising[below - 1]
        return [city for city in across.order[first:end] if top <= ys[city] <= bottom]

    def outline(self, cycle: Sequence[int]) -> str:
        """Path data for the part of a polygon of cities that is in the box."""
        if len(self.in_view) == len(self.points):
            return f"M{'L'.join(map(self.corners.__getitem__, cycle))}Z"
        if len(cycle) > LONG:
            cycle = self._cut_short(cycle)
        corners = clip_polygon([self.at[city] for city in cycle], self.box)
        return polygon(corners) if corners else ""

    def edge(self, ends: Pair) -> str:
        """Path data for the part of an edge that is in the box."""
        a, b = ends
        start, end = self.at[a], self.at[b]
        if self._beyond[a] or self._beyond[b] or start == end:
            return self.line(start, end)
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
        across, down = self._axes
        (first, end), (highest, below) = self._slices(self.box)
        sides = [0] * len(self.points)
        for side, cities in (
            (LEFT, across.order[:first]),
            (RIGHT, across.order[end:]),
            (ABOVE, down.order[:highest]),
            (BELOW, down.order[below:]),
        ):
            for city in cities:
                sides[city] += side
        return sides

    def _cut_short(self, path: Sequence[int]) -> list[int]:
        """A stretch that stays beyond one side of the box cannot be seen, so keep only its ends."""
        beyond, kept = self._beyond, list[int]()
        of_last = of_stretch = 0  # the sides that they lie beyond
        for city in path:
            sides = beyond[city]
            if of_stretch := of_stretch & sides:
                kept[-1] = city
            else:
                kept.append(city)
                of_stretch = of_last & sides
            of_last = sides
        return kept

    @cached_property
    def _axes(self) -> tuple[AxisIndex, AxisIndex]:
        """How many spans each city lies to the right of the origin, and how many below it."""
        (left, bottom), span = self.origin, self.span
        return (
            AxisIndex([(x - left) / span for x, _ in self.points]),
            AxisIndex([(bottom - y) / span for _, y in self.points]),
        )

    def _slices(self, box: Box) -> tuple[tuple[int, int], tuple[int, int]]:
        (across, down), (x, y), scale = self._axes, self.corner, self.scale
        return (
            across.between(box[0], box[2], lambda share: x + share * scale),
            down.between(box[1], box[3], lambda share: y + share * scale),
        )

    def _placer(self) -> Callable[[int], XY]:
        points, (x, y), (left, bottom) = self.points, self.corner, self.origin
        span, scale = self.span, self.scale

        def pixel_of(city: int) -> XY:
            u, v = points[city]
            return x + (u - left) / span * scale, y - (v - bottom) / span * scale

        return pixel_of
