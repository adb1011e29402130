"""Points, cities and exact geometric tests."""

from etsp_teach.geometry.cities import Cities, CitiesLike, as_cities
from etsp_teach.geometry.predicates import Plane
from etsp_teach.geometry.random_cities import DISTRIBUTIONS, random_points
from etsp_teach.geometry.shapes import (
    XY,
    Border,
    Edge,
    Pair,
    Point,
    Triangle,
    Triple,
    cycle_edges,
    sort_distinct,
)

__all__ = [
    "DISTRIBUTIONS",
    "XY",
    "Border",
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
    "random_points",
    "sort_distinct",
]
