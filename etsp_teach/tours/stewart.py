"""Stewart's hull heuristic, the paper's yardstick.

Each city takes the edge where it adds least; then the city of least *ratio* goes in. The paper
prints another rule (see hull_cheapest.py), but the lengths in its table come from this one.
"""

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import XY, Plane
from etsp_teach.tours.insertion import ByBestEdge
from etsp_teach.tours.lengths import cost_ratio
from etsp_teach.trace import Record


class Stewart(ByBestEdge):
    def score_of(self, i: XY, j: XY, k: XY) -> float:
        return cost_ratio(i, j, k)


def stewart(plane: Plane, mesh: Mesh, record: Record | None = None) -> list[int]:
    return Stewart(plane.points, mesh.cities, mesh.hull, record).run()
