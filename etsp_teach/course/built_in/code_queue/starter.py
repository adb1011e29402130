"""Heuristic C. Read handout.html, write the two functions, and hand in this file alone.

Use only the standard library.
"""

from collections.abc import Iterator
from typing import Protocol

Edge = tuple[int, int]  # from a city to the next on the tour
Insertion = tuple[int, int, int]  # (i, j, k): city k goes into edge (i, j)


class Ratio(Protocol):
    """A cost ratio. You can compare it, as heapq does, but you cannot calculate with it."""

    def __lt__(self, other: "Ratio | float") -> bool: ...
    def __le__(self, other: "Ratio | float") -> bool: ...


class B1(Protocol):
    """The Delaunay triangulation. A city is a number that says nothing of where it is."""

    def connection_point(self, i: int, j: int) -> int:
        """The third corner of the triangle on the inner side of tour edge (i, j)."""
        ...

    def ratio(self, i: int, j: int, k: int) -> Ratio:
        """How many times as long is the way from i to j by k?"""
        ...


# Your work starts here.


def insertions(b1: B1, hull: list[int]) -> Iterator[Insertion]:
    """Steps 3 and 4: yield each insertion as it is made, until the queue is empty.

    The tour starts as the hull, which runs counterclockwise.
    """
    raise NotImplementedError


def backtrack(hull: list[int], b2: dict[Edge, int]) -> list[int]:
    """Step 5: the finished tour, counterclockwise from any city, with each city once.

    `b2[i, j]` is the city that went into edge (i, j). The entries are in no order.
    """
    raise NotImplementedError
