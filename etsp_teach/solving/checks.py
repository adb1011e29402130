"""`check`: is another program's tour or triangulation right, and how good is it?"""

import json
import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice
from typing import Any

from attrs import evolve

from etsp_teach.bounds.held_karp import without_penalties
from etsp_teach.checking import Defect, edge_defects, tour_defect
from etsp_teach.checking.tour import Shortcut, best_move, some_chain, tour_crossings
from etsp_teach.checking.triangulation import sides_of, triangle_defects
from etsp_teach.delaunay import Mesh, divide_and_conquer
from etsp_teach.geometry import Cities, Pair, Plane, as_cities, cycle_edges
from etsp_teach.io import read_bytes, read_points
from etsp_teach.io.messages import notices_on_success
from etsp_teach.io.results.meshes import MeshReading, best_mesh, check_widths
from etsp_teach.io.results.runs import BY_LABEL, Naming, ResultText
from etsp_teach.io.results.tours import TourReading, best_tour, is_right_length
from etsp_teach.io.tsplib.distances import rounded_length
from etsp_teach.solving.bound import QUICK_CITIES, quick_bound
from etsp_teach.support import wording
from etsp_teach.support.collector import collector_paused
from etsp_teach.support.errors import InputError, check_choice
from etsp_teach.tours.heuristic_c import heuristic_c
from etsp_teach.tours.lengths import tour_length
from etsp_teach.tours.nearest_neighbor import nearest_neighbor

KINDS = TOUR, TRIANGULATION = "tour", "triangulation"
MOST_FAULTS, FAULT_WORK = 10, 100_000  # and faults × cities, for each takes O(N) to explain


class Check:
    """What `check` found. The facts of a tour are None unless it is a valid tour."""

    kind: str
    length: float | None = None
    rounded_length: int | None = None
    claimed_length: float | None = None
    claim_is_right: bool | None = None

    def __init__(self, cities: Cities, naming: Naming) -> None:
        if not cities.names and naming.how != BY_LABEL:  # speak of them as the result does
            cities = evolve(cities, names=tuple(naming.cities))
        self.cities, self.plane, self.naming = cities, Plane(cities.coordinates), naming
        self.defects: list[Defect] = []
        self.order: list[int] = []
        self.edges: list[Pair] = []
        self.what = ""  # such as "16 triangles"

    @property
    def faults(self) -> list[str]:
        return [defect.why for defect in self.defects]

    @property
    def valid(self) -> bool:
        return not self.defects

    def __repr__(self) -> str:
        return f"<Check: {'a valid ' + self.kind if self.valid else self.faults[0]}>"

    @cached_property
    def mesh(self) -> Mesh:
        return divide_and_conquer(self.plane, "vertical" if self.kind == TOUR else "alternating")

    @cached_property
    def lower_bound(self) -> float | None:
        if self.length is None:
            return None
        if self.cities.places > QUICK_CITIES:
            return without_penalties(self.plane.points, self.mesh)
        return quick_bound(self.cities)

    @property
    def max_gap(self) -> float | None:
        if self.length is None or self.lower_bound is None:
            return None
        return max(0.0, wording.gap(self.length, self.lower_bound))

    @property
    def crossings(self) -> int | None:
        return None if self.length is None else len(self.crossed[0])

    @cached_property
    def crossed(self) -> tuple[list[tuple[Pair, Pair]], bool]:
        return tour_crossings(self.plane, self.order)

    @cached_property
    def move(self) -> Shortcut | None:
        """The best 2-opt move or, if there is none, a larger one."""
        tour = self.plane, self.mesh, self.order
        return best_move(*tour, self.crossed[0]) or some_chain(*tour)

    def yardsticks(self) -> dict[str, float]:
        """The lengths of nearest neighbour's tour, and of Heuristic C's."""
        orders = {"nearest-neighbor": nearest_neighbor(self.plane, self.mesh)}
        orders["c"] = heuristic_c(self.plane, self.mesh, True, None)[0]
        return {name: tour_length(self.plane.points, order) for name, order in orders.items()}

    def advice(self) -> str:
        """What would shorten a valid tour."""
        labels, (pairs, is_all) = self.cities.labels, self.crossed

        def names(edges: Iterable[Pair]) -> str:
            return wording.listed([f"{labels[a]}–{labels[b]}" for a, b in edges], 20)

        count = f"{'' if is_all else 'at least '}{wording.counted(len(pairs), 'crossing')}"
        text = f"It has {count}." if pairs or not is_all else "It never crosses itself."
        if self.move is None:
            return f"{text} No 2-opt move was found that shortens it."
        gain, removed, added = self.move
        which = "The best 2-opt move" if len(added) == 2 else "No 2-opt move helps. A larger one"
        return (
            f"{text} {which} swaps {names(removed)} for {names(added)}, and saves "
            f"{wording.amount(gain, self.cities.unit)}."
        )


def check(cities: Any, result: Any, *, kind: str | None = None) -> Check:
    """Check a tour or a triangulation. Each may be a file; `result` may be a list too.

    `kind` is "tour" or "triangulation", where that cannot be told. About O(N log N).

    >>> check([(0, 0), (4, 0), (4, 3), (0, 3)], [0, 2, 1, 3]).crossings
    1
    """
    cities = read_points(cities) if _is_a_file(cities) else as_cities(cities)
    data, name = read_bytes(result) if _is_a_file(result) else (_as_text(result), "the result")
    return check_text(cities, ResultText(data, name), kind)


@collector_paused()
def check_text(cities: Cities, text: ResultText, kind: str | None = None) -> Check:
    if kind is not None:
        check_choice("kind of result", kind, KINDS)
    with notices_on_success():
        mesh = best_mesh(text, cities) if kind != TOUR else None
        is_a_mesh = mesh and (mesh.is_numbered or len(mesh.rows) > 1.2 * len(cities) + 2)
        tour = None if is_a_mesh or kind == TRIANGULATION else best_tour(text, cities)
    if mesh and not (tour and tour.mistakes <= _mistakes_of_a_tour(mesh, len(cities))):
        check_widths(mesh, text.name)
        return _checked_mesh(cities, mesh)
    if tour:
        return checked_tour(cities, tour)
    raise InputError(
        f"{text.name}: found no {kind or 'tour or triangulation'} of these "
        f"{wording.cities(len(cities))}. A tour lists each city once, by its number or its label. "
        "A triangulation has a row of three cities for each triangle, or of two for each edge."
    )


def checked_tour(cities: Cities, reading: TourReading) -> Check:
    found = Check(cities, reading.naming)
    found.kind, found.order = TOUR, reading.order
    found.edges, found.what = cycle_edges(found.order), "a tour"
    names, cities = list(found.cities.labels), found.cities
    for name, city in reading.naming.cities.items() if reading.mistakes else ():
        names[city] += f" ({name})" * (name != names[city] and reading.naming.how != BY_LABEL)
    found.defects += islice(_strangers(reading.visits, reading.naming), MOST_FAULTS)
    found.defects += filter(None, [tour_defect(found.order, names, indices=False)])
    if found.valid:
        found.length = tour_length(cities.coordinates, found.order)
        found.rounded_length = rounded_length(cities, found.order)
        if (claim := reading.claim(len(cities), found.length)) and abs(float(claim)) < 1e300:
            found.claimed_length = float(claim)
            found.claim_is_right = is_right_length(claim, cities, found.order)
    return found


def _mistakes_of_a_tour(mesh: MeshReading, size: int) -> float:
    """Up to so many, rows of two or three numbers are still taken for a tour."""
    is_of_triples = len(mesh.rows[0].items) == 3 and len(mesh.rows) > 1
    is_of_pairs = len(mesh.rows[0].items) == 2 and len(mesh.rows) > size
    return size / 8 if is_of_triples or is_of_pairs else float("inf")


def _checked_mesh(cities: Cities, reading: MeshReading) -> Check:
    found = Check(cities, reading.naming)
    found.kind = TRIANGULATION
    plane, ours, labels = found.plane, found.mesh, found.cities.labels
    original = dict(ours.copies)  # a copy stands for the city that it equals
    index = {name: original.get(city, city) for name, city in reading.naming.cities.items()}
    rows = [
        sorted(map(index.__getitem__, run.items))
        for run in reading.rows
        if not reading.strangers or all(item in index for item in run.items)
    ]
    if all(len(run.items) == 3 for run in reading.rows):
        found.edges = [(a, b) for a, b in sides_of(rows) if a != b]
        found.what = wording.counted(len(rows), "triangle")
        defects = triangle_defects(plane, [(a, b, c) for a, b, c in rows], ours, labels)
        defects = defects if rows or not ours.flat else iter(())
    else:
        found.edges = [*dict.fromkeys((a, b) for a, b in rows if a != b)]
        found.what = wording.counted(len(found.edges), "edge")
        defects = edge_defects(plane, found.edges, ours, labels)
    items = ((run.line, item) for run in reading.rows for item in run.items if reading.strangers)
    most = max(1, min(MOST_FAULTS, FAULT_WORK // len(cities)))
    found.defects += islice(chain(_strangers(items, reading.naming), defects), most)
    return found


def _strangers(items: Iterable[tuple[int, str]], naming: Naming) -> Iterator[Defect]:
    for line, item in items:
        if item not in naming.cities:
            yield Defect(f"Line {line} has {item[:20]}, which is no city.")


def _is_a_file(value: object) -> bool:
    return isinstance(value, str | os.PathLike) or hasattr(value, "read")


def _as_text(result: Any) -> bytes:
    """As our own --json has it."""
    items = getattr(result, "order", None) or getattr(result, "edges", result)
    try:
        text = json.dumps(items, ensure_ascii=False, default=_plain)
    except (TypeError, ValueError):
        raise InputError(
            f"expected a file or a list as the result, but got {result!r:.40}"
        ) from None
    if items is not result:
        key = "tour" if hasattr(result, "order") else "edges"
        text = f'{{"n": 0, "{key}": {text}}}'
    return text.encode()


def _plain(value: Any) -> object:
    return value.tolist() if hasattr(value, "tolist") else list(value)
