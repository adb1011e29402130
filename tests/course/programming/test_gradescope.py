"""The zip, unpacked and run as Gradescope would, with no library installed and no network."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from functools import cache
from html import escape
from io import BytesIO
from pathlib import Path

import pytest

from etsp_teach.course.programming.autograder import key_number, submitters
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.systems.roster import parse_roster
from tests.course.programs import BY_MODULE, altered, copy_of, key_of, mark

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Gradescope runs bash on Linux")

STUDENTS = "s1", "s2"


@cache
def archive(module):
    copies = [copy_of(module, student) for student in STUDENTS]
    return BY_MODULE[module].exports(copies, SeededRandom("secret"))["gradescope.zip"]


def gradescopes_python():
    """Python 3.10, as on its default image, if this machine has one."""
    found = sorted(Path.home().glob(".pyenv/versions/3.10*/bin/python3"))
    return found[0] if found else Path(sys.executable).resolve()


class Autograder:
    def __init__(self, folder, module):
        self.root = folder / "autograder"
        with zipfile.ZipFile(BytesIO(archive(module))) as zipped:
            for entry in zipped.infolist():
                Path(zipped.extract(entry, self.root / "source")).chmod(entry.external_attr >> 16)
        shutil.copy(self.root / "source" / "run_autograder", self.root)
        for name in "submission", "results", "bin":
            (self.root / name).mkdir()
        (self.root / "bin" / "python3").symlink_to(gradescopes_python())
        self.environment = {"PATH": f"{self.root / 'bin'}{os.pathsep}{os.defpath}"}
        users = [{"email": "S2@example.edu", "id": 1234, "name": "S2"}]
        (self.root / "submission_metadata.json").write_text(json.dumps({"users": users}))

    def execute(self, script):
        return subprocess.run([self.root / script], cwd=self.root, env=self.environment).returncode

    def results(self, files, encoding="utf-8"):
        for name, text in files.items():
            (self.root / "submission" / name).parent.mkdir(exist_ok=True)
            (self.root / "submission" / name).write_text(text, encoding=encoding)
        self.execute("run_autograder")
        return json.loads((self.root / "results" / "results.json").read_text())


def test_the_model_earns_full_marks(tmp_path):
    autograder = Autograder(tmp_path, "queue_loop")
    assert autograder.execute("source/setup.sh") == 0
    copy = copy_of("queue_loop")
    results = autograder.results({f"hw/{n}": t for n, t in (copy.handout | copy.solution).items()})
    assert results["score"] == sum(test["max_score"] for test in results["tests"]) == 20
    assert {test["status"] for test in results["tests"]} == {"passed"}


@pytest.mark.slow
def test_a_mistake_is_marked_as_grade_marks_it_with_the_students_own_key(tmp_path):
    source = altered("zigzag", ("while mesh", "while len('<b>') < 0 and mesh"))
    results = Autograder(tmp_path, "zigzag").results({"zigzag (1).py": source})
    marks = mark("zigzag", source, key_of("zigzag", student="s2"))
    assert 0 < results["score"] == sum(each.score for each in marks) < 20
    for test, verdict in zip(results["tests"], marks, strict=True):
        assert (test["name"], test["score"]) == (verdict.name, verdict.score)
        assert test["status"] == ("passed" if verdict.score else "failed")
        assert test["output_format"] == "html" and escape(verdict.feedback) in test["output"]
        assert ('<img src="data:image/svg+xml;base64,' in test["output"]) == bool(verdict.picture)


@pytest.mark.slow
def test_a_utf_16_file_is_read(tmp_path):
    results = Autograder(tmp_path, "zigzag").results(copy_of("zigzag").solution, "utf-16")
    assert results["score"] == 20


@pytest.mark.slow
def test_a_file_that_is_passed_over_is_named(tmp_path):
    results = Autograder(tmp_path, "zigzag").results({"zigzag.py": "(", "zigzag (1).py": ")"})
    assert "Marked 'zigzag.py'. Not marked: 'zigzag (1).py'." in results["output"]


@pytest.mark.slow
def test_the_filled_file_beats_the_untouched_starter_as_it_does_in_grade(tmp_path):
    copy = copy_of("tangents", "s2")
    files = {**copy.handout, "tangents (1).py": copy.solution["tangents.py"]}
    results = Autograder(tmp_path, "tangents").results(files)
    assert (results["score"], results["output"]) == (20, "18 of 18 checks pass.")


@pytest.mark.slow
def test_there_are_results_whatever_is_handed_in(tmp_path):
    autograder = Autograder(tmp_path, "tangents")
    results = autograder.results({})
    assert results["score"] == 0 and "no file tangents.py" in results["output"]

    results = autograder.results({"notes.txt": ""})
    assert results["score"] == 0
    assert results["output"] == "'notes.txt' is not a Python file. Hand in tangents.py itself."

    (autograder.root / "submission_metadata.json").unlink()
    results = autograder.results({"tangents.py": "import etsp_teach  # <script>"})
    assert results["score"] == 0
    assert "etsp_teach cannot be used" in results["tests"][0]["output"]
    assert "<script>" not in json.dumps(results)


@pytest.mark.slow
def test_a_failure_of_ours_leaves_no_score(tmp_path):
    autograder = Autograder(tmp_path, "tangents")
    autograder.results({})
    (autograder.root / "source" / "keys" / "course.json").write_text("damaged")
    assert autograder.execute("run_autograder") != 0
    assert not (autograder.root / "results" / "results.json").exists()


@pytest.mark.slow
def test_a_failure_to_prepare_for_the_submission_leaves_no_score(tmp_path):
    autograder = Autograder(tmp_path, "tangents")
    (limits,) = autograder.root.glob("source/**/check_process/limits.py")
    limits.write_text(limits.read_text() + "\ndef give_up_root(): raise OSError('refused')\n")
    with pytest.raises(FileNotFoundError, match=r"results\.json"):
        autograder.results(copy_of("tangents").solution)


def test_the_zip_holds_licences_and_no_model_solution():
    names = zipfile.ZipFile(BytesIO(archive("zigzag"))).namelist()
    assert not [name for name in names if name.endswith(("/model.py", ".pyc", ".so"))]
    licensed = {name.split("/")[1] for name in names if name.startswith("licences/")}
    assert licensed == {"attrs", "jinja2", "markupsafe", "svgwrite"}


CANVAS_ROSTER = b"""\
Student,ID,SIS User ID,SIS Login ID,Section
"01, Student",42,9001,stu01,A
"02, Student",43,42,stu02@example.edu,A
"03, Student",44,,,A
"""


@pytest.mark.parametrize(
    ("user", "number"),
    [
        ({"sid": "9001", "email": "other@example.edu"}, 0),
        ({"email": "Stu01@example.edu"}, 0),
        ({"sid": "", "email": "STU02@example.edu"}, 1),
        ({"sid": "42"}, 1),  # a student number, which is also Canvas's number for another
        ({"sid": "44"}, 2),
        ({"email": "other@example.edu", "name": "Student 03"}, 2),  # Canvas has "03, Student"
        ({"sid": "7", "email": "guest@example.edu", "name": "Guest"}, None),
    ],
)
def test_a_submitter_is_found_by_any_identifier(tmp_path, user, number):
    (tmp_path / "metadata").write_text(json.dumps({"users": [user]}))
    students = parse_roster(CANVAS_ROSTER, "roster.csv").students
    assert key_number(students, submitters(tmp_path / "metadata")) == number


def test_a_name_finds_a_submitter_unless_two_share_it():
    students = parse_roster(
        b"id,name\n1,Student A\n2,Student B\n3,Student B\n", "roster.csv"
    ).students
    assert [key_number(students, [name]) for name in ("student a", "Student B")] == [0, None]


def test_an_id_under_any_header_outweighs_a_name():
    students = parse_roster(b"Key,name\n1,A\n2,B\n", "roster.csv", id_column="Key").students
    assert key_number(students, ["2", "A"]) == 1


@pytest.mark.slow
def test_a_stranger_is_marked_and_told(tmp_path):
    autograder = Autograder(tmp_path, "tangents")
    users = [{"email": "guest@example.edu", "name": "Guest"}]
    (autograder.root / "submission_metadata.json").write_text(json.dumps({"users": users}))
    results = autograder.results(copy_of("tangents").solution)
    assert results["score"] == 20
    assert "You are not on the roster" in results["output"]
