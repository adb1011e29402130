"""How a sheet writes edges, tours, queue entries and distances."""

from collections.abc import Iterable, Mapping, Sequence

from etsp_teach.course.worksheets.problem import Given
from etsp_teach.geometry import Cities
from etsp_teach.render.questions import Question
from etsp_teach.wording import listed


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


def listed_options(asked: Question) -> str:
    return listed([option.text for option in asked.options])


def distance_table(cities: Cities) -> Given:
    rows = [["", *cities.labels[:-1]]]
    for a in range(1, len(cities)):
        rows.append([cities.labels[a], *(f"{cities.distance(a, b):.2f}" for b in range(a))])
    return Given("Distances", rows)
