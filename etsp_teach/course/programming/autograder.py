"""The program that runs on Gradescope: it marks one submission and writes results.json."""

import base64
import json
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from etsp_teach.course.assignment import (
    CANVAS_ID,
    PARTICIPANT,
    Assignment,
    Mark,
    Student,
    SubmissionError,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.submissions.files import files_in
from etsp_teach.course.submissions.work import choose_work, mark_work

UNKNOWN = (
    "You are not on the roster that this assignment was made from, by your e-mail address, student "
    "number or name. So your work was run on another student's inputs, which test the same things. "
    "Please tell your instructor."
)


def main(assignment: Assignment, root: Path) -> None:
    keys = root / "source" / "keys"
    course = json.loads((keys / "course.json").read_bytes())
    submitted_as = submitters(root / "submission_metadata.json")
    own = key_number([Student(**student) for student in course["students"]], submitted_as)
    number = SeededRandom(*submitted_as).below(len(course["students"])) if own is None else own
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
        "output": summary if own is not None else f"{summary}\n\n{UNKNOWN}",
        "output_format": "text",
        "visibility": "visible",
        "tests": [as_test(mark) for mark in marks],
    }
    (root / "results" / "results.json").write_text(json.dumps(results), encoding="ascii")


def submitters(metadata: Path) -> list[str]:
    """All that a roster might call those who handed in, from the surest to the least sure."""
    try:
        users = json.loads(metadata.read_bytes())["users"]
        addresses, numbers, names = (
            [str(user.get(field) or "").strip() for user in users]
            for field in ("email", "sid", "name")
        )
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return []
    logins = [address.partition("@")[0] for address in addresses]
    return [text for text in addresses + numbers + logins + names if text]


def key_number(students: Sequence[Student], submitted_as: Sequence[str]) -> int | None:
    """The place of the one student whom the submitter's address, number, login or name fits."""
    # A course system's own numbers come last, for one of them may be another's student number.
    known = [
        [s.name, *(v for kind, v in s.identifiers.items() if kind not in (CANVAS_ID, PARTICIPANT))]
        for s in students
    ]
    for texts in known, [[student.id] for student in students]:
        for text in map(str.casefold, submitted_as):
            fits = [number for number, own in enumerate(texts) if text in map(str.casefold, own)]
            if len(fits) == 1:
                return fits[0]
    return None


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
