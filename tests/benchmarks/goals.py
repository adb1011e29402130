"""The speed goals. Each part yields rows, and its docstring is their heading."""

import tempfile
import time
import tracemalloc
from functools import partial

import etsp_teach as et
from etsp_teach.support import progress
from tests.benchmarks.measure import (
    Race,
    Row,
    children_clock,
    python,
    require,
    require_tour,
    solve_alone,
)


def uniform(size):
    """A plain list, so that checking the input is timed too."""
    return list(et.random_points(size, seed=1).coordinates)


def triangles(points, cuts="vertical"):
    return et.triangulate(points, cuts).triangles


def peers(settings):
    """100,000 uniform cities, against dylaunator. Triangulating includes reading .triangles."""
    from dylaunator import Delaunator
    from scipy.spatial import Delaunay

    points = uniform(settings.size(100_000))
    flat = [value for point in points for value in point]
    expected = fingerprint(Delaunay(points).simplices.tolist())

    def check(name, answer):
        if isinstance(answer, et.Tour):
            require_tour(name, answer.order, len(points))
            return
        if name == "dylaunator":
            answer = zip(answer[::3], answer[1::3], answer[2::3], strict=True)
        elif name == "SciPy's Qhull (compiled)":
            answer = answer.tolist()
        require(fingerprint(answer) == expected, f"{name} and SciPy differ")

    rivals = {
        "SciPy's Qhull (compiled)": (lambda: Delaunay(points).simplices, None),
        "triangulate, alternating cuts": (lambda: triangles(points, "alternating"), 0.85),
        "triangulate, vertical cuts": (lambda: triangles(points), 1.6),
        "solve": (lambda: et.solve(points), 3),
        "solve, alternating cuts": (lambda: et.solve(points, cuts="alternating"), None),
        "solve, improve=True": (lambda: et.solve(points, improve=True), 10),
    }
    jobs = {"dylaunator": lambda: Delaunator(flat).triangles}
    race = Race(jobs | {name: job for name, (job, _) in rivals.items()}, settings.repeats, check)
    yield race.yardstick("dylaunator")
    for name, (_, goal) in rivals.items():
        yield race.row(name, "dylaunator", goal)
    yield memory_row(solve_alone(len(points)), goal=300)


def fingerprint(triangles):
    """Small, so that keeping it does not slow the garbage collector during the race."""
    return hash(tuple(sorted(tuple(sorted(triangle)) for triangle in triangles)))


def memory_row(figures, goal=None):
    what = "solve, peak memory of the process"
    if figures["megabytes"] is None:
        return Row(what, note="not measured on this system")
    return Row(what, figures["megabytes"], "MB", goal)


def growth(settings):
    """solve, from 10,000 to 100,000 uniform cities. N log N alone would give 12.5."""
    small, large = settings.size(10_000), settings.size(100_000)
    jobs = {f"{size:,} cities": partial(et.solve, uniform(size)) for size in (small, large)}
    race = Race(jobs, settings.repeats, check_tour)
    yield race.yardstick(f"{small:,} cities")
    yield race.row(f"{large:,} cities", f"{small:,} cities", 17)


def check_tour(name, tour):
    require_tour(name, tour.order, len(tour.cities))


def degenerate(settings):
    """Sets full of ties, against the same job on as many uniform cities."""
    side = 30 if settings.quick else 300
    sets = {
        f"{side} x {side} grid": [(float(x), float(y)) for x in range(side) for y in range(side)]
    }
    file = settings.tsplib / "pla85900.tsp"
    if file.exists():
        sets["pla85900"] = list(et.read_points(file).coordinates[: settings.size(85_900)])
    else:
        yield Row("pla85900", note="skipped: give its folder with --tsplib")

    def check(name, answer):
        if isinstance(answer, et.Tour):
            check_tour(name, answer)
        else:
            mesh, found = answer
            euler = 2 * len(mesh.cities) - 2 - len(mesh.hull)
            require(len(found) == euler, f"{name} has the wrong number of triangles")

    def triangulate(points):
        mesh = et.triangulate(points)
        return mesh, mesh.triangles

    for title, points in sets.items():
        even = uniform(len(points))
        for job in triangulate, et.solve:
            name = f"{job.__name__}, {title}"
            jobs = {"uniform": partial(job, even), name: partial(job, points)}
            yield Race(jobs, settings.repeats, check).row(name, "uniform", 2)


def trace(settings):
    """solve on 1,000 uniform cities, traced against untraced."""
    size = 100 if settings.quick else 1000
    points = uniform(size)
    jobs = {"untraced": lambda: et.solve(points), "traced": lambda: et.solve(points, trace=True)}
    require(jobs["traced"]() == jobs["untraced"](), "tracing changed the tour")
    race = Race(jobs, 3 * settings.repeats)
    yield race.yardstick("untraced")
    yield race.row("traced", "untraced", 5)
    for cities in uniform(size), uniform(4 * size):
        tracemalloc.start()
        steps = len(et.solve(cities, trace=True).trace)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        what = f"peak memory an event, {len(cities):,} cities"
        yield Row(what, peak / steps, "B", note=f"{steps:,} events")


def frames(settings):
    """write_frames, every step of a solve on 100 uniform cities, run once."""
    run = et.solve(uniform(6 if settings.quick else 100), trace=True).trace
    times = {}

    def listen(_job, done, total):
        if total == len(run):
            times[done] = time.process_time()

    with tempfile.TemporaryDirectory() as folder, progress.listening(listen):
        start = time.process_time()
        files = et.write_frames(run, folder, detail="all")
        seconds = time.process_time() - start
    require(len(files) == len(run), "write_frames left out steps")
    yield Row("a frame", 1000 * seconds / len(run), "ms", 15, f"{len(run):,} frames")
    steps = sorted(times)
    for fifth in range(5):
        first, last = (steps[part * (len(steps) - 1) // 5] for part in (fifth, fifth + 1))
        each = (times[last] - times[first]) / (last - first)
        yield Row(f"a frame, steps {first + 1:,} to {last:,}", 1000 * each, "ms")


def startup(settings):
    """A whole process, against one that only imports rich."""
    jobs = {
        "import rich.console": lambda: python("-c", "import rich.console"),
        "--help": lambda: python("-m", "etsp_teach", "--help"),
    }
    race = Race(jobs, 3 * settings.repeats, clock=children_clock)
    yield race.yardstick("import rich.console")
    yield race.row("--help", "import rich.console", 2)


def million(settings):
    """A million uniform cities, run once."""
    figures = solve_alone(settings.size(1_000_000))
    yield Row("solve", figures["seconds"], "s")
    yield memory_row(figures)
    yield Row("longest wait for a progress report", figures["silence"], "s")
