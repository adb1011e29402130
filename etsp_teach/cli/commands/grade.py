"""`grade`: marks for a class's zip or folder, or for one student, with feedback for each."""

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from itertools import chain, groupby
from pathlib import Path
from statistics import fmean

from rich.table import Column, Table
from rich.text import Text

from etsp_teach.cli import console
from etsp_teach.course.assignment import Mark
from etsp_teach.course.grading import uploads
from etsp_teach.course.grading.grade import GradeReport, grade
from etsp_teach.course.grading.reports import FEEDBACK, GRADEBOOK, Reports
from etsp_teach.course.grading.results import EARLIER_WORK, Result, label
from etsp_teach.course.grading.review_file import REVIEW
from etsp_teach.course.submissions.owners import is_test_account
from etsp_teach.support.wording import counted, listed, printable, score_text

NOT_ALL_MARKED = 1  # the exit status, when a key and not a student is at fault
MOST_NAMED = 10
WHERE = {
    (uploads.CANVAS, uploads.MARKS): "Grades > Import; choose the assignment",
    (uploads.CANVAS, uploads.FEEDBACK): "Assignment > Re-Upload Submissions",
    (uploads.MOODLE, uploads.MARKS): "Upload grading worksheet",
    (uploads.MOODLE, uploads.FEEDBACK): "Upload multiple feedback files in a zip",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="the folder that assign made")
    parser.add_argument(
        "submissions",
        metavar="SUBMISSIONS",
        type=Path,
        help="the zip from Canvas or Moodle, a folder of the class's work, or one student's work",
    )
    parser.add_argument("--id", help="mark this student alone; or whose the one submission is")
    parser.add_argument(
        "--out", metavar="FOLDER", type=Path, help="for the reports; default: DIR/instructor/grades"
    )
    parser.add_argument(
        "--worksheet", metavar="CSV", type=Path, help="Moodle's grading worksheet, to be filled in"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(args: Namespace) -> int:
    graded = grade(
        args.folder, args.submissions, student_id=args.id, out=args.out, worksheet=args.worksheet
    )
    submissions, reports = graded.submissions, graded.reports
    for note in chain(_notes_on_work(graded), _notes_on_reports(reports)):
        console.note(note)
    if args.json:
        console.print_json(_as_json(graded))
    elif submissions.is_model:
        _report(f"{graded.assignment.title} (model solutions)", reports)
    else:
        _report(graded.assignment.title, reports)
    if not args.json:
        _say_what_waits(reports)
    elif reports.review or reports.unknown:
        console.note(f"Some work waits for you in {reports.folder / REVIEW}.")
    return NOT_ALL_MARKED if graded.has_errors else 0


def _notes_on_work(graded: GradeReport) -> Iterator[str]:
    """Only what is true of this run alone. All else has a row in the review file."""
    submissions = graded.submissions
    if not submissions.by_id:
        yield f"There is no work in {submissions.base}, so everyone is missing from this run."
    for path in filter(is_test_account, submissions.unknown):
        yield f"{path} is from the course system's test student, so it was not marked."
    if others := [str(path) for path in submissions.unknown if not is_test_account(path)]:
        yield f"This matches no student, so it was not marked: {listed(others, MOST_NAMED)}."
    if graded.unchecked_names:
        yield (
            f"The roster has no names, so only an id line says whose work is whose for "
            f"{listed(graded.unchecked_names, MOST_NAMED)}, and a stranger's copy of one would "
            "pass. Run assign again with a roster that has names."
        )
    for result in graded.reports.results:
        if result.status == "error" or (result.status == "missing" and result.doubts):
            yield f"{result.record.id}: {result.doubts or result.note}"


def _notes_on_reports(reports: Reports) -> Iterator[str]:
    if kept := [student for student in reports.kept if student not in reports.outdated]:
        yield (
            f"Kept the earlier mark and feedback of {len(kept)} whose work is now missing, "
            f"blank or cannot be marked: {listed(kept, MOST_NAMED, last=', ')}."
        )
    if reports.outdated:
        yield (
            f"Passed over old work of {listed(reports.outdated, MOST_NAMED)}: the newer stands. "
            f"To go back, add a row to {REVIEW} with the id, '{EARLIER_WORK}' and 'yes'."
        )
    changes = {
        student: f"{student}: the mark was {earlier}, and is now {score}."
        for student, (earlier, score) in reports.replaced.items()
    }
    lower = [each for each, (was, now) in reports.replaced.items() if float(now or 0) < float(was)]
    if len(changes) <= MOST_NAMED:
        yield from changes.values()
    else:
        falls = (f"{each} from {' to '.join(reports.replaced[each])}" for each in lower)
        yield f"{len(changes)} marks have changed. These fell: {', '.join(falls) or 'none'}."
    for usual, name in reports.diverted.items():
        what = "page" if name.endswith(".html") else "file"
        yield f"{usual} was edited, so it is left as it is. The new {what} is {name}."
    if reports.is_edited:
        left = f"{reports.folder / GRADEBOOK} was edited, so it is left as it is."
        if reports.has_pending:
            yield f"{left} Copy over the marks that have changed since, from {reports.gradebook}."
        else:
            yield f"{left} No mark has changed since."
        if reports.uploads:
            yield f"Your edits are not in the files to upload. Change a mark in {REVIEW}."
    yield from reports.upload_notes
    yield from reports.review_notes


def _as_json(graded: GradeReport) -> dict[str, object]:
    reports = graded.reports
    return {
        "assignment": graded.assignment.name,
        "students": [_student_as_json(result, reports) for result in reports.results],
        "unknown": [str(path) for path in graded.submissions.unknown],
        "gradebook": str(reports.folder / reports.gradebook),
        "review_file": str(reports.folder / REVIEW),
        "model": graded.submissions.is_model,
        "uploads": [
            {
                "system": file.system,
                "kind": file.kind,
                "file": str(reports.folder / file.name),
                "students": file.students,
            }
            for file in reports.uploads
        ],
        "left_out": reports.left_out,
    }


def _student_as_json(result: Result, reports: Reports) -> dict[str, object]:
    marks = [
        {"name": m.name, "score": m.score, "max_score": m.max_score, "feedback": m.feedback}
        | {"label": label(m), "held": m.held}
        for m in result.marks
    ]
    return {
        "id": result.record.id,
        "name": result.record.name,
        "score": None if result.status == "error" else result.score,
        "max_score": result.record.max_score,
        "status": result.status,
        "note": result.whole_note,
        "review": reports.review.get(result.record.id, []),
        "kept": result.record.id in reports.kept,
        "late": result.is_late,
        "marks": marks,
        "feedback": str(reports.page_of(result)),
    }


def _report(title: str, reports: Reports) -> None:
    out, results = console.stdout(), reports.results
    out.print(Text(printable(title), "bold"))
    out.print(_table(reports))
    graded = [result for result in results if result.status == "graded" and not result.needs_total]
    if len(results) > 1:
        counts = Counter(result.status for result in results)
        summary = ", ".join(f"{count} {status}" for status, count in counts.most_common())
        mean = f" Mean of the graded: {fmean(r.score for r in graded):.1f}." if graded else ""
        out.print(f"\n{summary}.{mean}")
        settled = (
            mark for result in graded for mark in result.marks if not (mark.held or mark.not_run)
        )
        lost = Counter(mark.name for mark in settled if mark.score < mark.max_score)
        for name, count in lost.most_common(1):
            out.print(f"Most often wrong: {name} ({count} of {len(graded)}).")
    if not reports.is_edited or reports.has_pending:
        console.wrote(reports.folder / reports.gradebook)
    if len(reports.kept) < len(results):
        console.wrote(
            reports.folder / FEEDBACK if len(results) > 1 else reports.page_of(results[0])
        )
    for name in reports.further:
        console.wrote(reports.folder / name)
    _say_what_to_upload(reports)


def _say_what_to_upload(reports: Reports) -> None:
    out = console.stdout()
    for system, files in groupby(reports.uploads, lambda file: file.system):
        folder = printable(str(reports.folder))
        out.print(f"\nUpload to {system.title()}, from {folder}:", soft_wrap=True)
        table = console.fact_table()
        for file in files:
            count = counted(len(file.students), "student")
            table.add_row(f"  {file.name}", f"{WHERE[system, file.kind]} ({count})")
        out.print(table)
    if reasons := Counter(reports.left_out.values()):
        start = "No mark is sent for" if reports.uploads else "Nothing to upload yet"
        out.print(f"{start}: {', '.join(f'{count} {why}' for why, count in reasons.items())}.")


def _say_what_waits(reports: Reports) -> None:
    """Of the whole gradebook, and last, so that it is what stays on the screen."""
    out, review = console.stdout(), printable(str(reports.folder / REVIEW))
    waiting = len(reports.review) + len(reports.unknown)
    out.print(f"\nMarked: {reports.marked}. Waiting for you: {waiting}.", style="bold")
    if waiting:
        out.print(f"Open {review}", soft_wrap=True)
        out.print("Fill in its marks column, and run grade again.")
    elif reports.listed:
        out.print(f"See {counted(reports.listed, 'remark')} in {review}", soft_wrap=True)


def _table(reports: Reports) -> Table:
    score, marks = Column("score", justify="right", no_wrap=True), Column("marks", overflow="fold")
    table = Table(Column("id", overflow="fold"), "name", score, marks, box=None, pad_edge=False)
    for result in reports.results:
        record = result.record
        earned = "?" if result.status == "error" else score_text(result.score)
        out_of = f"{earned} / {score_text(record.max_score)}"
        earned_by = _marks(result)
        if result.is_late:
            earned_by.append(" (late)", "yellow")
        if record.id in reports.outdated:
            earned_by.append(" (newer work kept)")
        elif earlier := reports.kept.get(record.id):
            earned_by.append(f" (earlier {earlier['score'] or '?'} kept)")
            out_of = f"{earlier['score'] or '?'} / {earlier['max_score']}"
        table.add_row(printable(record.id), printable(record.name), out_of, earned_by)
    return table


def _marks(result: Result) -> Text:
    if result.status != "graded":
        return Text("held for review" if result.dispute else result.status, "yellow")
    if result.total is not None:
        return Text("your total")
    if result.marks and all(mark.not_run for mark in result.marks):
        return Text("does not load (held for review)", "yellow")
    marks = Text(" ").join(map(_mark, result.marks))
    return marks.append(" (held for review)", "yellow") if result.review else marks


def _mark(mark: Mark) -> Text:
    if mark.held:
        return Text("?", "yellow")
    if not mark.max_score:
        return Text("–")
    return Text(score_text(mark.score), "green" if mark.score >= mark.max_score else "red")
