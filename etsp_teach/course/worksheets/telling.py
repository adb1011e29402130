"""What the recipes share: finding a step of a run, and putting cities and steps into words."""

from collections.abc import Iterable, Mapping, Sequence
from math import dist
from typing import TypeVar

from etsp_teach.course.worksheets.problem import Given
from etsp_teach.delaunay import triangulate
from etsp_teach.geometry import Cities
from etsp_teach.render.questions import Question
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step, replay_steps
from etsp_teach.render.text.captions import caption
from etsp_teach.tours import Tour, solve
from etsp_teach.trace import Event, Trace
from etsp_teach.wording import listed

Kind = TypeVar("Kind", bound=Event)


def run_of(cities: Cities, method: str = "c", *, flips: bool = True) -> tuple[Tour, Trace]:
    tour = solve(cities, method, flips, trace=True)
    assert tour.trace
    return tour, tour.trace


def triangulation_of(cities: Cities) -> Trace:
    trace = triangulate(cities, trace=True).trace
    assert trace
    return trace


def found(trace: Trace, kind: type[Kind], after: int = 0) -> list[tuple[int, Kind]]:
    """Each step of one kind, with its event."""
    later = enumerate(trace.events[after:], after + 1)
    return [(step, event) for step, event in later if isinstance(event, kind)]


def moment_at(trace: Trace, step: int) -> Step:
    return Step(trace, trace.state_at(step))


def told(trace: Trace, steps: Iterable[int], *only: type[Event]) -> list[str]:
    """The captions of these steps, or of those of some kinds."""
    kinds = only or Event
    return [caption(now) for now in replay_steps(trace, steps) if isinstance(now.event, kinds)]


def path(cities: Cities, route: Iterable[int]) -> str:
    """An edge, a detour or a tour, by its letters: "B–G"."""
    return "–".join(cities.labels[city] for city in route)


def paths(cities: Cities, routes: Iterable[Iterable[int]]) -> str:
    return ", ".join(path(cities, route) for route in routes)


def entry(cities: Cities, edge: Sequence[int], city: int) -> str:
    return path(cities, (edge[0], city, edge[1]))


def entry_aliases(cities: Cities, edges: Mapping[int, Sequence[int]]) -> dict[str, str]:
    """Where each city has its tour edge, to name the entry is to name the city."""
    return {entry(cities, edge, k): cities.labels[k] for k, edge in edges.items()}


def choices(asked: Question) -> str:
    return listed([option.text for option in asked.options])


def length_of(cities: Cities, a: int, b: int) -> float:
    return dist(cities.coordinates[a], cities.coordinates[b])


def distance_table(cities: Cities) -> Given:
    rows = [["", *cities.labels[:-1]]]
    for a in range(1, len(cities)):
        rows.append([cities.labels[a], *(f"{length_of(cities, a, b):.2f}" for b in range(a))])
    return Given("Distances", rows)


def beside_heuristic_c(ours: Tour, other: Tour, meaning: str) -> Scene:
    """Both tours in one picture."""
    scene = Scene(ours.cities)
    scene.outline("rung", ours.order, "Heuristic C")
    scene.outline("offer", other.order, meaning)
    return scene
