"""Placing labels clear of each other, of dots and of edges."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from math import cos, fsum, hypot, inf, sin, tau
from operator import attrgetter, itemgetter
from typing import NamedTuple

from attrs import define

from etsp_teach.geometry import XY, Pair
from etsp_teach.geometry.clipping import Box, bounds, clip_segment, grown
from etsp_teach.render.drawing.memo import Memo
from etsp_teach.render.drawing.view.viewport import VIEWS_KEPT, Viewport
from etsp_teach.render.picture.text_metrics import CAP_HEIGHT, shortened, text_width

Line = tuple[XY, XY, float]  # its ends in pixels, and its weight
Band = tuple[float, float, float, float, Box, float]  # see `band_along`


def _direction(turn: float) -> tuple[float, float, float, float, float]:
    """How much a direction from the dot is disliked; the direction; and how far along each axis a
    label's box then rolls round the dot, so as to touch by a side or by a corner."""
    dx, dy = cos(turn), sin(turn)
    return 0.02 * (dy - dx / 2 + 2), dx, dy, max(-1, min(1, 1.6 * dx)), max(-1, min(1, 1.6 * dy))


DIRECTIONS = [_direction(turn * tau / 16) for turn in range(16)]
GAPS = 6.5, 14, 26  # from the rim of the dot; the first clears a mark
ENOUGH, CLEAR = 3, 0.1  # after so many places that cost less than this, we look no further out
WIDEST = 9  # ems
SHORT_LIVED = 0.3  # the weight of an edge that is deleted before the triangulation is finished
FEW = 60  # cities, few enough to try a label against every edge
MANY, CITIES_KEPT = 300, 6  # among many cities, each has many lines round it, and seldom recurs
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

    def __init__(
        self, labels: Sequence[str], obstacles: Obstacles, size: float, on_stroke: float = 0.8
    ) -> None:
        self.labels, self.obstacles, self.size = labels, obstacles, size
        self.on_stroke = on_stroke  # what it costs to cover a cut or a circle
        self.edges_at: Memo[bool, list[list[Pair]]] = Memo(
            lambda settled: _by_city(obstacles.edges, len(labels), SHORT_LIVED if settled else 0)
        )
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
        if len(view.points) > MANY and len(known) > CITIES_KEPT:
            known.clear()
        bold_lines = [(view.at[a], view.at[b]) for a, b in bold_edges]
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
        pixels, weights = view.at, self.obstacles.edges
        if len(view.points) > FEW:
            edges_at = self.edges_at[settled]
            neighbours = set(chain(*edges_at[city]))
            edges = set(chain(*(edges_at[other] for other in neighbours)))
            return [(pixels[a], pixels[b], weights[a, b]) for a, b in edges]
        lines = [(pixels[a], pixels[b], weight) for (a, b), weight in weights.items()]
        return lines + [
            (view.pixel(a), view.pixel(b), self.on_stroke) for a, b in self.obstacles.strokes
        ]


def _by_city(weights: Mapping[Pair, float], count: int, least: float) -> list[list[Pair]]:
    """The edges at each city that weigh more than `least`."""
    edges_at: list[list[Pair]] = [[] for _ in range(count)]
    for edge, weight in weights.items():
        if weight > least:
            edges_at[edge[0]].append(edge)
            edges_at[edge[1]].append(edge)
    return edges_at


@define
class Spot:
    """A place for a label. Until it is priced in full, `cost` is the least it can be."""

    middle: XY
    dislike: float  # for its distance and its direction
    cost: float
    priced: Placement | None = None


class Surroundings:
    """What lies round one city's dot, and so what each place for its label would cost.

    The places lie in rings round the dot, and the most promising are tried first. A place is
    priced only for as long as it could still be the cheapest.
    """

    def __init__(
        self, view: Viewport, city: int, half_size: XY, font_size: float, lines: list[Line]
    ) -> None:
        self.view, self.half_size = view, half_size
        self.dot = view.at[city]
        reach = 2 * half_size[0] + font_size + 2 * GAPS[-1] + view.dot_radius
        dots = (view.at[other] for other in view.cities_in(grown((*self.dot, *self.dot), reach)))
        self.other_dots = [dot for dot in dots if dot != self.dot]  # from left to right
        self.bands, self.cuts = list[Band](), list[tuple[XY, XY]]()
        left, top, right, bottom = self._box_round(GAPS[-1])
        lines.sort(key=itemgetter(2), reverse=True)  # the heaviest rule a place out soonest
        for line in lines:
            (u, v), (u2, v2), _ = line
            if (u < left > u2) or (u > right < u2) or (v < top > v2) or (v > bottom < v2):
                continue
            self.bands.append(band_along(line, half_size))
            if (u == u2 or v == v2) and self.dot not in line:
                self.cuts.append(line[:2])
        self.rings: dict[float, list[Spot]] = {}  # by gap

    def _box_round(self, gap: float) -> Box:
        """The box that holds every place of a ring."""
        (x, y), away = self.dot, self.view.dot_radius + gap + 1
        width, height = away + 2 * self.half_size[0], away + 2 * self.half_size[1]
        return x - width, y - height, x + width, y + height

    def cheapest(self, bold_lines: list[tuple[XY, XY]], taken: list[Box]) -> Placement:
        """The best place, given the bold lines of this frame and the boxes that are taken."""
        best = Placement(inf, (0, 0, 0, 0), False)
        for gap in GAPS:
            if best.cost <= PER_PIXEL_AWAY * (gap - GAPS[0]):
                break
            clear = 0
            for spot in self._ring(gap):
                if spot.cost >= best.cost:
                    break
                if not spot.priced:
                    self._price(spot, best.cost)
                clear += spot.cost < CLEAR
                if not spot.priced or spot.cost >= best.cost:
                    continue
                cost, box, on_edge = spot.priced
                near = grown(box, 1.5)
                crossed = len([a for a, b in bold_lines if clip_segment(a, b, near)])
                covered = len([other for other in taken if overlap(box, other)])
                cost += ON_BOLD_EDGE * crossed + ON_LABEL * covered
                if cost < best.cost:
                    best = Placement(cost, box, on_edge or crossed > 0)
            if clear >= ENOUGH:
                break
        return best

    def _ring(self, gap: float) -> list[Spot]:
        """The places at one distance from the dot, the most promising first."""
        if gap not in self.rings:
            (x, y), (half_width, half_height) = self.dot, self.half_size
            away, for_distance = self.view.dot_radius + gap, PER_PIXEL_AWAY * (gap - GAPS[0])
            self.rings[gap] = []
            for dislike, dx, dy, roll_x, roll_y in DIRECTIONS:
                middle = x + dx * away + half_width * roll_x, y + dy * away + half_height * roll_y
                self.rings[gap].append(Spot(middle, for_distance + dislike, for_distance + dislike))
        return sorted(self.rings[gap], key=attrgetter("cost"))

    def _price(self, spot: Spot, most: float) -> None:
        """Work out what a place costs in any frame, but give up once that passes `most`."""
        (x, y), (half_width, half_height) = spot.middle, self.half_size
        box = x - half_width, y - half_height, x + half_width, y + half_height
        # Lines rule out most places; but in a crowd, where even the best is dear, dots do.
        least = spot.dislike + (self._cost_of_dots(box) if MISLEADING < most < inf else 0)
        crossed = weight_crossing(self.bands, spot.middle, most - least)
        if crossed > most - least:
            spot.cost = crossed + least
            return
        spot.cost = crossed + spot.dislike
        left, top, right, bottom = self.view.box
        if box[0] < left or box[1] < top or box[2] > right or box[3] > bottom:
            spot.cost += OFF_PAGE
        spot.cost += self._cost_of_dots(box) + self._cost_of_cuts(box)
        spot.priced = Placement(spot.cost, box, crossed > 0)

    def _cost_of_cuts(self, box: Box) -> float:
        """A label should be on the same side of a cut as its dot."""
        if not self.cuts:
            return 0
        middle = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        way = grown(bounds([self.dot, middle]), 0.1)
        return ACROSS_A_CUT * len([a for a, b in self.cuts if clip_segment(a, b, way)])

    def _cost_of_dots(self, box: Box) -> float:
        """A label must not cover another dot, nor seem to name it."""
        touching = self.view.dot_radius + 4
        if any(gap_to(box, dot) < touching for dot in self._dots_in(grown(box, touching))):
            return ON_DOT
        own = gap_to(box, self.dot)
        if not (near := self._dots_in(grown(box, own + CLEAR_LEAD))):
            return 0
        lead = min([gap_to(box, dot) for dot in near]) - own
        return MISLEADING if lead < 2 else max(0, MISLEADING / 2 * (1 - lead / CLEAR_LEAD))

    def _dots_in(self, box: Box) -> list[XY]:
        (left, top, right, bottom), dots = box, self.other_dots
        between = dots[bisect_left(dots, (left,)) : bisect_left(dots, (right,))]
        return [dot for dot in between if top < dot[1] < bottom]


def band_along(line: Line, half_size: XY) -> Band:
    """Where a label's middle must lie for a line to cross the label: in a band along the line
    a·x + b·y = c, and in a box round its ends. That is far quicker to test than clipping is."""
    ((x, y), (x2, y2), weight), (half_width, half_height) = line, half_size
    a, b = y - y2, x2 - x
    c, half_band = a * x + b * y, abs(a) * half_width + abs(b) * half_height or inf
    left, right = (x, x2) if x < x2 else (x2, x)
    top, bottom = (y, y2) if y < y2 else (y2, y)
    box = left - half_width, top - half_height, right + half_width, bottom + half_height
    return a, b, c - half_band, c + half_band, box, weight


def weight_crossing(bands: list[Band], middle: XY, most: float) -> float:
    """The weight of the lines that cross a label. Counting stops once it passes `most`."""
    x, y = middle
    weights = []
    for a, b, low, high, box, weight in bands:
        if low < a * x + b * y < high and box[0] < x < box[2] and box[1] < y < box[3]:
            weights.append(weight)
            if fsum(weights) > most:
                break
    return fsum(weights)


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
