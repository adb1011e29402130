"""What a tour or an insertion costs. Distances are Euclidean and never rounded."""

import sys
from collections.abc import Iterable, Sequence
from math import dist, fsum

from etsp_teach.geometry import XY, Pair, cycle_edges

AKL_FACTOR = 1.102  # the shortest tour of random points is about this many times their MST
LARGEST = sys.float_info.max


def total_length(points: Sequence[XY], edges: Iterable[Pair]) -> float:
    return fsum(dist(points[a], points[b]) for a, b in edges)


def tour_length(points: Sequence[XY], order: Sequence[int]) -> float:
    return total_length(points, cycle_edges(order))


def added_length(i: XY, j: XY, k: XY) -> float:
    """How much longer is the way from i to j by k?"""
    return dist(i, k) + dist(k, j) - dist(i, j)


def cost_ratio(i: XY, j: XY, k: XY) -> float:
    """How many times as long is the way from i to j by k? (Step 3 of the paper.)"""
    ratio = (dist(i, k) + dist(k, j)) / dist(i, j)
    return ratio if ratio < LARGEST else LARGEST  # JSON cannot hold an infinity
