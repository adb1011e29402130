"""Placing labels clear of each other, of dots and of edges."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from math import cos, fsum, hypot, inf, sin, tau
from operator import itemgetter
from typing import NamedTuple

from etsp_teach.geometry import XY, Pair
from etsp_teach.geometry.clipping import Box, bounds, clip_segment, grown
from etsp_teach.render.drawing.text_metrics import CAP_HEIGHT, shortened, text_width
from etsp_teach.render.drawing.viewport import VIEWS_KEPT, Viewport

Line = tuple[XY, XY, float]  # its ends in pixels, and its weight

# Each direction from the dot, and how far along each axis a label's box then rolls round it, so as
# to touch by a side or by a corner.
DIRECTIONS = [
    (dx, dy, max(-1, min(1, 1.6 * dx)), max(-1, min(1, 1.6 * dy)))
    for dx, dy in ((cos(turn * tau / 16), sin(turn * tau / 16)) for turn in range(16))
]
GAPS = 6.5, 14, 26  # from the rim of the dot; the first clears a mark
ENOUGH, CLEAR = 3, 0.1  # after so many places that cost less than this, we look no further out
WIDEST = 9  # ems
SHORT_LIVED = 0.3  # the weight of an edge that is deleted before the triangulation is finished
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
    """The lines that any frame will show, so that a label's best place is the same in all."""

    edges: Mapping[Pair, float]  # each with how much it matters
    strokes: Sequence[tuple[XY, XY]] = ()


class Labeller:
    """Places labels, and remembers what it has worked out about the latest views."""

    def __init__(self, labels: Sequence[str], obstacles: Obstacles, size: float) -> None:
        self.labels, self.obstacles, self.size = labels, obstacles, size
        self.edges_at: dict[int, list[Pair]] = defaultdict(list)
        for edge in obstacles.edges if len(labels) > FEW else ():
            for city in edge:
                self.edges_at[city].append(edge)
        self.known_in: Callable[[Viewport, bool], dict[int, Surroundings]]
        self.known_in = lru_cache(VIEWS_KEPT)(lambda *_: {})

    def text(self, city: int) -> str:
        return shortened(self.labels[city], self.size, WIDEST * self.size)

    def place(
        self,
        view: Viewport,
        cities: Iterable[int],
        bold_edges: Sequence[Pair] = (),
        taken: Sequence[Box] = (),
        settled: bool = False,
    ) -> dict[int, Placement]:
        """A place for each city's label; the earlier ones choose first.

        A frame is `settled` if the short-lived edges round its labels are gone.
        """
        known = self.known_in(view, settled)
        bold_lines = [(view.pixels[a], view.pixels[b], 0.0) for a, b in bold_edges]
        boxes = list(taken)
        placed = {}
        for city in cities:
            if city not in known:
                half_width = text_width(self.text(city), self.size, bold=True) / 2 + 1
                half_size = half_width, CAP_HEIGHT * self.size / 2 + 2
                lines = self._lines_to_avoid(view, city, settled)
                known[city] = Surroundings(view, city, half_size, self.size, lines)
            placed[city] = known[city].cheapest(bold_lines, boxes)
            boxes.append(grown(placed[city].box, 2))
        return placed

    def _lines_to_avoid(self, view: Viewport, city: int, settled: bool) -> list[Line]:
        pixels, weights = view.pixels, self.obstacles.edges
        if len(pixels) > FEW:
            least = SHORT_LIVED if settled else 0
            neighbours = {end for e in self.edges_at[city] if weights[e] > least for end in e}
            edges = {e for other in neighbours for e in self.edges_at[other] if weights[e] > least}
            return [(pixels[a], pixels[b], weights[a, b]) for a, b in edges]
        lines = [(pixels[a], pixels[b], weight) for (a, b), weight in weights.items()]
        return lines + [(view.pixel(a), view.pixel(b), 0.8) for a, b in self.obstacles.strokes]


class Surroundings:
    """What lies round one city's dot, and so what each place for its label would cost.

    The places lie in rings round the dot. Each part of a cost is worked out only if the place
    could still be the cheapest without it.
    """

    def __init__(
        self, view: Viewport, city: int, half_size: XY, font_size: float, lines: list[Line]
    ) -> None:
        self.view, self.half_size = view, half_size
        self.dot = x, y = view.pixels[city]
        reach = 2 * half_size[0] + font_size + 2 * GAPS[-1] + view.dot_radius
        left, top, right, bottom = x - reach, y - reach, x + reach, y + reach
        self.other_dots = [
            dot
            for dot in view.pixels
            if left <= dot[0] <= right and top <= dot[1] <= bottom and dot != self.dot
        ]
        self.lines, self.cuts = list[Line](), list[tuple[XY, XY]]()
        left, top, right, bottom = self._box_round(GAPS[-1])
        for line in lines:
            (u, v), (u2, v2), _ = line
            if (u < left > u2) or (u > right < u2) or (v < top > v2) or (v > bottom < v2):
                continue
            self.lines.append(line)
            if (u == u2 or v == v2) and self.dot not in line:
                self.cuts.append(line[:2])
        self.lines.sort(key=itemgetter(2), reverse=True)  # the heaviest rule a place out soonest
        # By its gap, each ring's places below some cost, priced by all but the dots and the cuts.
        self.rings: dict[float, tuple[float, list[Placement]]] = {}
        self.by_dots_and_cuts: dict[Box, float] = {}

    def _box_round(self, gap: float) -> Box:
        """The box that holds every place of a ring."""
        (x, y), away = self.dot, self.view.dot_radius + gap + 1
        width, height = away + 2 * self.half_size[0], away + 2 * self.half_size[1]
        return x - width, y - height, x + width, y + height

    def cheapest(self, bold_lines: list[Line], taken: list[Box]) -> Placement:
        """The best place, given the bold lines of this frame and the boxes that are taken."""
        best = Placement(inf, (0, 0, 0, 0), False)
        for gap in GAPS:
            if best.cost <= PER_PIXEL_AWAY * (gap - GAPS[0]):
                break
            if gap not in self.rings or self.rings[gap][0] < best.cost:
                self.rings[gap] = best.cost, sorted(self._ring(gap, best.cost))
            clear = 0
            for cost, box, on_edge in self.rings[gap][1]:
                if cost >= best.cost:
                    break
                if box not in self.by_dots_and_cuts:
                    self.by_dots_and_cuts[box] = self._cost_of_dots(box) + self._cost_of_cuts(box)
                cost += self.by_dots_and_cuts[box]
                clear += cost < CLEAR
                if cost >= best.cost:
                    continue
                near = grown(box, 1.5)
                crossed = len([a for a, b, _ in bold_lines if clip_segment(a, b, near)])
                covered = len([other for other in taken if overlap(box, other)])
                cost += ON_BOLD_EDGE * crossed + ON_LABEL * covered
                if cost < best.cost:
                    best = Placement(cost, box, on_edge or crossed > 0)
            if clear >= ENOUGH:
                break
        return best

    def _ring(self, gap: float, most: float) -> Iterator[Placement]:
        """Those of a ring's places that may cost less than `most`."""
        (x, y), (half_width, half_height) = self.dot, self.half_size
        away, (left, top, right, bottom) = self.view.dot_radius + gap, self.view.box
        middles = [
            (x + dx * away + half_width * roll_x, y + dy * away + half_height * roll_y)
            for dx, dy, roll_x, roll_y in DIRECTIONS
        ]
        for_distance = PER_PIXEL_AWAY * (gap - GAPS[0])
        ring = self._box_round(gap)
        weights = _weights_crossing(self.lines, middles, self.half_size, ring, most - for_distance)
        for number, crossed in weights.items():
            (u, v), (dx, dy, _, _) = middles[number], DIRECTIONS[number]
            box = u - half_width, v - half_height, u + half_width, v + half_height
            preference = for_distance + 0.02 * (dy - dx / 2 + 2)
            cost = crossed + preference
            if box[0] < left or box[1] < top or box[2] > right or box[3] > bottom:
                cost += OFF_PAGE
            yield Placement(cost, box, crossed > 0)

    def _cost_of_cuts(self, box: Box) -> float:
        """A label should be on the same side of a cut as its dot."""
        if not self.cuts:
            return 0
        middle = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        way = grown(bounds([self.dot, middle]), 0.1)
        return ACROSS_A_CUT * len([a for a, b in self.cuts if clip_segment(a, b, way)])

    def _cost_of_dots(self, box: Box) -> float:
        """A label must not cover another dot, nor seem to name it."""
        own = gap_to(box, self.dot)
        left, top, right, bottom = grown(box, own + CLEAR_LEAD)
        near = [(x, y) for x, y in self.other_dots if left < x < right and top < y < bottom]
        if not near:
            return 0
        rival = min([gap_to(box, dot) for dot in near])
        if rival < self.view.dot_radius + 4:
            return ON_DOT
        lead = rival - own
        return MISLEADING if lead < 2 else max(0, MISLEADING / 2 * (1 - lead / CLEAR_LEAD))


def _weights_crossing(
    lines: list[Line], middles: list[XY], half_size: XY, ring: Box, most: float
) -> dict[int, float]:
    """For a label at each middle of a ring round a dot, the weight of the lines that cross it.
    A label is given up as soon as that passes `most`.

    A line a·x + b·y = c crosses a box if the box's middle lies in a band along the line, and the
    box reaches the line's ends along both axes. That is far quicker to test than clipping is.
    """
    half_width, half_height = half_size
    dot_x, dot_y = (ring[0] + ring[2]) / 2, (ring[1] + ring[3]) / 2
    ring_width, ring_height = ring[2] - dot_x, ring[3] - dot_y
    numbered = [(number, u, v) for number, (u, v) in enumerate(middles)]
    weights: list[list[float]] = [[] for _ in middles]
    for (x, y), (x2, y2), weight in lines:
        a, b = y - y2, x2 - x
        c, size_a, size_b = a * x + b * y, abs(a), abs(b)
        if abs(a * dot_x + b * dot_y - c) > size_a * ring_width + size_b * ring_height:
            continue  # it misses the whole ring
        band = size_a * half_width + size_b * half_height or inf
        low, high = c - band, c + band
        for number, u, v in numbered:
            if (
                low < a * u + b * v < high
                and abs(2 * u - x - x2) < size_b + 2 * half_width
                and abs(2 * v - y - y2) < size_a + 2 * half_height
            ):
                weights[number].append(weight)
                if most < inf and fsum(weights[number]) > most:
                    numbered = [label for label in numbered if label[0] != number]
        if not numbered:
            break
    return {number: fsum(weights[number]) for number, _, _ in numbered}


def gap_to(box: Box, point: XY) -> float:
    x, y = point
    left, top, right, bottom = box
    dx = left - x if x < left else x - right if x > right else 0
    dy = top - y if y < top else y - bottom if y > bottom else 0
    return hypot(dx, dy)


def overlap(first: Box, second: Box) -> bool:
    return (
        first[0] < second[2]
        and second[0] < first[2]
        and first[1] < second[3]
        and second[1] < first[3]
    )
