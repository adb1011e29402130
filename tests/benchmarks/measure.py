"""Timing that stands up to a busy machine: CPU time, with the rivals run in turn."""

import gc
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from attrs import frozen

ROOT = Path(__file__).parents[2]


@frozen
class Settings:
    quick: bool
    repeats: int
    tsplib: Path

    def size(self, full):
        return full // 100 if self.quick else full


@frozen
class Row:
    what: str
    value: float | None = None
    unit: str = "x"
    goal: float | None = None
    note: str = ""

    def text(self, judged):
        value = "" if self.value is None else f"{self.value:7.2f} {self.unit}"
        goal = "" if self.goal is None else f"goal {self.goal:g}"
        if goal and judged:
            goal += ": met" if self.value <= self.goal else ": MISSED"
        return f"  {self.what:<44}{value:<11}{goal:<18}{self.note}".rstrip()


class Race:
    """Runs each job in turn, round after round. `check(name, answer)` sees the first answers."""

    def __init__(self, jobs, repeats, check=None, clock=time.process_time):
        self.times = {name: [] for name in jobs}
        for lap in range(repeats):
            for name, job in jobs.items():
                gc.collect()
                start = clock()
                answer = job()
                gc.collect(0)  # so that a job which put off its collections pays for them
                self.times[name].append(clock() - start)
                if check and lap == 0:
                    check(name, answer)
                del answer

    def seconds(self, name):
        return median(self.times[name])

    def row(self, name, yardstick, goal=None):
        pairs = zip(self.times[name], self.times[yardstick], strict=True)
        ratios = [mine / max(theirs, 1e-9) for mine, theirs in pairs]
        note = f"{self.seconds(name):.3f} s ({min(ratios):.2f} to {max(ratios):.2f} x)"
        return Row(name, median(ratios), "x", goal, note)

    def yardstick(self, name):
        return Row(name, 1.0, note=f"{self.seconds(name):.3f} s")


def python(*arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout


def children_clock():
    if os.name == "nt":  # Windows does not add up the time of finished children
        return time.perf_counter()
    import resource

    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def solve_alone(size):
    """The figures of one `solve` in a process of its own, whose memory holds nothing else."""
    return json.loads(python("-m", "tests.benchmarks.alone", size))


def require(condition, fault):
    if not condition:
        raise SystemExit(f"wrong answer: {fault}")


def require_tour(name, order, size):
    require(sorted(order) == list(range(size)), f"{name} does not visit each city once")
