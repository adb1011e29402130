"""From a roster to an assignment's folder.

A second run only adds: late students, and files that have gone missing. A copy that may have been
handed out is never changed. Nor is its key, unless the instructor's own file has mended an answer.
"""

import os
import secrets
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path

from attrs import evolve, frozen

from etsp_teach.course.assignment import Assignment, Student
from etsp_teach.course.built_in.table import ASSIGNMENTS, assignment_named
from etsp_teach.course.class_handout import HANDOUT, class_handout
from etsp_teach.course.handing_out.copy_writer import CopyWriter
from etsp_teach.course.manifest import (
    ELSEWHERE,
    MANIFEST,
    VERSION,
    Manifest,
    StudentRecord,
    folder_name,
)
from etsp_teach.course.own_worksheets.worksheet import OwnWorksheet
from etsp_teach.course.systems.roster import PRACTICE, Roster, parse_roster, same_id
from etsp_teach.course.systems.roster_updates import updated
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.geometry import Cities
from etsp_teach.io import read_bytes
from etsp_teach.io.messages import notice, quoted
from etsp_teach.own_methods.loading import file_and_name
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import Content, PathLike, free_name, untouched_files, write_folder

MOST_NAMED = 5  # ids in one message
MOST_COMPARED = 3  # students, to tell a folder's format


@frozen
class AssignReport:
    manifest: Manifest
    new: list[StudentRecord]  # the students who had no copy before this run
    exports: list[Path]
    handout: Path | None  # the one page for the whole class


def chosen(assignment: PathLike | Worksheet) -> Assignment | OwnWorksheet:
    """What the user means by a built-in's name, by FILE.py or FILE.py:NAME, or by an object."""
    if isinstance(assignment, Worksheet):
        is_built_in = any(assignment is each for each in ASSIGNMENTS.values())
        return assignment if is_built_in else OwnWorksheet(assignment)
    if not isinstance(assignment, str | os.PathLike):
        raise InputError(f"expected a name, a file or a Worksheet, but got {assignment!r:.40}")
    if file := file_and_name(os.fspath(assignment)):
        return OwnWorksheet.load(*file)
    try:
        return assignment_named(os.fspath(assignment))
    except InputError as error:
        raise InputError(f"{error}; or give a .py file of your own") from None


def assign(
    assignment: Assignment | OwnWorksheet,
    root: Path,
    roster: Roster | None = None,
    secret: str | None = None,
    cities: Sequence[Cities] = (),
) -> AssignReport:
    """Give each student of the roster a copy under `root`. With no roster, make one to practise."""
    own = None
    if isinstance(assignment, OwnWorksheet):
        own, assignment = assignment, assignment.checked()
    earlier = _manifest_so_far(assignment, root, secret)
    mended = own.check_unchanged(earlier, root) if own else set()
    known = tuple(record.student for record in earlier.students)
    so_far = Roster(known, earlier.id_column, earlier.source)
    if roster is None:
        roster = so_far if so_far.students else PRACTICE
    else:
        roster = updated(so_far, roster)
    assignment = assignment.for_folder(root, earlier.secret, cities)
    if not (root / MANIFEST).exists():
        version = _format_of_files(assignment, root, earlier, roster)
        earlier = evolve(earlier, version=version, file_digest=own.file_digest if own else "")
    writer = CopyWriter(assignment, root, earlier, mended)
    later = evolve(
        earlier,
        id_column=roster.id_column,
        source=roster.source,
        title=assignment.title,
        mendings=earlier.mendings + bool(mended),
    )
    manifest = _write_copies(writer, _whole_class(earlier, roster), later)
    new = writer.records[len(earlier.students) :]
    return AssignReport(manifest, new, writer.exports, _write_handout(assignment, root, manifest))


def _write_copies(writer: CopyWriter, students: list[Student], manifest: Manifest) -> Manifest:
    """The manifest is saved when all is made, but before any copy is moved into place.

    If that moving is cut short, the secret is safe, and the next run makes what is missing.
    """

    def files() -> Generator[tuple[str, Content], None, None]:
        yield from writer.files(students)
        evolve(manifest, students=writer.records).save(writer.root)

    with closing(files()) as made:  # which ends the workers
        write_folder(writer.root, made, prune=False)
    return evolve(manifest, students=writer.records)


def _write_handout(assignment: Assignment, root: Path, manifest: Manifest) -> Path | None:
    """A practice copy has no class. A page that the instructor has edited is left as it is."""
    if [record.id for record in manifest.students] == [PRACTICE.students[0].id]:
        return None
    page = class_handout(assignment, root, manifest)
    name = free_name(root, HANDOUT, page, untouched_files(root, "class-handout*"))
    if name != HANDOUT:
        notice(f"{root / HANDOUT} was edited, so it is left as it is. The new page is {name}.")
    write_folder(root, [(name, page)], prune=False)
    return root / name


def read_roster(
    source: str | Path,
    root: Path,
    *,
    id_column: str | None = None,
    name_column: str | None = None,
    encoding: str | None = None,
) -> Roster:
    """The roster for the folder `root`. A second run takes its ids from the same column."""
    earlier = _earlier_manifest(root)
    usual_column = earlier.id_column if earlier else ""
    data, name = read_bytes(source)
    return parse_roster(
        data,
        name,
        id_column=id_column,
        usual_column=usual_column,
        name_column=name_column,
        encoding=encoding,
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
        writer = CopyWriter(assignment, root, evolve(lost, version=version))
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
