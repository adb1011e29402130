"""1-trees. One is a spanning tree of all the cities but the first, and two edges from the first.

Every tour is a 1-tree, so no tour is shorter than the least 1-tree. Now add a city's *penalty* to
the length of each of its edges. Every tour grows by twice the sum of the penalties, but the least
1-tree may change. So its penalised length, less that amount, is a bound too, and may be higher.
"""

from collections.abc import Collection, Iterable, Sequence
from math import dist, fsum, inf
from operator import itemgetter, mul

from etsp_teach.delaunay.mst import kruskal
from etsp_teach.geometry import XY, Pair
from etsp_teach.tours.local_search import SUBNORMAL_ROUNDING

FIRST = 0  # it is the lower end of each of its edges
ROUNDING = 2.0**-48  # far more than the few roundings in each penalised length can come to


class OneTree:
    """`excess[city]` is its number of edges less two. `value` is the bound that the tree gives."""

    def __init__(self, points: Sequence[XY], edges: list[Pair], penalties: Sequence[float]) -> None:
        self.edges, self.penalties = edges, penalties
        degree = [0] * len(points)
        for a, b in edges:
            degree[a] += 1
            degree[b] += 1
        self.excess = [count and count - 2 for count in degree]  # a copy of a city has no edge
        length = fsum([dist(points[a], points[b]) for a, b in edges])
        error = rounding_error(length + 4 * len(edges) * max(map(abs, penalties)), len(edges))
        self.value = length + fsum(map(mul, penalties, self.excess)) - error

    @property
    def is_tour(self) -> bool:
        return not any(self.excess)


def rounding_error(total: float, terms: int) -> float:
    """At least the error in a sum of lengths, whose sizes add up to `total`."""
    return ROUNDING * total + terms * SUBNORMAL_ROUNDING


class Graph:
    """The edges that a 1-tree may use, and those that it must. `size` counts distinct cities."""

    def __init__(
        self, points: Sequence[XY], size: int, free: Iterable[Pair], forced: Collection[Pair] = ()
    ) -> None:
        self.points, self.size = points, size
        self.free, self.forced = sorted(free), sorted(forced)
        edges = [(-inf, a, b) for a, b in self.forced]  # so that they are taken first
        edges += [(dist(points[a], points[b]), a, b) for a, b in self.free]
        self.at_first = [edge for edge in edges if edge[1] == FIRST]
        self.others = [edge for edge in edges if edge[1] != FIRST]

    def least_one_tree(self, penalties: Sequence[float]) -> OneTree:
        """By Kruskal's algorithm. It has too few edges if the graph has fallen apart."""

        def in_order(edges: list[tuple[float, int, int]]) -> list[tuple[float, int, int]]:
            penalised = [(length + penalties[a] + penalties[b], a, b) for length, a, b in edges]
            penalised.sort(key=itemgetter(0))
            return penalised

        tree = kruskal(len(self.points), in_order(self.others))
        tree += [(a, b) for _, a, b in in_order(self.at_first)[:2]]
        return OneTree(self.points, tree, penalties)


def least_of_all_pairs(
    points: Sequence[XY], cities: Sequence[int], penalties: Sequence[float]
) -> OneTree:
    """The least 1-tree when any two cities may be joined, by Prim's algorithm, in O(N²)."""
    outside = [city for city in cities if city != FIRST]
    nearest = sorted(outside, key=lambda city: dist(points[FIRST], points[city]) + penalties[city])
    edges = [(FIRST, city) for city in nearest[:2]]
    newest = outside.pop()
    cost, source = [inf] * len(outside), [newest] * len(outside)  # of the best way in to each
    while outside:
        here, penalty = points[newest], penalties[newest]
        for place, city in enumerate(outside):
            if (length := dist(here, points[city]) + penalty + penalties[city]) < cost[place]:
                cost[place], source[place] = length, newest
        place = cost.index(min(cost))
        del cost[place]
        newest, inside = outside.pop(place), source.pop(place)
        edges.append((min(inside, newest), max(inside, newest)))
    return OneTree(points, edges, penalties)
