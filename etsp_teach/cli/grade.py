"""`grade`: marks for a folder of submissions, or for one, with feedback for each student."""

from argparse import ArgumentParser, Namespace
from collections import Counter
from pathlib import Path
from statistics import fmean

from rich.table import Column, Table
from rich.text import Text

from etsp_teach.cli import output
from etsp_teach.course.catalogue import assignment_named
from etsp_teach.course.grading import Result, mark_all
from etsp_teach.course.manifest import Manifest
from etsp_teach.course.pages import score_text
from etsp_teach.course.reports import FEEDBACK, GRADEBOOK, feedback_file, write_reports
from etsp_teach.course.submissions import Sorter
from etsp_teach.geometry.cities import printable

NOT_ALL_MARKED = 1  # the exit status, when a key and not a student is at fault


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="the folder that assign made")
    parser.add_argument(
        "submissions",
        metavar="SUBMISSIONS",
        type=Path,
        help="a folder with a folder for each id, or one student's folder or file",
    )
    parser.add_argument("--id", help="whose the one submission is, if its name does not say")
    parser.add_argument(
        "--out", metavar="FOLDER", type=Path, help="for the reports; default: DIR/instructor/grades"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(args: Namespace) -> int:
    manifest = Manifest.load(args.folder)
    assignment = assignment_named(manifest.assignment)
    pile = Sorter(manifest, assignment.submission_file).sort(args.submissions, args.id)
    records = [r for r in manifest.students if pile.is_whole_class or r.id in pile.by_id]
    reports = args.out or args.folder / "instructor" / "grades"
    marking = mark_all(assignment, args.folder, records, pile)
    results = write_reports(reports, assignment.title, marking, is_whole_class=pile.is_whole_class)

    for path in pile.unknown:
        output.note(f"{path} was not marked. If it is a student's work, name it by their id.")
    for result in results:
        if result.status in ("broken", "error"):
            output.note(f"{result.record.id}: {result.note}")
    if args.json:
        output.print_json(
            {
                "assignment": assignment.name,
                "students": [_as_json(result, reports) for result in results],
                "unknown": [str(path) for path in pile.unknown],
                "gradebook": str(reports / GRADEBOOK),
            }
        )
    else:
        _report(assignment.title, results, reports)
    return NOT_ALL_MARKED if any(result.status == "error" for result in results) else 0


def _as_json(result: Result, reports: Path) -> dict[str, object]:
    marks = [
        {"name": m.name, "score": m.score, "max_score": m.max_score, "feedback": m.feedback}
        for m in result.marks
    ]
    return {
        "id": result.record.id,
        "name": result.record.name,
        "score": None if result.status == "error" else result.score,
        "max_score": result.record.max_score,
        "status": result.status,
        "note": result.note,
        "marks": marks,
        "feedback": str(reports / feedback_file(result)),
    }


def _report(title: str, results: list[Result], reports: Path) -> None:
    console = output.console()
    console.print(Text(title, "bold"))
    console.print(_table(results))
    graded = [result for result in results if result.status == "graded"]
    if len(results) > 1:
        counts = Counter(result.status for result in results)
        summary = ", ".join(f"{count} {status}" for status, count in counts.most_common())
        mean = f" Mean of the graded: {fmean(r.score for r in graded):.1f}." if graded else ""
        console.print(f"\n{summary}.{mean}")
        lost = Counter(m.name for r in graded for m in r.marks if m.score < m.max_score)
        for name, count in lost.most_common(1):
            console.print(f"Most often wrong: {name} ({count} of {len(graded)}).")
    output.wrote(reports / GRADEBOOK)
    output.wrote(reports / (FEEDBACK if len(results) != 1 else feedback_file(results[0])))


def _table(results: list[Result]) -> Table:
    score, marks = Column("score", justify="right", no_wrap=True), Column("marks", overflow="fold")
    table = Table(Column("id", overflow="fold"), "name", score, marks, box=None, pad_edge=False)
    for result in results:
        record = result.record
        earned = "?" if result.status == "error" else score_text(result.score)
        out_of = f"{earned} / {score_text(record.max_score)}"
        table.add_row(printable(record.id), printable(record.name), out_of, _marks(result))
    return table


def _marks(result: Result) -> Text:
    if result.status != "graded":
        return Text(result.status, "yellow")
    return Text(" ").join(
        Text(score_text(mark.score), "green" if mark.score >= mark.max_score else "red")
        for mark in result.marks
    )
