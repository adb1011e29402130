"""The check of a tour, and what would shorten it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from math import dist
from typing import NamedTuple

from etsp_teach.checking.defect import Defect
from etsp_teach.delaunay import Mesh
from etsp_teach.delaunay.nearest import by_distance
from etsp_teach.geometry import Pair, Plane, cycle_edges
from etsp_teach.geometry.segments import pairs_that_may_meet
from etsp_teach.support.wording import listed
from etsp_teach.tours.chains import ChainSearch
from etsp_teach.tours.cycle import TourList
from etsp_teach.tours.local_search import is_gain
from etsp_teach.trace import events as ev

PAIRS, PAIRS_A_CITY = 400_000, 3  # that are tried for a crossing
CHAIN_CITIES = 5_000
NEAR_CITIES, FEWEST_NEAR = 200_000, 5  # that are tried for a move: in all, and at each city


class Shortcut(NamedTuple):
    gain: float
    removed: tuple[Pair, ...]
    added: tuple[Pair, ...]


def tour_defect(order: Sequence[int], labels: Sequence[str], indices: bool = True) -> Defect | None:
    """None if the order has every city once.

    >>> tour_defect([0, 2], "ABC").why
    'The tour is missing B (index 1). It must visit every city once.'
    """
    visits = Counter(order)
    repeated = [city for city, count in visits.items() if count > 1]
    missing = [city for city in range(len(labels)) if city not in visits]
    names = {c: f"{labels[c]} (index {c})" if indices else labels[c] for c in repeated + missing}
    faults = [
        f"{verb} {listed([names[city] for city in cities], most=4)}"
        for verb, cities in (("repeats", repeated), ("is missing", missing))
        if cities
    ]
    if not faults:
        return None
    why = f"The tour {', and '.join(faults)}. It must visit every city once."
    return Defect(why, (*repeated, *missing))


def tour_crossings(plane: Plane, order: Sequence[int]) -> tuple[list[tuple[Pair, Pair]], bool]:
    """The pairs of edges that pass through each other, and whether that is all of them.

    A tour can have N² crossings, so only so many pairs are tried.
    """
    pairs, turn = pairs_that_may_meet(plane, cycle_edges(order)), plane.turn
    found = {
        ((a, b), (c, d))
        for (a, b), (c, d) in islice(
            pairs, max(PAIRS - 20 * len(order), 0) + PAIRS_A_CITY * len(order)
        )
        if b != c and a != d
        if turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
    }
    return sorted(found), next(pairs, None) is None


def best_move(
    plane: Plane, mesh: Mesh, order: Sequence[int], crossings: Sequence[tuple[Pair, Pair]]
) -> Shortcut | None:
    """The 2-opt move that gains most. On a large set, it is the best among near cities.

    A move that gains joins some city to one that is nearer than the neighbour that it leaves.
    """
    points, cycle = plane.points, TourList(order)
    original, copies = dict(mesh.copies), defaultdict(list)
    for copy, city in mesh.copies:
        copies[city].append(copy)

    def pairs_of_edges() -> Iterator[tuple[Pair, Pair]]:
        for a in order:
            ends = {way: cycle.beside(a, way) for way in (1, -1)}
            reach, home = max(dist(points[a], points[b]) for b in ends.values()), original.get(a, a)
            near = chain([(0.0, home)] * (home in copies), by_distance(points, mesh, home))
            for length, city in islice(near, max(FEWEST_NEAR, NEAR_CITIES // len(order))):
                if length >= reach:
                    break
                for c in city, *copies.get(city, ())[:FEWEST_NEAR]:
                    if c != a:
                        yield from (((a, b), (c, cycle.beside(c, way))) for way, b in ends.items())

    best = None
    for (a, b), (c, d) in chain(crossings, pairs_of_edges()):
        old = dist(points[a], points[b]) + dist(points[c], points[d])
        new = dist(points[a], points[c]) + dist(points[b], points[d])
        if is_gain(old, new) and (best is None or old - new > best.gain):
            best = Shortcut(old - new, ((a, b), (c, d)), ((a, c), (b, d)))
    return best


def some_chain(plane: Plane, mesh: Mesh, order: list[int]) -> Shortcut | None:
    """A move of Lin and Kernighan's that gains, for a tour that 2-opt cannot shorten."""
    if mesh.copies or mesh.flat or len(order) > CHAIN_CITIES:
        return None
    events: list[ev.Event] = []
    search = ChainSearch(plane.points, mesh, order, events.append)
    if any(map(search.try_moves, order)) and isinstance(last := events[-1], ev.ChainClose):
        return Shortcut(last.gain, last.removed, last.added)
    return None
