"""A later roster for a folder that exists. Whoever has a copy keeps their id and their sheet."""

from collections import defaultdict

from attrs import evolve

from etsp_teach.course.assignment import RosterSource, Student
from etsp_teach.course.systems.roster import Roster, same_id


def updated(earlier: Roster, later: Roster) -> Roster:
    """The students of `later`, with their ids from `earlier`, and all that either knows of them."""
    by_id = {student.id: student for student in earlier.students}
    listed_ids = {student.id for student in later.students}
    unlisted: dict[tuple[str, str], set[str]] = defaultdict(set)
    for student in earlier.students:
        if student.id not in listed_ids:
            for evidence in _evidence(student):
                unlisted[evidence].add(student.id)
    students = []
    for student in later.students:
        ids = {known for evidence in _evidence(student) for known in unlisted[evidence]}
        # Whether "S1" is "s1" is for the instructor to say, and `assign` will ask.
        ids = {known for known in ids if same_id(known) != same_id(student.id)}
        if student.id not in by_id and len(ids) == 1 and not ids & listed_ids:
            student = evolve(student, id=ids.pop())
            listed_ids.add(student.id)
        if known := by_id.get(student.id):
            identifiers = known.identifiers | student.identifiers
            student = Student(student.id, student.name or known.name, identifiers)
        students.append(student)
    return Roster(tuple(students), later.id_column, _source(earlier.source, later.source))


def _evidence(student: Student) -> list[tuple[str, str]]:
    """Two students who share any of this are one. The first release kept Brightspace's "#"."""
    identifiers = [(kind, same_id(text)) for kind, text in student.identifiers.items()]
    return [("", student.id.removeprefix("#")), *identifiers]


def _source(earlier: RosterSource, later: RosterSource) -> RosterSource:
    """A list of the late students alone does not end the way back to the course system."""
    if not later.system:
        return earlier
    if later.header != earlier.header:
        return later
    rows = {row[0]: row for row in [*earlier.rows, *later.rows]}
    return evolve(later, rows=list(rows.values()))
