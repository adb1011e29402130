"""The lines, dots and outlines of one viewport, kept from frame to frame."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import starmap
from typing import NamedTuple

from etsp_teach.geometry import XY, Pair
from etsp_teach.geometry.clipping import Box, clip_polygon
from etsp_teach.render.drawing.label_painter import MOST_IN_PLAY
from etsp_teach.render.drawing.memo import Latest, Memo
from etsp_teach.render.drawing.shapes import Disc, Ink, Path, polygon
from etsp_teach.render.drawing.symbols import dot_ink, pen_ink
from etsp_teach.render.drawing.theme import PENS, Theme
from etsp_teach.render.drawing.viewport import Viewport

BATCH = 32  # cities whose edges share a path, so that one new edge changes little of the picture


class RoleLines(NamedTuple):
    """The edges of one role that may be in view, and their shapes."""

    edges: list[Pair]
    ink: Ink
    paths: list[Path]


class RecurringShapes:
    """What recurs from frame to frame, for as long as the viewport stays the same."""

    def __init__(self, view: Viewport, theme: Theme) -> None:
        self.view = view
        edge = Memo(view.edge)
        batch_size = round(BATCH * view.zoom.factor**2) if view.zoom else BATCH  # as many in view
        dot_inks: Memo[str, tuple[float, Ink]] = Memo(
            lambda role: dot_ink(role, view.dot_radius, theme)
        )
        dot: Memo[tuple[int, str], Disc] = Memo(
            lambda key: Disc(*view.pixels[key[0]], *dot_inks[key[1]], "", key[0])
        )

        def lines(role: str, edges: list[Pair]) -> RoleLines:
            # The few lines of the step at hand stay bold, however crowded the rest is.
            thinnest = 0.75 if PENS[role].is_bold and len(edges) <= MOST_IN_PLAY else 0.2
            ink = pen_ink(role, theme, max(thinnest, min(1, view.dot_radius / 4.5)))
            edges = view.may_show(edges)
            paths = ("".join(map(edge.__getitem__, batch)) for batch in _batches(edges, batch_size))
            return RoleLines(edges, ink, [Path(d, ink, PENS[role].layer) for d in paths if d])

        def dots(key: tuple[dict[int, str], str]) -> list[Disc]:
            """The unlisted go first, so that a copy of a city never hides it."""
            roles, other = key
            unlisted = [dot[city, other] for city in view.in_view if city not in roles]
            return unlisted + [dot[city, roles[city]] for city in view.in_view if city in roles]

        def box(sides: Box) -> str:
            left, bottom, right, top = sides
            places = (left, bottom), (right, bottom), (right, top), (left, top)
            corners = clip_polygon([view.pixel(place) for place in places], view.box)
            return polygon(corners) if corners else ""

        self.lines: Memo[str, Latest[list[Pair], RoleLines]] = Memo(
            lambda role: Latest(partial(lines, role))
        )
        self.outline: Memo[str, Latest[Sequence[int], str]] = Memo(lambda _: Latest(view.outline))
        self.strokes: Memo[str, Latest[list[tuple[XY, XY]], str]] = Memo(
            lambda _: Latest(lambda lines: "".join(starmap(view.line, lines)))
        )
        self.dots, self.box = Latest(dots), Memo(box)


def _batches(edges: list[Pair], size: int) -> Iterator[list[Pair]]:
    edges, start = sorted(edges), 0
    while start < len(edges):
        first_of_next = (edges[start][0] // size + 1) * size
        end = bisect_left(edges, (first_of_next,), start)
        yield edges[start:end]
        start = end
