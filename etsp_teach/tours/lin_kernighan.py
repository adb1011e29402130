"""Lin–Kernighan: Heuristic C's tour, improved by chains, and then kicked to look for a better one.

When no chain gains, the tour may still be too long. A *kick* spoils it in a way that no chain can
undo, chains repair it, and the result is kept only if it is shorter than before.
"""

from collections import Counter
from collections.abc import Iterator
from random import Random

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Pair, Plane
from etsp_teach.support import progress
from etsp_teach.tours.chains import Chain, ChainSearch, Edges
from etsp_teach.tours.crossings import uncross
from etsp_teach.tours.heuristic_c import heuristic_c
from etsp_teach.tours.lengths import total_length
from etsp_teach.tours.local_search import is_gain
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import undirected

REPAIR_BREADTH = (3, 2, 1, 1, 1)  # many quick repairs find more than a few thorough ones
WALK = 16  # steps between near neighbours, from a kick's first cut to each of the others
FEWEST_TO_KICK = 6  # cities


def lin_kernighan(
    plane: Plane, mesh: Mesh, record: Record | None = None, kicks: int = 0
) -> list[int]:
    order, _ = heuristic_c(plane, mesh, True, None)
    if record:
        record(ev.FirstTour(tuple(order), tuple(mesh.edges())))
    if mesh.flat:  # there and back is the shortest
        return order
    search = KickedSearch(plane.points, mesh, order, record)
    search.run()
    if kicks and len(order) >= FEWEST_TO_KICK:
        search.breadth = REPAIR_BREADTH
        random = Random(0)
        for _ in progress.track("Kicking the tour", range(kicks), kicks):
            search.kick(random)
    return uncross(plane, search.cycle.order, record, ev.ChainClose)


class KickedSearch(ChainSearch):
    moves: list[tuple[int, int, int, int]] | None = None  # the 2-opt moves since the last kick

    def kick(self, random: Random) -> None:
        """The double bridge: cut the tour into four stretches, and join them in another order.

        a  A--b  B--c  C--d  D      becomes      a  C--d  B--c  A--b  D
        """
        (a, A), (b, B), (c, C), (d, D) = cuts = self.cuts(random)
        bridges = (a, C), (d, B), (c, A), (b, D)
        self.moves = []
        for move in (a, A, d, D), (a, d, C, c), (d, c, B, b), (c, b, A, D):
            self.two_opt(*move)  # reverse all three stretches, and then each by itself
        if self.record:
            self.record(self.exchange(ev.Kick, cuts, bridges))
        self.examine_again(cuts)
        self.run()

        lost, won = self.net_change()
        if is_gain(total_length(self.points, lost), total_length(self.points, won)):
            if self.record:
                self.record(self.exchange(ev.KickKept, lost, won))
        else:
            for a, b, c, d in reversed(self.moves):
                self.cycle.two_opt(a, c, b, d)
            if self.record:
                self.record(self.exchange(ev.KickUndone, won, lost))

    def cuts(self, random: Random) -> Edges:
        """Four tour edges near each other, in the tour's order, so that the repair is quick."""
        order, position = self.cycle.order, self.cycle.position
        places: set[int] = set()
        first = order[int(random.random() * len(order))]
        while len(places) < 4:
            city = first
            for _ in range(WALK):
                near = self.near[city]
                city = near[int(random.random() * len(near))]
            places.add(position[city])
        return tuple((order[place], order[(place + 1) % len(order)]) for place in sorted(places))

    def net_change(self) -> tuple[Edges, Edges]:
        """The edges that the tour has lost since the kick, and those that it has won."""
        change: Counter[Pair] = Counter()
        for a, b, c, d in self.moves or ():
            for edge, step in ((a, b), -1), ((c, d), -1), ((a, c), 1), ((b, d), 1):
                change[undirected(edge)] += step
        return tuple(-change), tuple(+change)

    def two_opt(self, a: int, b: int, c: int, d: int) -> None:
        self.cycle.two_opt(a, b, c, d)
        if self.moves is not None:
            self.moves.append((a, b, c, d))

    def steps_of(self, chain: Chain, closes: bool) -> Iterator[ev.Event]:
        """A repair is one step, or a long run could not be watched."""
        if self.moves is None:
            yield from super().steps_of(chain, closes)
        elif closes:
            yield self.exchange(ev.Repair, *ev.edges_of_chain(chain.cities))
