"""A later roster for a folder that exists. Whoever has a copy keeps their id and their sheet."""

import re
from collections import Counter, defaultdict

from attrs import evolve

from etsp_teach.course.assignment import SYSTEMS_OWN, RosterSource, Student, name_words
from etsp_teach.course.systems.roster import PRACTICE, Roster, same_id
from etsp_teach.io.messages import notice, quoted
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import counted

ANY_KIND = ""  # one system's login is another's e-mail address, or its id

Evidence = set[tuple[str, str]]  # each is a kind of identifier, and the identifier


def updated(earlier: Roster, later: Roster) -> Roster:
    """The students of `later`, with their ids from `earlier`, and all that either knows of them."""
    known = {student.id: student for student in earlier.students}
    kept = {s.id for s in later.students if s.id in known and not _is_another(known[s.id], s)}
    unlisted = [student for student in earlier.students if student.id not in kept]
    others = [student for student in later.students if student.id not in kept]
    is_other_column = earlier.id_column != later.id_column
    ids = {each: each for each in kept} | _earlier_ids(unlisted, others, is_other_column)

    new = [student for student in others if student.id not in ids]
    _check_ids_are_free(new, known)
    if is_other_column:
        found = set(ids.values())
        _check_namesakes(new, [student for student in unlisted if student.id not in found])
    if new and not ids:
        _check_second_copies(new, unlisted)
    students = tuple(
        _merged(known[ids[student.id]], student) if student.id in ids else student
        for student in later.students
    )
    return Roster(students, later.id_column, _source(earlier.source, later.source))


def _is_another(known: Student, student: Student) -> bool:
    """Do they have one id by chance, as one's number in Canvas and the other's student number?"""
    kinds = known.identifiers.keys() & student.identifiers.keys()
    pairs = ({same_id(each.identifiers[kind]) for each in (known, student)} for kind in kinds)
    return any(same_id(student.id) in pair and len(pair) == 2 for pair in pairs)


def _earlier_ids(
    unlisted: list[Student], students: list[Student], is_other_column: bool
) -> dict[str, str]:
    """By later id, the id of the one earlier student who shares an identifier with them alone."""
    holders = defaultdict(set)
    for student in unlisted:
        for evidence in _evidence(student, is_other_column):
            holders[evidence].add(student.id)
    claims = {}
    for student in students:
        ids = {each for found in _evidence(student, is_other_column) for each in holders[found]}
        # Whether "S1" is "s1" is for the instructor to say, and `assign` will ask.
        ids = {each for each in ids if same_id(each) != same_id(student.id)}
        if len(ids) == 1:
            claims[student.id] = ids.pop()
    counts = Counter(claims.values())
    return {later: earlier for later, earlier in claims.items() if counts[earlier] == 1}


def _evidence(student: Student, is_other_column: bool) -> Evidence:
    """Two students who share any of this are one."""
    evidence = {
        (kind if kind in SYSTEMS_OWN else ANY_KIND, _plain(text))
        for kind, text in student.identifiers.items()
    }
    if not is_other_column:
        evidence.add(("id", _plain(student.id)))
    elif student.id not in student.identifiers.values():  # as the first release stored it
        evidence.add((ANY_KIND, _plain(student.id)))
    return evidence


def _plain(identifier: str) -> str:
    """The first release kept Brightspace's "#", and the remains of a terminal's colour codes."""
    return same_id(re.sub(r"^#| ?\[[\d;]*[mK]", "", identifier))


def _check_ids_are_free(new: list[Student], known: dict[str, Student]) -> None:
    for student in new:
        if student.id in known:
            raise InputError(
                f"the id {quoted(student.id)} already has a copy, but this roster gives it to "
                "someone with other identifiers. Choose another column with --id-column."
            )


def _check_namesakes(new: list[Student], unlisted: list[Student]) -> None:
    """With a second sheet, a student who has begun the first would be marked by the wrong key."""
    by_name = defaultdict(list)
    for student in unlisted:
        by_name[name_words(student.name)].append(student)
    for student in filter(lambda each: each.name, new):
        for namesake in by_name[name_words(student.name)]:
            if not namesake.identifiers.keys() & student.identifiers.keys():
                raise InputError(
                    f"{quoted(student.name)} has the id {quoted(student.id)} on this roster, but "
                    f"someone of that name already has a copy as {quoted(namesake.id)}. Give the "
                    "kind of roster that the folder was made from, or list only the new students. "
                    "If these are two students, add an initial to the new one's name."
                )


def _check_second_copies(new: list[Student], earlier: list[Student]) -> None:
    """A roster that shares no id with the folder lists late students, or the class over again."""
    names = {name_words(student.name) for student in earlier if student.name}
    if len(new) > 1 and all(name_words(student.name) in names for student in new):
        raise InputError(
            "everyone on this roster already has a copy under another id, by their name. Give the "
            "kind of roster that the folder was made from, or choose its column with --id-column."
        )
    if earlier and earlier != [*PRACTICE.students]:
        notice(
            f"This roster shares no id with the {counted(len(earlier), 'student')} in the folder, "
            "so everyone on it gets a new copy. If they are the same people, each now has two, "
            "and must hand in the one that they began, with its id line."
        )


def _merged(known: Student, student: Student) -> Student:
    return Student(known.id, student.name or known.name, known.identifiers | student.identifiers)


def _source(earlier: RosterSource, later: RosterSource) -> RosterSource:
    """A list of the late students alone does not end the way back to the course system."""
    if not later.system:
        return earlier
    if later.header != earlier.header:
        return later
    rows = {row[0]: row for row in [*earlier.rows, *later.rows]}
    return evolve(later, rows=list(rows.values()))
