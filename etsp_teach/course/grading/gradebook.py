"""The marks so far, over every run of `grade`, and the CSV that shows them.

They are stored apart from the CSV, which the instructor is free to edit.
"""

import csv
import io
import json
from collections.abc import Iterable
from pathlib import Path

import cattrs
from attrs import define, field

from etsp_teach.course.assignment import RosterSource, digest
from etsp_teach.course.grading.decisions import ClassDecision
from etsp_teach.course.grading.history import History, priority
from etsp_teach.course.grading.results import BLANK, Result
from etsp_teach.course.manifest import Manifest
from etsp_teach.course.systems.moodle_grading import WORKSHEET, GradingWorksheet
from etsp_teach.io import read_bytes
from etsp_teach.legacy.marks_2 import with_checks_not_run
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import SIGNATURE, write_file
from etsp_teach.support.wording import score_text, spreadsheet_text

STORE, VERSION = "marks.json", 3
COLUMNS = ("id", "name", "score", "max_score", "status", "note")
LATE, EARLIER = "late", "earlier_scores"  # last, and only if some line has them

Line = dict[str, str]


@define
class Gradebook:
    copies: str  # a digest that tells these marks from another assignment's
    lines: dict[str, Line] = field(factory=dict)  # by id
    pages: dict[str, str] = field(factory=dict)  # by id, the feedback that goes with the line
    pending: list[str] = field(factory=list)  # ids whose lines an edited CSV lacks
    histories: dict[str, History] = field(factory=dict)  # by id; version 1 has none
    worksheet: RosterSource | None = None  # the last that was given to grade
    roster_then: str = ""  # a digest of the roster's source at that time
    for_all: dict[str, ClassDecision] = field(factory=dict)  # by question
    unknown: dict[str, list[str]] = field(factory=dict)  # by path, the digests of nobody's work

    @classmethod
    def load(cls, folder: Path, manifest: Manifest) -> "Gradebook":
        copies, path = digest(f"{manifest.assignment} {manifest.secret}"), folder / STORE
        if not path.exists():
            return cls(copies)
        data, _ = read_bytes(path)
        try:
            stored = json.loads(data)
            book = cattrs.structure(stored, cls) if stored["version"] in (1, 2, VERSION) else None
        except (ValueError, KeyError, TypeError, RecursionError, cattrs.BaseValidationError):
            book = None
        if book is None or not all({*COLUMNS} <= line.keys() for line in book.lines.values()):
            raise InputError(
                f"{path} is damaged, or from a newer release. Restore it, or move it away "
                "and grade all the work again."
            )
        if book.copies != copies:
            raise InputError(f"{folder} holds another assignment's marks. Give another --out.")
        for student, line in book.lines.items():
            book.histories.setdefault(student, History(line_alone=_priority(line)))
            if stored["version"] < 3:
                history = book.histories[student]
                history.replaced_scores = line[EARLIER].split(", ") if line.get(EARLIER) else []
                history.mark_again(with_checks_not_run)
        return book

    def save(self, folder: Path) -> None:
        # As it will be read, with 1.0 for a score of 1, so that equal marks give equal bytes.
        book = cattrs.structure(cattrs.unstructure(self), Gradebook)
        stored = {"about": SIGNATURE, "version": VERSION} | cattrs.unstructure(book)
        write_file(folder / STORE, json.dumps(stored, indent=1) + "\n")

    def keep_worksheet(self, worksheet: RosterSource, manifest: Manifest) -> None:
        self.worksheet, self.roster_then = worksheet, _source_digest(manifest)

    def grading_worksheet(self, manifest: Manifest) -> GradingWorksheet | None:
        """Moodle's: whichever was given last, to `assign` as the roster or to `grade`."""
        source = manifest.source
        is_newer = source.system == WORKSHEET and _source_digest(manifest) != self.roster_then
        return GradingWorksheet.of(source if is_newer else self.worksheet or source)

    def enter(self, result: Result) -> None:
        student, line = result.record.id, _line(result)
        earlier = self.lines.get(student)
        if earlier:
            replaced = earlier["score"] if is_replaced(earlier, result) else ""
            if history := ", ".join(filter(None, [earlier.get(EARLIER), replaced])):
                line[EARLIER] = history
        if line != earlier and student not in self.pending:
            self.pending.append(student)
        self.lines[student] = line

    def as_csv(self, students: Iterable[str]) -> str:
        lines = [self.lines[student] for student in students]
        text = io.StringIO()
        columns = list(dict.fromkeys([*COLUMNS, *(column for line in lines for column in line)]))
        columns.sort(key=lambda column: (column == EARLIER, column == LATE))
        # All is quoted, for a spreadsheet that splits at semicolons could find a formula after one.
        writer = csv.writer(text, quoting=csv.QUOTE_ALL)
        writer.writerow(map(spreadsheet_text, columns))
        writer.writerows(
            [spreadsheet_text(line.get(column, "")) for column in columns] for line in lines
        )
        # Without a byte-order mark, Excel misreads accented names.
        return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()


def is_replaced(earlier: Line, result: Result) -> bool:
    """Does entering this result change a mark that was given for real work?"""
    return _is_work(earlier) and earlier["score"] != score_text(result.score)


def _source_digest(manifest: Manifest) -> str:
    return digest(json.dumps(manifest.source.rows))


def _is_work(line: Line) -> bool:
    return line["status"] == "graded" and not line["note"].startswith(BLANK)


def _priority(line: Line) -> int:
    return priority(line["status"], _is_work(line))


def _line(result: Result) -> Line:
    record = result.record
    # Our own failure must not reach a course system as the student's zero.
    score = "" if result.status == "error" else score_text(result.score)
    out_of = score_text(record.max_score)
    cells = record.id, record.name, score, out_of, result.status, result.whole_note
    line = dict(zip(COLUMNS, cells, strict=True))
    if result.is_late:
        line[LATE] = "LATE"
    return line | {mark.name: score_text(mark.score) for mark in result.marks}
