"""Tours: Heuristic C (section 4 of the paper), and the methods that it is compared with.

Start with heuristic_c.py. The table of the methods is in ../methods.py.
"""

from etsp_teach.tours.lengths import AKL_FACTOR, tour_length
from etsp_teach.tours.solver import Tour, solve

__all__ = [
    "AKL_FACTOR",
    "Tour",
    "solve",
    "tour_length",
]
