"""The lines, dots and outlines of one viewport, kept from frame to frame."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import starmap
from typing import NamedTuple

from etsp_teach.geometry import XY, Pair
from etsp_teach.geometry.clipping import Box, clip_polygon
from etsp_teach.render.drawing.labels.painting import MOST_IN_PLAY
from etsp_teach.render.drawing.memo import Latest, Memo
from etsp_teach.render.drawing.symbols import dot_ink, mark, pen_ink
from etsp_teach.render.drawing.view.viewport import Viewport
from etsp_teach.render.picture.shapes import Disc, Ink, PathShape, Shape, polygon
from etsp_teach.render.picture.theme import PENS, Theme

BATCH = 32  # cities whose edges share a path, so that one new edge changes little of the picture
EDGES_KEPT = 5  # for each city; a triangulation has about three


class RoleLines(NamedTuple):
    """The edges of one role that may be in view, and their shapes."""

    edges: list[Pair]
    ink: Ink
    paths: list[PathShape]


class RecurringShapes:
    """What recurs from frame to frame, for as long as the viewport stays the same.

    Each is asked for by its role. `lines["tour"](edges)` remembers the tour's latest edges.
    """

    def __init__(self, view: Viewport, theme: Theme) -> None:
        self.view, maker = view, _Maker(view, theme)
        self.lines: Memo[str, Latest[list[Pair], RoleLines]] = Memo(
            lambda role: Latest(partial(maker.lines, role))
        )
        self.outline: Memo[str, Latest[Sequence[int], str]] = Memo(lambda _: Latest(view.outline))
        self.strokes: Memo[str, Latest[list[tuple[XY, XY]], str]] = Memo(
            lambda _: Latest(maker.strokes)
        )
        self.dots, self.box, self.mark = Latest(maker.dots), Memo(maker.box), Memo(maker.mark)


class _Maker:
    """Makes the shapes that have changed, from pieces that mostly have not."""

    def __init__(self, view: Viewport, theme: Theme) -> None:
        self.view, self.theme = view, theme
        self.edge = Memo(view.edge)
        self.dot: Memo[str, Memo[int, Disc]] = Memo(partial(_dots_of_role, view, theme))
        self.pen: Memo[tuple[str, float], Ink] = Memo(lambda key: pen_ink(key[0], theme, key[1]))
        self.weight = min(1, view.dot_radius / 4.5)
        # A zoomed batch is larger, so as to have as many cities in view.
        self.batch_size = round(BATCH * view.zoom.factor**2) if view.zoom else BATCH

    def lines(self, role: str, edges: list[Pair]) -> RoleLines:
        pen = PENS[role]
        # The few lines of the step at hand stay bold, however crowded the rest is.
        thinnest = 0.75 if pen.is_bold and len(edges) <= MOST_IN_PLAY else 0.2
        ink = self.pen[role, max(thinnest, self.weight)]
        if len(self.edge) > EDGES_KEPT * len(self.view.points):  # by now, many have been deleted
            self.edge.clear()
        edges = self.view.may_show(edges)
        paths = [
            PathShape(data, ink, pen.layer)
            for batch in _batches(edges, self.batch_size)
            if (data := "".join(map(self.edge.__getitem__, batch)))
        ]
        return RoleLines(edges, ink, paths)

    def strokes(self, lines: list[tuple[XY, XY]]) -> str:
        return "".join(starmap(self.view.line, lines))

    def dots(self, key: tuple[dict[int, str], str]) -> list[Disc]:
        """The unlisted go first, so that a copy of a city never hides it."""
        roles, other = key
        cities, plain = self.view.in_view, self.dot[other]
        unlisted = [plain[city] for city in cities if city not in roles]
        return unlisted + [self.dot[roles[city]][city] for city in cities if city in roles]

    def box(self, sides: Box) -> str:
        left, bottom, right, top = sides
        places = (left, bottom), (right, bottom), (right, top), (left, top)
        corners = clip_polygon([self.view.pixel(place) for place in places], self.view.box)
        return polygon(corners) if corners else ""

    def mark(self, key: tuple[int, str]) -> Shape:
        city, role = key
        return mark(role, self.view.at[city], self.view.dot_radius, self.theme)


def _dots_of_role(view: Viewport, theme: Theme, role: str) -> Memo[int, Disc]:
    radius, ink = dot_ink(role, view.dot_radius, theme)
    return Memo(lambda city: Disc(*view.at[city], radius, ink, "", city))


def _batches(edges: list[Pair], size: int) -> Iterator[list[Pair]]:
    edges, start = sorted(edges), 0
    while start < len(edges):
        first_of_next = (edges[start][0] // size + 1) * size
        end = bisect_left(edges, (first_of_next,), start)
        yield edges[start:end]
        start = end
