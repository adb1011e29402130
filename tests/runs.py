"""Traced runs that between them hold every kind of event, and every awkward kind of input."""

from functools import cache

import pytest

import etsp_teach as et
from etsp_teach.cli.commands.demo import CITIES
from etsp_teach.render.layouts.style import Style, step_picture
from etsp_teach.render.steps import replay_steps
from tests.support import ROOT

HOSTILE = ["</script><b>", "[/bold]", "a & <b>", "\"quoted'", ":smile:", "\x1b[31m\x00", "{{7*7}}"]


def hostile_cities():
    return et.as_cities(CITIES.coordinates[: len(HOSTILE)], names=HOSTILE)


def _solve(cities, **options):
    return lambda: et.solve(cities, trace=True, **options).trace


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
