"""Grading again adds to the marks, and loses neither an earlier one nor the instructor's edits."""

import re
import shutil
from pathlib import Path

import pytest

from etsp_teach.cli.main import main
from tests.course.instructor import gradebook, notes, roster, scores, snapshot

GRADES = Path("hw/instructor/grades")


def marks(name="gradebook.csv"):
    return {line["id"]: line["score"] for line in gradebook(Path("hw"), name)}


def hold_back(student):
    Path("late").mkdir(exist_ok=True)
    Path("in", student).rename(f"late/{student}")


def test_a_late_batch_keeps_the_earlier_marks_and_feedback(cli, hw, capsys):
    hold_back("s2")
    cli("grade", hw, "in")
    page = (GRADES / "feedback/s1.html").read_bytes()
    late = cli("grade", hw, "late")
    assert [(s["score"], s["status"], s["kept"]) for s in late["students"]] == [
        (0, "missing", True), (15, "graded", False), (0, "missing", True)
    ]  # fmt: skip
    assert re.search("Kept the earlier mark.*s1, s3", cli.said)
    assert marks() == {"s1": "15", "s2": "15", "s3": "15"}
    assert (GRADES / "feedback/s1.html").read_bytes() == page
    main(["grade", "hw", "late"])
    assert "missing (earlier 15 kept)" in capsys.readouterr().out


def test_an_empty_folder_has_everyone_missing_and_destroys_nothing(cli, hw):
    cli("grade", hw, "in")
    before = snapshot(GRADES)
    Path("empty").mkdir()
    assert set(scores(cli("grade", hw, "empty")).values()) == {"missing"}
    assert "no work in empty" in cli.said
    assert snapshot(GRADES) == before


@pytest.mark.parametrize("other", ["break-it", "code-tangents", "the blank hand-outs"])
def test_the_wrong_submissions_destroy_nothing(cli, hw, other):
    cli("grade", hw, "in")
    before = snapshot(GRADES)
    if " " in other:
        shutil.copytree(hw / "students", "wrong")
    else:
        cli("assign", other, *roster("s1"), "--out", "other")
        shutil.copytree("other/instructor/solutions", "wrong")
    cli("grade", hw, "wrong")
    assert "Kept the earlier mark" in cli.said
    assert snapshot(GRADES) == before


def test_a_damaged_key_keeps_the_earlier_mark(cli, hw):
    cli("grade", hw, "in")
    (hw / "instructor/keys/s1.json").write_text("{")
    cli("grade", hw, "in", status=1)
    assert marks()["s1"] == "15"


def test_a_mark_that_changes_is_announced_and_remembered(cli, hw):
    cli("grade", hw, "in")
    Path("in/s1/answers.txt").write_text("Q2: 0")
    cli("grade", hw, "in")
    assert "s1: the mark was 15, and is now 0" in cli.said
    cli("grade", hw, "in")
    assert [(line["score"], line["earlier_scores"]) for line in gradebook(hw)][:2] == [
        ("0", "15"), ("15", "")
    ]  # fmt: skip


@pytest.mark.parametrize("out", [(), ("--out", GRADES)])
@pytest.mark.parametrize("part", ["", "s2", "s2/answers.txt"])
def test_model_solutions_never_reach_the_real_gradebook(cli, hw, part, out):
    hold_back("s2")
    cli("grade", hw, "in")
    before = snapshot(GRADES)
    model = cli("grade", hw, hw / "instructor/solutions" / part, *out)
    assert model["model"] and scores(model)["s2"] == 15
    assert "model solution" in notes(model)["s2"]
    assert "model solution" in Path(model["gradebook"]).read_text()
    assert before.items() <= snapshot(GRADES).items()
    cli("grade", hw, "in")
    assert marks()["s2"] == "0"


def test_the_instructors_own_folder_is_nobodys_work(cli):
    cli("assign", "compare-by-hand", "--out", "hw")
    for folder in "hw/instructor", ".":
        assert "named for a student" in cli("grade", "hw", folder, status=2)


def test_late_marks_go_beside_an_edited_gradebook(cli, hw):
    hold_back("s2")
    hold_back("s3")
    cli("grade", hw, "in")
    (GRADES / "gradebook.csv").write_text("my own marks")
    assert cli("grade", hw, "late/s2")["gradebook"] == str(GRADES / "new-marks.csv")
    assert re.search("gradebook.csv was edited.*new-marks.csv", cli.said)
    assert marks("new-marks.csv") == {"s2": "15"}

    (GRADES / "new-marks.csv").write_text("and more")
    cli("grade", hw, "late")
    assert marks("new-marks (2).csv") == {"s2": "15", "s3": "15"}
    assert (GRADES / "gradebook.csv").read_text() == "my own marks"
    assert (GRADES / "new-marks.csv").read_text() == "and more"

    (GRADES / "gradebook.csv").unlink()
    cli("grade", hw, "late/s2")
    assert marks() == {"s1": "15", "s2": "15", "s3": "15"}
    assert not (GRADES / "new-marks (2).csv").exists()


def test_an_edited_feedback_page_is_kept_too(cli, hw):
    cli("grade", hw, "in")
    (GRADES / "feedback/s1.html").write_text("Well done")
    (student,) = cli("grade", hw, "in/s1")["students"]
    assert "15 out of 15" in Path(student["feedback"]).read_text("utf-8")
    assert (GRADES / "feedback/s1.html").read_text() == "Well done"
    assert "s1 (2).html" in cli.said


def test_without_the_record_of_marks_no_report_is_replaced(cli, hw):
    cli("grade", hw, "in")
    (GRADES / "marks.json").write_text("{")
    assert "damaged" in cli("grade", hw, "in", status=2)
    (GRADES / "marks.json").unlink()
    before = snapshot(GRADES)
    del before["review.csv"]  # which only ever gains rows, here for the blank work
    cli("grade", hw, hw / "students")
    assert before.items() <= snapshot(GRADES).items()


def test_two_assignments_do_not_share_a_gradebook(cli, hw):
    cli("grade", hw, "in", "--out", "marks")
    cli("assign", "compare-by-hand", *roster("s1"), "--out", "other")
    assert "another assignment" in cli("grade", "other", "in", "--out", "marks", status=2)
