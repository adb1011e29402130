"""The two questions that every geometric decision comes down to, answered exactly.

Each is the sign of a determinant. We work it out in floating point, with a bound on the rounding
error. If the value is further from zero than the bound, its sign is right. If not, we work it out
again in Python's unbounded integers. docs/exactness.md proves the bounds.
"""

import sys
from collections.abc import Sequence
from functools import cached_property

from etsp_teach.geometry.shapes import XY

ROUNDOFF = 2.0**-53
TURN_ERROR = 8 * ROUNDOFF
CIRCLE_ERROR = 8 * ROUNDOFF
UNDERFLOW = 2.0**-1000  # more than tiny products can lose. Overflow makes a bound infinite.


class Plane:
    """Points, named by their index, and exact tests on them.

    >>> plane = Plane([(0, 0), (4, 0), (0, 4), (1, 1), (4, 4)])
    >>> plane.turn(0, 1, 2), plane.in_circle(0, 1, 2, 3), plane.in_circle(0, 1, 2, 4)
    (1, True, False)
    """

    def __init__(self, points: Sequence[XY]) -> None:
        self.points = points

    def turn(self, a: int, b: int, c: int) -> int:
        """Is c to the left of the line from a to b (1), on it (0), or to its right (-1)?"""
        points = self.points
        ax, ay = points[a]
        bx, by = points[b]
        cx, cy = points[c]
        first = (bx - ax) * (cy - ay)
        second = (by - ay) * (cx - ax)
        determinant = first - second
        # Rounding can mislead only when the products share a sign, and then this is their size.
        error = abs(first + second) * TURN_ERROR + UNDERFLOW
        if determinant > error:
            return 1
        if determinant < -error:
            return -1
        return self._exact_turn(a, b, c)

    def in_circle(self, a: int, b: int, c: int, d: int) -> bool:
        """Is d strictly inside the circle through a, b and c, which run counterclockwise?"""
        points = self.points
        ax, ay = points[a]
        bx, by = points[b]
        cx, cy = points[c]
        dx, dy = points[d]
        ax, ay = ax - dx, ay - dy  # move d to the origin
        bx, by = bx - dx, by - dy
        cx, cy = cx - dx, cy - dy
        a2 = ax * ax + ay * ay
        b2 = bx * bx + by * by
        c2 = cx * cx + cy * cy
        determinant = a2 * (bx * cy - by * cx) + b2 * (cx * ay - cy * ax) + c2 * (ax * by - ay * bx)
        size = a2 + b2 + c2
        error = size * size * CIRCLE_ERROR + UNDERFLOW
        if determinant > error:
            return True
        if determinant < -error:
            return False
        return self._exact_circle(a, b, c, d) > 0

    def on_circle(self, a: int, b: int, c: int, d: int) -> bool:
        """Does the circle through a, b and c pass exactly through d?"""
        return self._exact_circle(a, b, c, d) == 0

    def circumcentre(self, a: int, b: int, c: int) -> XY:
        """The centre of the circle through three points not in a line, correctly rounded."""
        whole = self._whole_points
        ax, ay = whole[a]
        bx, by = whole[b][0] - ax, whole[b][1] - ay
        cx, cy = whole[c][0] - ax, whole[c][1] - ay
        b2, c2 = bx * bx + by * by, cx * cx + cy * cy
        divisor = 2 * (bx * cy - by * cx)
        return (
            _quotient(ax * divisor + b2 * cy - c2 * by, divisor * self._scale),
            _quotient(ay * divisor + c2 * bx - b2 * cx, divisor * self._scale),
        )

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
        """Every double is a whole number over a power of two. This is the largest such power."""
        return max(value.as_integer_ratio()[1] for point in self.points for value in point)

    @cached_property
    def _whole_points(self) -> list[tuple[int, int]]:
        """The same picture, magnified until every coordinate is a whole number."""
        scale = self._scale

        def magnified(value: float) -> int:
            numerator, denominator = value.as_integer_ratio()
            return numerator * (scale // denominator)

        return [(magnified(x), magnified(y)) for x, y in self.points]


def _quotient(numerator: int, denominator: int) -> float:
    try:
        return numerator / denominator
    except OverflowError:  # three points so nearly in a line that no double is far enough away
        return sys.float_info.max if (numerator > 0) == (denominator > 0) else -sys.float_info.max
