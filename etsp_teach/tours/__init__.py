"""Tours: Heuristic C (section 4 of the paper), the methods that it is compared with, and the MST.

Start with heuristic_c.py.
"""

from etsp_teach.tours.lengths import AKL_FACTOR, tour_length
from etsp_teach.tours.mst import minimum_spanning_tree
from etsp_teach.tours.solver import METHODS, Tour, check_size, solve

__all__ = [
    "AKL_FACTOR",
    "METHODS",
    "Tour",
    "check_size",
    "minimum_spanning_tree",
    "solve",
    "tour_length",
]
