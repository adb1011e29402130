"""Lin and Kernighan's move (1973): a chain of 2-opt moves, of which only the whole must gain.

Break the tour edge t1-t2, which leaves a path from t2 to t1. A *link* joins the loose end t2 to a
near city t3, and breaks the edge t3-t4 that makes a path again. Now t4 is the loose end:

    t2 ---> t4  t3 ---> t1      becomes      t4 ---> t2  t3 ---> t1

The *running gain* is the length broken less the length joined. The chain goes on while that is
positive, and ends as soon as the edge from the loose end to t1 would close a shorter tour.
"""

from collections.abc import Callable, Iterator, Sequence
from math import dist

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import XY, Pair
from etsp_teach.tours.lengths import total_length
from etsp_teach.tours.local_search import LocalSearch, is_gain
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev

BREADTH = (5, 3, 2, *[1] * 12)  # how many links are tried at each depth, the best first

Edges = tuple[Pair, ...]
Link = tuple[float, int, int, int]  # the running gain after it, t3, t4, and t4's place in the path


class ChainSearch(LocalSearch):
    def __init__(self, points: Sequence[XY], mesh: Mesh, order: list[int], record: Record | None):
        super().__init__(points, mesh, order, record)
        self.candidates = [
            [(dist(here, points[other]), other) for other in near]
            for here, near in zip(points, self.near, strict=True)
        ]
        self.breadth: Sequence[int] = BREADTH

    def try_moves(self, city: int) -> bool:
        for direction in 1, -1:
            chain = Chain(self, city, direction)
            closes = chain.extend(chain.first_gain)
            if self.record:
                for event in self.steps_of(chain, closes):
                    self.record(event)
            if closes:
                self.close(chain.cities)
                return True
        return False

    def close(self, chain: list[int]) -> None:
        """Make the moves of the chain t1, t2, t3, ..., which so far were only imagined."""
        for end, t3, t4 in zip(chain[1::2], chain[2::2], chain[3::2], strict=False):
            self.two_opt(chain[0], end, t4, t3)
        self.examine_again(ev.edges_of_chain(chain)[0])

    def two_opt(self, a: int, b: int, c: int, d: int) -> None:
        self.cycle.two_opt(a, b, c, d)

    def steps_of(self, chain: "Chain", closes: bool) -> Iterator[ev.Event]:
        if closes:
            for size in range(2, len(chain.cities) + 1, 2):
                yield ev.ChainLink(tuple(chain.cities[:size]))
            yield self.exchange(ev.ChainClose, *ev.edges_of_chain(chain.cities))
        elif chain.dead_ends:
            yield ev.ChainGiveUp(min(chain.dead_ends, key=len))

    def exchange(self, kind: Callable[..., ev.Event], old: Edges, new: Edges) -> ev.Event:
        return kind(old, new, total_length(self.points, old) - total_length(self.points, new))


class Chain:
    """Most chains are given up, so the tour is left alone until one closes.

    Each link would reverse the front of the path. The chain only notes how far, and works out
    where a city would be by going through those reversals.
    """

    def __init__(self, search: ChainSearch, t2: int, direction: int) -> None:
        self.search, self.direction = search, direction
        t1 = search.cycle.beside(t2, -direction)
        self.cities = [t1, t2]
        self.start = search.cycle.position[t2]
        self.first_gain = dist(search.points[t1], search.points[t2])
        self.reversals: list[int] = []  # the last place of each
        self.broken = [(t2, t1)]
        self.dead_ends: list[ev.Cycle] = []

    def extend(self, gain: float) -> bool:
        """Add links, depth first, until the chain closes with a gain. If none does, add none."""
        cities, points, breadth = self.cities, self.search.points, self.search.breadth
        depth, t1 = len(self.reversals), points[cities[0]]
        links = self.links(cities[-1], gain)[: breadth[depth]] if depth < len(breadth) else []
        for new_gain, t3, t4, place in links:
            cities += t3, t4
            if new_gain > dist(points[t4], t1) and self.surely_gains():
                return True
            self.reversals.append(place)
            self.broken += (t3, t4), (t4, t3)
            if self.extend(new_gain):
                return True
            del cities[-2:], self.reversals[-1], self.broken[-2:]
        if depth and not links and self.search.record:
            self.dead_ends.append(tuple(cities))
        return False

    def links(self, end: int, gain: float) -> list[Link]:
        """Those that keep the running gain positive, and break no edge that the chain joined."""
        search, reversals, broken = self.search, self.reversals, self.broken
        points, order, position = search.points, search.cycle.order, search.cycle.position
        start, direction, size = self.start, self.direction, len(order)
        found = []
        for length, t3 in search.candidates[end]:
            if length >= gain:
                break
            place, back = (position[t3] - start) * direction % size, -direction
            for last in reversals:
                if place <= last:
                    place, back = last - place, -back
            if 1 < place < size - 1:  # t3 is neither next to the loose end already, nor t1
                t4 = order[(position[t3] + back) % size]
                if (t3, t4) not in broken:  # or else a joined edge has taken its place
                    found.append((gain - length + dist(points[t3], points[t4]), t3, t4, place - 1))
        found.sort(reverse=True)
        return found

    def surely_gains(self) -> bool:
        broken, joined = ev.edges_of_chain(self.cities)
        points = self.search.points
        return is_gain(total_length(points, broken), total_length(points, joined))
