"""Common tangents. Read handout.html, write the two functions, and hand in this file alone.

Use only the standard library.
"""

from collections.abc import Iterator
from typing import Protocol

Line = tuple[int, int]  # a city of the left hull, then a city of the right hull


class Geometry(Protocol):
    """What you may ask about cities. A city is a number that says nothing of where it is."""

    def before(self, a: int, b: int) -> bool:
        """Does a come before b, by x and then by y?"""
        ...

    def turn(self, a: int, b: int, c: int) -> int:
        """Is c to the left of the line from a to b (1), on it (0), or to its right (-1)?"""
        ...


# Your work starts here.


def lower_tangent(geometry: Geometry, left: list[int], right: list[int]) -> Iterator[Line]:
    """Yield each line of the walk, from the two cities nearest the cut to the lower tangent.

    Each hull runs counterclockwise, from any of its cities. Every city of `left` comes before
    every city of `right`.
    """
    raise NotImplementedError


def upper_tangent(geometry: Geometry, left: list[int], right: list[int]) -> Iterator[Line]:
    """The same for the upper tangent. Each line still has its left city first."""
    raise NotImplementedError
