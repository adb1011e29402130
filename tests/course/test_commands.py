"""`assign` and `grade`, as an instructor uses them."""

import json
import re
import shutil
from pathlib import Path

import pytest
from attrs import evolve

from etsp_teach.cli.main import main
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.handing_out import assign as assigning
from etsp_teach.course.worksheets.worksheet import Worksheet
from tests.course.instructor import NAME, WORKSHEETS, gradebook, roster, scores, snapshot
from tests.helpers import ROOT, run_cli

FROZEN = Path(__file__).parent / "version_3"

pytestmark = pytest.mark.usefixtures("cli")


@pytest.mark.parametrize("name", [each.name for each in WORKSHEETS])
def test_the_model_earns_all_and_the_handout_nothing(cli, name):
    assert name in cli("assign", "--list")["assignments"]
    cli("assign", name, "--out", "hw")
    (model,) = cli("grade", "hw", "hw/instructor/solutions")["students"]
    (blank,) = cli("grade", "hw", "hw/students")["students"]
    assert (model["id"], model["score"]) == ("practice", model["max_score"])
    assert (blank["status"], blank["score"], blank["max_score"]) == ("graded", 0, model["score"])
    assert sorted(snapshot(Path("hw/students/practice"))) == ["answers.txt", "sheet.html"]


@pytest.mark.slow
def test_the_real_program_fits_80_columns():
    made = run_cli("assign", NAME, "--roster", ROOT / "examples/roster.csv", "--out", "hw")
    graded = run_cli("grade", "hw", "hw/instructor/solutions")
    assert (made.returncode, made.stderr, graded.returncode, graded.stderr) == (0, "", 0, "")
    assert re.search(r"s002 .* 15 / 15", graded.stdout)
    assert max(map(len, (made.stdout + graded.stdout).splitlines())) <= 80


def test_a_sheet_depends_on_the_secret_and_the_id_alone(cli):
    for out, ids, secret in ("a", ["s1", "s2"], "x"), ("b", ["s2"], "x"), ("c", ["s2"], "y"):
        cli("assign", NAME, *roster(*ids), "--out", out, "--secret", secret)
    a1, a2, b2, c2 = (
        re.findall(r"\(\d+, \d+\)</span>", Path(f"{path}/sheet.html").read_text("utf-8"))
        for path in ("a/students/s1", "a/students/s2", "b/students/s2", "c/students/s2")
    )
    assert a1 != a2 == b2 != c2
    assert snapshot(Path("a/students/s2")) == snapshot(Path("b/students/s2"))


def test_a_second_run_adds_a_late_student_and_changes_no_work(cli, hw):
    (hw / "students/s1/answers.txt").write_text("Q1: my work")
    before = snapshot(hw)
    (hw / "students/s2/sheet.html").unlink()
    (hw / ".etsp-teach.json").unlink()  # as when the folder is copied without its hidden files
    made = cli("assign", NAME, *roster("s0", "s1", "s2"), "--out", hw)
    assert {s["id"]: s["new"] for s in made["students"]} == {
        "s1": False, "s2": False, "s3": False, "s0": True
    }  # fmt: skip
    after = snapshot(hw)
    assert [Path(name).name for name in before if before[name] != after[name]] == ["manifest.json"]

    secret = json.loads((hw / "instructor/manifest.json").read_text())["secret"]
    cli("assign", NAME, *roster("s0"), "--out", "again", "--secret", secret)
    assert snapshot(Path("again/students/s0")) == snapshot(hw / "students/s0")
    assert not any(secret.encode() in data for data in snapshot(hw / "students").values())


def test_a_second_run_that_would_change_a_sheet_is_refused(cli, hw):
    before = snapshot(hw)
    assert "another secret" in cli("assign", NAME, "--out", hw, "--secret", "x", status=2)
    assert "already holds" in cli("assign", "break-it", "--out", hw, status=2)
    assert "share a folder" in cli("assign", NAME, *roster("S1"), "--out", hw, status=2)
    clashing = roster("../s001", "S001-d6edfe94")  # the second is the first's folder, in capitals
    assert "share a folder" in cli("assign", NAME, *clashing, "--out", hw, status=2)
    assert snapshot(hw) == before


@pytest.mark.slow
def test_a_lost_instructor_folder_comes_back_only_with_the_secret(cli, hw):
    (hw / "students/s1/answers.txt").write_text("Q1: my work")
    before = snapshot(hw)
    secret = json.loads((hw / "instructor/manifest.json").read_text())["secret"]
    shutil.rmtree(hw / "instructor")
    again = "assign", NAME, "--roster", "roster.csv", "--out", hw
    assert "will not be replaced" in cli(*again, status=2)
    cli(*again, "--secret", secret)
    assert snapshot(hw) == before


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("lost", ["", "instructor/manifest.json", "instructor"])
@pytest.mark.parametrize("ids", [("s0", "s1"), ("s0",)])
def test_a_folder_keeps_its_format(cli, monkeypatch, version, lost, ids):
    def in_format(self, version):
        """A sheet with as many questions as the number of its format."""
        generators = self.generators[:version]
        return Worksheet(name=NAME, title="", summary="", rules=[], generators=generators)

    monkeypatch.setattr(Worksheet, "in_format", in_format)
    with monkeypatch.context() as release:
        release.setattr(assigning, "VERSION", version)
        cli("assign", NAME, *roster("s1"), "--out", "hw", "--secret", "x")
    if lost:
        Path("hw", lost).rename("lost")
    cli("assign", NAME, *roster(*ids), "--out", "hw", "--secret", "x")
    manifest = json.loads(Path("hw/instructor/manifest.json").read_text())
    assert manifest["version"] == version
    for student in ids:
        key = json.loads(Path(f"hw/instructor/keys/{student}.json").read_text())
        assert len(key["questions"]) == version


def test_a_release_with_other_questions_leaves_old_copies_and_marks_alone(cli, hw, monkeypatch):
    old = ASSIGNMENTS[NAME]
    monkeypatch.setitem(ASSIGNMENTS, NAME, evolve(old, generators=old.generators[1:]))
    before = snapshot(hw / "students/s1")
    cli("assign", NAME, *roster("s1", "s4"), "--out", hw)
    assert snapshot(hw / "students/s1") == before
    assert scores(cli("grade", hw, hw / "instructor/solutions")) == {
        "s1": 15, "s2": 15, "s3": 15, "s4": 12
    }  # fmt: skip


@pytest.mark.parametrize(
    "folder", sorted(FROZEN.parent.glob("version_*/*")), ids=lambda f: f"{f.parent.name}/{f.name}"
)
def test_a_folder_of_each_format_version_still_grades(cli, folder):
    """Never make these again: they stand for the folders that instructors have."""
    (student,) = cli("grade", folder, folder / "submissions", "--out", "grades")["students"]
    earned = [mark["score"] for mark in student["marks"]]
    assert earned == json.loads((folder / "expected.json").read_text())


@pytest.mark.parametrize("name", [each.name for each in WORKSHEETS])
def test_the_same_secret_still_gives_the_same_questions(cli, name):
    """On every Python. If you change a question on purpose, its worksheet needs a new name."""
    cli("assign", name, *roster("s001"), "--secret", "frozen", "--out", "hw")
    new, old = (
        json.loads((folder / "instructor/keys/s001.json").read_text())["questions"]
        for folder in (Path("hw"), FROZEN / name)
    )
    assert [(q["answer"], q["challenge"]) for q in new] == [
        (q["answer"], q["challenge"]) for q in old
    ]


def test_missing_broken_and_unknown_work_is_reported_and_the_rest_is_graded(cli, hw):
    Path("in/s2/answers.txt").write_bytes(bytes(range(256)))
    shutil.rmtree("in/s3")
    Path("in/stranger").mkdir()
    Path("in/.DS_Store").touch()
    graded = cli("grade", hw, "in")
    assert scores(graded) == {"s1": 15, "s2": "broken", "s3": "missing"}
    assert graded["unknown"] == [str(Path("in/stranger"))]
    assert [(line["id"], line["score"], line["max_score"]) for line in gradebook(hw)] == [
        ("s1", "15", "15"), ("s2", "0", "15"), ("s3", "0", "15")
    ]  # fmt: skip
    assert "plain text" in (hw / "instructor/grades/feedback/s2.html").read_text("utf-8")


def test_work_is_found_under_other_names(cli, hw):
    Path("in/s1/answers.txt").rename("in/lms_1001_5002_answers-1.txt")
    Path("in/s1").rmdir()
    Path("in/s2").rename("in/Student 2_77_assignsubmission_file")
    Path("in/s3/answers.txt").rename("in/s3/Answers (1).txt.txt")
    shutil.copy(hw / "students/s3/answers.txt", "in/s3")
    Path("in/s3").rename("in/S3")
    assert scores(cli("grade", hw, "in")) == {"s1": 15, "s2": 15, "s3": 15}


def test_work_that_may_not_be_the_students_own_is_not_marked(cli, hw):
    shutil.copy("in/s3/answers.txt", "in/s1")
    Path("in/s2/answers.txt").unlink()
    Path("in/s2/answers.txt").symlink_to((hw / "instructor/solutions/s2/answers.txt").resolve())
    Path("in/s3/answers.txt").rename("in/s3/answers-1.txt")
    Path("in/s3/answers-2.txt").write_text("Q1: A-B")
    notes = [student["note"] for student in cli("grade", hw, "in")["students"]]
    for note, said in zip(notes, ["are for sheet", "is a link", "Keep just one"], strict=True):
        assert said in note


def test_one_submission_changes_one_line_of_the_gradebook(cli, hw):
    cli("grade", hw, hw / "students")
    shutil.copy("in/s2/answers.txt", "late.txt")
    for one in "in/s2", "in/s2/answers.txt", "late.txt":
        assert scores(cli("grade", hw, one)) == {"s2": 15}
    assert [line["score"] for line in gradebook(hw)] == ["0", "15", "0"]
    assert len(list((hw / "instructor/grades/feedback").iterdir())) == 3

    Path("late.txt").write_text("Q2: 0")
    assert "--id" in cli("grade", hw, "late.txt", status=2)
    assert scores(cli("grade", hw, "late.txt", "--id", "s3")) == {"s3": 0}


def test_a_damaged_key_gives_no_score_rather_than_a_zero(cli, hw):
    (hw / "instructor/keys/s1.json").write_text("{")
    (hw / "instructor/keys/s2.json").write_text("{}")
    assert scores(cli("grade", hw, "in", status=1)) == {"s1": "error", "s2": "error", "s3": 15}
    assert [line["score"] for line in gradebook(hw)] == ["", "", "15"]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"version": 3', '"version": 4', "newer"),
        ('"folder": "s1"', '"folder": "../s1"', "damaged"),
        ('"students"', '"pupils"', "damaged"),
        ("{", "", "damaged"),
    ],
)
def test_a_manifest_that_cannot_be_trusted_is_refused(cli, hw, old, new, said):
    path = hw / "instructor/manifest.json"
    path.write_text(path.read_text().replace(old, new))
    assert said in cli("grade", hw, "in", status=2)


def test_a_wrong_folder_is_refused_and_zeroes_nobody(cli, hw):
    assert "holds no instructor/manifest.json" in cli("grade", "in", hw, status=2)
    assert "no such file" in cli("grade", hw, "typo", status=2)
    assert "named for a student" in cli("grade", hw, hw, status=2)
    assert not (hw / "instructor/grades").exists()


def test_ids_names_and_answers_stay_text(cli, capsys):
    ids = ["../../up", "=1+1", "@a;=b", "<script>x</script>", "[/bold]", "é"]
    cli("assign", NAME, *roster(*ids), "--out", "deep/er/hw")
    hw = Path("deep/er/hw")
    assert scores(cli("grade", hw, hw / "instructor/solutions")) == dict.fromkeys(ids, 15)
    (hw / "students/é/answers.txt").write_text("Q1: <script>x</script>")
    assert main(["grade", str(hw), str(hw / "students")]) == 0
    assert "[/bold]" in capsys.readouterr().out
    assert {path.name for path in Path().glob("deep/*/*")} == {"hw"}
    assert len(list((hw / "students").iterdir())) == len(ids)
    assert [line["name"] for line in gradebook(hw)][1:3] == ["'=1+1", "'@a;=b"]
    for page in hw.rglob("*.html"):
        text = page.read_text("utf-8")
        own_scripts = {"sheet.html": 1, "class-handout.html": 3}  # two of the three hold data
        assert text.count("<script") == own_scripts.get(page.name, 0)
        assert "<script>x" not in text


def test_a_manifest_that_was_edited_by_hand_brings_no_traceback(cli, hw, capsys):
    path = hw / "instructor/manifest.json"
    stored = json.loads(path.read_text())
    path.write_text(json.dumps(stored | {"students": []}))
    assert "lists no students" in cli("grade", hw, "in", status=2)

    source = {"system": "moodle-worksheet", "rows": [[]]}
    edits = {"assignment": "mine.py", "title": "Red \x1b[31m", "source": source}
    path.write_text(json.dumps(stored | edits))
    assert main(["grade", "hw", "in"]) == 0
    said = capsys.readouterr().out
    assert "Red" in said and "3 graded" in said and "\x1b" not in said
