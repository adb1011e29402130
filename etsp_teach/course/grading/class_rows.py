"""The rows of review.csv that are about no one student: the whole class, and nobody's work."""

from collections.abc import Container, Mapping

from etsp_teach.course.assignment import digest
from etsp_teach.course.grading.decisions import ClassDecision, question_key
from etsp_teach.course.grading.gradebook import Gradebook
from etsp_teach.course.grading.results import label
from etsp_teach.course.grading.review_file import ReviewFile, Row, number_in
from etsp_teach.course.submissions.files import File
from etsp_teach.io.messages import quoted
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import score_text

EVERYONE, UNKNOWN = "all", "unknown"
GIVE, DROP = "give", "drop"
WHOSE = "Waits for you. If this is a student's work, grade it with --id. If not, type no."


def is_about_no_one(row: Row, ids: Container[str]) -> bool:
    return _is_for_all(row, ids) or _is_about_unknown(row)


def take_class_decisions(file: ReviewFile, book: Gradebook, ids: Container[str]) -> None:
    """As for one student, an emptied cell withdraws a decision, and a deleted row comes back."""
    rows = [row for row in file.rows if _is_for_all(row, ids)]
    results = filter(None, (history.marked() for history in book.histories.values()))
    questions = {label(mark): mark.max_score for result in results for mark in result.marks}
    typed: dict[str, ClassDecision] = {}
    for row in rows:
        key = question_key(row["question"])
        book.for_all.pop(key, None)
        if row["marks"] and questions:
            decision = _decision(file, row, questions)
            if typed.setdefault(key, decision) != decision:
                raise InputError(
                    f"{file.where(row)}: an earlier row decides {decision.question} in another "
                    "way. Empty one of the two marks cells."
                )
    for decision in book.for_all.values():
        row = file.new_row()
        row["id"], row["question"], row["reason"] = "*", decision.question, decision.reason
        row["marks"] = DROP if decision.score is None else f"{decision.score:.15g}"
    book.for_all |= typed


def list_unknown(file: ReviewFile, book: Gradebook, found: Mapping[str, list[File]]) -> list[str]:
    """List the work that matches nobody, until it is marked as someone's. Return what waits."""
    for path, files in found.items():
        if files:  # the work is one of them, or else all of them, if it cannot be marked
            contents = [*(file.data for file in files), b"".join(file.data for file in files)]
            book.unknown[path] = [*map(digest, contents)]
    marked = {work for history in book.histories.values() for work in history.works}
    book.unknown = {path: works for path, works in book.unknown.items() if marked.isdisjoint(works)}
    waiting = {f"k{digest(path)[:15]}": path for path in book.unknown}
    rows = {row["code"]: row for row in file.rows if _is_about_unknown(row)}
    for code, row in rows.items():
        if row["marks"].casefold() not in ("", "no", "n"):
            raise InputError(f"{file.where(row)}: {quoted(row['marks'])} will not do. {WHOSE}")
        if code not in waiting and row.is_untouched:
            file.rows.remove(row)
    for code in [code for code in waiting if code not in rows]:
        row = rows[code] = file.new_row()
        row["question"], row["status"], row["code"] = UNKNOWN, WHOSE, code
        row["written"] = f"{waiting[code]} matches no student."
    return [path for code, path in waiting.items() if not rows[code]["marks"]]


def _is_for_all(row: Row, ids: Container[str]) -> bool:
    """A student may be called "all", and then the star still serves."""
    name = row["id"].casefold()
    return name in ("*", EVERYONE) and name not in ids


def _is_about_unknown(row: Row) -> bool:
    return not row["id"] and row["question"] == UNKNOWN


def _decision(file: ReviewFile, row: Row, questions: dict[str, float]) -> ClassDecision:
    names = {question_key(name): name for name in questions}
    name = names.get(question_key(row["question"]))
    if name is None:
        raise InputError(
            f"{file.where(row)}: there is no question {quoted(row['question'])}. "
            f"Write one of these: {', '.join(questions)}."
        )
    word, out_of = row["marks"].casefold(), questions[name]
    score = float(out_of) if word == GIVE else number_in(word)
    if word != DROP and (score is None or score > out_of):
        raise InputError(
            f"{file.where(row)}: {quoted(row['marks'])} will not do for the whole class. Type "
            f"{GIVE}, {DROP}, or a mark from 0 to {score_text(out_of)}."
        )
    return ClassDecision(name, out_of, score, row["reason"])
