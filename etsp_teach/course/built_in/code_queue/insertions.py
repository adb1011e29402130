"""Judges `insertions` step by step: each must be an entry of least ratio, whichever of a tie."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from math import dist
from typing import Any

from etsp_teach.course.built_in.code_queue.backtrack import in_order
from etsp_teach.course.programming.answers import (
    blank_scene,
    corners,
    edge_text,
    is_cities,
    short_repr,
)
from etsp_teach.course.programming.exercise import (
    AnswerFault,
    Call,
    Case,
    Exercise,
    Where,
    statement,
)
from etsp_teach.course.programming.inputs import Points, is_flat, rotated, tuples, uniform
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.delaunay import Mesh, divide_and_conquer
from etsp_teach.geometry import Pair, Plane, Triple, cycle_edges
from etsp_teach.render.layouts.grid import Cell
from etsp_teach.tours.heuristic_c import B1, QueueLoop
from etsp_teach.tours.lengths import cost_ratio
from etsp_teach.tours.subtour import Subtour
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import undirected

TIE = 1 + 1e-12  # ratios this close are equal but for rounding
MOST_OFFERS = 4  # in feedback

STALE = (
    "That is a stale queue entry: its city joined the tour after it was pushed. Check again when "
    "you pop an entry, and discard it if its city is on the tour by then."
)
OFFER = "After each insertion, offer both new edges: (i, k) and (k, j)."
EVERY_SIDE = "Offer every side of the hull, also the one from its last city back to its first."
LEAST = "Pop the least entry: put the ratio first in the tuple, and use heappush and heappop."
GO_ON = "After a discard, go on until the queue is empty."


@lru_cache(maxsize=1)  # a case is made of the cities whose run has just been found to suit
def _triangulated(*points: Pair) -> tuple[Plane, Mesh]:
    plane = Plane(points)
    return plane, divide_and_conquer(plane)


def tour_case(rng: SeededRandom, points: Points) -> Case:
    _, mesh = _triangulated(*points)
    triangles = sorted(mesh.triangles())
    return {"points": points, "triangles": triangles, "hull": rotated(rng, mesh.hull)}


def build_events(points: Points) -> list[ev.Event]:
    """The package's own pops, discards and insertions, without flips."""
    plane, mesh = _triangulated(*points)
    events: list[ev.Event] = []
    if not mesh.flat:
        QueueLoop(plane, B1(mesh), Subtour(len(points), mesh.hull), False, events.append).run()
    return events


def inserted(events: list[ev.Event]) -> list[Triple]:
    return [(*event.edge, event.point) for event in events if isinstance(event, ev.Insert)]


def _detour(step: Triple | None) -> list[Pair]:
    return [(step[0], step[2]), (step[2], step[1])] if step else []


class Offers:
    """A subtour, and the ratio of each of its edges whose connection point is off it."""

    def __init__(self, case: Case) -> None:
        self.case, self.corner = case, corners(case["triangles"])
        self.after = dict(cycle_edges(case["hull"]))
        self.ratios: dict[Pair, float] = {}
        self._facing: dict[int, list[Pair]] = defaultdict(list)
        for i, j in self.after.items():
            self._add(i, j)

    def insert(self, i: int, j: int, k: int) -> None:
        self.after[i], self.after[k] = k, j
        for edge in self._facing[k]:
            del self.ratios[edge]
        self._add(i, k)
        self._add(k, j)

    def best(self) -> Triple | None:
        edge = min(self.ratios, key=self.ratios.__getitem__, default=None)
        return (*edge, self.corner[edge]) if edge else None

    def objection(self, i: int, j: int, k: int) -> tuple[str, str] | None:
        """Why k may not go into edge (i, j) now, and a hint."""
        if k in self.after:
            return f"{k} is on the tour already", STALE
        if self.after.get(i) != j:
            hint = "Yield (i, j, k), where the tour runs counterclockwise from i to j."
            return f"the tour has no edge from {i} to {j}", hint
        if self.corner[i, j] != k:
            hint = "An edge takes only the city that b1.connection_point(i, j) names."
            return f"that edge's connection point is {self.corner[i, j]}", hint
        if (ratio := self.ratios[i, j]) > TIE * min(self.ratios.values()):
            return f"its ratio is {ratio:.3f}, and {self.waiting()}", f"{LEAST} {self.reminder()}"
        return None

    def waiting(self) -> str:
        i, j, k = self.best() or (0, 0, 0)
        return f"{k} can go into {edge_text((i, j))} at ratio {self.ratios[i, j]:.3f}"

    def reminder(self) -> str:
        """How the best entry should have reached the queue."""
        best = self.best()
        return EVERY_SIDE if best and best[:2] in cycle_edges(self.case["hull"]) else OFFER

    def cell(self, heading: str, step: Triple | None, role: str, meaning: str) -> Cell:
        scene = blank_scene(self.case["points"])
        tour = in_order(self.after)
        scene.tint("inside", tour)
        scene.draw("faint", sorted({*map(undirected, self.corner)}))
        scene.outline("tour", tour, "tour so far")
        if step is None:
            return Cell(scene, heading, "No further insertion.")
        i, j, k = step
        scene.draw(role, [(i, k), (k, j)], meaning)
        scene.name(step)
        return Cell(scene, heading, f"{self.worked(step)}.")

    def worked(self, step: Triple) -> str:
        i, j, k = step
        a, b, c = (self.case["points"][city] for city in step)
        lengths = f"({dist(a, c):.2f} + {dist(c, b):.2f}) / {dist(a, b):.2f}"
        return f"{k} goes into {edge_text((i, j))} at ratio {lengths} = {cost_ratio(a, b, c):.3f}"

    def working(self, step: Triple | None) -> str:
        """The least entries that were waiting, and the step that was taken."""
        least = sorted(self.ratios, key=self.ratios.__getitem__)[:MOST_OFFERS]
        lines = [f"    {self.worked((*edge, self.corner[edge]))}" for edge in least]
        lines = (
            ["The entries at that step, least first:", *lines] if lines else ["No entry is left."]
        )
        return "\n".join([*lines, "Your step:", f"    {self.worked(step)}"] if step else lines)

    def _add(self, i: int, j: int) -> None:
        if (k := self.corner[i, j]) not in self.after:
            self.ratios[i, j] = cost_ratio(*(self.case["points"][city] for city in (i, j, k)))
            self._facing[k].append((i, j))


class InsertionsExercise(Exercise):
    """A case with "steps" is judged on that many insertions only."""

    function = "insertions"
    yields = True
    growth_hint = (
        "Keep the queue as a heap: min() or sort() looks at all of it for each pop. Keep the "
        "tour's cities in a set: `in` and index() search the whole of a list."
    )

    def call(self, case: Case) -> Call:
        setup = {"points": tuples(case["points"]), "triangles": tuples(case["triangles"])}
        return Call(self.function, {"hull": case["hull"]}, "B1", setup, case.get("steps"))

    def assertion(self, case: Case) -> list[str]:
        most = case.get("steps", 100)
        steps = inserted(build_events(case["points"]))[:most]
        is_tied = case.get("tied")  # so that they may come in any order
        return [
            statement("expected", sorted(steps) if is_tied else steps),
            f"steps = yielded({self.call(case).expression()}, {most})",
            f'expect("the insertions", {"sorted(steps)" if is_tied else "steps"}, expected)',
        ]

    def illustration(self, case: Case) -> list[Cell]:
        offers = Offers(case)
        first = offers.cell("The first insertion", offers.best(), "new", "insertion")
        while step := offers.best():
            offers.insert(*step)
        return [first, offers.cell("When the queue is empty", None, "new", "")]

    def large_case(self, rng: SeededRandom, size: int) -> Case:
        """A long, thin strip: the tour soon runs the length of it, so the queue is long."""
        return tour_case(rng, uniform(rng, size, width=2**24 * size, height=2**28))

    def plain_large_case(self, rng: SeededRandom, size: int) -> Case:
        """A bowl, with a city just inside each side but the closing one. No entry is yet stale."""
        sides, unit = (size - 1) // 2, 2**20
        rim = [(t * sides * unit, 2 * t * t * unit) for t in range(-sides // 2, sides // 2 + 1)]
        inner = [
            ((ax + bx) // 2, (ay + by) // 2 + rng.integer(unit // 1000, sides * unit // 400))
            for (ax, ay), (bx, by) in pairwise(rim)
        ]
        points = rng.shuffled(rim + inner)
        case = tour_case(rng, points)
        start = case["hull"].index(points.index(rim[0]))
        return case | {"hull": case["hull"][start:] + case["hull"][:start], "steps": len(inner)}

    def cut_down(self, case: Case, cities: Sequence[int]) -> Case | None:
        points = [tuple(case["points"][city]) for city in sorted(cities)]
        if len(points) < 3 or is_flat(points, range(len(points))):
            return None
        return tour_case(SeededRandom(), points)

    def judge(self, case: Case, answer: Any) -> AnswerFault | None:
        offers = Offers(case)

        def fault(what: str, hint: str, step: Triple | None = None) -> AnswerFault:
            expected = offers.cell("Expected", offers.best(), "new", "correct step")
            cells = [expected, offers.cell("Yours", step, "deleted", "wrong step")]
            made = len(offers.after) - len(case["hull"])
            wrong, right = _detour(step), _detour(offers.best())
            where = Where(made, wrong, step[2:] if step else (), instead=right)
            return AnswerFault(what, hint, cells, step is None, where, offers.working(step))

        if not isinstance(answer, list):
            return fault(f"insertions returned {short_repr(answer)}.", "Yield each (i, j, k).")
        for number, step in enumerate(answer, 1):
            if not is_cities(step, 3, len(case["points"])):
                what = f"insertion {number} is {short_repr(step)}."
                return fault(what, "Yield three different cities, (i, j, k), and no ratio.")
            i, j, k = step
            if objection := offers.objection(i, j, k):
                what = f"insertion {number} puts {k} into {edge_text((i, j))}, but {objection[0]}."
                return fault(what, objection[1], (i, j, k))
            offers.insert(i, j, k)
        if offers.ratios and len(answer) != case.get("steps"):
            what = f"there is no insertion {len(answer) + 1}, but {offers.waiting()}."
            return fault(what, f"{GO_ON} {offers.reminder()}")
        return None
