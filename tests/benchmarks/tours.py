"""Our tours beside those of other packages, for time and for length."""

import math
import random
from functools import partial
from statistics import mean

import etsp_teach as et
from tests.benchmarks.measure import Race, Row, require, require_tour

# TSPLIB's published optima. The peers need an N x N table, so the instances are small.
OPTIMA = {
    "eil51": 426,
    "berlin52": 7542,
    "st70": 675,
    "pr76": 108159,
    "kroA100": 21282,
    "lin105": 14379,
    "ch150": 6528,
}
FAST_TSP_SECONDS = 0.05  # it uses all the time that it is given


def table(cities):
    """TSPLIB's rounded distances. Making the table counts towards a peer's time."""
    points = cities.coordinates
    return [[int(math.dist(p, q) + 0.5) for q in points] for p in points]


def solvers():
    import fast_tsp
    import networkx
    import numpy
    from python_tsp.heuristics import solve_tsp_local_search

    def christofides(cities):
        graph = networkx.from_numpy_array(numpy.array(table(cities)))
        return networkx.approximation.christofides(graph)[:-1]

    def local_search(cities):
        random.seed(0)  # it starts from a random tour
        return solve_tsp_local_search(numpy.array(table(cities)))[0]

    return {
        "Heuristic C": lambda cities: et.solve(cities).order,
        "Heuristic C, improve=True": lambda cities: et.solve(cities, improve=True).order,
        "NetworkX, Christofides": christofides,
        "python-tsp, local search": local_search,
        f"fast-tsp (compiled), given {FAST_TSP_SECONDS} s": lambda cities: fast_tsp.find_tour(
            table(cities), FAST_TSP_SECONDS
        ),
    }


def compare(settings):
    """Small TSPLIB instances: the time for all, and the mean gap above the optimum."""
    files = [settings.tsplib / f"{name}.tsp" for name in OPTIMA][: 1 if settings.quick else None]
    if not all(file.exists() for file in files):
        yield Row("tours", note=f"skipped: give --tsplib a folder with {', '.join(OPTIMA)}")
        return
    instances = {file.stem: et.read_points(file) for file in files}
    gaps = {}

    def solve_all(solver):
        return [solver(cities) for cities in instances.values()]

    def check(name, orders):
        found = []
        for (title, cities), order in zip(instances.items(), orders, strict=True):
            require_tour(name, order, len(cities))
            found.append(et.tsplib_length(cities, order) / OPTIMA[title] - 1)
        require(min(found) >= 0, f"{name} beats a published optimum")
        gaps[name] = mean(found)

    jobs = {name: partial(solve_all, solver) for name, solver in solvers().items()}
    race = Race(jobs, settings.repeats, check)
    for name in jobs:
        note = f"{race.seconds(name):.3f} s, gap {gaps[name]:.1%}"
        yield Row(name, race.row(name, "Heuristic C").value, note=note)
