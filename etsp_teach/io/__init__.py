"""Files of cities, in and out.

`reading` tells a file's format by its content, and sends it down one of these paths:

    source → bytes ┬ decoding, lines → text ┬ tsplib/ ───────────────────────────→ cities
                   │                        ├ json/ ─────────────┐
                   │                        └ tables/plain_text ─┼→ tables/cities → cities
                   └ tables/xlsx ────────────────────────────────┘

Every path reads its numbers with `coordinates` and `numerals`, and words its notices and refusals
with `messages`. `maps/` projects longitude and latitude. `tsplib/` also reads tours, and writes
problems and tours.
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
