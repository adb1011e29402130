"""Cheapest insertion from the hull: the rule that the paper prints under Stewart's name."""

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import XY, Plane
from etsp_teach.tours.insertion import ByBestEdge
from etsp_teach.tours.lengths import added_length
from etsp_teach.trace import Record


class HullCheapest(ByBestEdge):
    def score_of(self, i: XY, j: XY, k: XY) -> float:
        return added_length(i, j, k)


def hull_cheapest(plane: Plane, mesh: Mesh, record: Record | None = None) -> list[int]:
    return HullCheapest(plane.points, mesh.cities, mesh.hull, record).run()
