"""`assign` for a class and for a late student."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.class_handout import HANDOUT
from etsp_teach.course.handing_out.workers import cores
from tests.benchmarks.measure import ROOT, Row, children_clock, require

MOST_ROUNDS = 3  # one takes several minutes


def timed(scratch, *arguments):
    """The seconds of one whole command: by the clock, and of CPU time with its workers'."""
    # It runs from compiled files, as an installed package does.
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": ""}
    environment["PYTHONPYCACHEPREFIX"] = str(scratch / "compiled")
    command = [sys.executable, "-m", "etsp_teach", "assign", *map(str, arguments)]
    wall, cpu = time.perf_counter(), children_clock()
    subprocess.run(command, cwd=scratch, env=environment, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - wall, children_clock() - cpu


def assigned(scratch, name, out, size):
    roster = scratch / "roster.csv"
    roster.write_text("id,name\n" + "".join(f"s{n:03},Student {n}\n" for n in range(size)))
    seconds = timed(scratch, name, "--roster", roster, "--out", out, "--secret", "x")
    require(len([*out.glob("students/*")]) == size, f"{name} did not make {size} copies")
    return seconds


def one_round(scratch, name, size):
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "out")
        (whole, cpu), (late, _) = (assigned(scratch, name, out, n) for n in (size, size + 1))
        return whole, cpu, late, (out / HANDOUT).stat().st_size / 1e6


def assign(settings):
    """`assign` for 300, by the clock; then for one more."""
    size, names = settings.size(300), [name for name in ASSIGNMENTS if name != "tour-contest"]
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        yield Row("cores", cores(), "")
        timed(scratch, "--list")
        for name in ["code-predicates"] if settings.quick else names:
            count = min(settings.repeats, MOST_ROUNDS)
            rounds = [one_round(scratch, name, size) for _ in range(count)]
            *times, sizes = zip(*rounds, strict=True)
            whole, cpu, late = map(median, times)
            yield Row(f"{name}, {size}", whole, "s", note=f"{cpu:.1f} s of CPU time")
            yield Row("  a late student, against that run", late / whole, "x", 0.1, f"{late:.2f} s")
            yield Row("  the class hand-out", max(sizes), "MB", 5)
