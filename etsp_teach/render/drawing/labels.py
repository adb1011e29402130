"""Placing labels clear of each other, of dots and of edges."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import cos, fsum, hypot, inf, sin, tau
from typing import NamedTuple

from etsp_teach.geometry import XY, Pair
from etsp_teach.geometry.clipping import Box, bounds, clip_segment, contains, grown
from etsp_teach.render.drawing.text_metrics import CAP_HEIGHT, shortened, text_width
from etsp_teach.render.drawing.viewport import Viewport

DIRECTIONS = [(cos(turn * tau / 16), sin(turn * tau / 16)) for turn in range(16)]
GAPS = 6.5, 14, 26  # from the rim of the dot; the first clears a mark
ENOUGH = 3  # clear spots, after which we look no further out
WIDEST = 9  # ems
FEW = 60  # cities, few enough to try a label against every edge
# What it costs to cover each thing. An edge costs its weight, about 1.
ON_BOLD_EDGE, MISLEADING, ON_DOT, ON_LABEL, OFF_PAGE = 2.5, 8, 14, 30, 100
ACROSS_A_CUT, PER_PIXEL_AWAY = 1.2, 0.1
CLEAR_LEAD = 14  # pixels by which a label should be nearer to its own dot than to any other


class Placement(NamedTuple):
    cost: float
    box: Box
    on_edge: bool


class Obstacles(NamedTuple):
    """The lines that any frame will show, so that a label's best spot is the same in all."""

    edges: Mapping[Pair, float]  # each with how much it matters
    strokes: Sequence[tuple[XY, XY]] = ()


class Labeller:
    """Places labels, and remembers what it has worked out about the latest view."""

    def __init__(self, labels: Sequence[str], clutter: Obstacles, size: float) -> None:
        self.labels, self.clutter, self.size = labels, clutter, size
        self.edges_at: dict[int, list[Pair]] = defaultdict(list)
        for edge in clutter.edges:
            for city in edge:
                self.edges_at[city].append(edge)
        self.view: Viewport | None = None
        self.known: dict[int, list[Placement]] = {}

    def text(self, city: int) -> str:
        return shortened(self.labels[city], self.size, WIDEST * self.size)

    def place(
        self,
        view: Viewport,
        cities: Iterable[int],
        bold_edges: Sequence[Pair] = (),
        taken: Sequence[Box] = (),
    ) -> dict[int, Placement]:
        """A spot for each city; the earlier ones choose first."""
        if view is not self.view:
            self.view, self.known = view, {}
        lines = [(view.pixels[a], view.pixels[b]) for a, b in bold_edges]
        boxes = list(taken)
        placed = {}
        for city in cities:
            if city not in self.known:
                self.known[city] = sorted(self._spots(view, city))
            placed[city] = _cheapest(self.known[city], lines, boxes)
            boxes.append(grown(placed[city].box, 2))
        return placed

    def _spots(self, view: Viewport, city: int) -> Iterable[Placement]:
        x, y = view.pixels[city]
        half_width = text_width(self.text(city), self.size, bold=True) / 2 + 1
        half_height = CAP_HEIGHT * self.size / 2 + 2
        reach = grown((x, y, x, y), 2 * half_width + self.size + 2 * GAPS[-1] + view.dot_radius)
        lines, dots = self._obstacles(view, city, reach)
        cuts = [(a, b) for a, b, _ in lines if a[0] == b[0] or a[1] == b[1]]
        cuts = [line for line in cuts if (x, y) not in line]
        for gap in GAPS:
            clear = 0
            for dx, dy in DIRECTIONS:
                # The label's box rolls round the dot, touching it by a side or by a corner.
                middle_x = x + dx * (view.dot_radius + gap) + half_width * _clamped(1.6 * dx)
                middle_y = y + dy * (view.dot_radius + gap) + half_height * _clamped(1.6 * dy)
                box = (
                    middle_x - half_width,
                    middle_y - half_height,
                    middle_x + half_width,
                    middle_y + half_height,
                )
                crossed = fsum(weight for a, b, weight in lines if clip_segment(a, b, box))
                way = grown(bounds([(x, y), (middle_x, middle_y)]), 0.1)
                parted = sum(clip_segment(a, b, way) is not None for a, b in cuts)
                cost = crossed + ACROSS_A_CUT * parted + _cost_of_dots(box, (x, y), dots, view)
                if not (contains(view.box, box[:2]) and contains(view.box, box[2:])):
                    cost += OFF_PAGE
                cost += PER_PIXEL_AWAY * (gap - GAPS[0]) + 0.02 * (dy - dx / 2 + 2)
                clear += cost < 0.1
                yield Placement(cost, box, crossed > 0)
            if clear >= ENOUGH:
                return

    def _obstacles(
        self, view: Viewport, city: int, reach: Box
    ) -> tuple[list[tuple[XY, XY, float]], list[XY]]:
        pixels = view.pixels
        edges: Iterable[Pair] = self.clutter.edges
        strokes = self.clutter.strokes
        if len(pixels) > FEW:
            strokes = ()
            neighbours = {end for edge in self.edges_at[city] for end in edge}
            edges = sorted({edge for other in neighbours for edge in self.edges_at[other]})
        lines = [(pixels[a], pixels[b], self.clutter.edges[a, b]) for a, b in edges]
        lines += [(view.pixel(start), view.pixel(end), 0.8) for start, end in strokes]
        lines = [line for line in lines if clip_segment(line[0], line[1], reach)]
        return lines, [dot for dot in pixels if contains(reach, dot) and dot != pixels[city]]


def _cost_of_dots(box: Box, own: XY, others: list[XY], view: Viewport) -> float:
    """A label must not cover another dot, nor seem to name it."""
    rival = min((gap_to(box, dot) for dot in others), default=inf)
    if rival < view.dot_radius + 4:
        return ON_DOT
    lead = rival - gap_to(box, own)
    return MISLEADING if lead < 2 else max(0, MISLEADING / 2 * (1 - lead / CLEAR_LEAD))


def gap_to(box: Box, point: XY) -> float:
    x, y = point
    return hypot(max(box[0] - x, 0, x - box[2]), max(box[1] - y, 0, y - box[3]))


def _cheapest(spots: list[Placement], lines: list[tuple[XY, XY]], taken: list[Box]) -> Placement:
    best = spots[0]._replace(cost=inf)
    for cost, box, on_edge in spots:
        if cost >= best.cost:
            break
        crossed = sum(clip_segment(a, b, grown(box, 1.5)) is not None for a, b in lines)
        cost += ON_BOLD_EDGE * crossed + ON_LABEL * sum(overlap(box, other) for other in taken)
        if cost < best.cost:
            best = Placement(cost, box, on_edge or crossed > 0)
    return best


def overlap(first: Box, second: Box) -> bool:
    return (
        first[0] < second[2]
        and second[0] < first[2]
        and first[1] < second[3]
        and second[1] < first[3]
    )


def _clamped(value: float) -> float:
    return max(-1, min(1, value))
