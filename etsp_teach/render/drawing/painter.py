"""Turns a scene into shapes: tints, then lines, then dots, then labels."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import dist, hypot

from etsp_teach.geometry import XY, Cities
from etsp_teach.geometry.clipping import Box, clip_polygon, clip_segment, contains, grown
from etsp_teach.render.drawing.arcs import circle_through, clipped_circle
from etsp_teach.render.drawing.grid import squared_paper
from etsp_teach.render.drawing.labels import ON_DOT, ON_LABEL, Clutter, Labeller, Spot
from etsp_teach.render.drawing.lettering import centred_baseline
from etsp_teach.render.drawing.shapes import Disc, Ink, Path, Rect, Shape, Text, polygon, segments
from etsp_teach.render.drawing.styles import PENS, TINTS, Theme
from etsp_teach.render.drawing.symbols import arrowhead, dot_ink, mark, pen_ink, tint_ink
from etsp_teach.render.drawing.view import FAR, View, Zoom
from etsp_teach.render.scenes.scene import Scene

MOST_LABELS = 40  # with more cities than this, only those in play are labelled
MOST_IN_PLAY = 14
BATCH = 32  # cities whose edges share a path, so that one new edge changes little of the picture
INSET = 0.23  # of the drawing's width and height


class Painter:
    """Paints scenes of one set of cities into one box, so that nothing moves between them."""

    def __init__(
        self,
        cities: Cities,
        box: Box,
        theme: Theme,
        clutter: Clutter,
        *,
        label_size: float = 17,
        margin: float = 34,
    ) -> None:
        self.box, self.theme = box, theme
        self.labeller = Labeller(cities.labels, clutter, label_size)
        self.whole = self.view = View(cities.coordinates, box, (margin, margin))
        self.inset = View(cities.coordinates, self._inset_box(), (5, 5))
        self.fixed_labels = self._all_labels()

    def paint(self, scene: Scene, zoom: Zoom | None = None) -> list[Shape]:
        if zoom != self.view.zoom:
            self.view = self.whole.zoomed(zoom)
        shapes = squared_paper(self.view, self.theme) if scene.grid else []
        shapes += [*self._tints(scene), *self._lines(scene), *self._dots(scene)]
        if scene.labelled:
            shapes += self._labels(scene)
        if zoom:
            shapes += self._overview(scene, zoom)
        return shapes

    def _tints(self, scene: Scene) -> Iterator[Shape]:
        pixel, pixels = self.view.pixel, self.view.pixels
        areas = [(role, [pixels[city] for city in cycle]) for role, cycle in scene.regions]
        for role, (left, bottom, right, top) in scene.boxes:
            places = (left, bottom), (right, bottom), (right, top), (left, top)
            areas.append((role, clip_polygon([pixel(place) for place in places], self.box)))
        for role, corners in areas:
            if corners := clip_polygon(corners, self.box) if self.view.zoom else corners:
                yield Path(polygon(corners), tint_ink(role, self.theme), TINTS[role].layer)
        for _, disc in self._circles(scene):
            yield Path(disc, tint_ink("disc", self.theme), "circles")

    def _circles(self, scene: Scene) -> Iterator[tuple[str, str]]:
        for through in scene.circles:
            if circle := circle_through(*(self.view.pixels[city] for city in through)):
                outline, disc = clipped_circle(*circle, self.box)
                if outline:
                    yield outline, disc

    def _lines(self, scene: Scene) -> Iterator[Shape]:
        pixels, others = self.view.pixels, self._other_lines(scene)
        for role, pen in PENS.items():
            edges = scene.edges.get(role, [])
            # The few lines of the step at hand stay bold, however crowded the rest is.
            thinnest = 0.75 if pen.is_bold and len(edges) <= MOST_IN_PLAY else 0.2
            ink = pen_ink(role, self.theme, max(thinnest, min(1, self.view.dot_radius / 4.5)))
            batches = defaultdict(list)
            for a, b in sorted(edges):
                batches[a // BATCH].append((pixels[a], pixels[b]))
            for batch in [*batches.values(), others.get(role, [])]:
                if data := segments(self._clipped(batch)):
                    yield Path(data, ink, pen.layer)
            if role == "circle":
                yield from (Path(outline, ink, pen.layer) for outline, _ in self._circles(scene))
            for a, b in (edge for its_role, edge in scene.arrows if its_role == role):
                for start, end in self._clipped([(pixels[a], pixels[b])]):
                    yield from arrowhead(start, end, ink)

    def _other_lines(self, scene: Scene) -> dict[str, list[tuple[XY, XY]]]:
        """The lines that do not run from city to city."""
        pixel, pixels = self.view.pixel, self.view.pixels
        lines = defaultdict(list)
        for role, start, end in scene.strokes:
            lines[role].append((pixel(start), pixel(end)))
        for role, start, (dx, dy) in scene.rays:
            lines[role].append((pixel(start), _far_from(pixel(start), dx, -dy)))
        for role, (a, b) in scene.endless:
            if pixels[a] != pixels[b]:
                dx, dy = pixels[b][0] - pixels[a][0], pixels[b][1] - pixels[a][1]
                lines[role].append((_far_from(pixels[a], -dx, -dy), _far_from(pixels[a], dx, dy)))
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

    def _all_labels(self) -> dict[int, Spot] | None:
        """A lasting spot for every label, or None if the cities are too crowded for that."""
        if len(self.whole.points) > MOST_LABELS:
            return None
        spots = self.labeller.place(self.whole, range(len(self.whole.points)))
        clashes = [spot for spot in spots.values() if spot.cost >= ON_DOT]
        crowded = len(clashes) > len(spots) / 4 or any(spot.cost >= ON_LABEL for spot in clashes)
        return None if crowded else spots

    def _labels(self, scene: Scene) -> Iterator[Shape]:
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
            if not seen and len(pixels) <= MOST_LABELS and not self.view.zoom:
                seen = list(range(len(pixels)))  # nothing is in play, so label what can be
            spots = self.labeller.place(self.view, seen, bold, taken)
            spots = {c: spot for c, spot in spots.items() if c in in_play or spot.cost < ON_DOT}
        for city, spot in spots.items():
            yield from self._label(city, spot, city in in_play)

    def _label(self, city: int, spot: Spot, bold: bool) -> Iterator[Shape]:
        left, top, right, bottom = spot.box
        size, theme = self.labeller.size, self.theme
        x, y = (left + right) / 2, (top + bottom) / 2
        if dist((x, y), self.view.pixels[city]) > 26 + (right - left) / 2:
            leader = self.view.pixels[city], (x, y)
            if inside := clip_segment(*leader, grown(spot.box, 1)):
                line = segments([(leader[0], inside[0])])
                yield Path(line, Ink(theme["soft"], 0.7), "labels")
        if spot.on_edge:
            backing = Ink(fill=theme["paper"], opacity=0.7)
            yield Rect(left, top, right - left, bottom - top, backing, 4, "labels")
        text, colour = self.labeller.text(city), theme["ink" if bold else "soft"]
        yield Text(x, centred_baseline(y, size), text, size, colour, bold, "middle", "labels")

    def _inset_box(self) -> Box:
        left, top, right, bottom = self.box
        return right - INSET * (right - left), top, right, top + INSET * (bottom - top)

    def _overview(self, scene: Scene, zoom: Zoom) -> Iterator[Shape]:
        """The whole in a corner, with the part in view marked on it."""
        theme, pixels = self.theme, self.inset.pixels
        yield _frame(self.box, Ink(theme["faint"]))
        yield _frame(self.inset.box, Ink(theme["quiet"], fill=theme["paper"]))
        for role, cycle in scene.regions:
            if role == "inside":
                ink = tint_ink(role, theme)._replace(stroke=theme["soft"], width=0.6)
                yield Path(polygon(pixels[city] for city in cycle), ink)
        specks = "".join([f"M{x:.0f} {y:.0f}h.1" for x, y in pixels[:: 1 + len(pixels) // 3000]])
        yield Path(specks, Ink(theme["soft"], 2 if len(pixels) < 400 else 1))

        shrink = self.inset.scale / self.whole.scale
        x = self.inset.centre[0] + (zoom.x - self.whole.centre[0]) * shrink
        y = self.inset.centre[1] + (zoom.y - self.whole.centre[1]) * shrink
        reach_x = max(2, (self.box[2] - self.box[0]) / 2 / zoom.factor * shrink)
        reach_y = max(2, (self.box[3] - self.box[1]) / 2 / zoom.factor * shrink)
        corners = [
            (x + u * reach_x, y + v * reach_y) for u, v in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        ]
        if window := clip_polygon(corners, self.inset.box):
            yield Path(polygon(window), Ink(theme["red"], 1.6))


def _far_from(start: XY, dx: float, dy: float) -> XY:
    reach = 4 * FAR / hypot(dx, dy)
    return start[0] + dx * reach, start[1] + dy * reach


def _frame(box: Box, ink: Ink) -> Rect:
    return Rect(box[0], box[1], box[2] - box[0], box[3] - box[1], ink)
