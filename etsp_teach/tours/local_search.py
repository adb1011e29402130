"""What every local search shares: near neighbours, and the cities that wait to be examined."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterable, Sequence
from itertools import islice
from math import dist

from etsp_teach.delaunay import Mesh
from etsp_teach.delaunay.nearest import by_distance
from etsp_teach.geometry import XY, Pair
from etsp_teach.support import progress
from etsp_teach.tours.cycle import TourList
from etsp_teach.trace import Record

NEAREST = 8
REPORT_EVERY = 500  # cities
# A move must gain more than rounding could explain. So each truly shortens the tour, and the
# search cannot go round in circles among ties.
SURELY_LESS = 1 - 2.0**-48
SUBNORMAL_ROUNDING = 2.0**-1070


def near_neighbours(points: Sequence[XY], mesh: Mesh, city: int) -> list[int]:
    """The city's Delaunay neighbours and its eight nearest, nearest first."""
    nearest = [other for _, other in islice(by_distance(points, mesh, city), NEAREST)]
    rest = [(dist(points[city], points[c]), c) for c in mesh.ccw[city] if c not in nearest]
    return nearest + [other for _, other in sorted(rest)]


class LocalSearch(ABC):
    """Each city is examined once, and again whenever a move changes one of its edges."""

    def __init__(self, points: Sequence[XY], mesh: Mesh, order: list[int], record: Record | None):
        self.points = points
        self.record = record
        self.cycle = TourList(order)
        self.near: list[list[int]] = [[]] * len(points)
        for city in progress.track("Finding near neighbours", order, len(order)):
            self.near[city] = near_neighbours(points, mesh, city)
        self.waiting = deque(order)
        self.is_waiting = set(order)

    @abstractmethod
    def try_moves(self, city: int) -> bool:
        """Make a move at this city, if one shortens the tour."""

    def run(self) -> None:
        size = len(self.waiting)
        while self.waiting:
            city = self.waiting.pop()
            self.is_waiting.remove(city)
            moved = self.try_moves(city)
            if not moved and len(self.waiting) % REPORT_EVERY == 0 and size > REPORT_EVERY:
                progress.report("Improving the tour", size - len(self.waiting), size)

    def examine_again(self, removed: Iterable[Pair]) -> None:
        for edge in removed:
            for city in edge:
                if city not in self.is_waiting:
                    self.is_waiting.add(city)
                    self.waiting.append(city)


def is_gain(old: float, new: float) -> bool:
    return new < old * SURELY_LESS - SUBNORMAL_ROUNDING
