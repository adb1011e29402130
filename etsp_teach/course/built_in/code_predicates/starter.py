"""The predicates. Read handout.html, write the three functions, and hand in this file alone.

Use only the standard library.
"""

Point = tuple[float, float]
Edge = tuple[int, int]  # a city is its index in the list of points
Triangle = tuple[int, int, int]


class Geometry:
    """The circle test, asked by city. Marking passes a correct one, which has no `_points`."""

    def __init__(self, points: list[Point]) -> None:
        self._points = points

    def in_circle(self, a: int, b: int, c: int, d: int) -> bool:
        """Is d strictly inside the circle through a, b and c, which may run either way round?"""
        return in_circle(self._points[a], self._points[b], self._points[c], self._points[d])


# Your work starts here.


def orientation(a: Point, b: Point, c: Point) -> int:
    """Is c to the left of the line from a to b (1), on it (0), or to its right (-1)?"""
    raise NotImplementedError


def in_circle(a: Point, b: Point, c: Point, d: Point) -> bool:
    """Is d strictly inside the circle through a, b and c?

    a, b and c are not in a line. They may run clockwise or counterclockwise.
    """
    raise NotImplementedError


def illegal_edges(geometry: Geometry, triangles: list[Triangle]) -> list[Edge]:
    """The edges that fail the circle test, in any order and direction, in O(N).

    Each triangle runs counterclockwise. An edge between two triangles is illegal if the far
    corner of one is strictly inside the circle through the other.
    """
    raise NotImplementedError
