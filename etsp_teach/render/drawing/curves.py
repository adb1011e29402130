"""What a scene draws besides its edges and dots, in pixels: circles, cuts, rays and whole lines."""

from collections import defaultdict
from functools import lru_cache
from itertools import combinations, pairwise
from math import acos, asin, atan2, ceil, cos, dist, hypot, pi, sin, tan, tau
from typing import NamedTuple

from etsp_teach.geometry import XY, Triangle, turn
from etsp_teach.geometry.clipping import Box, clip_segment, contains, direction
from etsp_teach.render.drawing.squared_paper import paper_box
from etsp_teach.render.drawing.view.viewport import FAR, Viewport
from etsp_teach.render.scenes.scene import Scene

LANE = 5.5  # pixels between lines that join the same two cities


class Curves(NamedTuple):
    circles: list[tuple[XY, float]]  # each centre and radius
    arcs: list[tuple[str, str]]  # of each circle in view, the path of its rim and of its disc
    lines: dict[str, list[tuple[XY, XY]]]  # by role
    rings: dict[str, str]  # by role, the path of their rims


def curves_of(scene: Scene, view: Viewport) -> Curves:
    found = (circle_through(*(view.at[city] for city in three)) for three in scene.circles)
    circles = [circle for circle in found if circle]
    circles += [
        _in_pixels(at, radius, view) for role, at, radius in scene.rings if role == "circle"
    ]
    clipped = (clipped_circle(*circle, view.box) for circle in circles)
    return Curves(
        circles, [arcs for arcs in clipped if arcs[0]], _lines(scene, view), _rings(scene, view)
    )


def _in_pixels(centre: XY, radius: float, view: Viewport) -> tuple[XY, float]:
    """A huge circle gives way to a smaller one, whose rim passes the view in the same place."""
    middle = view.place(view.centre)
    pixels, away = (length / view.span * view.scale for length in (radius, dist(centre, middle)))
    if away < STRAIGHT:
        return view.pixel(centre), max(0.01, min(2 * STRAIGHT, pixels))
    (x, y), (dx, dy) = view.centre, direction(middle, centre)
    beyond = (radius - dist(centre, middle)) / view.span * view.scale
    return (x + dx * STRAIGHT, y - dy * STRAIGHT), STRAIGHT + max(-1e5, min(1e5, beyond))


def _rings(scene: Scene, view: Viewport) -> dict[str, str]:
    rims: dict[str, str] = defaultdict(str)
    for role, place, radius in scene.rings:
        centre, pixels = _in_pixels(place, radius, view)
        if role != "circle" and pixels > view.dot_radius / 2:
            rims[role] += clipped_circle(centre, pixels, view.box)[0]
    return {role: path for role, path in rims.items() if path}


def _lines(scene: Scene, view: Viewport) -> dict[str, list[tuple[XY, XY]]]:
    lines = defaultdict(list)
    for role, start, end in scene.strokes:
        lines[role].append((view.pixel(start), view.pixel(end)))
    for role, start, end, lane in scene.lanes:
        (x, y), (x2, y2) = view.pixel(start), view.pixel(end)
        if length := hypot(x2 - x, y2 - y):
            shift = lane * min(LANE, 1.5 + view.dot_radius) / length
            dx, dy = (y2 - y) * shift, (x - x2) * shift
            lines[role].append(((x + dx, y + dy), (x2 + dx, y2 + dy)))
    for role, start, (dx, dy) in scene.rays:
        lines[role].append((view.pixel(start), _far_from(view.pixel(start), dx, -dy)))
    for role, (a, b) in scene.endless:
        start, end = view.at[a], view.at[b]
        if start != end:
            dx, dy = end[0] - start[0], end[1] - start[1]
            lines[role].append((_far_from(start, -dx, -dy), _far_from(start, dx, dy)))
    if scene.grid:  # so that no line runs through an axis's numbers
        paper = paper_box(view)
        for role, whole in lines.items():
            lines[role] = [part for line in whole if (part := clip_segment(*line, paper))]
    return lines


def _far_from(start: XY, dx: float, dy: float) -> XY:
    reach = 4 * FAR / hypot(dx, dy)
    return start[0] + dx * reach, start[1] + dy * reach


# The part of a circle that lies in a box. We cut it ourselves, for the circle through three
# cities nearly in a line is larger than any viewer can draw.


STRAIGHT = 1e7  # a radius, in pixels, beyond which every arc looks the same
CIRCLES_KEPT = 16  # the tests of one rung come back to the same few


@lru_cache(CIRCLES_KEPT)
def circle_through(a: XY, b: XY, c: XY) -> tuple[XY, float] | None:
    """The centre and radius, for pixels that run counterclockwise as they are seen."""
    first, second = max(combinations((a, b, c), 2), key=lambda ends: dist(*ends))
    chord = dist(first, second)
    if chord == 0:
        return None
    if turn(a, b, c) < 0:  # y points down
        circle = Triangle(0, 1, 2).circumcircle([a, b, c])
        if circle.radius < max(STRAIGHT, chord):
            return (circle.center.x, circle.center.y), circle.radius
    if (first, second) != (a, c):  # the centre lies beyond the long side, away from the third
        first, second = second, first
    reach = STRAIGHT / chord
    x = (first[0] + second[0]) / 2 + (first[1] - second[1]) * -reach
    y = (first[1] + second[1]) / 2 + (second[0] - first[0]) * -reach
    return (x, y), hypot(STRAIGHT, chord / 2)


@lru_cache(CIRCLES_KEPT)
def clipped_circle(centre: XY, radius: float, box: Box) -> tuple[str, str]:
    """Path data for the arcs in the box, and for the part of the disc in it."""
    x, y = centre

    def at(angle: float) -> XY:
        return x + radius * cos(angle), y + radius * sin(angle)

    cuts = sorted(angle % tau for angle in _crossings(centre, radius, box)) or [0.0]
    spans = pairwise([*cuts, cuts[0] + tau])
    arcs = [(a, b) for a, b in spans if b > a and contains(box, at((a + b) / 2))]
    outline = region = ""
    for (start, end), (following, _) in zip(arcs, arcs[1:] + arcs[:1], strict=True):
        curve = "{:.1f} {:.1f}".format(*at(start)) + _curves(centre, radius, start, end)
        outline += "M" + curve
        region += ("L" if region else "M") + curve
        for corner in _corners_between(at(end), at(following), box):
            region += "L{:.1f} {:.1f}".format(*corner)
    return outline, region and region + "Z"


def _crossings(centre: XY, radius: float, box: Box) -> list[float]:
    """The angles at which the circle meets the four lines of the box."""
    angles = []
    for side in box[0], box[2]:
        if abs(share := (side - centre[0]) / radius) < 1:
            angles += [acos(share), -acos(share)]
    for side in box[1], box[3]:
        if abs(share := (side - centre[1]) / radius) < 1:
            angles += [asin(share), pi - asin(share)]
    return angles


def _curves(centre: XY, radius: float, start: float, end: float) -> str:
    """An arc as Bézier curves, each of at most a quarter turn."""
    pieces = ceil((end - start) / (pi / 2))
    sweep = (end - start) / pieces
    handle = 4 / 3 * tan(sweep / 4)
    data = ""
    for piece in range(pieces):
        a, b = start + piece * sweep, start + (piece + 1) * sweep
        controls = (
            (cos(a) - handle * sin(a), sin(a) + handle * cos(a)),
            (cos(b) + handle * sin(b), sin(b) - handle * cos(b)),
            (cos(b), sin(b)),
        )
        data += "C" + " ".join(
            f"{centre[0] + radius * u:.1f} {centre[1] + radius * v:.1f}" for u, v in controls
        )
    return data


def _corners_between(leaving: XY, entering: XY, box: Box) -> list[XY]:
    """The corners passed on the way round the box, from where the circle leaves to its return."""
    if dist(leaving, entering) < 0.01:
        return []
    left, top, right, bottom = box
    x, y = (left + right) / 2, (top + bottom) / 2

    def way_to(point: XY) -> float:
        return (atan2(point[1] - y, point[0] - x) - atan2(leaving[1] - y, leaving[0] - x)) % tau

    corners = (left, top), (right, top), (right, bottom), (left, bottom)
    return sorted((c for c in corners if way_to(c) < way_to(entering)), key=way_to)
