"""Which of a student's files is the work? Whatever is passed over is named in a note."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath

from attrs import evolve, frozen

from etsp_teach.course.assignment import SubmissionError
from etsp_teach.course.assignments.table import ASSIGNMENTS
from etsp_teach.course.manifest import StudentRecord, digest
from etsp_teach.course.submissions.documents import document_text
from etsp_teach.course.submissions.files import File
from etsp_teach.course.worksheets.answer_file import FILE_NAME as ANSWER_FILE
from etsp_teach.course.worksheets.answer_file import read_answer_file
from etsp_teach.errors import InputError

MOST_NAMED = 8
EXACT, ALIKE, SAME_SUFFIX, UNLIKE = range(4)  # how like the wanted name a file's name is


@frozen
class Work:
    data: bytes
    is_blank: bool
    note: str


def choose_work(files: Sequence[File], wanted: str, record: StudentRecord) -> Work:
    """The file that stands for `wanted`, whatever it is called. Raises SubmissionError."""
    # The sheet, the public checks, or another week's homework are never taken for the work.
    others = {*record.handout, *(each.submission_file for each in ASSIGNMENTS.values())} - {wanted}
    possible = [file for file in files if not any(_is_called(file, name) for name in others)]
    possible = [evolve(file, fault=file.fault or _fault(file, wanted)) for file in possible]
    changed = [file for file in files if not _is_as_handed_out(file, record)]
    possible.sort(key=lambda file: _likeness(file, wanted))
    unreadable = [file for file in possible if file.fault]
    blank = [f for f in possible if not f.fault and (f not in changed or _has_no_answer(f, wanted))]
    written = [file for file in possible if not file.fault and file not in blank]

    if written:
        chosen = _likeliest(written, wanted)
    elif unreadable and (not blank or _likeness(unreadable[0], wanted) <= ALIKE):
        first = unreadable[0]
        rest = _passed_over([file for file in changed if file != first])
        raise SubmissionError(f"{first} {first.fault} {rest}".strip())
    elif blank:
        chosen = blank[0]
    else:
        raise SubmissionError(f"There is no {wanted}, only {_listed(files)}.")
    rest = _passed_over(
        [f for f in changed if f not in blank and (f.fault or f.data != chosen.data)]
    )
    return Work(chosen.data, not written, rest and f"Marked {chosen}. {rest}")


def _likeliest(written: list[File], wanted: str) -> File:
    best = [file for file in written if _likeness(file, wanted) == _likeness(written[0], wanted)]
    if len({file.data for file in best}) > 1:
        raise SubmissionError(f"Any of {_listed(best)} could be the work. Keep just one.")
    return best[0]


def _likeness(file: File, wanted: str) -> int:
    name = PurePosixPath(wanted)
    if file.name == wanted:
        return EXACT
    if name.stem in file.name:
        return ALIKE
    return SAME_SUFFIX if file.name.endswith(name.suffix) else UNLIKE


def _is_called(file: File, name: str) -> bool:
    """Allowing for a course system's prefix, and for the number that marks a second copy."""
    stem, _, suffix = map(re.escape, name.rpartition("."))
    return bool(re.search(rf"(^|_){stem}( ?\(\d+\)|-\d+)?\.{suffix}$", file.name))


def _fault(file: File, wanted: str) -> str:
    """Why this file cannot be marked, if it cannot."""
    if wanted != ANSWER_FILE:
        is_plain = file.path.suffix.lower() in ("", ".txt") and _likeness(file, wanted) == ALIKE
        is_program = is_plain or file.name.endswith(".py")
        return "" if is_program else f"is not a Python file. Hand in {wanted} itself."
    text = _text(file)
    if text is None:
        return f"is not text. Type the answers into {wanted}, and hand that in as plain text."
    if not read_answer_file(text).answers:
        return f"has no line that begins like 'Q1:'. Write the answers in {wanted}."
    return ""


def _has_no_answer(file: File, wanted: str) -> bool:
    if wanted != ANSWER_FILE:
        return not file.data.strip()
    return not any(read_answer_file(_text(file) or "").answers.values())


def _is_as_handed_out(file: File, record: StudentRecord) -> bool:
    """Even if an editor has saved it again, with other line ends or in another encoding."""
    if digest(file.data) in record.handout.values():
        return True
    return digest((_text(file) or "").replace("\r\n", "\n")) in record.handout.values()


def _text(file: File) -> str | None:
    try:
        return document_text(file.data, file.name)
    except InputError:
        return None


def _passed_over(files: Sequence[File]) -> str:
    return f"Not marked: {_listed(files)}." if files else ""


def _listed(files: Sequence[File]) -> str:
    more = len(files) - MOST_NAMED
    return ", ".join(map(str, files[:MOST_NAMED])) + f" and {more} more" * (more > 0)
