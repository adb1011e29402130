"""The shortest tour, by branch and bound on 1-trees (Volgenant and Jonker, 1982).

A *branch* is the set of tours that use its forced edges, and otherwise only its free ones. If its
bound is no less than the best tour so far, it holds nothing better, and is cut off. If not, it is
divided in two: the tours with one edge, and the tours without it.
"""

from collections.abc import Sequence
from heapq import nlargest
from itertools import combinations
from math import inf
from typing import NamedTuple

from etsp_teach.bounds.held_karp import Ascent, held_karp, shares, usual_rounds, without_penalties
from etsp_teach.bounds.narrowing import hopeful_edges, with_consequences
from etsp_teach.bounds.one_tree import Graph, OneTree
from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Pair, Plane, neighbours_by
from etsp_teach.support import progress
from etsp_teach.tours.crossings import uncross
from etsp_teach.tours.lengths import total_length, tour_length
from etsp_teach.tours.lin_kernighan import lin_kernighan
from etsp_teach.tours.local_search import SUBNORMAL_ROUNDING
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev

# Rounded lengths cannot show a tie, so a tour must be shorter by this share to count as better.
TIE = 1e-10
KICKS_A_CITY = 8
ROUNDS = 30  # at a time
FIRST_STEP, LAST_STEP = 0.7, 0.1
TRIAL_EDGES, TRIAL_ROUNDS = 8, 20  # before a branch is divided
WORTH_MORE_ROUNDS = 0.8  # if those leave no more than this share of the gap
WHOLE = 1000  # of the progress bar


class Branch(NamedTuple):
    choices: tuple[ev.Choice, ...]
    graph: Graph  # before the last choice
    start: OneTree  # the best of the branch that it is half of


class StoppedSearch(KeyboardInterrupt):
    """Its arguments are the best order so far, and the bound."""


def branch_and_bound(plane: Plane, mesh: Mesh, record: Record | None = None) -> list[int]:
    search = ProofSearch(plane, mesh, record)
    try:
        search.run()
    except KeyboardInterrupt:
        raise StoppedSearch(search.tour(), search.bound) from None
    return search.tour()


class ProofSearch:
    """`best` is the shortest tour so far. It is the shortest of all once no branch is `open`."""

    def __init__(self, plane: Plane, mesh: Mesh, record: Record | None = None) -> None:
        self.plane, self.points, self.mesh, self.record = plane, plane.points, mesh, record
        self.keep(lin_kernighan(plane, mesh))
        self.open: list[Branch] = []
        self.bound = without_penalties(self.points, mesh)  # no tour is shorter than this
        self.rounds = 0

    def keep(self, order: list[int]) -> None:
        self.best, self.length = order, tour_length(self.points, order)

    def tour(self) -> list[int]:
        """A crossing may cost less than TIE, and so have been left in."""
        return self.best if self.mesh.flat else uncross(self.plane, self.best, None, ev.Exchange)

    @property
    def to_beat(self) -> float:
        return self.length * (1 - TIE) - 2 * len(self.best) * SUBNORMAL_ROUNDING

    def run(self, most_rounds: float = inf) -> None:
        """Depth first. The better the first tour is, the more branches are cut off."""
        size = len(self.best)
        self.keep(lin_kernighan(self.plane, self.mesh, kicks=KICKS_A_CITY * size))
        if self.record:
            self.record(ev.FirstTour(tuple(self.best), ()))
        if not self.mesh.flat:
            everything = Graph(self.points, size, combinations(sorted(self.best), 2))
            first = held_karp(self.points, self.mesh, self.best, usual_rounds(size))
            self.open = [Branch((), everything, first)]
        settled = 0.0  # the share of the search tree, as if its halves were always equal
        while self.open and self.rounds < most_rounds:
            self.bound = min(self.to_beat, *(branch.start.value for branch in self.open))
            branch = self.open.pop()
            self.open += (halves := self.explore(branch))
            settled += 0 if halves else 0.5 ** len(branch.choices)
            progress.report("Searching the branches", int(WHOLE * settled), WHOLE)

    def explore(self, branch: Branch) -> list[Branch]:
        """The two halves of the branch, or none if it need not be divided."""
        graph, tree = self.tighten(branch)
        if self.record:
            edges, bound = (tuple(tree.edges), tree.value) if tree else ((), branch.start.value)
            self.record(ev.Explore(branch.choices, tuple(graph.forced), edges, bound))
        if tree is None or tree.value >= self.to_beat:
            if self.record:
                self.record(ev.CutOff("bound", ()) if tree else ev.CutOff("empty", (*graph.free,)))
            return []
        if tree.is_tour:
            self.keep(in_order(tree.edges))
            if self.record:
                self.record(ev.BetterTour(tuple(self.best)))
            return []
        edge = self.edge_to_divide_by(graph, tree)
        if self.record:
            dropped = len(branch.graph.free) - len(graph.free)
            self.record(ev.DropEdges(tuple(graph.free), dropped=dropped))
            self.record(ev.Divide(edge))
        return [Branch((*branch.choices, (edge, way)), graph, tree) for way in (True, False)]

    def tighten(self, branch: Branch) -> tuple[Graph, OneTree | None]:
        """Raise the bound and drop edges by turns, for as long as that narrows the gap well.

        There is no 1-tree if the edges that are left hold no tour.
        """
        tree = branch.start
        if branch.choices:
            free, forced = edges_after(branch.graph, *branch.choices[-1])
        elif self.settles(tree):
            return branch.graph, tree
        else:
            free, forced = hopeful_edges(branch.graph, tree, self.to_beat), set(branch.graph.forced)
        gap = inf
        while True:
            graph = with_consequences(branch.graph, free, forced)
            if graph is None:
                return Graph(self.points, branch.graph.size, free, forced), None
            ascent = Ascent(graph.least_one_tree(tree.penalties))
            if len(ascent.tree.edges) < graph.size:
                return graph, None
            if self.length - tree.value > WORTH_MORE_ROUNDS * gap:
                return graph, ascent.best
            gap = self.length - tree.value
            tree = self.climb(ascent, graph, ROUNDS)
            if self.settles(tree):
                return graph, tree
            free, forced = hopeful_edges(graph, tree, self.to_beat), set(graph.forced)

    def climb(self, ascent: Ascent, graph: Graph, rounds: int) -> OneTree:
        for share in shares(rounds, FIRST_STEP, LAST_STEP):
            if self.settles(ascent.best):
                break
            ascent.climb(graph, self.length, share)
            self.rounds += 1
        return ascent.best

    def settles(self, tree: OneTree) -> bool:
        """Does this 1-tree make it needless to divide its branch?"""
        return tree.is_tour or tree.value >= self.to_beat

    def edge_to_divide_by(self, graph: Graph, tree: OneTree) -> Pair:
        """Try a few edges, and take the one that raises the bounds of both halves most."""
        gap = self.to_beat - tree.value

        def share_of_the_gap(edge: Pair, is_forced: bool) -> float:
            half = with_consequences(graph, *edges_after(graph, edge, is_forced))
            if not half or len((start := half.least_one_tree(tree.penalties)).edges) < half.size:
                return 1
            rise = self.climb(Ascent(start), half, TRIAL_ROUNDS).value - tree.value
            return min(1, max(0.01, rise / gap))  # never 0, so that the other half still counts

        return max(
            longest_at_crowded_cities(graph, tree),
            key=lambda edge: share_of_the_gap(edge, True) * share_of_the_gap(edge, False),
        )


def edges_after(graph: Graph, edge: Pair, is_forced: bool) -> tuple[set[Pair], set[Pair]]:
    """The free edges and the forced ones, once this edge is forced or forbidden."""
    return set(graph.free) - {edge}, {*graph.forced, edge} if is_forced else set(graph.forced)


def longest_at_crowded_cities(graph: Graph, tree: OneTree) -> list[Pair]:
    """Free edges of the 1-tree, at cities that have too many."""
    points, excess = graph.points, tree.excess
    crowded = {(a, b) for a, b in tree.edges if excess[a] > 0 or excess[b] > 0} - {*graph.forced}
    return nlargest(TRIAL_EDGES, sorted(crowded), key=lambda edge: total_length(points, [edge]))


def in_order(edges: Sequence[Pair]) -> list[int]:
    """The cities of the tour that has these edges."""
    links = neighbours_by(edges)
    order = list(edges[0])
    while len(order) < len(edges):
        order += [city for city in links[order[-1]] if city != order[-2]]
    return order
