"""Whose work is this? The evidence is the name of a file or folder, and the `id:` line inside."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from etsp_teach.course.manifest import StudentRecord
from etsp_teach.course.submissions.documents import text_if_any
from etsp_teach.course.submissions.files import File
from etsp_teach.course.submissions.text_entries import is_our_page
from etsp_teach.course.systems.roster import same_id

_ID_LINE = re.compile(r"^[#\t ]*(?:student )?id[\t ]*:(.+)$", re.I | re.M)
# What a course system puts before the student's own file name. Moodle's number is no roster id.
_MOODLE = re.compile(r"(?P<name>.+?)_\d+_assignsubmission_")
_CANVAS = re.compile(r"(?P<name>[^_ ]+)_(?:LATE_)?(?P<id>[^_]+)_(?:\d{4,}_|text\.html$)")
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
    def __init__(self, students: Sequence[StudentRecord]) -> None:
        self._by_id = {same_id(text): s for s in students for text in (s.id, s.folder)}
        self._by_name: dict[str, list[StudentRecord]] = defaultdict(list)
        self._by_id_or_name: dict[str, list[StudentRecord]] = defaultdict(list)
        self._id_shapes = {_shape(s.id) for s in students if re.search(r"\d", s.id)}
        for student in students:
            words = _words(student.name)
            # Each rotation, for "Ann Lee" is also "Lee, Ann" and Canvas's "leeann".
            for name in {"".join(words[n:] + words[:n]) for n in range(len(words))}:
                self._by_name[name].append(student)
                self._by_id_or_name[name].append(student)
            self._by_id_or_name["".join(_words(student.id))].append(student)

    def with_id(self, text: str) -> StudentRecord | None:
        return self._by_id.get(same_id(text.strip()))

    def named_by(self, path: Path) -> Claim | None:
        if student := self.with_id(path.name) or (path.is_file() and self.with_id(path.stem)):
            return Claim(student, Evidence.NAME)
        if moodle := _MOODLE.match(path.name):
            student = self._called(moodle["name"])
            return Claim(student, Evidence.NAME) if student else None
        canvas = _CANVAS.match(path.name)
        if canvas and (student := self.with_id(canvas["id"]) or self._called(canvas["name"])):
            return Claim(student, Evidence.NAME)
        student = self._within(_words(path.name if path.is_dir() else path.stem))
        return Claim(student, Evidence.PART_OF_NAME) if student else None

    def ids_inside(self, files: Iterable[File]) -> dict[str, StudentRecord]:
        """The students whose ids are on the `id:` lines of these files."""
        found = {}
        for file in files:
            if student := self.with_id(_id_line(file)):
                found[student.id] = student
        return found

    def other_id_inside(self, file: File, student: StudentRecord) -> str:
        """The id on the file's `id:` line, if it is someone else's, on the roster or not."""
        text = _id_line(file)
        named = self.with_id(text)
        return text if named != student and (named or self._is_like_an_id(text)) else ""

    def has_canvas_id(self, name: str) -> bool:
        """Does this name show that the roster's ids are Canvas's own?"""
        canvas = _CANVAS.match(name)
        return bool(canvas and self.with_id(canvas["id"]))

    def names_a_stranger(self, name: str, student: StudentRecord, canvas_ids: bool) -> bool:
        """Is this file or folder named for someone else, who need not be on the roster?"""
        if moodle := _MOODLE.match(name):
            # Anonymous marking puts one word, "Participant" or its translation, for the name.
            return len(_words(moodle["name"])) > 1 and self._is_other(moodle["name"], student)
        canvas = _CANVAS.match(name)
        if canvas and canvas["id"].isdecimal() and canvas["name"] != "anon":
            if self.with_id(canvas["id"]) == student:
                return False
            return canvas_ids or self._is_other(canvas["name"], student)
        stem = Path(name).stem
        return self._is_like_an_id(stem) and self.with_id(stem) != student

    def _is_other(self, name: str, student: StudentRecord) -> bool:
        plain = "".join(_words(name))
        if student in self._by_id_or_name.get(plain, []):
            return False
        return plain in _TEST_STUDENT or student.name not in ("", student.id)

    def _is_like_an_id(self, text: str) -> bool:
        return _shape(text) in self._id_shapes

    def _called(self, name: str) -> StudentRecord | None:
        return only(self._by_name.get("".join(_words(name)), []))

    def _within(self, words: list[str]) -> StudentRecord | None:
        """The one student whose id or name is a run of these words."""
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


def is_one_students_download(path: Path) -> bool:
    """Moodle made this for one student, even if the roster does not say for whom."""
    return bool(_MOODLE.match(path.name))


def only(students: Iterable[StudentRecord]) -> StudentRecord | None:
    distinct = {student.id: student for student in students}
    return distinct.popitem()[1] if len(distinct) == 1 else None


def _id_line(file: File) -> str:
    text = text_if_any(file.data, file.name) or ""
    line = None if is_our_page(text) else _ID_LINE.search(text)
    return line[1].strip() if line else ""


def _shape(student_id: str) -> str:
    """Equal for "s001" and "S417"."""
    return re.sub(r"\d", "0", same_id(student_id))


def _is_inside(run: tuple[int, int], other: tuple[int, int]) -> bool:
    return run != other and other[0] <= run[0] and run[1] <= other[1]


def _words(text: str) -> list[str]:
    """Without case or accents, which course systems drop from the names of files."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", "".join(letters).casefold())
