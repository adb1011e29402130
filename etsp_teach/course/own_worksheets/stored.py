"""The assignment that marks a folder. Nothing that a manifest names is imported or run."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from etsp_teach.course.assignment import Assignment, Key
from etsp_teach.course.built_in.break_it.goals import GOALS
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.manifest import Manifest
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.io.messages import quoted
from etsp_teach.support.errors import InputError

MOST_READ = 3  # keys, to tell what kind they are


def assignment_of(manifest: Manifest, root: Path) -> Assignment:
    """A built-in one, or else a worksheet with no generators, which marks by the stored keys."""
    name = manifest.assignment
    if name in ASSIGNMENTS:
        return ASSIGNMENTS[name]
    keys = [*_readable_keys(manifest, root)]
    if keys and not any({"sheet", "questions"} <= key.keys() for key in keys):
        raise InputError(
            f"{root} holds {quoted(name)}, which is not built in, and whose keys are not a "
            "worksheet's. If a newer etsp_teach made it, install that."
        )
    return Worksheet(name=name, title=manifest.title or name, generators=(), goals=GOALS)


def _readable_keys(manifest: Manifest, root: Path) -> Iterator[Key]:
    for record in manifest.students[:MOST_READ]:
        with suppress(InputError):  # marking reports it, for that student alone
            yield record.load_key(root)
