"""What the tests of `assign` and `grade` share. Their fixtures are in conftest.py."""

import csv
import json
from pathlib import Path

from etsp_teach.course.built_in.table import ASSIGNMENTS

NAME = "compare-by-hand"
WORKSHEETS = [each for each in ASSIGNMENTS.values() if each.kind == "worksheet"]


def roster(*ids, **names):
    with Path("roster.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [("id", "name"), *((each, each) for each in ids), *names.items()]
        )
    return "--roster", "roster.csv"


def snapshot(folder):
    return {
        str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("[!.]*") if p.is_file()
    }


def scores(graded):
    return {
        s["id"]: s["score"] if s["status"] == "graded" else s["status"] for s in graded["students"]
    }


def notes(graded):
    return {student["id"]: student["note"] for student in graded["students"]}


def gradebook(folder, name="gradebook.csv"):
    with (folder / "instructor/grades" / name).open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def full_marks():
    return json.loads(Path("hw/instructor/manifest.json").read_text())["students"][0]["max_score"]


def held(graded):
    return {s["id"]: s["review"] for s in graded["students"] if s["review"]}


def review_rows():
    return gradebook(Path("hw"), "review.csv")


def remarks():
    """By id, what the review file says of a student's work as a whole."""
    return {row["id"]: row["written"] for row in review_rows() if row["question"] == "total"}


def type_mark(student, question, mark, reason=""):
    """In the last row for that question, or else in a new one."""
    rows, path = review_rows(), Path("hw/instructor/grades/review.csv")
    header = next(csv.reader(path.read_text("utf-8-sig").splitlines()))
    own = [row for row in rows if (row["id"], row["question"]) == (student, question)]
    if own:
        own[-1] |= {"marks": mark, "reason": reason}
    else:
        rows.append({"id": student, "question": question, "marks": mark, "reason": reason})
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, header)
        writer.writeheader()
        writer.writerows(rows)
