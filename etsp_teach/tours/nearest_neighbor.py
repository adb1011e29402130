"""Nearest neighbour: from city 0, always go to the nearest city not yet visited. O(N²)."""

from math import dist

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Plane
from etsp_teach.support import progress
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


def nearest_neighbor(plane: Plane, mesh: Mesh, record: Record | None = None) -> list[int]:
    points = plane.points
    path, waiting = [0], sorted(mesh.cities)[1:]
    if record:
        record(ev.PathStart(0))
    for _ in progress.track("Building the tour", range(len(waiting)), len(waiting)):
        here = points[path[-1]]
        distances = [dist(here, points[city]) for city in waiting]
        path.append(waiting.pop(distances.index(min(distances))))
        if record:
            record(ev.Extend((path[-2], path[-1])))
    if record:
        record(ev.Extend((path[-1], 0)))
    return path
