"""Common tangents. Read handout.html, write the two functions, and hand in this file alone.

Use only the standard library.
"""

# Keep the next line: it says whose work this is.
# id: s001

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
    return walk(geometry, left, right, -1)


def upper_tangent(geometry: Geometry, left: list[int], right: list[int]) -> Iterator[Line]:
    return walk(geometry, left, right, -1)


def walk(geometry: Geometry, left: list[int], right: list[int], way: int) -> Iterator[Line]:
    """`way` is the side of the line to clear, and also the left end's step round its hull."""
    i = j = 0
    for position, city in enumerate(left):
        if geometry.before(left[i], city):
            i = position
    for position, city in enumerate(right):
        if geometry.before(city, right[j]):
            j = position
    while True:
        yield left[i], right[j]
        next_i, next_j = (i + way) % len(left), (j - way) % len(right)
        if geometry.turn(left[i], right[j], left[next_i]) == way:
            i = next_i
        elif geometry.turn(left[i], right[j], right[next_j]) == way:
            j = next_j
        else:
            return
