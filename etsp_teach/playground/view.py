"""The part of the plane that the page shows. It holds still while the cities move."""

from math import ceil, floor, log10

from etsp_teach.geometry import Cities
from etsp_teach.geometry.clipping import Box, contains
from etsp_teach.playground.state import Request, numbers
from etsp_teach.render.drawing.squared_paper import round_step
from etsp_teach.render.drawing.step_drawing import Area
from etsp_teach.render.drawing.view.viewport import Viewport
from etsp_teach.render.picture.shapes import Ink, PathShape, Rect, segments
from etsp_teach.render.picture.theme import LIGHT, Theme
from etsp_teach.render.player.content import drawing_area

SIZE = 700, 480
EMPTY: Box = 0, 0, 28, 17
LEAST_SQUARE = 16  # pixels


class View:
    def __init__(self, request: Request, cities: Cities) -> None:
        """The view that the page has, if that shows every city. Else one that fits them."""
        if request.get("view") is not None:
            left, bottom, right, top = numbers(request["view"], 4, "the view")
            if max(right - left, top - bottom) > 1e-300 and left <= right and bottom <= top:
                self._show((left, bottom, right, top))
                if all(contains(self.area.box, self.viewport.pixel(c)) for c in cities.coordinates):
                    return
        self._show(_fitted(cities))

    def _show(self, bounds: Box) -> None:
        self.area: Area = drawing_area(SIZE, LIGHT, zoom=True)._replace(bounds=bounds)
        self.margin = 2 * self.area.label_size
        self.viewport = Viewport([], bounds, self.area.box, (self.margin, self.margin))
        self.unit = self.viewport.span / self.viewport.scale  # the length of a pixel
        self.square = round_step(LEAST_SQUARE * self.unit)

    def for_the_page(self) -> dict[str, object]:
        """How a pixel maps to coordinates, and what to round those to."""
        return {
            "bounds": self.area.bounds,
            "origin": self.viewport.place((0, 0)),
            "unit": self.unit,
            "square": self.square,
            "finest": 10.0 ** floor(log10(self.unit)),
        }

    def frame(self, theme: Theme) -> Rect:
        """The border that a city cannot be dragged past."""
        left, top, right, bottom = self.area.box
        return Rect(left, top, right - left, bottom - top, Ink(theme["faint"], 0.7), 4)

    def grid(self, theme: Theme) -> PathShape:
        """The lines that a city snaps to."""
        left, top, right, bottom = self.area.box
        (least_x, most_y), (most_x, least_y) = map(
            self.viewport.place, ((left, top), (right, bottom))
        )
        xs = [self.viewport.pixel((x, most_y))[0] for x in self._multiples(least_x, most_x)]
        ys = [self.viewport.pixel((least_x, y))[1] for y in self._multiples(least_y, most_y)]
        lines = [((x, top), (x, bottom)) for x in xs] + [((left, y), (right, y)) for y in ys]
        return PathShape(segments(lines), Ink(theme["faint"], 0.4))

    def _multiples(self, low: float, high: float) -> list[float]:
        counts = range(ceil(low / self.square), floor(high / self.square) + 1)
        return [count * self.square for count in counts[: SIZE[0]]]


def _fitted(cities: Cities) -> Box:
    if not cities:
        return EMPTY
    left, bottom, right, top = cities.bounds
    if max(right - left, top - bottom) > 1e-290:
        return left, bottom, right, top
    room = max(10, abs(left) / 1e6, abs(bottom) / 1e6)  # they are all in one place
    return left - room, bottom - room, right + room, top + room
