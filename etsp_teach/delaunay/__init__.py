"""Section 3 of the paper: Lee and Schachter's divide-and-conquer Delaunay triangulation.

Read divide.py, then merge.py, which calls on tangents.py and rings.py.
"""

from etsp_teach.delaunay.divide import divide_and_conquer
from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.delaunay.triangulation import Triangulation, triangulate
from etsp_teach.delaunay.voronoi import Voronoi

__all__ = ["Mesh", "Triangulation", "Voronoi", "divide_and_conquer", "triangulate"]
