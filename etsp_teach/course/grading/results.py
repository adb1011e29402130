"""From the submissions to marks. One student's trouble never stops the others' marking."""

import os
import re
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from math import fsum
from pathlib import Path
from typing import Literal

from attrs import evolve, field, frozen

from etsp_teach.course.assignment import (
    Assignment,
    Mark,
    OtherHomeworkError,
    SubmissionError,
    digest,
)
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.manifest import StudentRecord
from etsp_teach.course.submissions.files import File
from etsp_teach.course.submissions.finding import Submissions
from etsp_teach.course.submissions.work import (
    Work,
    choose_work,
    mark_work,
    safe_paths,
    tells_of_unread,
)
from etsp_teach.support import progress
from etsp_teach.support.errors import InputError

MOST_AT_ONCE = 4
HANDED_IN = "handed-in"
BLANK = "The submission is blank: nothing was filled in."
MODEL = "This is the model solution, not the student's work."
# What the instructor may settle, besides the questions.
OWNER, TOTAL, EARLIER_WORK = "owner", "total", "earlier"

WorkOf = Callable[[StudentRecord], bytes]


@frozen
class Result:
    """`broken` is a fault of the submission; `error` is one of the key, or of ours."""

    record: StudentRecord
    status: Literal["graded", "missing", "broken", "error"]
    marks: tuple[Mark, ...] = ()
    note: str = ""
    doubts: str = ""  # may name other students, so it stays off the feedback page
    work: str = ""  # a digest of what was handed in
    dispute: str = ""  # why it may be someone else's; this too stays off the feedback page
    total: float | None = None  # the instructor's, in place of the sum of the marks
    origin: str = field(default="", eq=False)  # a course system's name for it, which leads back
    is_late: bool = field(default=False, eq=False)
    is_other_homework: bool = False
    mendings: int = 0  # of the key, before it was marked
    needs_total: bool = False  # once it is settled: does it still wait for the instructor's?

    @property
    def review(self) -> list[str]:
        """The labels of all that waits for the instructor."""
        held = [label(mark) for mark in self.marks if mark.held and self.total is None]
        return [OWNER] * bool(self.dispute) + held + [TOTAL] * self.needs_total

    @property
    def is_partly_unread(self) -> bool:
        """May the score wrong the student, because their work could not all be read or run?"""
        if self.status != "graded":
            return self.status == "broken" and not self.dispute
        # The answers may be in what was not read, such as a photograph.
        has_more = tells_of_unread(self.note)
        return any(mark.not_run for mark in self.marks) or (has_more and not self.score)

    @property
    def is_work(self) -> bool:
        is_empty = self.note.startswith(BLANK) or (self.is_partly_unread and not self.score)
        return self.status == "graded" and not is_empty

    @property
    def whole_note(self) -> str:
        held = f"Held for review: {', '.join(self.review)}." if self.review else ""
        return " ".join(filter(None, [self.note, held, self.dispute, self.doubts]))

    @property
    def score(self) -> float:
        if self.total is not None:
            return self.total
        return round(fsum(mark.score for mark in self.marks), 6)


def label(mark: Mark) -> str:
    """A question's number, as in "Q3", or a check's whole name."""
    numbered = re.match(r"Q\d+\b", mark.name)
    return numbered[0] if numbered else mark.name


def mark_all(
    assignment: Assignment, root: Path, records: list[StudentRecord], submissions: Submissions
) -> Iterator[Result]:
    """A result for each student, in order."""
    mark = partial(mark_one, assignment, root, submissions)
    pool = ThreadPoolExecutor(min(MOST_AT_ONCE, os.cpu_count() or 1))
    try:
        # Threads help only where marking waits for a student's program to run.
        results = (pool.map if assignment.kind == "programming" else map)(mark, records)
        yield from progress.track("Marking", results, len(records))
    finally:
        pool.shutdown(cancel_futures=True)


def mark_one(
    assignment: Assignment, root: Path, submissions: Submissions, record: StudentRecord
) -> Result:
    result = _marked(assignment, root, submissions, record)
    note = f"{result.note} {MODEL}".strip() if submissions.is_model else result.note
    return evolve(result, note=note, doubts=" ".join(submissions.doubts.get(record.id, [])))


def work_of(assignment: Assignment, submissions: Submissions, record: StudentRecord) -> bytes:
    """The file that was marked, for a student whose result is `graded`."""
    return _chosen(submissions.files_of(record.id), assignment, record).data


def kept_files(
    assignment: Assignment, submissions: Submissions, result: Result
) -> Iterator[tuple[str, bytes]]:
    """What was handed in. Each version has a folder of its own, so none replaces another."""
    if assignment.takes_every_file and result.work:
        folder = f"{HANDED_IN}/{result.record.folder}/{result.work[:8]}"
        files = (file for file in submissions.files_of(result.record.id) if not file.fault)
        yield from ((f"{folder}/{path}", file.as_handed_in) for path, file in safe_paths(files))


def _chosen(files: list[File], assignment: Assignment, record: StudentRecord) -> Work:
    homework = [each.submission_file for each in ASSIGNMENTS.values()]
    return choose_work(files, assignment, record.handout, homework)


def _marked(
    assignment: Assignment, root: Path, submissions: Submissions, record: StudentRecord
) -> Result:
    files, work = [], None
    try:
        files = submissions.files_of(record.id)
        if not files:
            return Result(record, "missing", note="Nothing was handed in.")
        work = _chosen(files, assignment, record)
        key = record.load_key(root)
        with progress.listening(None):
            marks = tuple(mark_work(work, assignment, key))
        note = f"{BLANK} {work.note}".strip() if work.is_blank else work.note
        result = Result(record, "graded", marks, note)
    except SubmissionError as error:
        is_other = isinstance(error, OtherHomeworkError)
        result = Result(record, "broken", note=str(error), is_other_homework=is_other)
    except InputError as error:
        return Result(record, "error", note=str(error))
    except Exception as error:  # most likely a key that was edited; the rest must still be marked
        return Result(record, "error", note=f"Marking with {record.key_file} failed: {error!r}")
    handed_in = work.data if work else b"".join(file.data for file in files)
    dispute = submissions.dispute(record, work.file if work else None)
    origin = submissions.origin(record, files, work.file if work else None)
    canvas = submissions.owners.canvas_name(origin)
    is_late = bool(canvas and canvas.is_late)
    return evolve(result, work=digest(handed_in), dispute=dispute, origin=origin, is_late=is_late)
