"""Finds each student's submission, however a student or a course system has named or wrapped it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import filterfalse
from pathlib import Path

from attrs import evolve, field, frozen

from etsp_teach.course.manifest import MANIFEST, SOLUTIONS, Manifest, StudentRecord
from etsp_teach.course.submissions.archives import read_archive
from etsp_teach.course.submissions.files import (
    Entry,
    File,
    Member,
    entries,
    files_in,
    is_folder,
    quoted_path,
    relative,
)
from etsp_teach.course.submissions.owners import (
    Claim,
    Evidence,
    Owners,
    is_one_students_download,
    is_test_account,
    only,
)
from etsp_teach.course.systems.moodle_grading import GradingWorksheet
from etsp_teach.io.messages import quoted
from etsp_teach.support.errors import InputError, LimitError

MOST_WRAPPERS = 4  # folders between the one that is given and the students' own


@frozen
class Submissions:
    """What was handed in: for each id the files or folders, of which there should be one."""

    base: Entry  # notes give their paths from here
    by_id: dict[str, list[Entry]]
    is_whole_class: bool
    owners: Owners
    unknown: list[Entry] = field(factory=list)
    doubts: dict[str, list[str]] = field(factory=dict)  # by id, about whose work is whose
    is_model: bool = False
    misnamed: dict[str, str] = field(factory=dict)  # by id, a path that is named for someone else

    def files_of(self, student_id: str) -> list[File]:
        paths = self.by_id.get(student_id, [])
        files = []
        for path in paths:
            depth = len(relative(path, self.base).parts)
            for file in files_in(path, self.base):
                is_inside = len(paths) == 1 and len(file.path.parts) > depth
                files.append(evolve(file, outer_parts=depth if is_inside else max(depth - 1, 0)))
        return files

    def strangers(self) -> Iterator[tuple[str, list[File]]]:
        """The work that matches nobody, with its files."""
        for path in filterfalse(is_test_account, self.unknown):
            yield str(path), list(files_in(path, self.base))

    def unchecked_names(self, students: Iterable[StudentRecord]) -> list[str]:
        """Whose work came under a person's name, which a roster of ids alone cannot check."""
        return [
            student.id
            for student in students
            if student.name in ("", student.id)
            if any(
                self.owners.has_a_persons_name(path.name) and not self.owners.named_by(path)
                for path in self.by_id.get(student.id, [])
            )
        ]

    def dispute(self, student: StudentRecord, file: File | None) -> str:
        """How name and contents disagree about whose work this is, if they do."""
        if path := self.misnamed.get(student.id):
            return f"The file {path} is named for someone else, but points to {quoted(student.id)}."
        if file and (other := self.owners.other_id_inside(file, student)):
            return f"The file {file} came as {quoted(student.id)}, but has the id {quoted(other)}."
        return ""

    def origin(self, student: StudentRecord, files: list[File], marked: File | None) -> str:
        """What a course system called this work, if that name surely leads back to the student."""
        names = {file.path: self._system_name(file) for file in files}
        accounts = {self.owners.account(name) for name in names.values() if name}
        if len(accounts) != 1 or student.id in self.misnamed:
            return ""
        name = (marked and names[marked.path]) or next(filter(None, names.values()))
        return "" if self.owners.names_a_stranger(name, student, False) else name

    def _system_name(self, file: File) -> str:
        around = [self.base.name] if is_one_students_download(self.base) else []
        return next(filter(self.owners.account, [*around, *_names(file, self.base)]), "")


class SubmissionFinder:
    def __init__(
        self,
        manifest: Manifest,
        file_name: str,
        worksheet: GradingWorksheet | None = None,
    ) -> None:
        self.students, self.file_name = manifest.students, file_name
        self.owners = Owners(self.students, worksheet)
        self._ids_by_path: dict[Entry, dict[str, StudentRecord]] = {}

    def find(self, path: Path, student_id: str | None = None) -> Submissions:
        return evolve(self._find(path, student_id), is_model=is_model(path))

    def _find(self, path: Path, student_id: str | None) -> Submissions:
        if not path.exists():
            raise InputError(f"{path}: there is no such file or folder. Check its name.")
        if _holds_models(path):
            raise _keys_and_no_work(path)
        student = None if student_id is None else self.owners.with_id(student_id)
        if student_id is not None and student is None:
            raise InputError(f"no student has the id {quoted(student_id)}. Check the roster.")
        archive = self._class_archive(path, student)
        if archive is None and self._is_one_submission(path):
            return self._one(path, student) if student else self._one_without_id(path)
        submissions = self._whole_class(archive or path)
        if student is not None:
            return self._picked(submissions, student)
        if not (submissions.by_id or all(map(is_test_account, submissions.unknown))):
            raise InputError(
                f"nothing in {path} is named for a student. It should hold a folder for each, "
                f"such as {self.students[0].folder}. If it holds the class's zip, give the zip "
                "itself. If it is one student's work, give --id."
            )
        return submissions

    def _class_archive(self, path: Path, student: StudentRecord | None) -> Member | None:
        """What a zip holds, unless it is one student's work."""
        if path.suffix.lower() != ".zip" or not path.is_file():
            return None
        whole = path.resolve()
        own = self.owners.named_by(whole)
        is_named = bool(student or own or self.owners.named_by(whole.parent))
        if self.owners.account(path.name) or (own and own.evidence == Evidence.NAME):
            return None
        try:
            archive = read_archive(path)
        except InputError as error:
            if isinstance(error, LimitError) or not is_named:
                raise
            return None
        if _holds_models(archive):
            raise _keys_and_no_work(path)
        if any(entry.name == self.file_name for entry in entries(archive)) and is_named:
            return None
        inside = list(self._submissions(archive))
        if any(self.owners.account(entry.name) for entry in inside):
            return archive
        claimants = self._claimants(inside)
        is_unclaimed = not (is_named or self._claim(whole))
        return archive if len(claimants) > 1 or (claimants and is_unclaimed) else None

    def _one(self, path: Entry, student: StudentRecord) -> Submissions:
        whole = path.resolve() if isinstance(path, Path) else path
        others = [other for other in self._ids_inside(whole) if other != student.id]
        doubts = [_foreign_id_note(whole, whole.parent, other) for other in others]
        by_id = {student.id: [whole]}
        return Submissions(whole.parent, by_id, False, self.owners, doubts={student.id: doubts})

    def _one_without_id(self, path: Path) -> Submissions:
        one = self._one(path, self._owner_of_one(path))
        # Moodle names the folder, and not the file that is in it.
        base = one.base.parent if is_one_students_download(one.base) else one.base
        return evolve(one, misnamed=self._misnamed(one.by_id, base))

    def _picked(self, submissions: Submissions, student: StudentRecord) -> Submissions:
        """One student's part of a folder that may be the class's."""
        if student.id in submissions.by_id:
            return evolve(
                submissions, by_id={student.id: submissions.by_id[student.id]}, is_whole_class=False
            )
        is_named = any(self.owners.named_by(paths[0]) for paths in submissions.by_id.values())
        if is_named or len(submissions.by_id) > 1:
            raise InputError(
                f"{submissions.base} holds other students' work, and none that is named for "
                f"{quoted(student.id)}. Give that student's own folder or file."
            )
        return self._one(submissions.base, student)

    def _whole_class(self, base: Entry) -> Submissions:
        claims: dict[str, dict[Entry, Evidence]] = defaultdict(dict)
        doubts: dict[str, list[str]] = defaultdict(list)
        unknown = []
        offered: dict[str, list[Entry]] = defaultdict(list)  # by the id inside, against the name
        for entry in self._submissions(base):
            claim = self._claim(entry)
            if claim is None:
                unknown.append(entry)
                continue
            claims[claim.student.id][entry] = claim.evidence
            for other in self._ids_inside(entry).keys() - {claim.student.id}:
                if claim.student.id not in self._ids_inside(entry):
                    offered[other].append(entry)
                for student_id in claim.student.id, other:
                    doubts[student_id].append(_foreign_id_note(entry, base, other))
        by_id = {}
        for student_id, rivals in claims.items():
            strongest = max(rivals.values())
            best = [path for path, evidence in rivals.items() if evidence == strongest]
            by_id[student_id] = best
            unknown += [path for path in rivals if path not in best]
            accounts = {self.owners.account(path.name) or path for path in rivals}
            if len(accounts) > 1:  # Canvas lists the files of one hand-in one by one
                names = (
                    quoted_path(relative(path, base)) + ("" if path in best else " (not marked)")
                    for path in rivals
                )
                doubts[student_id].append(f"Several submissions claim this id: {', '.join(names)}.")
        misnamed = self._misnamed(by_id, base)
        for student_id in offered.keys() - by_id.keys():
            by_id[student_id] = offered[student_id]
            misnamed[student_id] = quoted_path(relative(offered[student_id][0], base))
        return Submissions(
            base, by_id, True, self.owners, sorted(unknown, key=str), doubts, misnamed=misnamed
        )

    def _misnamed(self, by_id: dict[str, list[Entry]], base: Entry) -> dict[str, str]:
        """Work that only weak evidence gives to a student, while its name says someone else."""
        entries = [
            (student, path) for student in self.students for path in by_id.get(student.id, [])
        ]
        canvas_ids = any(self.owners.has_canvas_id(path.name) for _, path in entries)
        found = {}
        for student, path in entries:
            if Claim(student, Evidence.NAME) in map(self.owners.named_by, (path, path.parent)):
                continue
            for file in files_in(path, base):
                names = _names(file, base)
                if any(self.owners.names_a_stranger(n, student, canvas_ids) for n in names):
                    found[student.id] = str(file)
        return found

    def _submissions(self, folder: Entry, depth: int = MOST_WRAPPERS) -> Iterator[Entry]:
        """The folder's entries, with each that merely wraps students' work opened."""
        for entry in entries(folder):
            inner = (
                list(self._submissions(entry, depth - 1)) if self._may_wrap(entry, depth) else []
            )
            is_download = any(self.owners.account(each.name) for each in inner)
            if (
                is_download
                or any(map(self.owners.named_by, inner))
                or len(self._claimants(inner)) > 1
            ):
                yield from inner
            else:
                yield entry

    def _may_wrap(self, path: Entry, depth: int) -> bool:
        if not (depth and is_folder(path)) or _holds_models(path):
            return False
        return not (self.owners.named_by(path) or is_one_students_download(path))

    def _is_one_submission(self, path: Path) -> bool:
        if not path.is_dir():
            return True
        own = self.owners.named_by(path.resolve())
        inside = entries(path)
        named = (self.owners.named_by(entry) for entry in inside if entry.is_dir())
        if any(claim and not (own and own.student == claim.student) for claim in named):
            return False
        if len({self.owners.account(entry.name) for entry in inside} - {""}) > 1:
            return False
        if own is None and not (path / self.file_name).exists():
            return False
        # One other student's id may be on a copied file; more of them make a class.
        return len(self._claimants(inside) - {own.student.id if own else None}) <= 1

    def _owner_of_one(self, path: Path) -> StudentRecord:
        whole = path.resolve()
        claim, around = self.owners.named_by(whole), self.owners.named_by(whole.parent)
        if around and around.evidence == Evidence.NAME:
            claim = claim if claim and claim.evidence == Evidence.NAME else around
        if claim := claim or self._claim(whole):
            return claim.student
        if len(self.students) > 1:
            raise InputError(f"cannot tell whose work {path} is. Say so with --id.")
        return self.students[0]

    def _claim(self, path: Entry) -> Claim | None:
        if _holds_models(path):
            return None
        if named := self.owners.named_by(path):
            return named
        named_inside = only(self._ids_inside(path).values())
        return Claim(named_inside, Evidence.ID_LINE) if named_inside else None

    def _claimants(self, paths: list[Entry]) -> set[str]:
        return {claim.student.id for claim in map(self._claim, paths) if claim}

    def _ids_inside(self, path: Entry) -> dict[str, StudentRecord]:
        """Several questions turn on these, and finding them means reading every file."""
        if path not in self._ids_by_path:
            self._ids_by_path[path] = self.owners.ids_inside(files_in(path, path.parent))
        return self._ids_by_path[path]


def is_model(path: Path) -> bool:
    """Is this some assignment's folder of model solutions, or a part of one?"""
    whole = path.resolve()
    return any(
        whole.is_relative_to(root / SOLUTIONS) and (root / MANIFEST).is_file()
        for root in whole.parents
    )


def _holds_models(path: Entry) -> bool:
    """Is this an assignment's folder, or the instructor's part of one?"""
    if not is_folder(path):
        return False
    if isinstance(path, Member):
        inside = [path, *entries(path)]
        return any(
            f"{folder.name}/{entry.name}" == MANIFEST
            for folder in inside
            for entry in entries(folder)
        )
    whole = path.resolve()
    return any(
        (root / MANIFEST).is_file() and (root / MANIFEST).is_relative_to(whole)
        for root in (whole, whole.parent)
    )


def _keys_and_no_work(path: Path) -> InputError:
    return InputError(
        f"{path} holds an assignment's keys, and nothing named for a student. "
        "Give the folder of their work."
    )


def _names(file: File, base: Entry) -> tuple[str, ...]:
    """Those of a file and its folders. That of the class's zip says nothing about a student."""
    return file.path.parts[isinstance(base, Member) :]


def _foreign_id_note(path: Entry, base: Entry, student_id: str) -> str:
    return f"{quoted_path(relative(path, base))} has the id {quoted(student_id)} in it."
