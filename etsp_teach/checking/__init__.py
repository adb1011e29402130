"""Is this a tour? Is this a Delaunay triangulation? If not, what is wrong, and where?

The checks are exact. They take indices, whatever program or file those came from.
"""

from etsp_teach.checking.defect import Defect
from etsp_teach.checking.tour import tour_defect
from etsp_teach.checking.triangulation import edge_defects, mesh_of

__all__ = ["Defect", "edge_defects", "mesh_of", "tour_defect"]
