"""Takes the instructor's decisions from review.csv, and lists in it what is still held."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping

from attrs import evolve

from etsp_teach.course.grading import class_rows
from etsp_teach.course.grading.decisions import (
    GIVE_A_TOTAL,
    NO,
    NOTHING_WAITS,
    WHOSE,
    YES,
    Item,
    code_start,
    question_key,
    total_code,
)
from etsp_teach.course.grading.gradebook import Gradebook
from etsp_teach.course.grading.history import WORK, History
from etsp_teach.course.grading.results import EARLIER_WORK, OWNER, Result, WorkOf
from etsp_teach.course.grading.review_file import ReviewFile, Row, number_in
from etsp_teach.course.manifest import StudentRecord
from etsp_teach.course.systems.canvas import CanvasName
from etsp_teach.course.systems.roster import same_id
from etsp_teach.io.messages import quoted
from etsp_teach.legacy.marks_1 import keep_first_marks
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import printable, score_text

OUTDATED = "Not used: the work has changed since."
OVERTAKEN = "Not used: questions have been given or dropped since. Type a new total."
WAITING = "Not used yet: no marked work is on record. Grade it, or give the question as total."
EARLIER_STANDS = "Without a mark here, the earlier"
VERDICTS = {"yes": YES, "y": YES, "no": NO, "n": NO}
YES_OR_NO = {
    OWNER: "does not say whose work it is. Type yes if it is this student's, or else no",
    EARLIER_WORK: "does not say which work counts. Type yes to go back, or else no",
}
WORKBOOKS = (".xlsx", ".xls", ".ods", ".numbers")

_DAMAGED_ID = re.compile(r".*(\dE\+\d|[^ -~]|\?).*", re.I)  # rounded, or in a code page


class Review:
    """Making one refuses a file with a row that cannot be read. Use it once."""

    def __init__(
        self, file: ReviewFile, book: Gradebook, roster: Mapping[str, StudentRecord]
    ) -> None:
        self.file, self.book, self.roster = file, book, roster
        self.held: dict[str, list[str]] = {}  # by id
        self.notes: list[str] = []
        self._ids = {same_id(student): student for student in roster}
        self._rows: dict[str, list[Row]] = defaultdict(list)  # by id
        rows = [row for row in file.rows if not class_rows.is_about_no_one(row, self._ids)]
        self._typed = {row: self._decision(row) for row in rows if _has_decision(row)}
        for row in rows:
            if student := self._student(row):
                self._rows[student].append(row)

    def settle(self, results: Iterable[Result], work_of: WorkOf) -> dict[str, Result]:
        """By id, every result that stands, of this run or an earlier one, with its decisions."""
        new = {result.record.id: result for result in results}
        histories, standing = {}, {}
        for student in self.roster:
            history = histories[student] = self.book.histories.get(student, History())
            # A row that was added by hand is about the work that the instructor had seen.
            self._tie_rows(student, history)
            if student in new:
                self._add(history, new[student], work_of)
            self._take_decisions(student, history)
        class_rows.take_class_decisions(self.file, self.book, self._ids)
        for student, record in self.roster.items():
            history = histories[student]
            if result := history.settled(self.book.for_all):
                history.line_alone = None
                standing[student] = evolve(
                    result, record=evolve(record, max_score=result.record.max_score)
                )
            self._list_items(record, history, result.review if result else [OWNER])
            # A line of version 1 has no result to say that later work is in doubt.
            if held := result.review if result else [OWNER] * history.is_in_doubt:
                self.held[student] = held
        for copy in map(self.file.path.with_suffix, WORKBOOKS):
            if copy.exists():
                self.notes.append(f"{copy} is not read. Save its marks as {self.file.path.name}.")
        return standing

    def _add(self, history: History, result: Result, work_of: WorkOf) -> None:
        student = result.record.id
        if history.line_alone == WORK and result.is_work:
            page = self.file.path.parent / self.book.pages.get(student, "")
            keep_first_marks(
                history, self.book.lines[student], page, result, work_of(result.record)
            )
        was_waiting = history.waiting is not None
        history.add(result)
        if was_waiting and not history.waiting and not CanvasName.of(result.origin):
            self.notes.append(  # only Canvas tells us which came later
                f"{student}: this replaces work that could not be marked. If that was the later "
                f"work, add a row {EARLIER_WORK} to {self.file.path.name}, and type yes."
            )
        self.book.histories[student] = history

    def _tie_rows(self, student: str, history: History) -> None:
        """Give each row that lacks one the code of the answer that is on record."""
        for row in self._rows[student]:
            is_retyped = self._typed.get(row) not in (None, history.decided.get(row["code"]))
            if row["status"] == OVERTAKEN and is_retyped:
                row["code"] = row["out_of"] = ""
            if _is_tied(row, student) or (not row["code"] and row["status"] == OUTDATED):
                continue
            for item in reversed(history.items(self.book.for_all)):
                if question_key(item.question) == question_key(row["question"]):
                    _describe(row, self.roster[student], item)
                    break

    def _take_decisions(self, student: str, history: History) -> None:
        self._tie_rows(student, history)
        self._read_rows(student, history)
        # A choice of work brings in marks that rows are about.
        if history.disputed or history.earlier:
            self._tie_rows(student, history)
            self._read_rows(student, history)

    def _read_rows(self, student: str, history: History) -> None:
        rows = [row for row in self._rows[student] if _is_tied(row, student)]
        for row in rows:  # an emptied cell withdraws a decision
            history.decided.pop(row["code"], None)
            history.reasons.pop(row["code"], None)
        first: dict[str, Row] = {}
        for row in filter(self._typed.__contains__, rows):
            twin = first.setdefault(row["code"], row)
            if self._typed[twin] != self._typed[row]:
                raise InputError(
                    f"{self.file.where(row)}: line {twin.line} gives another mark for the same "
                    "answer. Empty one of the two marks cells."
                )
            history.decided[row["code"]] = self._typed[row]
            if row["reason"]:
                history.reasons[row["code"]] = printable(row["reason"])

    def _list_items(self, record: StudentRecord, history: History, waiting: list[str]) -> None:
        items = {item.code: item for item in history.items(self.book.for_all)}
        rows = self._rows[record.id]
        for row in rows:
            if item := items.get(row["code"] if _is_tied(row, record.id) else ""):
                self._check_range(row, item)
                _set_status(row, _status(item, history))
                if row["right_answer"] and item.right_answer:  # the key may have been mended
                    row["right_answer"] = item.right_answer
                if item.question == EARLIER_WORK:  # its scores follow the other decisions
                    row["written"] = item.written
            else:
                self._set_aside(row, record.id, history)
        listed = {row["code"] for row in rows}
        for code, item in items.items():
            is_held = item.is_held and item.question in waiting
            is_wanted = is_held or item.is_listed or code in history.recorded | history.decided
            if is_wanted and code not in listed:
                self._add_row(record, item, history)

    def _add_row(self, record: StudentRecord, item: Item, history: History) -> None:
        row = self.file.new_row()
        row["id"], row["question"], row["status"] = record.id, item.question, _status(item, history)
        _describe(row, record, item)
        if (decision := history.decided.get(item.code)) is not None:
            verdict = "yes" if decision == YES else "no"
            row["marks"] = verdict if item.question in YES_OR_NO else f"{decision:.15g}"
            row["reason"] = history.reasons.get(item.code, "")
            self.notes.append(
                f"{record.id}: your mark for {item.question} stands, and its row is back in "
                f"{self.file.path.name}. To withdraw a mark, empty its cell."
            )

    def _set_aside(self, row: Row, student: str, history: History) -> None:
        """Deal with a row that is about no answer that now stands."""
        result = history.marked()
        is_typed, is_tied = row in self._typed, _is_tied(row, student)
        if result and (is_tied or row["status"] == OUTDATED):
            if is_tied and row.is_untouched:
                self.file.rows.remove(row)
            is_same_work = row["code"].startswith(total_code(history.unread or result))
            status = OVERTAKEN if is_same_work else OUTDATED
        elif not is_typed:
            return
        elif (result and result.marks) or question_key(row["question"]) in ("", *YES_OR_NO):
            known = (
                ", ".join(dict.fromkeys(item.question for item in history.items(self.book.for_all)))
                or "none yet"
            )
            raise InputError(
                f"{self.file.where(row)}: {quoted(student)} has no question "
                f"{quoted(row['question'])}. Write one of these: {known}."
            )
        else:
            status = WAITING
        _set_status(row, status)
        start = code_start(student, row["question"])
        current = (
            item.code for item in history.items(self.book.for_all) if item.code.startswith(start)
        )
        is_replaced = any(code in history.decided for code in current)
        if is_typed and not is_replaced and question_key(row["question"]) != OWNER:
            self.notes.append(f"{student}, your mark for {quoted(row['question'])}. {status}")

    def _check_range(self, row: Row, item: Item) -> None:
        # The file shows the maximum to two decimals.
        if self._typed.get(row, 0) > max(item.out_of, round(item.out_of, 2)):
            raise InputError(
                f"{self.file.where(row)}: {item.question} cannot earn {row['marks']}. "
                f"Give a mark from 0 to {score_text(item.out_of)}."
            )

    def _decision(self, row: Row) -> float:
        text = unicodedata.normalize("NFKC", row["marks"]).casefold()
        if cure := YES_OR_NO.get(question_key(row["question"])):
            if text in VERDICTS:
                return VERDICTS[text]
        elif (number := number_in(text)) is not None:
            return number
        else:
            cure = "is not a mark. Type a number that is 0 or more, such as 1 or 0.5"
        raise InputError(f"{self.file.where(row)}: {quoted(row['marks'])} {cure}.")

    def _student(self, row: Row) -> str | None:
        """Whose row this is, even if a spreadsheet has made 7 of the id 007."""
        text = same_id(row["id"])
        exact = self._ids.get(text)
        if exact and _is_tied(row, exact):
            return exact
        number = re.sub(r"(?<=\d)[.,]0+$", "", text)
        alike = [
            s for plain, s in self._ids.items() if text and number in (plain, plain.lstrip("0"))
        ]
        possible = self.roster if not exact and _DAMAGED_ID.fullmatch(text) else alike
        coded = next((student for student in possible if _is_tied(row, student)), None)
        student = coded or exact or (alike[0] if len(alike) == 1 else None)
        if student is None and row in self._typed:
            raise InputError(
                f"{self.file.where(row)}: no student has the id {quoted(row['id'])}. "
                "Write the id as gradebook.csv has it."
            )
        return student


def _has_decision(row: Row) -> bool:
    """A row that names no student and no question, such as a sum, is the instructor's own."""
    is_header = row["marks"].casefold() == "marks"
    return bool(row["marks"] and (row["question"] or row["id"] or row["name"])) and not is_header


def _is_tied(row: Row, student: str) -> bool:
    return row["code"].startswith(code_start(student, row["question"]))


def _describe(row: Row, record: StudentRecord, item: Item) -> None:
    is_copied = bool(row["code"])  # so what it says is about another answer
    out_of = "" if item.question in YES_OR_NO else score_text(item.out_of)
    cells = {"name": record.name, "written": item.written, "right_answer": item.right_answer}
    for column, text in (cells | {"out_of": out_of}).items():
        if is_copied or not row[column]:
            row[column] = text
    row["code"] = item.code


def _status(item: Item, history: History) -> str:
    if item.question == OWNER:
        return item.advice
    if item.code not in history.recorded:
        return "" if item.code in history.decided else item.advice
    doubt = ", but the answer may have changed" if item.code in history.unsure else ""
    earlier = score_text(history.recorded[item.code])
    now = "" if item.is_held else f" It would now earn {score_text(item.score)}."
    return f"{EARLIER_STANDS} {earlier} stands{doubt}.{now}"


def _set_status(row: Row, status: str) -> None:
    """What the instructor has written in this column is left there."""
    said = row["status"]
    is_ours = said in ("", OUTDATED, OVERTAKEN, WAITING, WHOSE, GIVE_A_TOTAL)
    is_ours |= said.startswith((EARLIER_STANDS, NOTHING_WAITS))
    if is_ours and said != status:
        row["status"] = status
