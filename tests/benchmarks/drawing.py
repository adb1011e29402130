"""Drawing, with each job in a process of its own."""

from statistics import median

from tests.benchmarks.measure import Row, python

JOBS = [
    ("player", 30),
    ("player", 100),
    ("write_frames", 1000),
    ("write_frames", 5000),
    ("figure", 30),
]


def seconds(job, size):
    return float(python("-m", "tests.benchmarks.drawing_job", job, size))


def jobs(settings):
    """Players, frames and figures of runs on random cities."""
    size = 10 if settings.quick else 5000
    early, late = (seconds(job, size) for job in ("early", "late"))
    yield Row(f"a late step against an early one, {size:,}", late / early)
    for job, size in [("player", 6), ("figure", 6)] if settings.quick else JOBS:
        rounds = [seconds(job, size) for _ in range(settings.repeats)]
        yield Row(f"{job}, {size:,} cities", median(rounds), "s")
