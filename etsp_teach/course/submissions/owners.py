"""Whose work is this? The evidence is the name of a file or folder, and the `id:` line inside."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from etsp_teach.course.assignment import CANVAS_ID, EMAIL, LOGIN, NUMBER, PARTICIPANT
from etsp_teach.course.manifest import StudentRecord
from etsp_teach.course.submissions.files import Entry, File, id_line
from etsp_teach.course.systems.canvas import CanvasName
from etsp_teach.course.systems.moodle_grading import (
    GradingWorksheet,
    MoodleName,
    participant_number,
)
from etsp_teach.course.systems.roster import same_id

MOST_WORDS = 64  # in a name that is searched for a student's

_TEST_STUDENT = ("studenttest", "teststudent")
# Within a longer name, "2" or "2026" is more likely a version or a year than a student.
_TOO_COMMON = re.compile(r"\D{0,2}|\d{1,4}")


class Evidence(IntEnum):
    """From weak to strong. A line that anyone can copy never outweighs a name."""

    ID_LINE = 1
    PART_OF_NAME = 2
    NAME = 3  # the whole of it, or the part that a course system wrote


class Claim(NamedTuple):
    student: StudentRecord
    evidence: Evidence


class Owners:
    def __init__(
        self, students: Sequence[StudentRecord], worksheet: GradingWorksheet | None = None
    ) -> None:
        self.worksheet = worksheet
        self._ids = {same_id(text): s for s in students for text in (s.id, s.folder)}
        others = _theirs_alone(
            (same_id(text), s) for s in students for text in s.identifiers.values()
        )
        self._by_id = others | self._ids
        self._by_canvas_id = _theirs_alone((s.identifiers.get(CANVAS_ID), s) for s in students)
        self._by_name: dict[str, list[StudentRecord]] = defaultdict(list)
        self._by_id_or_name: dict[str, list[StudentRecord]] = defaultdict(list)
        self._id_shapes = {
            _shape(text)
            for s in students
            for text in (s.id, *(s.identifiers.get(kind, "") for kind in (NUMBER, LOGIN, EMAIL)))
            if re.search(r"\d", text)
        }
        for student in students:
            words = _words(student.name)
            # Each rotation, for "Ann Lee" is also "Lee, Ann" and Canvas's "leeann".
            for name in {"".join(words[n:] + words[:n]) for n in range(len(words))}:
                self._by_name[name].append(student)
                self._by_id_or_name[name].append(student)
            self._by_id_or_name["".join(_words(student.id))].append(student)
        for text in others.keys() - self._ids.keys():
            self._by_id_or_name["".join(_words(text))].append(others[text])
        self.participants = self._participants(students)  # by Moodle's number

    def with_id(self, text: str) -> StudentRecord | None:
        """The student who has this id, or else the only one who has it as any other identifier."""
        return self._by_id.get(same_id(text.strip()))

    def named_by(self, path: Entry) -> Claim | None:
        if student := self.with_id(path.name) or (path.is_file() and self.with_id(path.stem)):
            return Claim(student, Evidence.NAME)
        if moodle := MoodleName.of(path.name):
            student = self._named_by_moodle(moodle)
            return Claim(student, Evidence.NAME) if student else None
        canvas = self.canvas_name(path.name)
        if canvas and (student := self._named_by_canvas(canvas)):
            return Claim(student, Evidence.NAME)
        name = path.name if path.is_dir() else path.stem
        # The numbers in an anonymous name could be anyone's by chance.
        student = self._within(_words(canvas.rest if canvas and canvas.is_anonymous else name))
        return Claim(student, Evidence.PART_OF_NAME) if student else None

    def canvas_name(self, name: str) -> CanvasName | None:
        """An unusual one counts only if its id and its name are the same student's."""
        loose = CanvasName.of(name, loosely=True)
        if loose and self._by_canvas_id.get(loose.user) in self._all_called(loose.name):
            return loose
        return None if MoodleName.of(name) else CanvasName.of(name)

    def account(self, name: str) -> str:
        """The number that a course system has put in this name for a student, if one has."""
        if moodle := MoodleName.of(name):
            return moodle.number
        canvas = self.canvas_name(name)
        return canvas.user if canvas and (canvas.is_anonymous or canvas.user.isdecimal()) else ""

    def has_a_persons_name(self, name: str) -> bool:
        """Has a course system put one in this file's name? Under anonymous marking it does not."""
        if moodle := MoodleName.of(name):
            return len(_words(moodle.name)) > 1
        canvas = self.canvas_name(name)
        return bool(canvas and self.account(name) and not canvas.is_anonymous)

    def ids_inside(self, files: Iterable[File]) -> dict[str, StudentRecord]:
        """The students whose ids are on the `id:` lines of these files."""
        found = {}
        for file in files:
            if student := self.with_id(id_line(file)):
                found[student.id] = student
        return found

    def other_id_inside(self, file: File, student: StudentRecord) -> str:
        """The id on the file's `id:` line, if it is someone else's, on the roster or not."""
        text = id_line(file)
        named = self.with_id(text)
        return text if named != student and (named or self._is_like_an_id(text)) else ""

    def has_canvas_id(self, name: str) -> bool:
        """Does this name show that the roster's ids are Canvas's own?"""
        canvas = self.canvas_name(name)
        return bool(canvas and same_id(canvas.user) in self._ids)

    def names_a_stranger(self, name: str, student: StudentRecord, canvas_ids: bool) -> bool:
        """Is this file or folder named for someone else, who need not be on the roster?"""
        if moodle := MoodleName.of(name):
            if named := self._named_by_moodle(moodle):
                return named != student
            if self._is_listed(moodle.number) and student in self.participants.values():
                return True
            # Anonymous marking puts one word, "Participant" or its translation, for the name.
            return len(_words(moodle.name)) > 1 and self._is_other(moodle.name, student)
        canvas = self.canvas_name(name)
        if canvas and canvas.user.isdecimal() and not canvas.is_anonymous:
            if CANVAS_ID in student.identifiers:
                return canvas.user != student.identifiers[CANVAS_ID]
            if self._ids.get(canvas.user) == student:
                return False
            return canvas_ids or self._is_other(canvas.name, student)
        stem = Path(name).stem
        return self._is_like_an_id(stem) and self.with_id(stem) != student

    def _named_by_canvas(self, canvas: CanvasName) -> StudentRecord | None:
        if canvas.is_anonymous:
            return None
        if not canvas.user.isdecimal():
            return self.with_id(canvas.user) or self._called(canvas.name)
        if student := self._by_canvas_id.get(canvas.user):
            return student
        student = self._ids.get(canvas.user) or self._called(canvas.name)
        return None if student and CANVAS_ID in student.identifiers else student

    def _named_by_moodle(self, moodle: MoodleName) -> StudentRecord | None:
        if not self._is_listed(moodle.number):
            return self._called(moodle.name)
        student, namesakes = self.participants.get(moodle.number), self._all_called(moodle.name)
        return student if student in namesakes or not namesakes else None

    def _is_listed(self, number: str) -> bool:
        return number in self.participants or bool(self.worksheet and number in self.worksheet.rows)

    def _participants(self, students: Sequence[StudentRecord]) -> dict[str, StudentRecord]:
        """Those whom the roster numbers; or, with a worksheet, those who have one row of it."""
        numbered = _theirs_alone(
            (participant_number(s.identifiers.get(PARTICIPANT, "")), s) for s in students
        )
        if self.worksheet is None:
            return numbered
        rows = {number: self.worksheet.about(number) for number in self.worksheet.rows}
        found = {number: numbered[number] for number in rows if number in numbered}
        for evidence in self._identified_by, self._called_by:  # the stronger first
            taken = {student.id for student in found.values()}
            claims = {n: s for n in rows if n not in found and (s := evidence(rows[n]))}
            counts = Counter(student.id for student in claims.values())
            found |= {n: s for n, s in claims.items() if counts[s.id] == 1 and s.id not in taken}
        return found

    def _identified_by(self, cells: list[str]) -> StudentRecord | None:
        return only(filter(None, map(self.with_id, cells)))

    def _called_by(self, cells: list[str]) -> StudentRecord | None:
        """By the row's name, unless its other cells show that this is a namesake."""
        student = self._called(cells[1]) if len(cells) > 1 else None
        if student is None or any(self.with_id(cell) not in (None, student) for cell in cells):
            return None
        is_another = any("@" in cell and not self.with_id(cell) for cell in cells)
        return None if is_another and EMAIL in student.identifiers else student

    def _is_other(self, name: str, student: StudentRecord) -> bool:
        plain = "".join(_words(name))
        if student in self._by_id_or_name.get(plain, []):
            return False
        return plain in _TEST_STUDENT or student.name not in ("", student.id)

    def _is_like_an_id(self, text: str) -> bool:
        return _shape(text) in self._id_shapes

    def _called(self, name: str) -> StudentRecord | None:
        return only(self._all_called(name))

    def _all_called(self, name: str) -> list[StudentRecord]:
        return self._by_name.get("".join(_words(name)), [])

    def _within(self, words: list[str]) -> StudentRecord | None:
        """The one student whose id or name is a run of these words."""
        if len(words) > MOST_WORDS:
            return None
        runs = {
            (start, end): self._by_id_or_name[text]
            for end in range(len(words) + 1)
            for start in range(end)
            if (text := "".join(words[start:end])) in self._by_id_or_name
            if not _TOO_COMMON.fullmatch(text)
        }
        # "Mary Ann Lee" is not Ann Lee.
        longest = [run for run in runs if not any(_is_inside(run, other) for other in runs)]
        return only(student for run in longest for student in runs[run])


def is_one_students_download(path: Entry) -> bool:
    """Moodle made this for one student, even if the roster does not say for whom."""
    return bool(MoodleName.of(path.name))


def is_test_account(path: Entry) -> bool:
    """Did an instructor hand this in, as Canvas's test student or Blackboard's preview user?"""
    canvas = CanvasName.of(path.name)
    return bool(canvas and canvas.name in _TEST_STUDENT) or "_previewuser_" in path.name


def only(students: Iterable[StudentRecord]) -> StudentRecord | None:
    distinct = {student.id: student for student in students}
    return distinct.popitem()[1] if len(distinct) == 1 else None


def _theirs_alone(pairs: Iterable[tuple[str | None, StudentRecord]]) -> dict[str, StudentRecord]:
    holders = defaultdict(list)
    for text, student in pairs:
        if text:
            holders[text].append(student)
    return {text: one for text, students in holders.items() if (one := only(students))}


def _shape(student_id: str) -> str:
    """Equal for "s001" and "S417"."""
    return re.sub(r"\d", "0", same_id(student_id))


def _is_inside(run: tuple[int, int], other: tuple[int, int]) -> bool:
    return run != other and other[0] <= run[0] and run[1] <= other[1]


def _words(text: str) -> list[str]:
    """Without case or accents, which course systems drop from the names of files."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", "".join(letters).casefold())
