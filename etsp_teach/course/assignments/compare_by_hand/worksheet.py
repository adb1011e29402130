"""The rules that the sheet prints, and its questions in order."""

from etsp_teach.course.assignments import shared_rules
from etsp_teach.course.assignments.compare_by_hand.questions import (
    bound,
    efficiency,
    farthest_insertion,
    kruskal,
    nearest_neighbour,
    stewart,
    two_tours,
)
from etsp_teach.course.worksheets.worksheet import Worksheet

KRUSKAL = (
    "Minimum spanning tree (MST)",
    "Take the Delaunay edges from the shortest up, and keep each one that closes no cycle.",
)
EFFICIENCY = (
    "Efficiency",
    "It is a tour's length divided by 1.102 × MST. The divisor estimates the shortest tour of "
    "random cities, and is no bound. Only the MST is one.",
)
FARTHEST_INSERTION = (
    "Farthest insertion",
    "A city's distance from the tour is its distance from the nearest city on it. The city "
    "farthest from the tour goes in next.",
)
STEWART = (
    "Stewart",
    "Each city Z off the tour takes the tour edge X–Y where it adds least, XZ + ZY − XY. Then the "
    "city whose ratio (XZ + ZY) / XY on that edge is least goes in.",
)
LETTER_TIES = ("Ties", "Of equal choices, take the one whose letters come first in the alphabet.")

COMPARE_BY_HAND = Worksheet(
    name="compare-by-hand",
    title="Spanning trees, efficiency and other methods",
    summary="Build an MST, judge tours by it, and follow three rival methods.",
    rules=[
        KRUSKAL,
        EFFICIENCY,
        shared_rules.NEAREST_NEIGHBOUR,
        FARTHEST_INSERTION,
        STEWART,
        LETTER_TIES,
    ],
    generators=[
        kruskal,
        efficiency,
        bound,
        nearest_neighbour,
        farthest_insertion,
        stewart,
        two_tours,
    ],
)
