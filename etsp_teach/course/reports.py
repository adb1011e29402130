"""What marking leaves behind: a gradebook for the instructor, and a page for each student."""

import csv
import io
from collections.abc import Iterable, Iterator
from pathlib import Path

from etsp_teach.course.grading import Result
from etsp_teach.course.pages import render_page, score_text
from etsp_teach.files import write_folder
from etsp_teach.geometry.cities import printable

GRADEBOOK, FEEDBACK = "gradebook.csv", "feedback"
COLUMNS = ("id", "name", "score", "max_score", "status", "note")

Line = dict[str, str]


def write_reports(
    folder: Path, title: str, results: Iterable[Result], *, is_whole_class: bool
) -> list[Result]:
    """Write the reports as the results come. One submission changes only its own line and page."""
    done: list[Result] = []

    def files() -> Iterator[tuple[str, str]]:
        # Claimed first, so that one with the instructor's edits stops us before a long wait.
        yield GRADEBOOK, ""
        lines = {} if is_whole_class else _earlier_lines(folder / GRADEBOOK)
        for result in results:
            done.append(result)
            line = _line(result)
            lines[line["id"]] = line
            page = render_page("templates/feedback.html", title=title, result=result)
            yield feedback_file(result), page
        yield GRADEBOOK, _gradebook(list(lines.values()))

    write_folder(folder, files(), prune=is_whole_class)
    return done


def feedback_file(result: Result) -> str:
    return f"{FEEDBACK}/{result.record.folder}.html"


def _line(result: Result) -> Line:
    record = result.record
    # Our own failure must not reach a course system as the student's zero.
    score = "" if result.status == "error" else score_text(result.score)
    cells = record.id, record.name, score, score_text(record.max_score), result.status, result.note
    line = dict(zip(COLUMNS, map(_as_text, cells), strict=True))
    return line | {_as_text(mark.name): score_text(mark.score) for mark in result.marks}


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that begins like a formula. An apostrophe stops it."""
    cell = printable(cell)
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "'")) else cell


def _gradebook(lines: list[Line]) -> str:
    text = io.StringIO()
    columns = list(dict.fromkeys([*COLUMNS, *(column for line in lines for column in line)]))
    # All is quoted, for a spreadsheet that splits at semicolons could find a formula after one.
    writer = csv.DictWriter(text, columns, quoting=csv.QUOTE_ALL)
    writer.writeheader()
    writer.writerows(lines)
    # Without a byte-order mark, Excel misreads accented names.
    return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()


def _earlier_lines(path: Path) -> dict[str, Line]:
    if not path.is_file() or not path.stat().st_size:
        return {}
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {line["id"]: line for line in csv.DictReader(file)}
