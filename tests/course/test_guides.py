"""The rehearsals in the guides to Canvas and Moodle go as the guides say."""

import csv
import re
import shlex
import shutil

import pytest

from tests.helpers import ROOT, run_cli


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


@pytest.mark.parametrize(("system", "uploaded"), [("canvas", "13"), ("moodle", "86.67")])
@pytest.mark.slow
def test_the_rehearsal_prints_its_table_and_the_review_settles_it(system, uploaded, tmp_path):
    shutil.copytree(ROOT / "examples" / system, tmp_path / "examples" / system)
    guide = (ROOT / "docs" / f"{system}.md").read_text("utf-8")
    rehearsal = guide.partition("## Rehearse the marking")[2]
    commands, table = re.findall(r"^```\w+\n(.*?)^```", rehearsal, re.M | re.S)
    assign, grade = (shlex.split(line)[1:] for line in commands.splitlines())
    run_cli(*assign, cwd=tmp_path)
    assert table in re.sub(r" +\n", "\n", run_cli(*grade, cwd=tmp_path).stdout)

    grades = tmp_path / "trial" / "instructor" / "grades"
    header, held = rows_of(grades / "review.csv")
    held[header.index("marks")] = "2"
    with (grades / "review.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, held])
    assert "13 / 15" in run_cli(*grade, cwd=tmp_path).stdout
    assert uploaded in rows_of(grades / f"{system}.csv")[-1]
