"""Points, cities and exact geometric tests."""

from etsp_teach.geometry.cities import Cities, as_cities
from etsp_teach.geometry.coordinates import XY, CitiesLike
from etsp_teach.geometry.predicates import Plane, in_circle, turn
from etsp_teach.geometry.random_cities import DISTRIBUTIONS, random_points
from etsp_teach.geometry.shapes import (
    Border,
    Circle,
    Edge,
    Pair,
    Point,
    Triangle,
    Triple,
    cycle_edges,
    neighbours_by,
    sort_distinct,
)

__all__ = [
    "DISTRIBUTIONS",
    "XY",
    "Border",
    "Circle",
    "Cities",
    "CitiesLike",
    "Edge",
    "Pair",
    "Plane",
    "Point",
    "Triangle",
    "Triple",
    "as_cities",
    "cycle_edges",
    "in_circle",
    "neighbours_by",
    "random_points",
    "sort_distinct",
    "turn",
]
