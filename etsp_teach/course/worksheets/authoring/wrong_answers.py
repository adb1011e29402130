"""Wrong tours and wrong choices of a city, each with what is wrong with it."""

from collections.abc import Iterator, Mapping, Sequence

from etsp_teach.course.worksheets.authoring.notation import path
from etsp_teach.course.worksheets.problem import Mistake
from etsp_teach.geometry import Cities, Pair
from etsp_teach.tours.lengths import added_length, cost_ratio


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


def wrong_ratios(cities: Cities, edges: Mapping[int, Pair]) -> list[Mistake]:
    """Of some cities, each with its tour edge, all but the one of least ratio."""
    corners = {k: [cities.coordinates[city] for city in (*edge, k)] for k, edge in edges.items()}
    ratio = {k: round(cost_ratio(*corners[k]), 6) for k in edges}
    added = {k: round(added_length(*corners[k]), 6) for k in edges}
    best, *others = sorted(edges, key=ratio.__getitem__)
    mistakes = []
    for k in others:
        why = f"Its ratio is {ratio[k]:.3f}, and {cities.labels[best]}'s is {ratio[best]:.3f}."
        if added[k] < added[best]:
            why += " It adds less length, but the choice goes by ratio."
        mistakes.append(Mistake(cities.labels[k], why))
    return mistakes
