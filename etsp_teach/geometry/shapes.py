"""The values that results are made of. Points, edges and triangles unpack like tuples."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import hypot
from typing import Generic, TypeVar

from attrs import frozen

from etsp_teach.geometry.coordinates import XY, CitiesLike, PointLike, exact_pair, places_of
from etsp_teach.geometry.predicates import plane_of
from etsp_teach.support.errors import InputError

# Inner loops and events use plain tuples. A city is its index in the input.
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

    def __sub__(self, other: PointLike) -> "Point":
        """The step from another point, or an (x, y) pair, to this one.

        >>> Point(5, 7) - Point(2, 3)
        Point(x=3, y=4)
        """
        x, y = exact_pair((self.x, self.y), "this point")
        other_x, other_y = exact_pair(other, "the other point")
        return Point(x - other_x, y - other_y)

    def distance(self, other: PointLike) -> float:
        """The straight-line distance to another point, or to an (x, y) pair.

        >>> Point(5, 7).distance((2, 3))
        5.0
        """
        return hypot(*(self - other))


@frozen
class Circle:
    """A circle, by its center and its radius.

    >>> Circle(Point(3, 4), 5).center.x
    3
    """

    center: Point
    radius: float


@frozen(order=True, weakref_slot=False)
class Edge(_TupleLike[int]):
    """Two cities, by index, the lower first."""

    a: int
    b: int

    def __iter__(self) -> Iterator[int]:
        return iter((self.a, self.b))

    def length(self, cities: CitiesLike) -> float:
        """The straight-line distance between its ends. O(1).

        >>> Edge(0, 2).length([(0, 0), (3, 0), (3, 4)])
        5.0
        """
        (x, y), (other_x, other_y) = places_of(cities, self)
        return hypot(x - other_x, y - other_y)


@frozen(order=True, weakref_slot=False)
class Triangle(_TupleLike[int]):
    """Three cities, by index, counterclockwise from the lowest."""

    a: int
    b: int
    c: int

    def __iter__(self) -> Iterator[int]:
        return iter((self.a, self.b, self.c))

    @property
    def edges(self) -> tuple[Edge, Edge, Edge]:
        """The sides a–b, b–c and c–a, each with its lower index first.

        >>> Triangle(1, 3, 2).edges
        (Edge(a=1, b=3), Edge(a=2, b=3), Edge(a=1, b=2))
        """
        a, b, c = self
        return Edge(*sorted((a, b))), Edge(*sorted((b, c))), Edge(*sorted((c, a)))

    def area(self, cities: CitiesLike) -> float:
        """The area, correctly rounded. It is never negative, and 0 for cities in a line. O(1).

        >>> Triangle(0, 1, 2).area([(0, 0), (4, 0), (0, 3)])
        6.0
        """
        return plane_of(places_of(cities, self)).area(0, 1, 2)

    def circumcircle(self, cities: CitiesLike) -> Circle:
        """The circle through the corners, which must not be in a line. O(1).

        The center and the radius are rounded, so ask `in_circle` whether a point is inside.

        >>> Triangle(0, 1, 2).circumcircle([(0, 0), (4, 0), (0, 3)])
        Circle(center=Point(x=2.0, y=1.5), radius=2.5)
        """
        plane = plane_of(places_of(cities, self))
        if plane.turn(0, 1, 2) == 0:
            raise InputError(
                f"cities {self.a}, {self.b} and {self.c} are in a line, so they have no "
                "circumcircle; three points have one only if turn(a, b, c) is not 0"
            )
        return Circle(Point(*plane.circumcentre(0, 1, 2)), plane.circumradius(0, 1, 2))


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


def neighbours_by(edges: Iterable[Pair]) -> defaultdict[int, list[int]]:
    """For each city, the other ends of its edges.

    >>> neighbours_by([(4, 7), (7, 9)])[7]
    [4, 9]
    """
    neighbours = defaultdict(list)
    for a, b in edges:
        neighbours[a].append(b)
        neighbours[b].append(a)
    return neighbours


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
