"""Nearest insertion: from city 0, the city nearest to the tour goes in next."""

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Plane
from etsp_teach.tours.insertion import ByDistance
from etsp_teach.trace import Record


def nearest_insertion(plane: Plane, mesh: Mesh, record: Record | None = None) -> list[int]:
    return ByDistance(plane.points, mesh.cities, [0], record).run()
