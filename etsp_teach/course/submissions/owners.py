"""Whose work is this? The evidence is the name of a file or folder, and the `id:` line inside."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from etsp_teach.course.manifest import StudentRecord
from etsp_teach.course.submissions.documents import document_text
from etsp_teach.course.submissions.files import File
from etsp_teach.course.systems.roster import same_id
from etsp_teach.errors import InputError

_ID_LINE = re.compile(r"^[#\t ]*(?:student )?id[\t ]*:(.+)$", re.I | re.M)
# What a course system puts before the student's own file name. Moodle's number is no roster id.
_MOODLE = re.compile(r"(?P<name>.+?)_\d+_assignsubmission_")
_CANVAS = re.compile(r"(?P<name>[^_ ]+)_(?:LATE_)?(?P<id>[^_]+)_\d{4,}_")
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
            if file.name.endswith(".html"):  # the sheet, which is long and has no such line
                continue
            with suppress(InputError):
                line = _ID_LINE.search(document_text(file.data, file.name))
                if line and (student := self.with_id(line[1])):
                    found[student.id] = student
        return found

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


def _is_inside(run: tuple[int, int], other: tuple[int, int]) -> bool:
    return run != other and other[0] <= run[0] and run[1] <= other[1]


def _words(text: str) -> list[str]:
    """Without case or accents, which course systems drop from the names of files."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", "".join(letters).casefold())
