"""Cutting lines and polygons down to a window. These place ink; they decide nothing."""

from collections.abc import Iterable, Sequence
from math import dist, hypot

from etsp_teach.geometry.coordinates import XY

Box = tuple[float, float, float, float]  # least x, least y, greatest x, greatest y


def bounds(points: Iterable[XY]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def contains(box: Box, point: XY) -> bool:
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def clip_segment(start: XY, end: XY, box: Box) -> tuple[XY, XY] | None:
    """The part of a segment that is inside the box (Liang and Barsky)."""
    (x, y), (x2, y2) = start, end
    left, bottom, right, top = box
    if left <= x <= right and left <= x2 <= right and bottom <= y <= top and bottom <= y2 <= top:
        return start, end
    if (x < left > x2) or (x > right < x2) or (y < bottom > y2) or (y > top < y2):
        return None  # both ends lie beyond one side
    dx, dy = x2 - x, y2 - y
    enter, leave = 0.0, 1.0
    for towards, room in (-dx, x - left), (dx, right - x), (-dy, y - bottom), (dy, top - y):
        if towards < 0:
            if (share := room / towards) > enter:
                enter = share
        elif towards > 0 and (share := room / towards) < leave:
            leave = share
    if enter >= leave:
        return None
    return (x + enter * dx, y + enter * dy), (x + leave * dx, y + leave * dy)


def clip_polygon(corners: Sequence[XY], box: Box) -> list[XY]:
    """The part of a polygon that is inside the box (Sutherland and Hodgman)."""
    left, bottom, right, top = box
    corners = keep_where(corners, [x - left for x, _ in corners])
    corners = keep_where(corners, [right - x for x, _ in corners])
    corners = keep_where(corners, [y - bottom for _, y in corners])
    return keep_where(corners, [top - y for _, y in corners])


def keep_nearer(corners: Sequence[XY], home: XY, rival: XY) -> list[XY]:
    """The part of a polygon that is at least as near to `home` as to `rival`."""
    (x, y), (dx, dy) = home, direction(home, rival)
    halfway = dist(home, rival) / 2
    return keep_where(corners, [halfway - (u - x) * dx - (v - y) * dy for u, v in corners])


def direction(start: XY, end: XY) -> XY:
    """The unit vector from one point towards another."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    longer = max(abs(dx), abs(dy))
    dx, dy = dx / longer, dy / longer  # the length of a subnormal step has too few digits
    length = hypot(dx, dy)
    return dx / length, dy / length


def keep_where(corners: Sequence[XY], heights: Sequence[float]) -> list[XY]:
    """The part of a polygon where a linear function, given at each corner, is not negative."""
    kept = []
    before = heights[-1] if heights else 0
    for index, here in enumerate(heights):
        if before < 0 < here or here < 0 < before:
            (x, y), (last_x, last_y) = corners[index], corners[index - 1]
            share = before / (before - here)
            kept.append((last_x + share * (x - last_x), last_y + share * (y - last_y)))
        if here >= 0:
            kept.append(corners[index])
        before = here
    return kept
