"""Two ways to settle edges without dividing a branch."""

from collections import Counter
from math import dist, inf

from etsp_teach.bounds.one_tree import FIRST, Graph, OneTree
from etsp_teach.geometry import Pair, neighbours_by


def hopeful_edges(graph: Graph, tree: OneTree, to_beat: float) -> set[Pair]:
    """The free edges that a tour shorter than `to_beat` might use. `tree` is the least 1-tree.

    The least 1-tree with a given edge is this one with that edge swapped in, for the longest free
    edge of the cycle that it closes. If that is too long, so is every tour with the edge.
    """
    points, penalties, forced = graph.points, tree.penalties, set(graph.forced)

    def penalised(a: int, b: int) -> float:
        return dist(points[a], points[b]) + penalties[a] + penalties[b]

    in_tree = {edge: -inf if edge in forced else penalised(*edge) for edge in tree.edges}
    at_first = max(length for (a, _), length in in_tree.items() if a == FIRST)
    others = neighbours_by(graph.free)
    room = to_beat - tree.value
    hopeful = {edge for edge in graph.free if edge in in_tree}
    hopeful.update((FIRST, b) for b in others[FIRST] if penalised(FIRST, b) - at_first < room)

    # As in Kruskal's algorithm: the edge that joins two groups is the longest between them.
    group = {city: [city] for edge in in_tree for city in edge}
    for longest, (a, b) in sorted((length, edge) for edge, length in in_tree.items()):
        if a != FIRST:
            small, large = sorted([group[a], group[b]], key=len)
            for c in small:
                for d in others[c]:
                    if group[d] is large and penalised(c, d) - longest < room:
                        hopeful.add((min(c, d), max(c, d)))
            large += small
            group.update(dict.fromkeys(small, large))
    return hopeful


def with_consequences(graph: Graph, free: set[Pair], forced: set[Pair]) -> Graph | None:
    """The graph of these edges, with all that follows for a tour, or None if there is no tour.

    A city with two forced edges can use no other. A city with only two edges must use both.
    No edge may close a path of forced edges into a short cycle.
    """
    while True:
        taken = Counter(city for edge in forced for city in edge)
        ends = _path_ends(forced, graph.size)
        if ends is None or max(taken.values(), default=0) > 2:
            return None
        free = {(a, b) for a, b in free if taken[a] < 2 > taken[b] and ends.get(a) != b}
        degree = taken + Counter(city for edge in free for city in edge)
        if len(degree) < graph.size or min(degree.values()) < 2:
            return None
        needed = {(a, b) for a, b in free if degree[a] == 2 or degree[b] == 2}
        if not needed:
            return Graph(graph.points, graph.size, free, forced)
        free, forced = free - needed, forced | needed


def _path_ends(forced: set[Pair], size: int) -> dict[int, int] | None:
    """For each end of a path that must not be closed, its other end. None if one is closed."""
    ends: dict[int, int] = {}
    for count, (a, b) in enumerate(forced, 1):
        far_a, far_b = ends.pop(a, a), ends.pop(b, b)
        if far_a == b and count < size:
            return None
        ends[far_a], ends[far_b] = far_b, far_a
    return ends if len(forced) < size - 1 else {}
