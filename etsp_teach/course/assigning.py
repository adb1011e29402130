"""From a roster to an assignment's folder.

A second run only adds: late students, and files that have gone missing. A copy that may have been
handed out is never changed, and neither is its key.
"""

import json
import os
import secrets
from collections.abc import Iterator
from pathlib import Path

from attrs import evolve, frozen

from etsp_teach import progress
from etsp_teach.course.assignment import Assignment, Copy, Student, digest
from etsp_teach.course.manifest import (
    MANIFEST,
    SOLUTIONS,
    VERSION,
    Manifest,
    StudentRecord,
    folder_name,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.systems.roster import PRACTICE, Roster, parse_roster, same_id
from etsp_teach.errors import InputError
from etsp_teach.files import Content, write_folder
from etsp_teach.io import read_bytes
from etsp_teach.io.messages import notice, quoted

ELSEWHERE = "Choose another folder with --out."
MOST_NAMED = 5  # ids in one message
MOST_COMPARED = 3  # students, to tell a folder's format


@frozen
class Assigned:
    manifest: Manifest
    new: list[StudentRecord]  # the students who had no copy before this run
    exports: list[Path]


def assign(
    assignment: Assignment, root: Path, roster: Roster | None = None, secret: str | None = None
) -> Assigned:
    """Give each student of the roster a copy under `root`. With no roster, make one to practise."""
    earlier = _manifest_so_far(assignment, root, secret)
    if roster is None:
        known = tuple(record.student for record in earlier.students)
        roster = Roster(known, earlier.id_column, earlier.source) if known else PRACTICE
    if not (root / MANIFEST).exists():
        earlier = evolve(earlier, version=_format_of_files(assignment, root, earlier, roster))
    writer = CopyWriter(assignment.in_format(earlier.version), root, earlier)
    write_folder(root, writer.files(_whole_class(earlier, roster)), prune=False)
    manifest = evolve(
        earlier, id_column=roster.id_column, students=writer.records, source=roster.source
    )
    manifest.save(root)
    return Assigned(manifest, writer.records[len(earlier.students) :], writer.exports)


def read_roster(
    source: str | Path, root: Path, *, id_column: str | None = None, encoding: str | None = None
) -> Roster:
    """The roster for the folder `root`. A second run takes its ids from the same column."""
    earlier = _earlier_manifest(root)
    usual_column = earlier.id_column if earlier else ""
    data, name = read_bytes(source)
    return parse_roster(
        data, name, id_column=id_column, usual_column=usual_column, encoding=encoding
    )


def _earlier_manifest(root: Path) -> Manifest | None:
    return Manifest.load(root) if (root / MANIFEST).exists() else None


def _manifest_so_far(assignment: Assignment, root: Path, secret: str | None) -> Manifest:
    if secret is not None and not secret.strip():
        raise InputError("the secret is empty. Leave out --secret, and one will be made for you.")
    earlier = _earlier_manifest(root)
    if earlier is None:
        return Manifest(assignment.name, secret or secrets.token_hex(16), "", [])
    if earlier.assignment != assignment.name:
        raise InputError(f"{root} already holds {quoted(earlier.assignment)}. {ELSEWHERE}")
    if secret not in (None, earlier.secret):
        raise InputError(
            f"{root} was made with another secret. Leave out --secret to keep that one, "
            "or choose another folder with --out."
        )
    return earlier


def _format_of_files(assignment: Assignment, root: Path, lost: Manifest, roster: Roster) -> int:
    """With no manifest to say, a folder has the format whose copies are most like its files."""
    paths = [*root.glob("students/*/"), *root.glob("instructor/keys/*.json")]
    folders = {path.name if path.is_dir() else path.stem for path in paths}
    students = [student for student in roster.students if folder_name(student.id) in folders]
    # The roster may list the late students alone.
    students = students or [Student(folder) for folder in sorted(folders)]

    def likeness(version: int) -> tuple[int, int]:
        writer = CopyWriter(assignment.in_format(version), root, lost)
        return sum(map(writer.files_in_common, students[:MOST_COMPARED])), version

    return max(range(1, VERSION + 1), key=likeness)


def _whole_class(earlier: Manifest, roster: Roster) -> list[Student]:
    """Those who have a copy, then those who are new."""
    students = {record.id: record.student for record in earlier.students}
    if gone := sorted(students.keys() - {student.id for student in roster.students}):
        some = ", ".join(map(quoted, gone[:MOST_NAMED]))
        if len(gone) > MOST_NAMED:
            some += f" and {len(gone) - MOST_NAMED} more"
        notice(f"Not on this roster, but kept from an earlier run: {some}.")
    students.update({student.id: student for student in roster.students})
    owners: dict[str, str] = {}
    for student_id in students:
        owner = owners.setdefault(same_id(folder_name(student_id)), student_id)
        if owner != student_id:
            raise InputError(
                f"the ids {quoted(owner)} and {quoted(student_id)} would share a folder on "
                f"Windows and macOS. If they are one student, write {quoted(owner)} in the roster."
            )
    return list(students.values())


class CopyWriter:
    """Makes the files one student at a time, so that a large class needs little memory."""

    def __init__(self, assignment: Assignment, root: Path, earlier: Manifest) -> None:
        self.assignment, self.root = assignment, root
        self.seed = earlier.secret, assignment.name
        self.earlier = {record.id: record for record in earlier.students}
        self.records: list[StudentRecord] = []
        self.exports: list[Path] = []

    def files(self, students: list[Student]) -> Iterator[tuple[str, Content]]:
        copies = []
        for student in progress.track("Making copies", students, len(students)):
            copy = self._copy(student)
            record = self._record(copy)
            if self._agrees_with_folder(copy, record):
                for name, content in _files_of(copy, record):
                    if not os.path.lexists(self.root / name):
                        yield name, content
            elif student.id in self.earlier:  # another release made it, and its key stands
                copy = evolve(copy, key=record.load_key(self.root), max_score=record.max_score)
            else:
                raise InputError(
                    f"{self.root} holds files for {quoted(student.id)} that this assignment and "
                    f"secret did not make, and they will not be replaced. {ELSEWHERE}"
                )
            self.records.append(record)
            copies.append(copy)
        with progress.listening(None):
            exports = self.assignment.exports(copies, SeededRandom(*self.seed))
        for name, content in exports.items():
            self.exports.append(self.root / "instructor" / name)
            yield f"instructor/{name}", content

    def files_in_common(self, student: Student) -> int:
        """How many of this student's files the folder has, just as they would be made now."""
        copy = self._copy(student)
        record = self._record(copy)
        files = ((self.root / name, content) for name, content in _files_of(copy, record))
        return sum(
            path.is_file() and digest(path.read_bytes()) == digest(content)
            for path, content in files
        )

    def _copy(self, student: Student) -> Copy:
        with progress.listening(None):  # one bar for the class, and none for each little tour
            return self.assignment.make(student, SeededRandom(*self.seed, student.id))

    def _record(self, copy: Copy) -> StudentRecord:
        student = copy.student
        if student.id in self.earlier:
            return evolve(
                self.earlier[student.id], name=student.name, identifiers=student.identifiers
            )
        digests = copy.handout_digests
        return StudentRecord(
            student.id,
            student.name,
            folder_name(student.id),
            copy.max_score,
            digests,
            student.identifiers,
        )

    def _agrees_with_folder(self, copy: Copy, record: StudentRecord) -> bool:
        """Is this the copy that the folder has parts of, if it has any?"""
        if (self.root / record.key_file).exists():
            return bool(record.load_key(self.root) == json.loads(json.dumps(copy.key)))
        # With no key to go by, compare the files that the student has no reason to write in.
        passed_over = {self.assignment.submission_file, *self.assignment.not_compared}
        for name in copy.handout.keys() - passed_over:
            path = self.root / "students" / record.folder / name
            handed_out = digest(path.read_bytes()) if path.is_file() else record.handout.get(name)
            if handed_out != digest(copy.handout[name]):
                return False
        return True


def _files_of(copy: Copy, record: StudentRecord) -> Iterator[tuple[str, str | bytes]]:
    for name, content in copy.handout.items():
        yield f"students/{record.folder}/{name}", content
    for name, content in copy.solution.items():
        yield f"{SOLUTIONS}/{record.folder}/{name}", content
    yield f"instructor/keys/{record.folder}.html", copy.key_page
    yield record.key_file, json.dumps(copy.key, indent=1) + "\n"
