"""Spanning trees that are not the shortest."""

from collections.abc import Sequence
from itertools import combinations, islice
from math import fsum

from etsp_teach.course.worksheets.notation import paths
from etsp_teach.course.worksheets.problem import Mistake
from etsp_teach.geometry import Cities, Pair

MOST_TREES = 16


def longer_trees(cities: Cities, edges: Sequence[Pair], tree: Sequence[Pair]) -> list[Mistake]:
    """Other spanning trees, from the front of `edges`, which is in order of length."""

    def length(its_edges: Sequence[Pair]) -> str:
        return f"{fsum(cities.distance(*edge) for edge in its_edges):.2f}"

    sets = combinations(edges[: len(tree) + 4], len(tree))
    trees = (each for each in sets if {*each} != {*tree} and _spans(each))
    why = f"That spans the cities with length {{}}, but the least is {length(tree)}."
    return [
        Mistake(paths(cities, sorted(each)), why.format(length(each)))
        for each in islice(trees, MOST_TREES)
    ]


def _spans(edges: Sequence[Pair]) -> bool:
    """Do these edges join up one city more than there are edges?"""
    reached = {*edges[0]}
    for _ in edges:
        reached.update(*(edge for edge in edges if not reached.isdisjoint(edge)))
    return len(reached) == len(edges) + 1
