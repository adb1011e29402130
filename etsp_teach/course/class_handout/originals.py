"""A student's files as they were handed out. One that has changed since may hold answers."""

import json
from pathlib import Path

from etsp_teach.course.assignment import Assignment, Copy, digest
from etsp_teach.course.manifest import Manifest, StudentRecord
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.support import progress
from etsp_teach.support.errors import InputError


def original_files(
    assignment: Assignment, root: Path, manifest: Manifest, record: StudentRecord
) -> dict[str, bytes] | None:
    """Read from the folder where they are untouched, or else made again; None if neither works."""
    folder = root / "students" / record.folder
    files = {name: _read(folder / name) for name in record.handout}
    changed = [name for name, data in files.items() if digest(data) != record.handout[name]]
    if not changed:
        return files

    rng = SeededRandom(manifest.secret, assignment.name, record.id)
    with progress.listening(None):
        copy = assignment.in_format(manifest.version).make(record.student, rng)
    digests = copy.handout_digests
    if all(digests.get(name) == record.handout[name] for name in changed):
        return files | {name: _as_bytes(copy.handout[name]) for name in changed}
    if _has_stored_key(copy, record, root):  # only its wording, or the student's name, is new
        return {name: _as_bytes(content) for name, content in copy.handout.items()}
    return None


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _as_bytes(content: str | bytes) -> bytes:
    return content.encode(errors="replace") if isinstance(content, str) else content


def _has_stored_key(copy: Copy, record: StudentRecord, root: Path) -> bool:
    try:
        return bool(record.load_key(root) == json.loads(json.dumps(copy.key)))
    except InputError:
        return False
