"""Drawing, side by side with the first release."""

import io
import json
import subprocess
import tempfile
import zipfile
from pathlib import Path
from statistics import median

from tests.benchmarks.measure import ROOT, Row, python

FIRST_RELEASE = "a33bff1"
JOBS = [
    ("player", 30),
    ("player", 100),
    ("write_frames", 1000),
    ("write_frames", 5000),
    ("figure", 30),
]


def measured(folder, job, size):
    return json.loads(python(Path(__file__).with_name("drawing_job.py"), folder, job, size))


def unpack_first_release(folder):
    """Is it in this clone's history? A shallow clone or a source archive has none."""
    command = ["git", "archive", "--format=zip", FIRST_RELEASE, "etsp_teach"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
    if archive.returncode == 0:
        zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    return archive.returncode == 0


def against_the_first_release(settings):
    """Time and peak memory on random cities, as a share of release a33bff1's."""
    size = 10 if settings.quick else 5000
    early, late = (measured(ROOT, job, size)["seconds"] for job in ("early", "late"))
    yield Row(f"a late step against an early one, {size:,}", late / early)
    with tempfile.TemporaryDirectory() as old:
        if not unpack_first_release(old):
            yield Row("the first release", note="skipped: it is not in this clone")
            return
        for job, size in [("player", 6), ("figure", 6)] if settings.quick else JOBS:
            rounds = [
                (measured(ROOT, job, size), measured(old, job, size))
                for _ in range(settings.repeats)
            ]
            now, then = (
                median(run["seconds"] for run in runs) for runs in zip(*rounds, strict=True)
            )
            time, memory = (
                median(ours[key] / theirs[key] for ours, theirs in rounds)
                for key in ("seconds", "peak")
            )
            yield Row(
                f"{job}, {size:,} cities", time, "x", 0.25, f"{now:.2f} s against {then:.2f} s"
            )
            yield Row("  its peak memory", memory, "x", 1)
