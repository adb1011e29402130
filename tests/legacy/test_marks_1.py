"""A mark in version 1 of marks.json stays until the answer or the instructor changes it."""

import json
import shutil
from pathlib import Path

import pytest

from etsp_teach.course.assignment import Mark
from etsp_teach.course.programming.programming_assignment import ProgrammingAssignment
from tests.course.instructor import held, review_rows, roster, scores, type_mark

# Assigned and graded by the first release. Never make it again.
FROZEN = Path(__file__).parent / "first_release"
GRADES = Path("hw/instructor/grades")
ANN = Path("hw/submissions/leeann_40101_998801_answers.txt")


@pytest.fixture
def regrade(cli):
    shutil.copytree(FROZEN, "hw")
    return lambda work="hw/submissions": cli("grade", "hw", work)


def test_the_marks_stay_until_the_instructor_changes_them(regrade):
    assert scores(regrade(ANN)) == {"40101": 6}
    for _ in range(2):
        graded = regrade()
        assert scores(graded) == {"40101": 6, "40106": 7}
        assert held(graded) == {"40106": ["owner"]}
    type_mark("40101", "Q3", "1")
    type_mark("40106", "owner", "no")
    assert scores(regrade()) == {"40101": 7, "40106": "missing"}


def test_a_changed_answer_is_marked_anew_and_the_others_stay(regrade):
    ANN.write_text(ANN.read_text().replace("60 (2 s.f.)", "60"))
    assert scores(regrade())["40101"] == 7


def test_a_sign_off_that_the_first_release_passed_over_is_no_change(regrade):
    ANN.write_text(ANN.read_text() + "\nThanks,\nAnn\n")
    graded = regrade(ANN)
    assert (scores(graded), held(graded)) == ({"40101": 6}, {})


@pytest.fixture
def version_1(sums):
    """As if "four" had been given two marks."""
    stored = json.loads((GRADES / "marks.json").read_text())
    del stored["histories"]
    stored["lines"]["s1"] |= {"score": "4", "Q1. A sum": "2", "note": ""}
    (GRADES / "marks.json").write_text(json.dumps(stored | {"version": 1}))
    (GRADES / "review.csv").unlink()


def test_a_mark_that_would_now_be_held_stays_and_is_listed(cli, version_1):
    cli("grade", "hw", "in/s3")
    graded = cli("grade", "hw", "in/s1")
    assert (scores(graded), held(graded)) == ({"s1": 4}, {})
    assert "the earlier 2 stands" in review_rows()[0]["status"]
    Path("in/s1/answers.txt").write_text("five\n6\n")
    assert scores(cli("grade", "hw", "in/s1")) == {"s1": 2}


def test_an_answer_that_changed_before_the_first_run_is_held(cli, version_1):
    Path("in/s1/answers.txt").write_text("five\n6\n")
    graded = cli("grade", "hw", "in/s1")
    assert (scores(graded), held(graded)) == ({"s1": 2}, {"s1": ["Q1"]})


def test_the_zero_of_a_program_in_utf_16_stays_and_the_instructor_is_asked(cli, monkeypatch):
    cli("assign", "code-tangents", *roster("s1"), "--out", "hw")
    for score in 0, 20:
        marks = [Mark("A check", score, 20)]
        monkeypatch.setattr(ProgrammingAssignment, "mark", lambda *_, marks=marks: marks)
        Path("s1.py").write_text("pass", "utf-16")
        graded = cli("grade", "hw", "s1.py")
        stored = json.loads((GRADES / "marks.json").read_text())
        (GRADES / "marks.json").write_text(json.dumps(stored | {"version": 1, "histories": {}}))
    assert (scores(graded), held(graded)) == ({"s1": 0}, {"s1": ["A check"]})
    assert "would now earn 20" in review_rows()[0]["status"]


def test_without_the_old_page_the_mark_stays_and_the_instructor_is_asked(cli, version_1):
    (GRADES / "feedback/s1.html").unlink()
    graded = cli("grade", "hw", "in/s1")
    assert (scores(graded), held(graded)) == ({"s1": 4}, {"s1": ["Q1"]})
