"""Which cities are labelled in a frame, and the shapes of their labels."""

from collections.abc import Callable, Iterator, Set
from functools import cached_property, lru_cache
from itertools import chain
from math import dist, hypot
from typing import Literal

from etsp_teach.geometry import XY, Cities, Pair
from etsp_teach.geometry.clipping import Box, clip_segment, contains, grown
from etsp_teach.render.drawing.curves import Curves
from etsp_teach.render.drawing.labels.placing import (
    MISLEADING,
    ON_LABEL,
    Labeller,
    Obstacles,
    Placement,
    gap_to,
)
from etsp_teach.render.drawing.memo import Latest, Memo
from etsp_teach.render.drawing.view.viewport import Pixels, Viewport
from etsp_teach.render.picture.shapes import Ink, PathShape, Rect, Shape, Text, segments
from etsp_teach.render.picture.text_metrics import centred_baseline, left_out
from etsp_teach.render.picture.theme import PENS, Theme
from etsp_teach.render.scenes.scene import Scene

MOST_LABELS = 40  # with more cities than this, only those in play are labelled
MOST_NAMED = 150  # with nothing in play, this many named cities are labelled where there is room
MOST_IN_PLAY = 14
SHORT = 2.2  # a label's width over its height: three digits
STROKES_KEPT = 16
HUDDLED = 20  # pixels between two dots that are hard to tell apart

# Which labels to draw. "clear" is for print: it tries harder to keep off lines, and gives up even
# the label of a city in play, if it would cover another.
Labels = Literal["usual", "clear", "none"]


class LabelPainter:
    """Where there is room, every label has a fixed place. Else each frame places its own."""

    def __init__(
        self,
        cities: Cities,
        whole: Viewport,
        theme: Theme,
        obstacles: Obstacles,
        size: float,
        which: Labels = "usual",
    ) -> None:
        self.size, self.which = size, which
        self.labeller = labeller = Labeller(
            cities.labels, obstacles, size, 2 if which == "clear" else 0.8
        )
        places = self._fixed_places(whole)
        self.fixed = None if places is None else PlacedLabels(whole, places, labeller, theme)
        self.placed: Latest[tuple[Viewport, list[tuple[int, Placement]]], PlacedLabels] = Latest(
            lambda key: PlacedLabels(key[0], dict(key[1]), labeller, theme)
        )

    def placed_in(self, scene: Scene, view: Viewport, inset: Box) -> "PlacedLabels":
        if self.fixed is not None and not view.zoom:
            return self.fixed
        return self.placed((view, self._places(scene, view, list(in_play_of(scene)), inset)))

    def _fixed_places(self, whole: Viewport) -> dict[int, Placement] | None:
        if len(whole.points) > MOST_LABELS:
            return None
        dots = set(whole.pixels)
        huddled = [a for a in dots if any(0 < dist(a, b) < HUDDLED for b in dots)]
        if len(huddled) > max(4, len(dots) / 3):
            return None
        if self.which == "none":
            return {}
        places = self.labeller.place(whole, range(len(whole.points)))
        clashes = [place.cost for place in places.values() if place.cost >= MISLEADING]
        crowded = len(clashes) > len(places) / 8 or any(cost >= ON_LABEL for cost in clashes)
        return None if crowded else places

    def _places(
        self, scene: Scene, view: Viewport, in_play: list[int], inset: Box
    ) -> list[tuple[int, Placement]]:
        pixels = view.at
        bold = [
            edge
            for role, edges in scene.edges.items()
            if PENS[role].is_bold and len(edges) <= MOST_IN_PLAY
            for edge in edges
        ]
        taken = [grown((*pixels[city], *pixels[city]), 8) for city in scene.marks]
        if view.zoom:
            taken.append(inset)
        seen = [city for city in in_play if contains(view.box, pixels[city])]
        if not seen and not view.zoom and worth_labelling(scene.cities):
            seen = list(range(len(view.points)))
        if self.which == "clear":
            return list(self._clear_places(scene, view, seen, bold, taken))
        places = self.labeller.place(view, seen, bold, taken, scene.is_settled)
        return [(c, at) for c, at in places.items() if c in in_play or at.cost < MISLEADING]

    def _clear_places(
        self, scene: Scene, view: Viewport, cities: list[int], bold: list[Pair], taken: list[Box]
    ) -> Iterator[tuple[int, Placement]]:
        """One at a time, so that a label that is given up takes no room from the next."""
        lines = [edges for role, edges in scene.edges.items() if not PENS[role].is_background]
        in_play = in_play_of(scene)
        if len(cities) < len(view.points) <= MOST_LABELS:  # a roomier picture would have them all
            left_out("some of the labels")
        for city in cities:
            place = self.labeller.place(view, [city], bold, taken, scene.is_settled)[city]
            if city in in_play:
                is_clear = place.cost < ON_LABEL
            else:
                is_clear = place.cost < MISLEADING and not any(
                    _is_crossed(place.box, edges, view.at) for edges in lines
                )
            if is_clear:
                taken = [*taken, grown(place.box, 2)]
                yield city, place
            else:
                left_out("some of the labels")


class PlacedLabels:
    """Labels in their places. One that the mesh passes through gets a backing, to be legible."""

    def __init__(
        self, view: Viewport, places: dict[int, Placement], labeller: Labeller, theme: Theme
    ) -> None:
        self.places, self.view = places, view
        boxes = {city: place.box for city, place in places.items()}
        # A place that is not `on_edge` is clear of every edge that the run will draw.
        at_risk = {city: box for city, box in boxes.items() if places[city].on_edge}
        on_edges = _crossed_labels(view, at_risk)
        self.on_edges: Memo[str, Latest[list[Pair], set[int]]] = Memo(lambda _: Latest(on_edges))
        self.short = short = {
            city: box for city, box in boxes.items() if box[2] - box[0] < SHORT * (box[3] - box[1])
        }
        self.short_on_edges = _crossed_labels(view, short)
        self.short_on_stroke = lru_cache(STROKES_KEPT)(lambda stroke: _on_line(stroke, short))
        self.label: Memo[tuple[int, bool, bool], list[Shape]] = Memo(
            lambda key: list(_label(*key, places[key[0]], view.at[key[0]], labeller, theme))
        )

    def shapes(self, bold: Set[int], backed: Set[int]) -> list[Shape]:
        special = self.places.keys() & (bold | backed)
        labels = {city: self.label[city, city in bold, city in backed] for city in special}
        if len(labels) < len(self.places):
            return list(chain(*(self._plain | labels).values()))
        return [shape for city in self.places for shape in labels[city]]

    @cached_property
    def _plain(self) -> dict[int, list[Shape]]:
        return {city: self.label[city, False, False] for city in self.places}

    def gaps_in(self, edges: list[Pair], curves: Curves, theme: Theme) -> Iterator[Shape]:
        """A line in play passes behind a short label. A long one would hide too much of it."""
        crossed = self.short_on_edges(edges)
        crossed.update(*map(self.short_on_stroke, chain(*curves.lines.values())))
        for circle in curves.circles:
            crossed.update(city for city, box in self.short.items() if _meets_rim(box, *circle))
        for city in filter(crossed.__contains__, self.short):
            left, top, right, bottom = self.short[city]
            ink = Ink(fill=theme["paper"], opacity=0.9, role="label gap")
            yield Rect(left - 1, top - 1, right - left + 2, bottom - top + 2, ink, 6, "labels")

    def on_lines(self, edges: dict[str, list[Pair]]) -> set[int]:
        """The cities whose labels one of these edges passes through."""
        return set(chain(*(self.on_edges[role](its_edges) for role, its_edges in edges.items())))


def in_play_of(scene: Scene) -> Set[int]:
    """The cities whose labels are bold. If there are many, none is."""
    return (scene.in_play if len(scene.in_play) <= MOST_IN_PLAY else {}).keys()


def worth_labelling(cities: Cities) -> bool:
    """Should cities that are not in play be labelled, where there is room?"""
    if len(cities) > MOST_NAMED:
        return False
    return len(cities) <= MOST_LABELS or not all(label.isdecimal() for label in cities.labels)


def _crossed_labels(view: Viewport, boxes: dict[int, Box]) -> Callable[[list[Pair]], set[int]]:
    """A function that finds the boxes which some edges cross. Among few cities, edges recur."""
    at = view.at
    if len(view.points) > MOST_LABELS:
        return lambda edges: {city for city, box in boxes.items() if _is_crossed(box, edges, at)}
    on_edge: Memo[Pair, list[int]] = Memo(lambda edge: _on_line((at[edge[0]], at[edge[1]]), boxes))
    return lambda edges: set(chain(*filter(None, map(on_edge.__getitem__, edges))))


def _is_crossed(box: Box, edges: list[Pair], at: Pixels) -> bool:
    """Most edges lie wholly to one side, which is far quicker to see than clipping is."""
    left, top, right, bottom = box
    for a, b in edges:
        (x, y), (x2, y2) = at[a], at[b]
        if (x < left > x2) or (x > right < x2) or (y < top > y2) or (y > bottom < y2):
            continue
        if clip_segment(at[a], at[b], box):
            return True
    return False


def _meets_rim(box: Box, centre: XY, radius: float) -> bool:
    (left, top, right, bottom), (x, y) = box, centre
    return gap_to(box, centre) < radius < hypot(max(x - left, right - x), max(y - top, bottom - y))


def _on_line(line: tuple[XY, XY], boxes: dict[int, Box]) -> list[int]:
    return [city for city, box in boxes.items() if _is_crossed(box, [(0, 1)], line)]


def _label(
    city: int,
    bold: bool,
    backed: bool,
    place: Placement,
    dot: XY,
    labeller: Labeller,
    theme: Theme,
) -> Iterator[Shape]:
    left, top, right, bottom = place.box
    x, y = (left + right) / 2, (top + bottom) / 2
    needs_leader = gap_to(place.box, dot) > 24 or place.cost >= MISLEADING
    if needs_leader and (inside := clip_segment(dot, (x, y), grown(place.box, 1))):
        leader = Ink(theme["ink"], 1.2, (0.1, 2.6), role="label leader")
        yield PathShape(segments([(dot, inside[0])]), leader, "labels")
    if backed:
        backing = Ink(fill=theme["paper"], opacity=0.8, role="label backing")
        yield Rect(left, top, right - left, bottom - top, backing, 4, "labels")
    text, size, colour = labeller.text(city), labeller.size, theme["ink" if bold else "soft"]
    role = "label in play" if bold else "label"
    yield Text(x, centred_baseline(y, size), text, size, colour, bold, "middle", "labels", role)
