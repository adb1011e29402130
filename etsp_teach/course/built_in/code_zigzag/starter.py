"""The zigzag merge. Read handout.html, write `merge`, and hand in this file alone.

Use only the standard library.
"""

from typing import Protocol

Rung = tuple[int, int]  # a city of the left half, then a city of the right half


class Mesh(Protocol):
    """Both halves' edges. A city is a number that says nothing of where it is."""

    steps: list[tuple[str, int, int]]  # each "connect" and "disconnect" so far, for you to print

    @property
    def edges(self) -> set[tuple[int, int]]:
        """Every edge, with its lesser city first. This takes O(N), so keep it out of loops."""
        ...

    def turn(self, a: int, b: int, c: int) -> int:
        """Is c to the left of the line from a to b (1), on it (0), or to its right (-1)?"""
        ...

    def in_circle(self, a: int, b: int, c: int, d: int) -> bool:
        """Is d strictly inside the circle through a, b and c, which may run either way round?"""
        ...

    def ccw(self, city: int, neighbor: int) -> int:
        """The next neighbour of `city`, going counterclockwise round it from `neighbor`."""
        ...

    def cw(self, city: int, neighbor: int) -> int:
        """The next neighbour of `city`, going clockwise round it from `neighbor`."""
        ...

    def connect(self, a: int, b: int) -> None:
        """Add edge a-b. It takes its place by angle among the edges of a and of b."""
        ...

    def disconnect(self, a: int, b: int) -> None:
        """Delete edge a-b."""
        ...


# Your work starts here.


def merge(mesh: Mesh, lower: Rung, upper: Rung) -> None:
    """Change the mesh into the Delaunay triangulation of both halves together.

    `lower` and `upper` are the common tangents. Neither is an edge of the mesh yet.
    """
    raise NotImplementedError
