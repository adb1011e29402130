"""Finding the edges near a box without looking at them all."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from math import isqrt

from etsp_teach.geometry import Pair
from etsp_teach.geometry.clipping import Box, bounds
from etsp_teach.render.drawing.view.viewport import Viewport, Zoom

CITIES_IN_A_CELL, MOST_CELLS_A_SIDE = 4, 24


class EdgeIndex:
    """A grid over the whole view. Each cell lists the edges whose bounds reach into it."""

    def __init__(self, whole: Viewport, edges: Iterable[Pair]) -> None:
        self.whole = whole
        self.side = min(MOST_CELLS_A_SIDE, 1 + isqrt(len(whole.points) // CITIES_IN_A_CELL))
        self.edges_in: dict[Pair, list[Pair]] = defaultdict(list)
        for edge in edges:
            for cell in self._cells(bounds([whole.at[edge[0]], whole.at[edge[1]]])):
                self.edges_in[cell].append(edge)

    def near(self, zoom: Zoom) -> set[Pair]:
        """Every edge that a zoom shows, and a few more."""
        left, top, right, bottom = self.whole.box
        dx, dy = (right - left) / 2 / zoom.factor + 1, (bottom - top) / 2 / zoom.factor + 1
        cells = self._cells((zoom.x - dx, zoom.y - dy, zoom.x + dx, zoom.y + dy))
        return set[Pair]().union(*(self.edges_in[cell] for cell in cells))

    def _cells(self, box: Box) -> Iterator[Pair]:
        left, top, right, bottom = self.whole.box
        columns = self._between(box[0] - left, box[2] - left, right - left)
        return product(columns, self._between(box[1] - top, box[3] - top, bottom - top))

    def _between(self, low: float, high: float, length: float) -> range:
        """Rows or columns. The outermost take in all that lies beyond them."""
        cell, last = length / self.side, self.side - 1
        return range(int(max(0, min(last, low / cell))), int(max(0, min(last, high / cell))) + 1)
