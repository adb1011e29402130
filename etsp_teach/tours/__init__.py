"""Tours: Heuristic C (section 4 of the paper), and the methods that it is compared with.

Start with heuristic_c.py. Each method has a file, and ../solving/tour.py chooses among them.
"""

from etsp_teach.tours.lengths import AKL_FACTOR, tour_length

__all__ = ["AKL_FACTOR", "tour_length"]
