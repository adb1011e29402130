"""Turns a scene into shapes: tints, the mesh, the labels' backings, other lines, dots, labels."""

from collections.abc import Iterator, Set
from functools import lru_cache
from itertools import product

from etsp_teach.geometry import Cities, Pair
from etsp_teach.geometry.clipping import Box, clip_polygon, clip_segment, contains, grown
from etsp_teach.render.drawing.curves import Curves, curves_of
from etsp_teach.render.drawing.labels.painting import (
    MOST_LABELS,
    LabelPainter,
    Labels,
    PlacedLabels,
    in_play_of,
)
from etsp_teach.render.drawing.labels.placing import Obstacles, overlap
from etsp_teach.render.drawing.recurring import RecurringShapes, RoleLines
from etsp_teach.render.drawing.squared_paper import squared_paper
from etsp_teach.render.drawing.symbols import arrowhead, mark, tint_ink
from etsp_teach.render.drawing.view.inset import Inset
from etsp_teach.render.drawing.view.viewport import VIEWS_KEPT, Viewport, Zoom
from etsp_teach.render.picture.shapes import Disc, Ink, PathShape, Rect, Shape, Text, polygon
from etsp_teach.render.picture.text_metrics import text_width
from etsp_teach.render.picture.theme import PENS, TINTS, Theme
from etsp_teach.render.scenes.scene import Scene

MARK_ROOM = 16  # the margin that a marked dot needs


class Painter:
    """Paints scenes of one set of cities into one box, so that nothing moves between them.

    The box shows the cities' own bounds, or else the `bounds` that are given. Then it shows the
    same part of the plane, whatever the cities and their labels are.
    """

    def __init__(
        self,
        cities: Cities,
        box: Box,
        theme: Theme,
        obstacles: Obstacles,
        *,
        label_size: float = 17,
        margin: float = 34,
        bounds: Box | None = None,
        labels: Labels = "usual",
        is_of_a_run: bool = False,  # then the obstacles cannot be all the lines of every scene
    ) -> None:
        self.box, self.theme, self.is_of_a_run = box, theme, is_of_a_run
        self._tint_inks = {role: tint_ink(role, theme) for role in TINTS}
        sides = margin
        if labels == "none":
            sides = margin = MARK_ROOM
        elif bounds is None and len(cities) <= MOST_LABELS:
            widest = max(text_width(name, label_size) + 16 for name in cities.labels)
            sides = max(margin, min(widest, (box[2] - box[0]) / 7))
        self.whole = Viewport(cities.coordinates, bounds or cities.bounds, box, (sides, margin))
        self.inset = Inset(self.whole, theme)
        self.labels = LabelPainter(cities, self.whole, theme, obstacles, label_size, labels)
        whole = self.whole
        self._shapes_at = lru_cache(VIEWS_KEPT)(
            lambda zoom: RecurringShapes(whole.zoomed(zoom), theme)
        )
        self.view = whole  # that of the latest scene
        self._shapes = self._whole_shapes = RecurringShapes(whole, theme)

    @property
    def is_crowded(self) -> bool:
        return self.labels.fixed is None

    def paint(self, scene: Scene, zoom: Zoom | None = None) -> list[Shape]:
        self._shapes = self._shapes_at(zoom) if zoom else self._whole_shapes
        self.view = self._shapes.view
        shapes = squared_paper(self.view, self.theme) if scene.grid else []
        curves = self.curves(scene)
        lines = {
            role: self._shapes.lines[role](scene.edges.get(role, []).copy())
            for role in PENS
            if role in scene.edges
            or role in curves.lines
            or role in curves.rings
            or (role == "circle" and curves.arcs)
        }
        edges = {role: its_lines.edges for role, its_lines in lines.items()}
        backings: list[Shape] = []
        gaps: list[Shape] = []
        taken: list[Box] = []
        labels: list[Shape] = []
        if self.labels.which != "none":
            placed = self.labels.placed_in(scene, self.view, self.inset.box)
            if self.is_of_a_run:
                taken = [grown(place.box, 3) for place in placed.places.values() if scene.spots]
                in_play = [e for role in edges if not PENS[role].is_background for e in edges[role]]
                gaps = list(placed.gaps_in(in_play, curves, self.theme))
            backings, labels = self.label_layers(placed, in_play_of(scene), edges, curves)
        shapes += self._tints(scene, curves)
        shapes += self._lines(scene, lines, curves, background=True)
        shapes += backings
        shapes += self._lines(scene, lines, curves, background=False)
        shapes += gaps
        shapes += self._shapes.dots((scene.dots.copy(), scene.other_dots))
        shapes += self._marks(scene, taken)
        shapes += labels
        if zoom:
            shapes += self.inset.shapes(scene, zoom)
        return shapes

    def curves(self, scene: Scene) -> Curves:
        return curves_of(scene, self.view)

    def label_layers(
        self, labels: PlacedLabels, bold: Set[int], edges: dict[str, list[Pair]], curves: Curves
    ) -> tuple[list[Shape], list[Shape]]:
        """The backings, which go under the lines in play and hide only the mesh; then the rest."""
        mesh = {role: its_edges for role, its_edges in edges.items() if PENS[role].is_background}
        shapes = labels.shapes(bold, labels.on_lines(mesh))
        backings: list[Shape] = [shape for shape in shapes if isinstance(shape, Rect)]
        return backings, [shape for shape in shapes if not isinstance(shape, Rect)]

    def _tints(self, scene: Scene, curves: Curves) -> Iterator[Shape]:
        for role, cycle in scene.regions:
            if data := self._shapes.outline[role](tuple(cycle)):
                yield PathShape(data, self._tint_inks[role], TINTS[role].layer)
        for role, places in scene.areas:
            if corners := clip_polygon([self.view.pixel(place) for place in places], self.box):
                yield PathShape(polygon(corners), self._tint_inks[role], TINTS[role].layer)
        for role, box in scene.boxes:
            if data := self._shapes.box[box]:
                yield PathShape(data, self._tint_inks[role], TINTS[role].layer)
        for _, disc in curves.arcs:
            yield PathShape(disc, self._tint_inks["disc"], "circles")

    def _lines(
        self, scene: Scene, lines: dict[str, RoleLines], curves: Curves, background: bool
    ) -> Iterator[Shape]:
        pixels = self.view.at
        for role, (_, ink, paths) in lines.items():
            if PENS[role].is_background != background:
                continue
            yield from paths
            layer = PENS[role].layer
            if role in curves.lines and (data := self._shapes.strokes[role](curves.lines[role])):
                yield PathShape(data, ink, layer)
            if role in curves.rings:
                yield PathShape(curves.rings[role], ink, layer)
            if role == "circle":
                yield from (PathShape(outline, ink, layer) for outline, _ in curves.arcs)
            for its_role, (a, b) in scene.arrows:
                if its_role == role and (seen := clip_segment(pixels[a], pixels[b], self.box)):
                    yield from arrowhead(*seen, ink)

    def _marks(self, scene: Scene, taken: list[Box]) -> Iterator[Shape]:
        radius, pixels = self.view.dot_radius, self.view.at
        for city, role in scene.marks.items():
            if contains(self.box, pixels[city]):
                yield self._shapes.mark[city, role]
        for role, place in scene.spot_marks:
            if contains(self.box, self.view.pixel(place)):
                yield mark(role, self.view.pixel(place), radius, self.theme)
        for place, name in scene.spots:
            x, y = self.view.pixel(place)
            if contains(self.box, (x, y)):
                yield Disc(x, y, radius * 0.6, Ink(fill=self.theme["purple"]))
                if name and self.labels.which != "none":
                    yield from self._spot_label(x, y, name, taken)

    def _spot_label(self, x: float, y: float, name: str, taken: list[Box]) -> Iterator[Text]:
        """At the first corner that is free, if any is."""
        size = self.labels.size
        width = text_width(name, size, bold=True)
        for baseline, left in product((y - 8, y + 8 + size * 0.7), (x + 8, x - 8 - width)):
            box = left, baseline - size, left + width, baseline + size / 4
            is_inside = contains(self.box, box[:2]) and contains(self.box, box[2:])
            if is_inside and not any(overlap(box, other) for other in taken):
                taken.append(box)
                yield Text(left, baseline, name, size, self.theme["ink"], True)
                return
