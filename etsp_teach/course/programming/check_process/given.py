"""The objects that the checks pass to your functions. Do not change this file or hand it in.

A city is its index in `points`. Coordinates are whole numbers, so every test here is exact.
When your work is marked, these objects offer the same, less the names that begin with `_`.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cmp_to_key, partial, total_ordering

Point = tuple[int, int]
Edge = tuple[int, int]


class _Cities:
    def __init__(self, points: Sequence[Point]) -> None:
        self._points = dict(enumerate(points))

    def _at(self, *cities: int) -> list[Point]:
        try:
            return [self._points[city] for city in cities]
        except (KeyError, TypeError):
            last = len(self._points) - 1
            raise ValueError(f"expected cities from 0 to {last}, but got {cities}") from None


class Geometry(_Cities):
    """Exact tests on cities."""

    def before(self, a: int, b: int) -> bool:
        """Does a come before b, by x and then by y?"""
        first, second = self._at(a, b)
        return first < second

    def turn(self, a: int, b: int, c: int) -> int:
        """Is c to the left of the line from a to b (1), on it (0), or to its right (-1)?"""
        area = _area(*self._at(a, b, c))
        return (area > 0) - (area < 0)

    def in_circle(self, a: int, b: int, c: int, d: int) -> bool:
        """Is d strictly inside the circle through a, b and c, which may run either way round?"""
        p, q, r, s = corners = self._at(a, b, c, d)
        hp, hq, hr, hs = [x * x + y * y for x, y in corners]
        area = _area(p, q, r)
        volume = hp * _area(q, r, s) - hq * _area(p, r, s) + hr * _area(p, q, s) - hs * area
        return volume * area > 0


class Mesh(Geometry):
    """A drawing of edges that can be changed. `steps` lists the changes, in order."""

    def __init__(self, points: Sequence[Point], edges: Iterable[Edge]) -> None:
        super().__init__(points)
        self.steps: list[tuple[str, int, int]] = []
        self._neighbors: dict[int, list[int]] = {city: [] for city in self._points}
        self._unsorted = set(self._points)
        for a, b in edges:
            self._neighbors[a].append(b)
            self._neighbors[b].append(a)

    @property
    def edges(self) -> set[Edge]:
        return {(a, b) for a, ring in self._neighbors.items() for b in ring if a < b}

    def ccw(self, city: int, neighbor: int) -> int:
        """The next neighbour of `city`, going counterclockwise round it from `neighbor`."""
        return self._next(city, neighbor, 1)

    def cw(self, city: int, neighbor: int) -> int:
        """The next neighbour of `city`, going clockwise round it from `neighbor`."""
        return self._next(city, neighbor, -1)

    def connect(self, a: int, b: int) -> None:
        """Add edge a-b, unless it is there already."""
        self._at(a, b)
        if a == b:
            raise ValueError(f"city {a} cannot be connected to itself")
        if b not in self._neighbors[a]:
            self._neighbors[a].append(b)
            self._neighbors[b].append(a)
            self._unsorted |= {a, b}
            self.steps.append(("connect", a, b))

    def disconnect(self, a: int, b: int) -> None:
        """Delete edge a-b."""
        self._require_edge(a, b)
        self._neighbors[a].remove(b)
        self._neighbors[b].remove(a)
        self.steps.append(("disconnect", a, b))

    def _require_edge(self, a: int, b: int) -> None:
        self._at(a, b)
        if b not in self._neighbors[a]:
            raise ValueError(f"the mesh has no edge {a}-{b}")

    def _next(self, city: int, neighbor: int, way: int) -> int:
        self._require_edge(city, neighbor)
        ring = self._neighbors[city]
        if city in self._unsorted:
            self._unsorted.remove(city)
            ring.sort(key=cmp_to_key(partial(self._by_angle, city)))
        return ring[(ring.index(neighbor) + way) % len(ring)]

    def _by_angle(self, city: int, first: int, second: int) -> int:
        """Negative if `first` comes first, going counterclockwise round the city from the south."""
        centre, a, b = self._at(city, first, second)
        return (a < centre) - (b < centre) or -_area(centre, a, b)


@total_ordering
class Ratio:
    """A cost ratio. It can be printed, and compared with another or with a number: no more."""

    def __init__(self, value: float) -> None:
        self._value = value

    def __eq__(self, other: object) -> bool:
        return self._value == (other._value if isinstance(other, Ratio) else other)

    def __lt__(self, other: "Ratio | float") -> bool:
        return self._value < (other._value if isinstance(other, Ratio) else other)

    def __hash__(self) -> int:
        return hash(str(self._value))

    def __repr__(self) -> str:
        return f"<Ratio {self._value:.3f}>"

    def __format__(self, spec: str) -> str:
        return format(self._value, spec) if spec else repr(self)


class B1(_Cities):
    """A triangulation, filed by edge. Each triangle runs counterclockwise."""

    def __init__(self, points: Sequence[Point], triangles: Iterable[tuple[int, int, int]]) -> None:
        super().__init__(points)
        self._corner: dict[Edge, int] = {}
        for a, b, c in triangles:
            self._corner.update({(a, b): c, (b, c): a, (c, a): b})

    def connection_point(self, i: int, j: int) -> int:
        """The third corner of the triangle to the left of the edge from i to j."""
        if (i, j) not in self._corner:
            raise ValueError(f"no triangle lies to the left of an edge from {i} to {j}")
        return self._corner[i, j]

    def ratio(self, i: int, j: int, k: int) -> Ratio:
        """How many times as long is the way from i to j by k?"""
        p, q, r = self._at(i, j, k)
        return Ratio((math.dist(p, r) + math.dist(r, q)) / math.dist(p, q))


def _area(a: Point, b: Point, c: Point) -> int:
    """Twice the area of the triangle; negative if it runs clockwise."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
