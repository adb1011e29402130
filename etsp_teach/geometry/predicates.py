"""The two questions that every geometric decision comes down to, answered exactly.

Each is the sign of a determinant. We work it out in floating point, with a bound on the rounding
error. If the value is further from zero than the bound, its sign is right. If not, we work it out
again in Python's unbounded integers. docs/exactness.md proves the bounds.
"""

import sys
from collections.abc import Sequence
from functools import cached_property
from math import hypot, inf, lcm

from etsp_teach.geometry.coordinates import XY, PointLike, exact_pair

ROUNDOFF = 2.0**-53
TURN_ERROR = 8 * ROUNDOFF
CIRCLE_ERROR = 8 * ROUNDOFF
UNDERFLOW = 2.0**-1000  # more than tiny products can lose. Overflow makes a bound infinite.


def turn(a: PointLike, b: PointLike, c: PointLike) -> int:
    """Is c to the left of the line from a to b (1), on it (0), or to its right (-1)? Exact.

    The answer is also 0 if two of the points are equal.

    >>> turn((0, 0), (4, 0), (1, 1)), turn((0, 0), (4, 0), (9, 0)), turn((0, 0), (4, 0), (1, -1))
    (1, 0, -1)
    """
    return plane_of([exact_pair(a, "a"), exact_pair(b, "b"), exact_pair(c, "c")]).turn(0, 1, 2)


def in_circle(a: PointLike, b: PointLike, c: PointLike, d: PointLike) -> bool:
    """Is d strictly inside the circle through a, b and c, which may run either way round? Exact.

    If a, b and c are in a line, or two are equal, they make no circle and the answer is False.

    >>> a, b, c = (0, 0), (4, 0), (0, 4)
    >>> in_circle(a, b, c, (1, 1)), in_circle(c, b, a, (1, 1)), in_circle(a, b, c, (4, 4))
    (True, True, False)
    """
    plane = plane_of(list(map(exact_pair, (a, b, c, d), "abcd")))
    way = plane.turn(0, 1, 2)
    if way == 0:
        return False
    return plane.in_circle(0, 1, 2, 3) if way > 0 else plane.in_circle(0, 2, 1, 3)


def plane_of(points: Sequence[XY]) -> "Plane":
    """A plane for a few points from `exact_pair`, whose coordinates need not be doubles."""
    for x, y in points:
        if type(x) is not float or type(y) is not float:
            return _UnfilteredPlane(points)
    return Plane(points)


def turn_error(width: float, height: float) -> float:
    """The most that rounding can change the determinant of three points in a box of this size."""
    return 2 * width * height * TURN_ERROR + UNDERFLOW


def circle_error(size: float) -> float:
    """The same for four points. `size` sums the squared distances from the last to the others."""
    return size * size * CIRCLE_ERROR + UNDERFLOW


class Plane:
    """Points, named by their index, and exact tests on them.

    >>> plane = Plane([(0, 0), (4, 0), (0, 4), (1, 1), (4, 4)])
    >>> plane.turn(0, 1, 2), plane.in_circle(0, 1, 2, 3), plane.in_circle(0, 1, 2, 4)
    (1, True, False)
    """

    def __init__(self, points: Sequence[XY]) -> None:
        self.points = points
        self.x, self.y = [x for x, _ in points], [y for _, y in points]
        # Bounds that hold for any points of this plane, so that a test need not work out its own.
        width, height = (max(axis) - min(axis) if axis else 0.0 for axis in (self.x, self.y))
        self._turn_error = turn_error(width, height)
        self._circle_error = circle_error(3 * (width * width + height * height))

    def turn(self, a: int, b: int, c: int) -> int:
        """Is c to the left of the line from a to b (1), on it (0), or to its right (-1)?"""
        x, y = self.x, self.y
        ax, ay = x[a], y[a]
        determinant = (x[b] - ax) * (y[c] - ay) - (y[b] - ay) * (x[c] - ax)
        error = self._turn_error
        if determinant > error:
            return 1
        if determinant < -error:
            return -1
        return self._exact_turn(a, b, c)

    def in_circle(self, a: int, b: int, c: int, d: int) -> bool:
        """Is d strictly inside the circle through a, b and c, which run counterclockwise?"""
        x, y = self.x, self.y
        dx, dy = x[d], y[d]
        ax, ay = x[a] - dx, y[a] - dy  # move d to the origin
        bx, by = x[b] - dx, y[b] - dy
        cx, cy = x[c] - dx, y[c] - dy
        a2 = ax * ax + ay * ay
        b2 = bx * bx + by * by
        c2 = cx * cx + cy * cy
        determinant = a2 * (bx * cy - by * cx) + b2 * (cx * ay - cy * ax) + c2 * (ax * by - ay * bx)
        if determinant > self._circle_error:
            return True
        if determinant < -self._circle_error:
            return False
        if abs(determinant) > circle_error(a2 + b2 + c2):  # close together, they have less error
            return determinant > 0
        return self._exact_circle(a, b, c, d) > 0

    def on_circle(self, a: int, b: int, c: int, d: int) -> bool:
        """Does the circle through a, b and c pass exactly through d?"""
        return self._exact_circle(a, b, c, d) == 0

    def circumcentre(self, a: int, b: int, c: int) -> XY:
        """The centre of the circle through three points not in a line, correctly rounded."""
        ax, ay = self._whole_points[a]
        x, y, divisor = self._way_to_centre(a, b, c)
        return (
            _quotient(ax * divisor + x, divisor * self._scale),
            _quotient(ay * divisor + y, divisor * self._scale),
        )

    def circumradius(self, a: int, b: int, c: int) -> float:
        """Its radius. Far from the origin, the rounded centre is too coarse to measure from."""
        x, y, divisor = self._way_to_centre(a, b, c)
        return hypot(_size(x, divisor * self._scale), _size(y, divisor * self._scale))

    def area(self, a: int, b: int, c: int) -> float:
        """The area of a triangle, whichever way it runs, correctly rounded."""
        _, _, four_areas = self._way_to_centre(a, b, c)
        return _size(four_areas, 4 * self._scale**2)

    def _way_to_centre(self, a: int, b: int, c: int) -> tuple[int, int, int]:
        """The step from a to the circumcentre, among the whole points: x, y and their divisor."""
        whole = self._whole_points
        ax, ay = whole[a]
        bx, by = whole[b][0] - ax, whole[b][1] - ay
        cx, cy = whole[c][0] - ax, whole[c][1] - ay
        b2, c2 = bx * bx + by * by, cx * cx + cy * cy
        return b2 * cy - c2 * by, c2 * bx - b2 * cx, 2 * (bx * cy - by * cx)

    def _exact_turn(self, a: int, b: int, c: int) -> int:
        whole = self._whole_points
        ax, ay = whole[a]
        bx, by = whole[b]
        cx, cy = whole[c]
        determinant = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
        return (determinant > 0) - (determinant < 0)

    def _exact_circle(self, a: int, b: int, c: int, d: int) -> int:
        whole = self._whole_points
        dx, dy = whole[d]
        ax, ay = whole[a][0] - dx, whole[a][1] - dy
        bx, by = whole[b][0] - dx, whole[b][1] - dy
        cx, cy = whole[c][0] - dx, whole[c][1] - dy
        return (
            (ax * ax + ay * ay) * (bx * cy - by * cx)
            + (bx * bx + by * by) * (cx * ay - cy * ax)
            + (cx * cx + cy * cy) * (ax * by - ay * bx)
        )

    @cached_property
    def _scale(self) -> int:
        """The coordinates' common denominator. For doubles, it is a power of two."""
        return lcm(*{value.as_integer_ratio()[1] for point in self.points for value in point})

    @cached_property
    def _whole_points(self) -> list[tuple[int, int]]:
        """The same picture, magnified until every coordinate is a whole number."""
        scale = self._scale
        ratios = ((x.as_integer_ratio(), y.as_integer_ratio()) for x, y in self.points)
        return [
            (x * (scale // under_x), y * (scale // under_y))
            for (x, under_x), (y, under_y) in ratios
        ]


class _UnfilteredPlane(Plane):
    """The error bounds hold only for doubles, so other numbers go straight to the integers."""

    def __init__(self, points: Sequence[XY]) -> None:
        self.points = points
        whole = [(x, y) for x, y in points if type(x) is int and type(y) is int]
        if len(whole) == len(points):  # nothing to magnify
            self._whole_points = whole

    def turn(self, a: int, b: int, c: int) -> int:
        return self._exact_turn(a, b, c)

    def in_circle(self, a: int, b: int, c: int, d: int) -> bool:
        return self._exact_circle(a, b, c, d) > 0


def _size(numerator: int, denominator: int) -> float:
    try:
        return abs(numerator / denominator)
    except OverflowError:
        return inf


def _quotient(numerator: int, denominator: int) -> float:
    try:
        return numerator / denominator
    except OverflowError:  # three points so nearly in a line that no double is far enough away
        return sys.float_info.max if (numerator > 0) == (denominator > 0) else -sys.float_info.max
