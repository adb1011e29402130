"""Turns a scene into shapes: tints, then lines, then dots, then labels."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from math import dist, hypot
from typing import NamedTuple

from etsp_teach.geometry import XY, Cities
from etsp_teach.geometry.clipping import Box, clip_polygon, clip_segment, contains, grown
from etsp_teach.render.drawing.arcs import circle_through, clipped_circle
from etsp_teach.render.drawing.inset import inset_view, overview
from etsp_teach.render.drawing.labels import (
    MISLEADING,
    ON_LABEL,
    Labeller,
    Obstacles,
    Placement,
    gap_to,
)
from etsp_teach.render.drawing.shapes import Disc, Ink, Path, Rect, Shape, Text, polygon, segments
from etsp_teach.render.drawing.squared_paper import squared_paper
from etsp_teach.render.drawing.symbols import arrowhead, dot_ink, mark, pen_ink, tint_ink
from etsp_teach.render.drawing.text_metrics import centred_baseline, text_width
from etsp_teach.render.drawing.theme import PENS, TINTS, Theme
from etsp_teach.render.drawing.viewport import FAR, Viewport, Zoom
from etsp_teach.render.scenes.scene import Scene

MOST_LABELS = 40  # with more cities than this, only those in play are labelled
MOST_NAMED = 150  # with nothing in play, this many named cities are labelled where there is room
MOST_IN_PLAY = 14
HUDDLED = 20  # pixels between two dots that are hard to tell apart
BATCH = 32  # cities whose edges share a path, so that one new edge changes little of the picture


class Curves(NamedTuple):
    """What a scene draws besides its edges, in pixels."""

    circles: list[tuple[XY, float]]  # each centre and radius
    arcs: list[tuple[str, str]]  # of each circle in view, the path of its rim and of its disc
    lines: dict[str, list[tuple[XY, XY]]]  # by role


class Painter:
    """Paints scenes of one set of cities into one box, so that nothing moves between them."""

    def __init__(
        self,
        cities: Cities,
        box: Box,
        theme: Theme,
        clutter: Obstacles,
        *,
        label_size: float = 17,
        margin: float = 34,
    ) -> None:
        self.box, self.theme = box, theme
        self.labeller = Labeller(cities.labels, clutter, label_size)
        names = cities.labels if len(cities) <= MOST_LABELS else []
        widest = max((text_width(name, label_size) + 16 for name in names), default=0)
        sides = max(margin, min(widest, (box[2] - box[0]) / 7))
        self.whole = self.view = Viewport(cities.coordinates, box, (sides, margin))
        self.inset = inset_view(self.whole)
        self.fixed_labels = self._all_labels()

    @property
    def is_crowded(self) -> bool:
        return self.fixed_labels is None

    def paint(self, scene: Scene, zoom: Zoom | None = None) -> list[Shape]:
        if zoom != self.view.zoom:
            self.view = self.whole.zoomed(zoom)
        shapes = squared_paper(self.view, self.theme) if scene.grid else []
        curves = self._curves(scene)
        shapes += [*self._tints(scene, curves), *self._lines(scene, curves), *self._dots(scene)]
        shapes += self._labels(scene, curves)
        if zoom:
            shapes += overview(scene, zoom, self.whole, self.inset, self.theme)
        return shapes

    def _curves(self, scene: Scene) -> Curves:
        pixels = self.view.pixels
        found = (circle_through(*(pixels[city] for city in three)) for three in scene.circles)
        circles = [circle for circle in found if circle]
        clipped = (clipped_circle(*circle, self.box) for circle in circles)
        return Curves(circles, [arcs for arcs in clipped if arcs[0]], self._other_lines(scene))

    def _tints(self, scene: Scene, curves: Curves) -> Iterator[Shape]:
        pixel, pixels = self.view.pixel, self.view.pixels
        areas = [(role, [pixels[city] for city in cycle]) for role, cycle in scene.regions]
        for role, (left, bottom, right, top) in scene.boxes:
            places = (left, bottom), (right, bottom), (right, top), (left, top)
            areas.append((role, clip_polygon([pixel(place) for place in places], self.box)))
        for role, corners in areas:
            if corners := clip_polygon(corners, self.box) if self.view.zoom else corners:
                yield Path(polygon(corners), tint_ink(role, self.theme), TINTS[role].layer)
        for _, disc in curves.arcs:
            yield Path(disc, tint_ink("disc", self.theme), "circles")

    def _lines(self, scene: Scene, curves: Curves) -> Iterator[Shape]:
        pixels = self.view.pixels
        for role, pen in PENS.items():
            edges = scene.edges.get(role, [])
            # The few lines of the step at hand stay bold, however crowded the rest is.
            thinnest = 0.75 if pen.is_bold and len(edges) <= MOST_IN_PLAY else 0.2
            ink = pen_ink(role, self.theme, max(thinnest, min(1, self.view.dot_radius / 4.5)))
            batches = defaultdict(list)
            for a, b in sorted(edges):
                batches[a // BATCH].append((pixels[a], pixels[b]))
            for batch in [*batches.values(), curves.lines.get(role, [])]:
                if data := segments(self._clipped(batch)):
                    yield Path(data, ink, pen.layer)
            if role == "circle":
                yield from (Path(outline, ink, pen.layer) for outline, _ in curves.arcs)
            for a, b in (edge for its_role, edge in scene.arrows if its_role == role):
                for start, end in self._clipped([(pixels[a], pixels[b])]):
                    yield from arrowhead(start, end, ink)

    def _other_lines(self, scene: Scene) -> dict[str, list[tuple[XY, XY]]]:
        """The lines that do not run from city to city."""
        pixel = self.view.pixel
        lines = defaultdict(list)
        for role, start, end in scene.strokes:
            lines[role].append((pixel(start), pixel(end)))
        for role, start, (dx, dy) in scene.rays:
            lines[role].append((pixel(start), _far_from(pixel(start), dx, -dy)))
        for role, (a, b) in scene.endless:
            start, end = self.view.pixels[a], self.view.pixels[b]
            if start != end:
                dx, dy = end[0] - start[0], end[1] - start[1]
                lines[role].append((_far_from(start, -dx, -dy), _far_from(start, dx, dy)))
        return lines

    def _clipped(self, lines: Iterable[tuple[XY, XY]]) -> list[tuple[XY, XY]]:
        box = self.box
        return [seen for a, b in lines if a != b and (seen := clip_segment(a, b, box))]

    def _dots(self, scene: Scene) -> Iterator[Shape]:
        radius, pixels = self.view.dot_radius, self.view.pixels
        roles = {scene.other_dots, *scene.dots.values()}
        inks = {role: dot_ink(role, radius, self.theme) for role in roles}
        # The unlisted go first, so that a copy of a city never hides it.
        unlisted = [city for city in range(len(pixels)) if city not in scene.dots]
        for city in [*unlisted, *sorted(scene.dots)]:
            if contains(self.box, pixels[city]):
                yield Disc(*pixels[city], *inks[scene.dots.get(city, scene.other_dots)])
        for city, role in scene.marks.items():
            if contains(self.box, pixels[city]):
                yield mark(role, pixels[city], radius, self.theme)
        for place, name in scene.spots:
            x, y = self.view.pixel(place)
            if contains(self.box, (x, y)):
                yield Disc(x, y, radius * 0.6, Ink(fill=self.theme["purple"]))
                if name:
                    yield Text(x + 8, y - 8, name, self.labeller.size, self.theme["ink"], True)

    def _all_labels(self) -> dict[int, Placement] | None:
        """A lasting spot for every label, or None if the cities are too crowded for that."""
        if len(self.whole.points) > MOST_LABELS:
            return None
        places = set(self.whole.pixels)
        huddled = [a for a in places if any(0 < dist(a, b) < HUDDLED for b in places)]
        if len(huddled) > max(4, len(places) / 3):
            return None
        spots = self.labeller.place(self.whole, range(len(self.whole.points)))
        clashes = [spot for spot in spots.values() if spot.cost >= MISLEADING]
        crowded = len(clashes) > len(spots) / 8 or any(spot.cost >= ON_LABEL for spot in clashes)
        return None if crowded else spots

    def _labels(self, scene: Scene, curves: Curves) -> Iterator[Shape]:
        in_play = scene.in_play if len(scene.in_play) <= MOST_IN_PLAY else {}
        spots = self.fixed_labels
        if spots is None or self.view.zoom:
            pixels = self.view.pixels
            bold = [
                edge
                for role, edges in scene.edges.items()
                if PENS[role].is_bold and len(edges) <= MOST_IN_PLAY
                for edge in edges
            ]
            taken = [grown((*pixels[city], *pixels[city]), 8) for city in scene.marks]
            taken += [self.inset.box] if self.view.zoom else []
            seen = [city for city in in_play if contains(self.box, pixels[city])]
            if not seen and not self.view.zoom and worth_labelling(scene.cities):
                seen = list(range(len(pixels)))
            spots = self.labeller.place(self.view, seen, bold, taken)
            spots = {c: spot for c, spot in spots.items() if c in in_play or spot.cost < MISLEADING}
        for city, spot in spots.items():
            crossed = self._is_crossed(spot, scene, curves)
            yield from self._label(city, spot._replace(on_edge=crossed), city in in_play)

    def _is_crossed(self, spot: Placement, scene: Scene, curves: Curves) -> bool:
        """Does any line of this frame pass through a label? If so, it needs a backing."""
        box, pixels = spot.box, self.view.pixels
        edges = chain(*scene.edges.values()) if spot.on_edge else ()
        if any(clip_segment(pixels[a], pixels[b], box) for a, b in edges):
            return True
        corners = [(x, y) for x in box[::2] for y in box[1::2]]
        for centre, radius in curves.circles:
            if gap_to(box, centre) < radius < max(dist(centre, corner) for corner in corners):
                return True
        lines = curves.lines.values() if len(pixels) <= MOST_LABELS else ()
        return any(clip_segment(a, b, box) for a, b in chain(*lines))

    def _label(self, city: int, spot: Placement, bold: bool) -> Iterator[Shape]:
        left, top, right, bottom = spot.box
        size, theme = self.labeller.size, self.theme
        x, y = (left + right) / 2, (top + bottom) / 2
        if gap_to(spot.box, self.view.pixels[city]) > 24 or spot.cost >= MISLEADING:
            leader = self.view.pixels[city], (x, y)
            if inside := clip_segment(*leader, grown(spot.box, 1)):
                line = segments([(leader[0], inside[0])])
                yield Path(line, Ink(theme["ink"], 1.2, (0.1, 2.6)), "labels")
        if spot.on_edge:
            backing = Ink(fill=theme["paper"], opacity=0.8)
            yield Rect(left, top, right - left, bottom - top, backing, 4, "labels")
        text, colour = self.labeller.text(city), theme["ink" if bold else "soft"]
        yield Text(x, centred_baseline(y, size), text, size, colour, bold, "middle", "labels")


def worth_labelling(cities: Cities) -> bool:
    """Should cities that are not in play be labelled, where there is room?"""
    if len(cities) > MOST_NAMED:
        return False
    return len(cities) <= MOST_LABELS or not all(label.isdecimal() for label in cities.labels)


def _far_from(start: XY, dx: float, dy: float) -> XY:
    reach = 4 * FAR / hypot(dx, dy)
    return start[0] + dx * reach, start[1] + dy * reach
