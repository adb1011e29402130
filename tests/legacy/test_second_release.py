"""What release 0.2.0 (commit 7b7a646) stored. The samples in 7b7a646/ are frozen: never edit one.

Each zip is a class of two, less its quizzes and its page for the class. It holds the folder `hw`,
marked and with a decision in review.csv, and the work that was handed in, in `in`.
"""

import json
from pathlib import Path
from zipfile import ZipFile

import pytest

import etsp_teach as et
from etsp_teach.course import assign, grade
from etsp_teach.course.assignment import digest
from tests.helpers import ROOT

SAMPLES = Path(__file__).with_name("7b7a646")
EXPECTED = json.loads((SAMPLES / "expected.json").read_text())


SLOW = "code-predicates", "code-tangents", "code-queue"  # the quick tests mark one program


@pytest.fixture(params=[pytest.param(n, marks=[pytest.mark.slow] * (n in SLOW)) for n in EXPECTED])
def name(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("etsp_teach.course.worksheets.worksheet.MOODLE_VARIANTS", 1)
    with ZipFile(SAMPLES / f"{request.param}.zip") as archive:
        archive.extractall()
    return request.param


def test_the_marks_and_the_decision_stand_when_the_work_is_marked_again(name):
    before = Path("hw/instructor/grades/gradebook.csv").read_bytes()
    graded = grade("hw", "in")
    assert graded.scores == EXPECTED[name]["scores"] and not graded.review
    assert graded.gradebook.read_bytes() == before


def test_a_late_student_gets_what_that_release_would_have_given(name):
    sheets = {path: path.read_bytes() for path in Path("hw/students").glob("*/*")}
    Path("late.csv").write_text("id,name\ns1,Student 1\ns2,Student 2\ns3,Student 3\n")
    assert assign("euler.py" if name == "euler" else name, "hw", "late.csv").new == ["s3"]
    late = EXPECTED[name]["late"]
    assert {file: digest(Path("hw", file).read_bytes())[:16] for file in late} == late
    assert {path: path.read_bytes() for path in sheets} == sheets


def test_the_trace_of_a_built_in_method_is_what_the_method_records_today():
    trace = et.Trace.load(SAMPLES / "built-in.jsonl")
    cities = et.read_points(ROOT / "examples/lessons/seven.csv")
    assert trace == et.solve(cities, improve=True, trace=True).trace


def test_the_trace_of_an_own_method_is_drawn_beside_its_source():
    trace = et.Trace.load(SAMPLES / "own.jsonl")
    assert trace.method == "greedy" and trace.events[0].kind == "add_edge"
    assert "record.add_edge" in et.figure(trace, 1).svg
    assert f"{len(trace)}" in et.player(trace).html
