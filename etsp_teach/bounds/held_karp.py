"""Held and Karp's lower bound (1970): look for the penalties that raise the least 1-tree most.

A tour has two edges at each city. So raise the penalty where the 1-tree has more, and lower it
where the 1-tree has one. The rounds look only at candidate edges, which is quick but proves
nothing, for under penalties the least 1-tree may leave the triangulation. Now and then it is
found over all pairs, and only those values count.
"""

from collections.abc import Iterator, Sequence
from math import dist
from operator import mul

from etsp_teach.bounds.one_tree import Graph, OneTree, least_of_all_pairs, rounding_error
from etsp_teach.delaunay import Mesh
from etsp_teach.delaunay.mst import minimum_spanning_tree
from etsp_teach.geometry import XY, cycle_edges, neighbours_by
from etsp_teach.support import progress
from etsp_teach.tours.lengths import total_length, tour_length
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import undirected

CONFIRMATIONS, FEWEST_BETWEEN = 10, 50  # and the rounds between two of them
LAST_STEP = 0.01  # the steps shrink evenly, to this share of the first
MEMORY = 0.8  # how much of the last direction is kept. Without it the penalties only zigzag.
REACHED = 1 - 1e-11  # a bound that is this share of a tour's length can rise no further
TOLD_ROUNDS = 4  # the first round is recorded, and so are the next few that raise the value


class Ascent:
    """Penalties that climb. `best` is the highest of their 1-trees so far."""

    def __init__(self, tree: OneTree) -> None:
        self.tree = self.best = tree
        self.direction: Sequence[float] = tree.excess

    def climb(self, graph: Graph, target: float, share: float) -> None:
        """One round. If the value rose in a straight line, it would go this share of the way."""
        steepness = sum(map(mul, self.direction, self.direction))
        step = share * (target - self.best.value) / max(steepness, 1)
        penalties = [p + step * d for p, d in zip(self.tree.penalties, self.direction, strict=True)]
        self.tree = graph.least_one_tree(penalties)
        self.direction = [
            MEMORY * old + (1 - MEMORY) * new
            for old, new in zip(self.direction, self.tree.excess, strict=True)
        ]
        if self.tree.value > self.best.value or self.tree.is_tour:
            self.best = self.tree


def shares(rounds: int, first: float = 1.0, last: float = LAST_STEP) -> Iterator[float]:
    return (first * (last / first) ** (done / rounds) for done in range(rounds))


def usual_rounds(size: int) -> int:
    """A small set can afford more, and needs them if it has long thin parts or far clusters."""
    return 2000 if size <= 60 else 1000 if size <= 300 else 500


def held_karp(
    points: Sequence[XY],
    mesh: Mesh,
    order: Sequence[int],
    rounds: int,
    record: Record | None = None,
) -> OneTree:
    """The highest 1-tree that was confirmed. `order` is any tour of the distinct cities."""
    target = tour_length(points, order)
    # With a tour among the candidates, their least 1-tree cannot rise for ever.
    candidates = {*mesh.edges(), *map(undirected, cycle_edges(order))}
    graph = Graph(points, len(order), candidates)
    ascent = Ascent(graph.least_one_tree([0.0] * len(points)))
    confirmed: list[OneTree] = []

    def is_highest(tree: OneTree) -> bool:
        return tree.is_tour or tree.value >= REACHED * target

    told, between = [0], max(FEWEST_BETWEEN, rounds // CONFIRMATIONS)
    if record:
        record(ev.LeastTree(tuple(ascent.tree.edges), ascent.tree.value))
    for done, share in enumerate(progress.track("Raising the bound", shares(rounds), rounds), 1):
        if not is_highest(ascent.best):
            ascent.climb(graph, target, share)
        is_due = done % between == 0 or done == rounds or is_highest(ascent.best)
        has_risen = ascent.tree is ascent.best
        if record and (is_due or done == 1 or (has_risen and len(told) <= TOLD_ROUNDS)):
            tree = ascent.best if is_due else ascent.tree
            record(ev.Penalise(tuple(tree.penalties), rounds=done - told[-1]))
            record(ev.LeastTree(tuple(tree.edges), tree.value))
            told.append(done)
        if is_due:
            tree = ascent.best = least_of_all_pairs(points, mesh.cities, ascent.best.penalties)
            confirmed.append(tree)
            found = sorted(set(tree.edges) - candidates)
            if record:
                record(ev.Confirm(tuple(tree.edges), tree.value, tuple(found)))
            if is_highest(tree):
                break
            candidates.update(found)
            graph = Graph(points, len(order), candidates)
    return max(confirmed, key=lambda tree: tree.value)


def without_penalties(points: Sequence[XY], mesh: Mesh) -> float:
    """A bound in O(N log N): the spanning tree, and the second edge that a leaf of it lacks.

    Together they are the least 1-tree whose first city is that leaf. A city's second nearest is
    next to it, or to its nearest, in the triangulation.
    """
    tree = minimum_spanning_tree(points, mesh)
    length = total_length(points, tree)
    if mesh.flat:  # a tour must go there and back
        return max(length, 2 * length - rounding_error(2 * length, len(tree)))
    links = neighbours_by(tree)
    leaves = ((city, others[0]) for city, others in links.items() if len(others) == 1)
    total = length + max(
        min(
            dist(points[leaf], points[other])
            for other in {*mesh.ccw[leaf], *mesh.ccw[nearest]} - {leaf, nearest}
        )
        for leaf, nearest in leaves
    )
    return max(length, total - rounding_error(total, len(tree)))
