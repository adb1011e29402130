"""Point files in and out, and seeded sets of cities."""

from etsp_teach.instances.generators import DISTRIBUTIONS, random_points
from etsp_teach.instances.reading import parse_points, read_bytes, read_points
from etsp_teach.instances.text import decode

__all__ = ["DISTRIBUTIONS", "decode", "parse_points", "random_points", "read_bytes", "read_points"]
