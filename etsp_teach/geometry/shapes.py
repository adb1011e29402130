"""The values that results are made of. Each unpacks and indexes like a tuple."""

from collections.abc import Iterator, Sequence
from typing import Generic, TypeVar

from attrs import frozen

# Inner loops and events use plain tuples. A city is its index in the input.
XY = tuple[float, float]
Pair = tuple[int, int]
Triple = tuple[int, int, int]

Part = TypeVar("Part")


class _TupleLike(Generic[Part]):
    __slots__ = ()

    def __iter__(self) -> Iterator[Part]:
        raise NotImplementedError

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __getitem__(self, position: int) -> Part:
        return tuple(iter(self))[position]


@frozen(order=True, weakref_slot=False)
class Point(_TupleLike[float]):
    """A place in the plane. Points sort by x, then y, as in the paper."""

    x: float
    y: float

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y))


@frozen(order=True, weakref_slot=False)
class Edge(_TupleLike[int]):
    """Two cities, by index, the lower first."""

    a: int
    b: int

    def __iter__(self) -> Iterator[int]:
        return iter((self.a, self.b))


@frozen(order=True, weakref_slot=False)
class Triangle(_TupleLike[int]):
    """Three cities, by index, counterclockwise from the lowest."""

    a: int
    b: int
    c: int

    def __iter__(self) -> Iterator[int]:
        return iter((self.a, self.b, self.c))


@frozen
class Border:
    """What two neighbouring Voronoi cells share: a piece of the perpendicular bisector of `edge`.

    It runs from `start` to `end`, which index the vertices, along the unit vector `direction`.
    None stands for infinity: one end of a hull edge's border, and both in a collinear set.
    """

    edge: Edge
    start: int | None
    end: int | None
    direction: XY


def cycle_edges(cycle: Sequence[int]) -> list[Pair]:
    """Each city of a closed walk with the next, and the last with the first.

    >>> cycle_edges([4, 7, 9])
    [(4, 7), (7, 9), (9, 4)]
    """
    return list(zip(cycle, [*cycle[1:], *cycle[:1]], strict=True))


def sort_distinct(points: Sequence[XY]) -> tuple[list[int], list[Pair]]:
    """The cities by x, then y. Of equal cities the first is kept; the rest are its copies.

    >>> sort_distinct([(5, 5), (0, 1), (5, 5)])
    ([1, 0], [(2, 0)])
    """
    order: list[int] = []
    copies = []
    for city in sorted(range(len(points)), key=points.__getitem__):
        if order and points[city] == points[order[-1]]:
            copies.append((city, order[-1]))
        else:
            order.append(city)
    return order, copies
