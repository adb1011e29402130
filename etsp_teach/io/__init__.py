"""Point files in and out, and seeded sets of cities.

bytes (source) → text (decoding, lines) → TSPLIB (tsplib)
                                        → JSON (json_text, json_points) ┐
                                        → rows (plain, comments, table) ├→ cities (tabular)
               → a sheet (workbook)                                     ┘
"""

from etsp_teach.io.decoding import decode
from etsp_teach.io.reading import parse_points, read_points
from etsp_teach.io.source import read_bytes
from etsp_teach.io.tsplib.distances import tsplib_length
from etsp_teach.io.tsplib.problems import write_tsplib
from etsp_teach.io.tsplib.tours import read_tour, write_tour

__all__ = [
    "decode",
    "parse_points",
    "read_bytes",
    "read_points",
    "read_tour",
    "tsplib_length",
    "write_tour",
    "write_tsplib",
]
