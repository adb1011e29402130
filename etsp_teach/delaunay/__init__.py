"""Section 3 of the paper: Lee and Schachter's divide-and-conquer Delaunay triangulation.

Read divide.py, then merge.py, which calls on tangents.py and rings.py.
"""

from etsp_teach.delaunay.divide import divide_and_conquer
from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.delaunay.voronoi import Voronoi

__all__ = ["Mesh", "Voronoi", "divide_and_conquer"]
