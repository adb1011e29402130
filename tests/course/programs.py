"""For tests: a copy of each programming assignment, and a way to mark some source against it."""

import json
import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from etsp_teach.course.assignment import Student
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.seeded_random import SeededRandom

BY_MODULE = {each.module: each for each in ASSIGNMENTS.values() if each.kind == "programming"}
MODULES = list(BY_MODULE)


@cache
def copy_of(module, student="s1", secret="secret"):
    return BY_MODULE[module].make(Student(student), SeededRandom(secret, module, student))


def key_of(module, *words, student="s1", secret="secret"):
    """The key as it comes back from disk, cut down to the checks whose names hold these words."""
    key = json.loads(json.dumps(copy_of(module, student, secret).key))
    if words:
        key["checks"] = [c for c in key["checks"] if any(word in c["name"] for word in words)]
    assert key["checks"]
    return key


def mark(module, source, key=None):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, f"{module}.py").write_text(source, encoding="utf-8")
        return BY_MODULE[module].mark(Path(folder), key or key_of(module))


def altered(module, *changes):
    """The model solution, with each (old, new) change made."""
    source = BY_MODULE[module].sources.model()
    for old, new in changes:
        assert old in source, old
        source = source.replace(old, new)
    return source


def run_public_checks(module, source, folder, *options):
    """What pytest prints in a student's folder, with this source as their work."""
    for name, text in (copy_of(module).handout | {f"{module}.py": source}).items():
        (folder / name).write_text(text, encoding="utf-8")
    command = [sys.executable, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider", *options]
    plain = {**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    done = subprocess.run(
        command, cwd=folder, env=plain, capture_output=True, text=True, timeout=120
    )
    return done.stdout


def lost(marks):
    return {each.name: each.feedback for each in marks if each.score < each.max_score}
