"""The program that runs on Gradescope: it marks one submission and writes results.json."""

import base64
import json
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from etsp_teach.course.assignment import (
    SYSTEMS_OWN,
    Assignment,
    Mark,
    Student,
    SubmissionError,
    name_words,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.submissions.files import files_in
from etsp_teach.course.submissions.work import choose_work, mark_work

UNKNOWN = (
    "You are not on the roster that this assignment was made from, by your e-mail address, student "
    "number or name. Please tell your instructor."
)


def main(assignment: Assignment, root: Path) -> None:
    keys = root / "source" / "keys"
    course = json.loads((keys / "course.json").read_bytes())
    submitted_as = submitters(root / "submission_metadata.json")
    own = key_number([Student(**student) for student in course["students"]], submitted_as)
    number = SeededRandom(*submitted_as).below(len(course["students"])) if own is None else own
    key = json.loads((keys / f"{number}.json").read_bytes())
    try:
        if own is None and assignment.takes_every_file:
            raise SubmissionError("Your tours cannot be marked, for your cities are not known.")
        files = list(files_in(root / "submission", root / "submission"))
        work = choose_work(files, assignment, course["handouts"][number])
        marks = mark_work(work, assignment, key)
        passed = sum(mark.score > 0 for mark in marks)
        summary = f"{passed} of {len(marks)} checks pass. " * (not assignment.takes_every_file)
        summary = f"{summary}{work.note}".strip()
    except SubmissionError as error:
        marks = [Mark(check["name"], 0, check["marks"], "Not run.") for check in key["checks"]]
        summary = str(error)
    results = {
        "score": sum(mark.score for mark in marks),
        "output": summary if own is not None else f"{UNKNOWN}\n\n{summary}",
        "output_format": "text",
        "visibility": "visible",
        "tests": [as_test(mark) for mark in marks],
    }
    if entry := assignment.leaderboard(marks):
        results["leaderboard"] = entry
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
    for fits in _has_identifier, _has_name, _has_id:
        for text in submitted_as:
            found = [number for number, student in enumerate(students) if fits(student, text)]
            if len(found) == 1:
                return found[0]
    return None


def _has_identifier(student: Student, text: str) -> bool:
    own = [value for kind, value in student.identifiers.items() if kind not in SYSTEMS_OWN]
    if student.id not in student.identifiers.values():
        own.append(student.id)
    return text.casefold() in map(str.casefold, own)


def _has_name(student: Student, text: str) -> bool:
    return bool(student.name) and name_words(text) == name_words(student.name)


def _has_id(student: Student, text: str) -> bool:
    return text.casefold() == student.id.casefold()


def as_test(mark: Mark) -> dict[str, Any]:
    """The text stands alone, for Gradescope cleans the HTML and may drop a picture."""
    output = f'<pre style="white-space: pre-wrap">{escape(mark.feedback or "Passed.")}</pre>'
    if mark.picture:
        address = "data:image/svg+xml;base64," + base64.b64encode(mark.picture.encode()).decode()
        output += f'<img src="{address}" alt="A picture of what your work did">'
    return {
        "name": mark.name,
        "score": mark.score,
        "max_score": mark.max_score,
        "status": "passed" if mark.score == mark.max_score else "failed",
        "output": output,
        "output_format": "html",
    }
