"""The shortest tour, by Held and Karp's dynamic programme: O(N² 2^N) time, O(N 2^N) memory."""

from collections.abc import Sequence
from itertools import combinations
from math import dist, inf
from operator import add

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import XY, Plane, cycle_edges
from etsp_teach.support import progress
from etsp_teach.tours.cycle import counterclockwise
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


def exact(plane: Plane, mesh: Mesh, record: Record | None = None) -> list[int]:
    others = sorted(mesh.cities)[1:]
    if record:
        record(ev.PathStart(0))
    table = PathTable(plane.points, others)
    for size in progress.track("Filling the table", range(1, len(others) + 1), len(others)):
        subsets = [table.fill(members) for members in combinations(range(len(others)), size)]
        if record:
            subset = min(subsets, key=lambda subset: min(table.shortest[subset]))
            row = table.shortest[subset]
            record(ev.Layer((0, *reversed(table.way_back(subset, row))), min(row)))

    everyone = 2 ** len(others) - 1
    order = [0, *table.way_back(everyone, list(map(add, table.shortest[everyone], table.home)))]
    if record:
        for edge in cycle_edges(order):
            record(ev.Extend(edge))
    return counterclockwise(plane, order)


class PathTable:
    """`shortest[S][k]`: the length of the best path from city 0 through all of S that ends at k.

    Here k counts the other cities, and a subset S of them is a number with bit k set for each.
    """

    def __init__(self, points: Sequence[XY], others: list[int]) -> None:
        self.others = others
        self.home = [dist(points[0], points[city]) for city in others]
        self.distances = [[dist(points[a], points[b]) for b in others] for a in others]
        self.shortest: dict[int, list[float]] = {0: []}

    def fill(self, members: tuple[int, ...]) -> int:
        """Work out the row of one subset from those of the subsets one smaller."""
        subset = sum(1 << k for k in members)
        row = self.shortest[subset] = [inf] * len(self.others)
        for k in members:
            row[k] = min(self.ways_to(k, subset)) if len(members) > 1 else self.home[k]
        return subset

    def ways_to(self, k: int, subset: int) -> list[float]:
        """For each city, the length of the best path through the subset that goes from it to k."""
        return list(map(add, self.shortest[subset ^ (1 << k)], self.distances[k]))

    def way_back(self, subset: int, lengths: list[float]) -> list[int]:
        """The best path through a subset, last city first, given its length by each last city."""
        path = []
        while subset:
            k = lengths.index(min(lengths))
            path.append(self.others[k])
            lengths = self.ways_to(k, subset)
            subset ^= 1 << k
        return path
