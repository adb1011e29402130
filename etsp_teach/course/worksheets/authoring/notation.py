"""How a sheet writes edges, tours, queue entries, distances and the circle test's arithmetic."""

from collections.abc import Iterable, Mapping, Sequence

from etsp_teach.course.worksheets.problem import Given
from etsp_teach.geometry import Cities, Triple
from etsp_teach.render.questions import Question
from etsp_teach.support.wording import listed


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


def worked_determinant(cities: Cities, circle: Triple, tested: int) -> tuple[int, list[str]]:
    """The value of which `in_circle` gives only the sign, and its arithmetic."""
    name = cities.labels[tested]
    moved = [map(int, cities[city] - cities[tested]) for city in circle]
    rows = [(x, y, x * x + y * y) for x, y in moved]
    (ax, ay, a2), (bx, by, b2), (cx, cy, c2) = rows
    terms = (a2, bx * cy - by * cx), (b2, cx * ay - cy * ax), (c2, ax * by - ay * bx)
    value = sum(square * minor for square, minor in terms)
    listed = ", ".join(f"{cities.labels[c]} {row}" for c, row in zip(circle, rows, strict=True))
    expansion = " + ".join(f"{square} × ({minor})" for square, minor in terms)
    verdict = f"positive, so {name} is inside" if value > 0 else f"negative, so {name} is outside"
    return value, [
        f"With {name} moved to the origin, the rows are {listed}.",
        f"Down the last column, the determinant is {expansion} = {value}. It is {verdict}.",
    ]
