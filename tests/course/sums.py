"""A tiny assignment, for the tests of all that comes after marking."""

import shutil
from pathlib import Path

import pytest

from etsp_teach.course.assignment import Assignment, Copy, Mark
from etsp_teach.course.built_in.table import ASSIGNMENTS
from tests.course.instructor import roster


class Sums(Assignment):
    """Two questions of two marks. An answer that is not a number is held."""

    name = title = summary = "sums"
    kind, submission_file = "worksheet", "answers.txt"

    def make(self, student, rng):
        handout, solution = {"answers.txt": "\n"}, {"answers.txt": "4\n6\n"}
        key = {"answers": ["4", "6"]}
        return Copy(
            student=student, handout=handout, solution=solution, key_page="", key=key, max_score=4
        )

    def mark(self, submission, key):
        lines = [*(submission / "answers.txt").read_text("utf-8").splitlines(), "", ""]
        return [
            Mark(
                f"Q{number}. A sum",
                2 * (written == right),
                2,
                f"You wrote: {written}\nThe verdict.\n\nThe working.",
                held=bool(written) and not written.isdigit(),
                written=written,
                right_answer=right,
            )
            for number, (written, right) in enumerate(zip(lines, key["answers"], strict=False), 1)
        ]


@pytest.fixture
def sums(cli, monkeypatch):
    """Graded once. The first answers of s1 and 007 are held, and s3 has all right."""
    monkeypatch.setitem(ASSIGNMENTS, "sums", Sums())
    cli("assign", "sums", *roster("s1", "007", "s3"), "--out", "hw")
    shutil.copytree("hw/instructor/solutions", "in")
    Path("in/s1/answers.txt").write_text("four\n6\n")
    Path("in/007/answers.txt").write_text("=2+2\n7\n")
    return cli("grade", "hw", "in")
