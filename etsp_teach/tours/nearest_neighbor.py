"""Nearest neighbour: from city 0, always go to the nearest city not yet visited."""

from collections.abc import Iterator
from itertools import takewhile

from etsp_teach.delaunay import Mesh
from etsp_teach.delaunay.nearest import by_distance
from etsp_teach.geometry import Plane
from etsp_teach.support import progress
from etsp_teach.tours.local_search import is_gain
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


def nearest_neighbor(
    plane: Plane, mesh: Mesh, record: Record | None = None, start: int = 0
) -> list[int]:
    path, visited, steps = [start], {start}, len(mesh.cities) - 1
    if record:
        record(ev.PathStart(start))
    for _ in progress.track("Building the tour", range(steps), steps):
        path.append(_nearest_of(by_distance(plane.points, mesh, path[-1]), visited))
        visited.add(path[-1])
        if record:
            record(ev.Extend((path[-2], path[-1])))
    if record:
        record(ev.Extend((path[-1], start)))
    return path


def _nearest_of(near: Iterator[tuple[float, int]], visited: set[int]) -> int:
    """Rounding may make a tie of two lengths, and then the earlier city wins."""
    first = next(other for other in near if other[1] not in visited)
    tied = takewhile(lambda other: not is_gain(other[0], first[0]), near)
    return min([first, *(other for other in tied if other[1] not in visited)])[1]
