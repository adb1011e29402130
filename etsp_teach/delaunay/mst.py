"""The minimum spanning tree (section 2), by Kruskal's algorithm on the Delaunay edges.

Every edge of a Euclidean MST is a Delaunay edge, so fewer than 3N edges need sorting, not N²/2.
"""

from collections.abc import Iterable, Sequence
from math import dist

from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.geometry import XY, Pair
from etsp_teach.support import progress

WORTH_REPORTING = 10_000  # edges, before the progress bar hears of them


def minimum_spanning_tree(points: Sequence[XY], mesh: Mesh) -> list[Pair]:
    """The tree's edges over the distinct cities, shortest first, in O(N log N)."""
    edges = _tracked("Measuring the edges", mesh.edges(), sum(map(len, mesh.ccw)) // 2)
    by_length = sorted([(dist(points[a], points[b]), a, b) for a, b in edges])
    return kruskal(len(points), _tracked("Finding the spanning tree", by_length, len(by_length)))


def kruskal(size: int, by_length: Iterable[tuple[float, int, int]]) -> list[Pair]:
    """Take each edge, shortest first, unless its ends are joined already."""
    parent = list(range(size))
    tree = []
    for _, a, b in by_length:
        root_a, root_b = a, b
        while parent[root_a] != root_a:  # halving the path, for the next search
            parent[root_a] = root_a = parent[parent[root_a]]
        while parent[root_b] != root_b:
            parent[root_b] = root_b = parent[parent[root_b]]
        if root_a != root_b:
            parent[root_a] = root_b
            tree.append((a, b))
    return tree


def _tracked(job: str, items: Iterable[progress.Item], total: int) -> Iterable[progress.Item]:
    return progress.track(job, items, total) if total >= WORTH_REPORTING else items
