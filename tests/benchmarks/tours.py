"""Our tours beside those of other packages, for time and for length."""

import math
import random
import time
from functools import partial
from statistics import mean, median

import etsp_teach as et
from tests import helpers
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
SECONDS = 0.05, 0.5  # for the peers that use all the time that they are given
SPREADS = (50, "uniform"), (40, "clustered"), (49, "grid")
KROLAK = [f"kro{letter}100" for letter in "ABCDE"]


def table(cities):
    """TSPLIB's rounded distances. Making the table counts towards a peer's time."""
    points = cities.coordinates
    return [[int(math.dist(p, q) + 0.5) for q in points] for p in points]


def kicked(cities, kicks):
    return et.solve(cities, "lin-kernighan", kicks=kicks)


def or_tools(cities, seconds=None):
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    manager = pywrapcp.RoutingIndexManager(len(cities), 1, 0)
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(table(cities)))
    search = pywrapcp.DefaultRoutingSearchParameters()
    if seconds:
        guided = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
        search.local_search_metaheuristic = guided
        search.time_limit.FromMilliseconds(int(1000 * seconds))
    solution = model.SolveWithParameters(search)
    order, index = [], model.Start(0)
    while not model.IsEnd(index):
        order.append(manager.IndexToNode(index))
        index = solution.Value(model.NextVar(index))
    return order


def solvers():
    import fast_tsp
    import networkx
    import numpy
    from python_tsp.heuristics import solve_tsp_lin_kernighan, solve_tsp_local_search

    def christofides(cities):
        graph = networkx.from_numpy_array(numpy.array(table(cities)))
        return networkx.approximation.christofides(graph)[:-1]

    def local_search(cities):
        random.seed(0)  # it starts from a random tour
        return solve_tsp_local_search(numpy.array(table(cities)))[0]

    def lin_kernighan(cities):
        random.seed(0)
        return solve_tsp_lin_kernighan(numpy.array(table(cities)))[0]

    return {
        "Heuristic C": lambda cities: et.solve(cities).order,
        "Heuristic C, improve=True": lambda cities: et.solve(cities, improve=True).order,
        "lin-kernighan": lambda cities: kicked(cities, 0).order,
        "lin-kernighan, N kicks": lambda cities: kicked(cities, len(cities)).order,
        "NetworkX, Christofides": christofides,
        "python-tsp, local search": local_search,
        "python-tsp, Lin-Kernighan": lin_kernighan,
        "OR-Tools (compiled), local search": or_tools,
        f"OR-Tools (compiled), guided, {SECONDS[1]} s": partial(or_tools, seconds=SECONDS[1]),
        f"fast-tsp (compiled), given {SECONDS[0]} s": lambda cities: fast_tsp.find_tour(
            table(cities), SECONDS[0]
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


def suite(settings):
    """The TSPLIB problems in optima.csv: time beside that of `c --improve`, and unrounded gaps."""
    if not (settings.tsplib / "optima.csv").exists():
        yield Row("suite", note="skipped: give --tsplib a folder with optima.csv")
        return
    instances = list(helpers.suite(60 if settings.quick else 3000, settings.tsplib))
    gaps = {}

    def lengths(function):
        return lambda: [function(cities).length for cities, _ in instances]

    def check(name, found):
        gaps[name] = [length / best - 1 for length, (_, best) in zip(found, instances, strict=True)]

    jobs = {
        "c --improve": lengths(partial(et.solve, improve=True)),
        "lin-kernighan": lengths(partial(kicked, kicks=0)),
        "lin-kernighan, N kicks": lengths(lambda cities: kicked(cities, len(cities))),
        "lower_bound": lengths(et.lower_bound),
    }
    race = Race(jobs, settings.repeats, check)
    for name, goal in zip(jobs, [None, 5, 50, None], strict=True):
        gap = f"mean gap {mean(gaps[name]):.2%}, median {median(gaps[name]):.2%}"
        ratio = race.row(name, "c --improve").value
        yield Row(name, ratio, goal=goal, note=f"{race.seconds(name):.1f} s, {gap}")
    cities = et.random_points(settings.size(1000))
    jobs = {"tour": partial(et.solve, cities, improve=True)}
    jobs["lower_bound, 1,000 random cities"] = partial(et.lower_bound, cities)
    yield Race(jobs, settings.repeats).row("lower_bound, 1,000 random cities", "tour", 50)


def proofs(settings):
    """Branch and bound, in CPU seconds."""
    sets = {
        f"{size} {spread} cities": [et.random_points(size, seed, spread) for seed in range(5)]
        for size, spread in ([(12, "grid")] if settings.quick else SPREADS)
    }
    for name in [] if settings.quick else KROLAK:
        if (file := settings.tsplib / f"{name}.tsp").exists():
            sets[name] = [et.read_points(file)]
    for name, group in sets.items():
        seconds = []
        for cities in group:
            start = time.process_time()
            tour = et.solve(cities, "branch-and-bound")
            seconds.append(time.process_time() - start)
            require(tour.length <= kicked(cities, 0).length * (1 + 1e-9), f"{name} is beaten")
        yield Row(name, median(seconds), "s", note=f"slowest of {len(group)}: {max(seconds):.1f} s")
