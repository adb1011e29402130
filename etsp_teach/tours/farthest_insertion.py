"""Farthest insertion: from city 0, the city farthest from the tour goes in next.

It goes where it adds *least*. The paper says that the added length is maximized: a misprint.
"""

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Plane
from etsp_teach.tours.insertion import ByDistance
from etsp_teach.trace import Record


class FarthestInsertion(ByDistance):
    def choose(self) -> int:
        return max(self.waiting, key=self.score.__getitem__)


def farthest_insertion(plane: Plane, mesh: Mesh, record: Record | None = None) -> list[int]:
    return FarthestInsertion(plane.points, mesh.cities, [0], record).run()
