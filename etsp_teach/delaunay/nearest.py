"""The other cities in order of distance, without measuring the way to them all."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from math import dist

from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.geometry import XY


def by_distance(points: Sequence[XY], mesh: Mesh, city: int) -> Iterator[tuple[float, int]]:
    """Each with its distance. The next is always a Delaunay neighbour of one that came before."""
    here, seen = points[city], {city}
    frontier: list[tuple[float, int]] = []
    while True:
        for other in mesh.ccw[city]:
            if other not in seen:
                seen.add(other)
                heappush(frontier, (dist(here, points[other]), other))
        if not frontier:
            return
        yield (nearest := heappop(frontier))
        city = nearest[1]
