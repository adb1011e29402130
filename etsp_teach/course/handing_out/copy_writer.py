"""Which files an assignment's folder lacks, and their contents."""

import json
import os
from collections.abc import Collection, Generator, Iterator
from pathlib import Path

from attrs import evolve

from etsp_teach.course.assignment import Assignment, Copy, Files, Student, digest
from etsp_teach.course.handing_out.workers import copies_of, make_copy
from etsp_teach.course.manifest import ELSEWHERE, SOLUTIONS, Manifest, StudentRecord, folder_name
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.io.messages import quoted
from etsp_teach.support import progress
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import Content


class CopyWriter:
    """Gives the files one student at a time, and makes no copy again that the folder has whole."""

    def __init__(
        self, assignment: Assignment, root: Path, earlier: Manifest, mended: Collection[str] = ()
    ) -> None:
        self.mended = mended  # the ids whose keys are to be replaced
        self.assignment, self.root = assignment.in_format(earlier.version), root
        self.made_by = assignment, earlier.version, earlier.secret
        self.secret = earlier.secret
        self.earlier = {record.id: record for record in earlier.students}
        self.records: list[StudentRecord] = []
        self.exports: list[Path] = []

    def files(self, students: list[Student]) -> Generator[tuple[str, Content], None, None]:
        wanted = [student for student in students if self._must_make(student)]
        made: dict[str, Copy] = {}
        with copies_of(*self.made_by, wanted) as copies:
            if self.assignment.quizzes:  # now, while the workers start
                yield from self._quizzes()
            for copy in progress.track("Making copies", copies, len(wanted)):
                record = self._record(copy)
                if record.id in self.mended:
                    files = _files_of(copy, record)
                    yield from (
                        f for f in files if f[0].startswith("instructor/") or not self._has(f[0])
                    )
                    made[record.id] = copy
                elif self._agrees_with_folder(copy, record):
                    yield from (row for row in _files_of(copy, record) if not self._has(row[0]))
                    made[record.id] = copy
                elif record.id in self.earlier:  # another release made it, and its key stands
                    stored = self._stored(record)
                    made[record.id] = evolve(
                        stored, handout=copy.handout, solution=copy.solution, key_page=copy.key_page
                    )
                else:
                    raise InputError(
                        f"{self.root} holds files for {quoted(record.id)} that this assignment and "
                        f"secret did not make, and they will not be replaced. {ELSEWHERE}"
                    )
        self.records = [
            self._record(made[student.id]) if student.id in made else self._renamed(student)
            for student in students
        ]
        if not self.assignment.quizzes:
            whole_class = [made.get(record.id) or self._stored(record) for record in self.records]
            for name, content in self._exports(whole_class).items():
                self.exports.append(self.root / "instructor" / name)
                yield f"instructor/{name}", content

    def files_in_common(self, student: Student) -> int:
        """How many of this student's files the folder has, just as they would be made now."""
        copy = make_copy(*self.made_by, student)
        record = self._record(copy)
        files = ((self.root / name, content) for name, content in _files_of(copy, record))
        return sum(
            path.is_file() and digest(path.read_bytes()) == digest(content)
            for path, content in files
        )

    def _has(self, name: str) -> bool:
        # A Path is slow to make, and there are thousands.
        return os.path.lexists(f"{self.root}/{name}")

    def _must_make(self, student: Student) -> bool:
        assignment, record = self.assignment, self.earlier.get(student.id)
        if record is None or record.id in self.mended:
            return True
        if assignment.exports_read_files and not assignment.quizzes:
            return True
        names = [f"students/{record.folder}/{name}" for name in record.handout]
        names.append(f"{SOLUTIONS}/{record.folder}/{assignment.submission_file}")
        return not all(map(self._has, [*names, record.key_page, record.key_file]))

    def _quizzes(self) -> Iterator[tuple[str, Content]]:
        """They may have been imported already, so a later run makes only one that is missing."""
        names = self.assignment.quizzes
        kept = [
            name
            for name in names
            if self.earlier and not self.mended and self._has(f"instructor/{name}")
        ]
        made = self._exports([]) if len(kept) < len(names) else {}
        self.exports = [self.root / "instructor" / name for name in made or names]
        return ((f"instructor/{name}", made[name]) for name in made if name not in kept)

    def _exports(self, copies: list[Copy]) -> Files:
        with progress.listening(None):
            return self.assignment.exports(copies, SeededRandom(self.secret, self.assignment.name))

    def _stored(self, record: StudentRecord) -> Copy:
        """As much of a copy as the manifest and the key tell."""
        return Copy(
            student=record.student,
            handout={},
            solution={},
            key_page="",
            key=record.load_key(self.root),
            max_score=record.max_score,
            handout_digests=record.handout,
        )

    def _renamed(self, student: Student) -> StudentRecord:
        """An earlier record, with what the roster now says."""
        return evolve(self.earlier[student.id], name=student.name, identifiers=student.identifiers)

    def _record(self, copy: Copy) -> StudentRecord:
        student = copy.student
        if student.id in self.earlier:
            return self._renamed(student)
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
    yield record.key_page, copy.key_page
    yield record.key_file, json.dumps(copy.key, indent=1) + "\n"
