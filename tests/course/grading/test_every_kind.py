"""Programs, one's own worksheets and the first release's folders go back by the same ways."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from tests.course.grading.downloads import EXPORTS, GRADES, download
from tests.course.grading.importers import (
    canvas_import,
    canvas_reupload,
    moodle_feedback,
    moodle_import,
)
from tests.helpers import ROOT

EULER = Path(__file__).parents[3] / "examples/euler.py"
FIRST_RELEASE = ROOT / "tests/legacy/first_release"
USERS = {"40101": "998801", "40102": "998802"}  # each one's attachment
KINDS = pytest.mark.parametrize(
    ("assignment", "file", "out_of"),
    [("code-predicates", "predicates.py", 20), (EULER, "answers.txt", 3)],
    ids=["program", "own"],
)


def assign_to_two(cli, assignment, export, lines):
    """Returns the first student's model solution and the second one's untouched hand-out."""
    rows = (EXPORTS / export).read_bytes().splitlines(keepends=True)
    Path("roster.csv").write_bytes(b"".join(rows[:lines]))
    first, second = cli("assign", assignment, "--roster", "roster.csv", "--out", "hw")["students"]
    return Path("hw/instructor/solutions", first["folder"]), Path("hw/students", second["folder"])


@KINDS
def test_through_canvas(cli, assignment, file, out_of):
    right, blank = assign_to_two(cli, assignment, "canvas_gradebook.csv", 5)
    files = {
        f"01student_LATE_40101_998801_{file}": (right / file).read_bytes(),
        f"02student_40102_998802_{file}": (blank / file).read_bytes(),
    }
    cli("grade", "hw", download(files))
    [marks] = canvas_import(GRADES / "canvas.csv", USERS, {}).values()
    assert marks == {"40101": out_of, "40102": 0}
    comments = canvas_reupload(GRADES / "canvas-feedback.zip", USERS)
    assert f"{out_of} out of {out_of}" in comments["40101"]
    assert f"0 out of {out_of}" in comments["40102"] and "40101" not in comments["40102"]


@KINDS
def test_through_moodle(cli, assignment, file, out_of):
    right, _ = assign_to_two(cli, assignment, "moodle_worksheet.csv", 3)
    files = {
        f"Student 01_7001_assignsubmission_file/{file}": (right / file).read_bytes(),
        "Student 02_7002_assignsubmission_file/photo.jpg": bytes(range(256)),
    }
    cli("grade", "hw", download(files))
    assert moodle_import(GRADES / "moodle.csv", ["7001", "7002"], 7) == {"7001": 7}
    pages = moodle_feedback(GRADES / "moodle-feedback.zip", ["7001"])
    assert f"{out_of} out of {out_of}" in pages["7001"]


def test_a_folder_of_the_first_release_sends_the_marks_that_it_gave(cli):
    shutil.copytree(FIRST_RELEASE, "hw")
    with (GRADES / "gradebook.csv").open(encoding="utf-8-sig") as file:
        first = {row["id"]: float(row["score"]) for row in csv.DictReader(file)}
    name = json.loads(Path("hw/instructor/manifest.json").read_text("utf-8"))["assignment"]
    work = shutil.make_archive("submissions", "zip", "hw/submissions")
    cli("assign", name, "--roster", EXPORTS / "canvas_gradebook.csv", "--out", "hw")
    cli("grade", "hw", work)
    [marks] = canvas_import(GRADES / "canvas.csv", USERS, {}).values()
    assert marks == {"40101": first["40101"]}
    assert list(canvas_reupload(GRADES / "canvas-feedback.zip", USERS)) == ["40101"]
