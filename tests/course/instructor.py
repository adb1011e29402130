"""What the tests of `assign` and `grade` share. Their fixtures are in conftest.py."""

import csv
from pathlib import Path

from etsp_teach.course.assignments.table import ASSIGNMENTS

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
