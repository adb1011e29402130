"""Point files in and out, and seeded sets of cities.

bytes (source) → text (decoding, lines) → TSPLIB (tsplib)
                                        → JSON (json_text, json_points) ┐
                                        → rows (plain, comments, table) ├→ cities (tabular)
               → a sheet (workbook)                                     ┘
"""

from etsp_teach.instances.generators import DISTRIBUTIONS, random_points
from etsp_teach.instances.reading import parse_points, read_points
from etsp_teach.instances.source import read_bytes
from etsp_teach.instances.text import decode
from etsp_teach.instances.tour_files import read_tour, write_tour
from etsp_teach.instances.tsplib import write_tsplib
from etsp_teach.instances.tsplib_rules import tsplib_length

__all__ = [
    "DISTRIBUTIONS",
    "decode",
    "parse_points",
    "random_points",
    "read_bytes",
    "read_points",
    "read_tour",
    "tsplib_length",
    "write_tour",
    "write_tsplib",
]
