"""Goals that a student meets by placing cities. We run the algorithm, and see."""

from etsp_teach.course.worksheets.authoring.notation import path, paths
from etsp_teach.course.worksheets.authoring.runs import (
    captions_of,
    events_of,
    traced_tour,
    traced_triangulation,
)
from etsp_teach.course.worksheets.challenges import Goals, Outcome
from etsp_teach.course.worksheets.figures import beside_heuristic_c
from etsp_teach.geometry import Cities, Plane, cycle_edges
from etsp_teach.geometry.segments import crossing_pairs
from etsp_teach.render.scenes.results import tour_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import step_at
from etsp_teach.solving import solve
from etsp_teach.support.wording import listed
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev


class Deletion(Outcome):
    def __init__(self, cities: Cities, edge: list[int]) -> None:
        self.trace, self.edge = traced_triangulation(cities), edge
        self.deletions = events_of(self.trace, ev.EdgeDelete)
        self.hits = [step for step, event in self.deletions if {*edge} <= {*event.edge}]
        self.is_met = bool(self.hits)

    def target(self) -> list[int]:
        return [*self.deletions[0][1].edge]

    def summary(self) -> str:
        cities = self.trace.cities
        deleted = paths(cities, (event.edge for _, event in self.deletions)) or "nothing"
        text = f"{_halves(self.trace)} The merge deletes {deleted}."
        if len({city in _split(self.trace).left for city in self.edge}) > 1:
            text += f" The cut parts the ends of {path(cities, self.edge)}, so no half has it."
        return text

    def steps(self) -> list[str]:
        merge = captions_of(self.trace, range(1, self.hits[0] + 1), ev.Rung, ev.EdgeDelete)
        return [_halves(self.trace), *merge]

    def scene(self) -> Scene:
        return step_scene(step_at(self.trace, self.hits[0] if self.hits else len(self.trace) - 1))


class HighTangent(Outcome):
    def __init__(self, cities: Cities, edge: list[int]) -> None:
        self.trace = traced_triangulation(cities)
        split = _split(self.trace)
        self.step, tangent = events_of(self.trace, ev.TangentFound)[-2]
        self.edge = tangent.edge
        self.passed_over = [
            (end, city)
            for end, half in zip(self.edge, (split.left, split.right), strict=True)
            for city in half
            if cities[city].y < cities[end].y
        ]
        self.is_met = bool(self.passed_over)

    def summary(self) -> str:
        cities = self.trace.cities
        verdict = "and each end is as low as any city of its half"
        for end, city in self.passed_over[:1]:
            verdict = f"although {cities.labels[city]} is lower than {cities.labels[end]}"
        return f"{_halves(self.trace)} The lower tangent is {path(cities, self.edge)}, {verdict}."

    def steps(self) -> list[str]:
        walk = captions_of(self.trace, range(1, self.step + 1), ev.TangentStep, ev.TangentFound)
        return [*walk, self.summary()]

    def scene(self) -> Scene:
        return step_scene(step_at(self.trace, self.step))


class Crossing(Outcome):
    def __init__(self, cities: Cities, edge: list[int]) -> None:
        self.tour = solve(cities, "nearest-neighbor")
        self.crossings = crossing_pairs(Plane(cities.coordinates), cycle_edges(self.tour.order))
        self.is_met = bool(self.crossings)

    def summary(self) -> str:
        cities = self.tour.cities
        verdict = "which never crosses itself"
        for first, second in self.crossings[:1]:
            verdict = f"where {path(cities, first)} meets {path(cities, second)}"
        return f"Nearest neighbour finds {path(cities, self.tour.order)}, {verdict}."

    def steps(self) -> list[str]:
        _, trace = traced_tour(self.tour.cities, "nearest-neighbor")
        return [*captions_of(trace, range(1, len(trace)), ev.Extend), self.summary()]

    def scene(self) -> Scene:
        return tour_scene(self.tour.cities, self.tour.order)


class Stranding(Outcome):
    def __init__(self, cities: Cities, edge: list[int]) -> None:
        self.tour, self.trace = traced_tour(cities, flips=False)
        self.stranded = events_of(self.trace, ev.Stranded)
        self.is_met = bool(self.stranded)

    def summary(self) -> str:
        labels = self.tour.cities.labels
        inserts = [
            event for _, event in events_of(self.trace, ev.Insert) if type(event) is ev.Insert
        ]
        taken = listed([labels[event.point] for event in inserts]) or "no city"
        left = listed([labels[city] for _, event in self.stranded for city in event.points])
        return (
            f"From the hull, the queue inserts {taken}. That leaves {left or 'no city'} stranded."
        )

    def steps(self) -> list[str]:
        steps = range(1, self.stranded[0][0] + 1)
        return captions_of(self.trace, steps, ev.SubtourStart, ev.Insert, ev.Stranded)

    def scene(self) -> Scene:
        step = self.stranded[0][0] if self.stranded else len(self.trace)
        return step_scene(step_at(self.trace, step))


class Suboptimal(Outcome):
    PERCENT = 1

    def __init__(self, cities: Cities, edge: list[int]) -> None:
        self.tour, self.best = solve(cities), solve(cities, "exact")
        # To two decimals, as `compare` shows it to a student who checks.
        self.gap = abs(round(100 * (self.tour.length / self.best.length - 1), 2))
        self.is_met = self.gap >= self.PERCENT

    def summary(self) -> str:
        cities, tour, best = self.tour.cities, self.tour, self.best
        text = f"Heuristic C finds {path(cities, tour.order)}, of length {tour.length:.2f}"
        if not self.gap:
            return f"{text}, and no tour is shorter."
        return f"{text}: {self.gap:.2f}% longer than {path(cities, best.order)}, the shortest tour."

    def steps(self) -> list[str]:
        _, trace = traced_tour(self.tour.cities)
        return [
            *captions_of(trace, range(1, len(trace)), ev.SubtourStart, ev.Insert),
            self.summary(),
        ]

    def scene(self) -> Scene:
        return beside_heuristic_c(self.tour, self.best, "shortest tour")


# Stored keys name these, so a goal that is to change its meaning takes a new name.
GOALS: Goals = {
    "deletion": Deletion,
    "high-tangent": HighTangent,
    "crossing": Crossing,
    "stranding": Stranding,
    "beaten": Suboptimal,
}


def _split(trace: Trace) -> ev.Split:
    return events_of(trace, ev.Split)[0][1]


def _halves(trace: Trace) -> str:
    labels, split = trace.cities.labels, _split(trace)
    left, right = (listed([labels[city] for city in half]) for half in (split.left, split.right))
    return f"The left half is {left}, and the right half is {right}."
