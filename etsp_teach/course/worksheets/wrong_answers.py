"""Wrong tours, trees and flips, each with what is wrong with it."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from math import fsum

from etsp_teach.course.worksheets.problem import Mistake
from etsp_teach.course.worksheets.telling import length_of, path, paths
from etsp_teach.geometry import Cities, Pair
from etsp_teach.trace import events as ev

MOST_TREES = 16


def swapped_tours(cities: Cities, order: Sequence[int]) -> list[Mistake]:
    """The tours that have two neighbours the wrong way round."""
    return [
        Mistake(path(cities, wrong), f"{pair} have changed places.")
        for wrong, pair in _swaps(cities, order)
    ]


def twice_swapped(cities: Cities, order: Sequence[int]) -> list[Mistake]:
    return [
        Mistake(path(cities, wrong), f"{first} have changed places, and then {second}.")
        for once, first in _swaps(cities, order)
        for wrong, second in _swaps(cities, once)
        if wrong != [*order]
    ]


def _swaps(cities: Cities, order: Sequence[int]) -> Iterator[tuple[list[int], str]]:
    for at in range(1, len(order) - 1):
        first, second = order[at : at + 2]
        pair = f"{cities.labels[first]} and {cities.labels[second]}"
        yield [*order[:at], second, first, *order[at + 2 :]], pair


def longer_trees(cities: Cities, edges: Sequence[Pair], tree: Sequence[Pair]) -> list[Mistake]:
    """Other spanning trees, from the front of `edges`, which is in order of length."""

    def length(its_edges: Sequence[Pair]) -> str:
        return f"{fsum(length_of(cities, *edge) for edge in its_edges):.2f}"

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


def wrong_flips(cities: Cities, flip: ev.Flip) -> list[Mistake]:
    """Like the right edge, each leaves an end of the offered one."""
    why = (
        f"The flip removes {path(cities, flip.old)}, and draws its quadrilateral's other diagonal."
    )
    others = [city for city in range(len(cities)) if city not in (*flip.edge, *flip.old)]
    return [
        Mistake(path(cities, edge), why)
        for edge in product(flip.edge, others)
        if {*edge} != {*flip.new}
    ]
