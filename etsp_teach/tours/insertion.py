"""The skeleton of the insertion methods (section 1): choose a city, put it where it adds least.

Each city off the tour keeps a *bid*: its score, and the place on the tour that earned it. After
an insertion only the new city and its two edges can improve a bid, so a round costs O(N).
"""

from abc import ABC, abstractmethod
from bisect import insort
from collections.abc import Iterable, Sequence
from heapq import nsmallest
from math import dist

from etsp_teach.geometry import XY, Pair, cycle_edges
from etsp_teach.support import progress
from etsp_teach.tours.lengths import added_length
from etsp_teach.tours.subtour import Subtour
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev

Option = tuple[float, int, int]  # the length that a city would add to edge (i, j), then i and j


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
            added, i, j = min(self.options(k, self.tour.edges()))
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

    def options(self, k: int, edges: Iterable[Pair]) -> list[Option]:
        points = self.points
        return [(added_length(points[i], points[j], points[k]), i, j) for i, j in edges]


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

    That edge may be split by another city, so each keeps a *shortlist* of its cheapest edges, and
    searches the whole tour again only when all of them are gone. Each search makes a list twice
    as long as the last, so a city searches O(log N) times: O(N² log N) at worst, O(N²) as a rule.
    """

    @abstractmethod
    def score_of(self, i: XY, j: XY, k: XY) -> float: ...

    def run(self) -> list[int]:
        self.shortlist: dict[int, list[Option]] = {city: [] for city in self.waiting}
        self.searches = dict.fromkeys(self.waiting, 0)
        return super().run()

    def rescore(self, new_edges: list[Pair]) -> list[int]:
        changed = []
        for city in self.waiting:
            _, i, j = self.best_option(city, new_edges)
            if (i, j) != self.place.get(city):
                self.score[city] = self.score_of(self.points[i], self.points[j], self.points[city])
                self.place[city] = i, j
                changed.append(city)
        return changed

    def best_option(self, city: int, new_edges: list[Pair]) -> Option:
        shortlist, after = self.shortlist[city], self.tour.after
        for option in self.options(city, new_edges):
            if shortlist and option < shortlist[-1]:
                shortlist.pop()
                insort(shortlist, option)
        while shortlist and after[shortlist[0][1]] != shortlist[0][2]:  # that edge is gone
            del shortlist[0]
        if not shortlist:
            shortlist += nsmallest(2 ** self.searches[city], self.options(city, self.tour.edges()))
            self.searches[city] += 1
        return shortlist[0]
