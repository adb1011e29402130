"""Files of cities, in and out.

`reading` tells a file's format by its content, and sends it down one of these paths:

    source → unpacking ┬ decoding, lines ┬ tsplib/ ─────────────────────────────→ cities
                       │                 ├ maps/markup ───────┐
                       │                 ├ json/ ─────────────┤
                       │                 ├ tables/pasted ─────┼→ tables/cities → cities
                       │                 └ tables/plain_text ─┤
                       └ tables/xlsx ─────────────────────────┘

So all but TSPLIB become a table, and its columns are chosen by one set of rules. Python's own
objects join by way of `json/objects`. Every path ends in `places`. It reads its numbers with
`coordinates` and `numerals`, and words its notices and refusals with `messages`. `maps/` reads
angles, and projects them. `tsplib/` also writes problems and tours. `results/` reads tours and
triangulations.
"""

from etsp_teach.io.decoding import decode
from etsp_teach.io.reading import parse_points, read_points
from etsp_teach.io.results.tours import read_tour
from etsp_teach.io.source import read_bytes
from etsp_teach.io.tsplib.distances import tsplib_length
from etsp_teach.io.tsplib.problems import write_tsplib
from etsp_teach.io.tsplib.tours import write_tour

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
