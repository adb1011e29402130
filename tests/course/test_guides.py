"""The steps in the guide to course systems go as it says, for Canvas and for Moodle."""

import csv
import re
import shlex
import shutil

import pytest

from tests.helpers import ROOT, run_cli

GUIDE = ROOT / "docs" / "course-systems.md"
# The guide shows the table for Canvas. Moodle's differs only in how it names the students.
MOODLE_TABLE = """\
id                    name         score  marks
student1@example.edu  Student 1  15 / 15  1 1 2 1 1 3 6
student2@example.edu  Student 2  11 / 15  1 1 ? 1 1 3 4 (held for review)
student3@example.edu  Student 3   0 / 15  missing
"""


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def section(heading):
    return GUIDE.read_text("utf-8").partition(f"# {heading}\n")[2].partition("\n#")[0]


def blocks(heading):
    return re.findall(r"^```\w+\n(.*?)^```", section(heading), re.M | re.S)


def arguments(commands, system):
    return [shlex.split(line)[1:] for line in commands.replace("canvas", system).splitlines()]


@pytest.fixture
def folder(system, tmp_path):
    shutil.copytree(ROOT / "examples" / system, tmp_path / "examples" / system)
    return tmp_path


@pytest.mark.parametrize("system", ["canvas", "moodle"])
@pytest.mark.slow
def test_the_steps_make_the_files_that_they_name(system, folder):
    [assign] = arguments(*blocks("2. Make the copies"), system)
    [grade] = arguments(*blocks("4. Mark the work"), system)
    work = folder / "examples" / system / "submissions"
    shutil.make_archive(str(folder / "submissions"), "zip", work)
    assert run_cli(*assign, "--secret", "rehearsal", cwd=folder).returncode == 0
    assert run_cli(*grade, cwd=folder).returncode == 0

    assert (folder / "week1" / "class-handout.html").is_file()
    for name in f"{system}.csv", f"{system}-feedback.zip":
        assert f"`{name}`" in section("5. Upload the marks and the feedback")
        assert (folder / "week1" / "instructor" / "grades" / name).is_file()
    [quiz] = re.findall(rf"`(week1/instructor/{system}\S+)`", section("A quiz instead"))
    assert (folder / quiz).is_file()


@pytest.mark.parametrize(("system", "uploaded"), [("canvas", "13"), ("moodle", "86.67")])
@pytest.mark.slow
def test_the_rehearsal_prints_its_table_and_the_review_settles_it(system, uploaded, folder):
    commands, canvas_table = blocks("Rehearse the marking")
    table = canvas_table if system == "canvas" else MOODLE_TABLE
    assign, grade = arguments(commands, system)
    run_cli(*assign, cwd=folder)
    assert table in re.sub(r" +\n", "\n", run_cli(*grade, cwd=folder).stdout)

    grades = folder / "trial" / "instructor" / "grades"
    header, held = rows_of(grades / "review.csv")
    assert held[header.index("written")].startswith("about ")
    held[header.index("marks")] = "2"
    with (grades / "review.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, held])
    assert "13 / 15" in run_cli(*grade, cwd=folder).stdout
    assert uploaded in rows_of(grades / f"{system}.csv")[-1]
    assert uploaded in section("Rehearse the marking")
