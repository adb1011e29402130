"""Nearest neighbour: from city 0, always go to the nearest city not yet visited."""

from etsp_teach.delaunay import Mesh
from etsp_teach.delaunay.nearest import by_distance
from etsp_teach.geometry import Plane
from etsp_teach.support import progress
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


def nearest_neighbor(plane: Plane, mesh: Mesh, record: Record | None = None) -> list[int]:
    path, visited, steps = [0], {0}, len(mesh.cities) - 1
    if record:
        record(ev.PathStart(0))
    for _ in progress.track("Building the tour", range(steps), steps):
        others = by_distance(plane.points, mesh, path[-1])
        path.append(next(city for _, city in others if city not in visited))
        visited.add(path[-1])
        if record:
            record(ev.Extend((path[-2], path[-1])))
    if record:
        record(ev.Extend((path[-1], 0)))
    return path
