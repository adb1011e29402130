"""The skeleton of the insertion methods (section 1): choose a city, put it where it adds least.

Each city off the tour keeps a *bid*: its score, and the place on the tour that earned it. After
an insertion only the new city and its two edges can improve a bid, so a round costs O(N).
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from math import dist

from etsp_teach import progress
from etsp_teach.geometry import XY, Pair, cycle_edges
from etsp_teach.tours.lengths import added_length
from etsp_teach.tours.subtour import Subtour
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


class Insertion(ABC):
    """A subclass says how bids are kept and, if it is not the least, which score wins."""

    def __init__(
        self,
        points: Sequence[XY],
        cities: Iterable[int],
        first: Sequence[int],
        record: Record | None,
    ) -> None:
        self.points = points
        self.record = record
        self.tour = Subtour(len(points), first)
        self.waiting = [city for city in sorted(cities) if self.tour.after[city] is None]
        self.score: dict[int, float] = {}
        self.place: dict[int, tuple[int, ...]] = {}

    def run(self) -> list[int]:
        if self.record:
            self.record(ev.SubtourStart(tuple(self.tour.first)))
        new_edges = cycle_edges(self.tour.first)
        rounds = len(self.waiting)
        for _ in progress.track("Building the tour", range(rounds), rounds):
            changed = self.rescore(new_edges)
            k = self.choose()
            added, i, j = self.cheapest_edge(k, self.tour.edges())
            if self.record:
                if changed:
                    self.record(
                        ev.Rescore(tuple((c, self.place[c], self.score[c]) for c in changed))
                    )
                self.record(ev.Select(k))
                self.record(ev.Insert((i, j), k, added))
            self.tour.insert(i, j, k)
            self.waiting.remove(k)
            new_edges = [(i, k), (k, j)]
        return self.tour.backtrack()

    @abstractmethod
    def rescore(self, new_edges: list[Pair]) -> list[int]:
        """Bring the bids up to date with the tour's new edges. Return the cities that changed."""

    def choose(self) -> int:
        return min(self.waiting, key=self.score.__getitem__)

    def cheapest_edge(self, k: int, edges: Iterable[Pair]) -> tuple[float, int, int]:
        points = self.points
        return min([(added_length(points[i], points[j], points[k]), i, j) for i, j in edges])


class ByDistance(Insertion):
    """A city's score is its distance from the nearest city of the tour. O(N²) in all."""

    def rescore(self, new_edges: list[Pair]) -> list[int]:
        newcomer = new_edges[0][1]
        changed = []
        for city in self.waiting:
            distance = dist(self.points[city], self.points[newcomer])
            if city not in self.score or distance < self.score[city]:
                self.score[city], self.place[city] = distance, (newcomer,)
                changed.append(city)
        return changed


class ByBestEdge(Insertion):
    """Each city keeps the edge where it adds least, and is scored on that edge.

    A city searches the whole tour again only if that edge is gone and neither new one is as good.
    """

    @abstractmethod
    def score_of(self, i: XY, j: XY, k: XY) -> float: ...

    def run(self) -> list[int]:
        self.best: dict[int, tuple[float, int, int]] = {}
        return super().run()

    def rescore(self, new_edges: list[Pair]) -> list[int]:
        changed = []
        for city in self.waiting:
            best, old = self.cheapest_edge(city, new_edges), self.best.get(city)
            if old and old < best:
                if self.tour.after[old[1]] == old[2]:
                    continue
                best = self.cheapest_edge(city, self.tour.edges())
            _, i, j = self.best[city] = best
            self.score[city] = self.score_of(self.points[i], self.points[j], self.points[city])
            self.place[city] = i, j
            changed.append(city)
        return changed
