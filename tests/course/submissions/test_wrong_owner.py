"""When a file's name and its contents disagree about whose it is, the instructor is asked."""

import shutil
from pathlib import Path

import pytest

from tests.course.instructor import (
    NAME,
    full_marks,
    gradebook,
    held,
    review_rows,
    roster,
    scores,
    type_mark,
)

TEST_STUDENT = "studenttest_40199_998899_answers.txt"


@pytest.fixture
def hand_in(cli):
    cli("assign", NAME, *roster(**{"40101": "Ann Lee", "40106": "Cy Young"}), "--out", "hw")

    def copy(student, name):
        Path("in", name).parent.mkdir(parents=True, exist_ok=True)
        return shutil.copy(f"hw/instructor/solutions/{student}/answers.txt", Path("in", name))

    return copy


@pytest.mark.parametrize(
    "name",
    [
        TEST_STUDENT,
        f"download/{TEST_STUDENT}",
        "studenttest_40199_998899_40106.txt",
        "poesam_LATE_40177_998877_answers.txt",
        "Sam Poe_7_assignsubmission_file/answers.txt",
        "40177/answers.txt",
        "leeann_40101_998801_answers.txt",
    ],
)
def test_nobody_gets_the_marks_until_the_instructor_says_whose_it_is(cli, hand_in, name):
    hand_in("40106", name)
    graded = cli("grade", "hw", "in")
    assert held(graded)["40106"] == ["owner"]
    assert {student["score"] for student in graded["students"]} == {0}
    page = Path(graded["students"][1]["feedback"]).read_text("utf-8")
    assert "not marked yet" in page and name not in page
    assert name in review_rows()[-1]["written"]
    for verdict, score in ("Yes", full_marks()), ("no", "missing"):
        type_mark("40106", "owner", verdict)
        graded = cli("grade", "hw", "in")
        assert scores(graded)["40106"] == score and "40106" not in held(graded)
        assert not graded["students"][1]["kept"]


@pytest.mark.parametrize(
    "name",
    [
        "anon_12345_998801_answers.txt",
        "LATE_anon_qQ3xZ_998803_answers.txt",
        "Participant_7001_assignsubmission_file/answers.txt",
        "youngcy_555_998801_answers.txt",
        "homework 1.txt",
    ],
)
def test_a_name_that_says_nothing_else_is_no_dispute(cli, hand_in, name):
    hand_in("40106", name)
    graded = cli("grade", "hw", "in")
    assert scores(graded)["40106"] == full_marks() and not held(graded)


def test_one_file_is_held_too_unless_an_id_is_given(cli, hand_in):
    file = hand_in("40106", TEST_STUDENT)
    assert held(cli("grade", "hw", file)) == {"40106": ["owner"]}
    type_mark("40106", "owner", "1")
    assert "yes" in cli("grade", "hw", file, status=2)
    type_mark("40106", "owner", "")
    assert scores(cli("grade", "hw", file, "--id", "40106")) == {"40106": full_marks()}
    assert not held(cli("grade", "hw", "in"))


def test_disputed_work_leaves_an_earlier_mark_until_it_is_settled(cli, hand_in):
    Path("40106.txt").write_text("Q2: 99")
    cli("grade", "hw", "40106.txt")
    hand_in("40106", TEST_STUDENT)
    assert held(cli("grade", "hw", "in")) == {"40106": ["owner"]}
    for verdict, score in ("", "0"), ("yes", f"{full_marks():g}"), ("no", "0"):
        type_mark("40106", "owner", verdict)
        cli("grade", "hw", "in")
        assert [(each["score"], each["status"]) for each in gradebook(Path("hw"))][1] == (
            score, "graded"
        )  # fmt: skip


def test_a_program_with_anothers_id_is_held(cli):
    cli("assign", "code-tangents", *roster("s1", "s2"), "--out", "hw")
    Path("s1.py").write_text("# id: s2\ndef lower_tangent(:")
    assert held(cli("grade", "hw", "s1.py")) == {"s1": ["owner"]}
    type_mark("s1", "owner", "yes")
    assert scores(cli("grade", "hw", "s1.py")) == {"s1": 0}
