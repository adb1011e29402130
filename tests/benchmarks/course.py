"""`assign` for a class and for a late student, side by side with the first release."""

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
from tests.benchmarks.drawing import unpack_first_release
from tests.benchmarks.measure import ROOT, Row, children_clock, require

MOST_ROUNDS = 3  # one takes several minutes


def timed(release, scratch, *arguments):
    """The seconds of one whole command: by the clock, and of CPU time with its workers'."""
    # Both run from compiled files, as an installed package does.
    environment = {**os.environ, "PYTHONPATH": str(release), "PYTHONDONTWRITEBYTECODE": ""}
    environment["PYTHONPYCACHEPREFIX"] = str(scratch / "compiled")
    command = [sys.executable, "-m", "etsp_teach", "assign", *map(str, arguments)]
    wall, cpu = time.perf_counter(), children_clock()
    subprocess.run(command, cwd=scratch, env=environment, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - wall, children_clock() - cpu


def assigned(release, scratch, name, out, size):
    roster = scratch / "roster.csv"
    roster.write_text("id,name\n" + "".join(f"s{n:03},Student {n}\n" for n in range(size)))
    seconds = timed(release, scratch, name, "--roster", roster, "--out", out, "--secret", "x")
    require(len([*out.glob("students/*")]) == size, f"{name} did not make {size} copies")
    return seconds


def one_round(old, scratch, name, size):
    with tempfile.TemporaryDirectory() as folder:
        then = assigned(old, scratch, name, Path(folder, "then"), size)
        now, late = (
            assigned(ROOT, scratch, name, Path(folder, "now"), n) for n in (size, size + 1)
        )
        megabytes = Path(folder, "now", HANDOUT).stat().st_size / 1e6
    return (then, now, late), megabytes


def against_the_first_release(settings):
    """`assign` for 300 as a share of release a33bff1's time, by the clock; then one more."""
    size, names = settings.size(300), [name for name in ASSIGNMENTS if name != "tour-contest"]
    with tempfile.TemporaryDirectory() as folder:
        old, scratch = Path(folder, "old"), Path(folder)
        if not unpack_first_release(old):
            yield Row("the first release", note="skipped: it is not in this clone")
            return
        yield Row("cores", cores(), "")
        for release in old, ROOT:
            timed(release, scratch, "--list")
        for name in ["code-predicates"] if settings.quick else names:
            count = min(settings.repeats, MOST_ROUNDS)
            results = [one_round(old, scratch, name, size) for _ in range(count)]
            rounds, sizes = zip(*results, strict=True)
            (then, then_cpu), (now, now_cpu), (late, _) = (
                map(median, zip(*runs, strict=True)) for runs in zip(*rounds, strict=True)
            )
            yield Row(f"{name}, {size}", now / then, "x", 0.5, f"{now:.1f} s against {then:.1f} s")
            yield Row(
                "  its CPU time",
                now_cpu / then_cpu,
                note=f"{now_cpu:.1f} s against {then_cpu:.1f} s",
            )
            note = f"{late:.2f} s; {late / then:.2f} x a33bff1's first run"
            yield Row("  a late student, against that run", late / now, "x", 0.1, note)
            yield Row("  the class hand-out", max(sizes), "MB", 5)
