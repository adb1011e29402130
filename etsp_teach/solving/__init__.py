"""The public face of the algorithms: choose a method, run it, and give the result."""

from etsp_teach.solving.bound import Bound, lower_bound
from etsp_teach.solving.checks import Check, check
from etsp_teach.solving.tour import Tour, solve
from etsp_teach.solving.triangulation import Triangulation, triangulate

__all__ = [
    "Bound",
    "Check",
    "Tour",
    "Triangulation",
    "check",
    "lower_bound",
    "solve",
    "triangulate",
]
