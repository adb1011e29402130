"""Traced runs that between them hold every kind of event, and every awkward kind of input."""

from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import pytest

import etsp_teach as et
from etsp_teach.cli.commands.demo import CITIES
from etsp_teach.course.built_in.homework_player import play_homework
from etsp_teach.own_methods.loading import load_method
from etsp_teach.render.layouts.step_picture import step_picture
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.steps import replay_steps
from etsp_teach.solving.bound import with_bound
from etsp_teach.tours.hull_cheapest import hull_cheapest
from tests.course.programs import altered
from tests.helpers import ROOT

HOSTILE = ["</script><b>", "[/bold]", "a & <b>", "\"quoted'", ":smile:", "\x1b[31m\x00", "{{7*7}}"]


def hostile_cities():
    return et.as_cities(CITIES.coordinates[: len(HOSTILE)], names=HOSTILE)


def _solve(cities, **options):
    return lambda: et.solve(cities, trace=True, **options).trace


def _from_a_poor_tour():
    """Lin–Kernighan's tour of a small set is nearly always the shortest already."""
    poor = lambda plane, mesh, kicks=0: hull_cheapest(plane, mesh, None)  # noqa: E731
    with patch("etsp_teach.bounds.branch_and_bound.lin_kernighan", poor):
        return et.solve(et.random_points(12, 16), "branch-and-bound", trace=True).trace


def _example(name):
    return load_method(ROOT / "examples" / f"{name}.py")


def _failing(make):
    def trace():
        with pytest.raises(et.MethodError) as caught:
            make()
        return caught.value.trace

    return trace


def _homework(module, *changes, cities=CITIES):
    def trace():
        with TemporaryDirectory() as folder:
            path = Path(folder, f"{module}.py")
            path.write_text(altered(module, *changes), encoding="utf-8")
            return play_homework(path, cities)

    return trace


def careless(cities, record):
    """</script><b> & [/bold]"""
    record.watch(**{name: name for name in HOSTILE})
    record.add_edge(0, 0)
    record.add_edge(0, 1, why=f"{' '.join(HOSTILE)}.")
    record.add_edge(1, 0)
    record.remove_edge(2, 3)
    record.show_circle(0, 1, 1)
    record.highlight()
    record.highlight(2, (3, 4))
    record.show_tour([])
    record.show_tour([0, 1, 1, 2], closed=False)
    record.remove_edge(1, 2)
    return [0, 1, 1, 2]


def drawing_places(cities, record):
    record.plot(**{HOSTILE[0]: 1e308, "flat": 2, "none yet": float("inf")})
    near, far = record.add_point(*cities[0] - (30, 20), HOSTILE[1]), record.add_point(1e150, -1e149)
    for group in [*HOSTILE, None]:
        record.add_edge(0, 1, group=group)
    record.add_edge(near, far, group="far")
    record.remove_edge(1, 0, group=HOSTILE[2])
    record.plot(**{HOSTILE[0]: -1e308, "flat": 2})
    record.highlight(near, far, (2, far))
    record.show_circle(0, near, far)
    record.show_disc(near, 200)
    record.show_disc((1e150, 0), 1e150)
    record.show_line(near, 3)
    record.show_line((400, 0), (400, 1))
    record.show_polygon([0, near, (500, 500), far])
    record.show_polygon([(0, 1, 2), (1, 2, far)])
    record.show_polygon([])
    record.show_tour([0, near, 2, far])
    record.remove_edge(far, near)
    return range(len(cities))


def raising(cities, record):
    record.add_edge(0, 1)
    return 1 / 0


def long_diagonal(cities):
    return [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]


_FEW, _KITE = et.random_points(7, 2), [(0, 0), (4, -1), (8, 0), (4, 1)]
_OWN_SAMPLES = {
    "greedy edge": lambda: et.solve(_FEW, _example("greedy_edge"), trace=True).trace,
    "double tree": lambda: (
        et.solve(et.random_points(9, 2), _example("double_tree"), improve=True, trace=True).trace
    ),
    "annealing": lambda: et.solve(_FEW, partial(_example("annealing"), rounds=9), trace=True).trace,
    "insert and flip": lambda: (
        et.triangulate(_FEW, trace=True, method=_example("insert_and_flip")).trace
    ),
    "Bowyer-Watson": lambda: (
        et.triangulate(_KITE, trace=True, method=_example("bowyer_watson")).trace
    ),
    "places": _solve(_FEW, method=drawing_places, improve=True),
    "careless": _failing(_solve(hostile_cities(), method=careless)),
    "raising": _failing(_solve(_FEW, method=raising)),
    "not Delaunay": _failing(lambda: et.triangulate(_KITE, trace=True, method=long_diagonal)),
    "tangents": _homework("tangents"),
    "zigzag": _homework("zigzag"),
    "queue loop": _homework("queue_loop"),
    "flat zigzag": _homework("zigzag", cities=et.as_cities([(2, y) for y in range(5)])),
    "wrong walk": _failing(_homework("tangents", ("== way", "== -way"))),
    "wrong rung": _failing(_homework("zigzag", ("wins = mesh", "wins = not mesh"))),
    "wrong insertion": _failing(_homework("queue_loop", ("heappop(queue)", "queue.pop()"))),
    "wrong backtrack": _failing(_homework("queue_loop", ("[::-1]", ""))),
}
OWN_NAMES = list(_OWN_SAMPLES)

_SAMPLES = {
    "demo": _solve(CITIES),
    "hostile": _solve(hostile_cities()),
    "alternating": lambda: et.triangulate(et.random_points(17, 1), "alternating", True).trace,
    "improved": _solve(et.random_points(14, 3), method="nearest-neighbor", improve=True),
    "stranding": _solve(et.random_points(30, 6), flips=False),
    "pinwheel": lambda: et.Trace.load(ROOT / "tests/trace/version-1/pinwheel.jsonl"),
    "one city": _solve([(3, 4)], improve=True),
    "one place": _solve([(3, 4)] * 3, method="stewart"),
    "two cities": _solve([(0, 0), (0, 1)], method="exact"),
    "line": _solve([(2, y) for y in (3, 1, 4, 0, 2, 1)]),
    "columns": _solve(et.random_points(9, distribution="grid")),
    "grid": _solve(et.random_points(9, distribution="grid"), cuts="alternating"),
    "nearly a line": _solve([(x, 1e-13 * (x * x % 5)) for x in range(7)]),
    "huge": _solve([(x * 1e148, y * 1e148) for x, y in CITIES.coordinates[:7]]),
    "tiny": _solve([(x * 5e-324, y * 5e-324) for x, y in CITIES.coordinates[:7]]),
    "far apart": _solve(
        [(0, 0), (1e-200, 0), (0, 1e-200), (2e-200, 3e-200), (1e100, 5), (7, 1e100)]
    ),
    **{
        method: _solve(et.random_points(9, 2), method=method)
        for method in (
            "stewart",
            "hull-cheapest",
            "nearest-insertion",
            "farthest-insertion",
            "exact",
        )
    },
    "lin-kernighan": _solve(et.random_points(25, 3), method="lin-kernighan", kicks=6),
    "bound": lambda: et.lower_bound(et.random_points(20, 49), trace=True).trace,
    "tour and bound": lambda: with_bound(et.solve(hostile_cities(), trace=True).trace),
    "flat bound": lambda: et.lower_bound([(0, 0), (0, 2), (0, 1), (0, 2)], trace=True).trace,
    "proof": _solve(et.random_points(20, 49), method="branch-and-bound"),
    "proof from a poor tour": _from_a_poor_tour,
    **_OWN_SAMPLES,
}
NAMES = list(_SAMPLES)


@cache
def run(name):
    if name == "crowded":
        return et.solve(et.random_points(120, seed=5), trace=True).trace
    if name == "capitals":
        with pytest.warns(et.EtspWarning, match="projected"):
            cities = et.read_points(ROOT / "examples/capitals.csv")
        return et.solve(cities, trace=True).trace
    return _SAMPLES[name]()


def steps_of(trace, kind, **fields):
    return [
        step
        for step, event in enumerate(trace, 1)
        if event.kind == kind and all(getattr(event, k) == v for k, v in fields.items())
    ]


def pictures(trace, steps, **style):
    return [step_picture(step, Style(**style)) for step in replay_steps(trace, steps)]
