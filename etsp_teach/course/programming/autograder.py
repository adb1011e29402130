"""The program that runs on Gradescope: it marks one submission and writes results.json."""

import base64
import json
from html import escape
from pathlib import Path
from typing import Any

from etsp_teach.course.assignment import Assignment, Mark, SubmissionError
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.submissions.files import files_in
from etsp_teach.course.submissions.work import choose_work, mark_work


def main(assignment: Assignment, root: Path) -> None:
    keys = root / "source" / "keys"
    course = json.loads((keys / "course.json").read_bytes())
    number = key_number(course["students"], submitters(root / "submission_metadata.json"))
    key = json.loads((keys / f"{number}.json").read_bytes())
    try:
        files = list(files_in(root / "submission", root / "submission"))
        work = choose_work(files, assignment, course["handouts"][number])
        marks = mark_work(work, assignment, key)
        passed = sum(mark.score > 0 for mark in marks)
        summary = f"{passed} of {len(marks)} checks pass. {work.note}".strip()
    except SubmissionError as error:
        marks = [Mark(check["name"], 0, check["marks"], "Not run.") for check in key["checks"]]
        summary = str(error)
    results = {
        "score": sum(mark.score for mark in marks),
        "output": summary,
        "output_format": "text",
        "visibility": "visible",
        "tests": [as_test(mark) for mark in marks],
    }
    (root / "results" / "results.json").write_text(json.dumps(results), encoding="ascii")


def submitters(metadata: Path) -> list[str]:
    """All that a roster might call those who handed in: student number, address, login."""
    try:
        users = json.loads(metadata.read_bytes())["users"]
        names = [str(user.get(field) or "") for user in users for field in ("sid", "email")]
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return []
    return [name for name in names + [name.partition("@")[0] for name in names] if name]


def key_number(students: list[str], names: list[str]) -> int:
    """The submitter's own key. Someone who is not on the roster gets another's, always the same."""
    numbers = {student.casefold(): number for number, student in enumerate(students)}
    own = (numbers[name.casefold()] for name in names if name.casefold() in numbers)
    return next(own, SeededRandom(*names).below(len(students)))


def as_test(mark: Mark) -> dict[str, Any]:
    """The text stands alone, for Gradescope cleans the HTML and may drop a picture."""
    output = f'<pre style="white-space: pre-wrap">{escape(mark.feedback or "Passed.")}</pre>'
    if mark.picture:
        address = "data:image/svg+xml;base64," + base64.b64encode(mark.picture.encode()).decode()
        output += f'<img src="{address}" alt="What was expected, beside what your code did">'
    return {
        "name": mark.name,
        "score": mark.score,
        "max_score": mark.max_score,
        "status": "passed" if mark.score == mark.max_score else "failed",
        "output": output,
        "output_format": "html",
    }
