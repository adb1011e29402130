"""A folder of format 1 gives a late student what the first release would have."""

import hashlib
import json
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from etsp_teach.course.assignment import Student
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.manifest import Manifest
from etsp_teach.course.seeded_random import SeededRandom
from tests.course.instructor import roster

# Of the keys and Python files that release 0.1.0 made. Never make these again.
RELEASED = {
    "code-predicates": "bf69c0962fb46ff6",
    "code-tangents": "2d960640262bb88d",
    "code-zigzag": "e5d76587d16c8c6b",
    "code-queue": "9ddf93446f772366",
}


def released_copy(name, student):
    rng = SeededRandom("frozen", name, student)
    return ASSIGNMENTS[name].in_format(1).make(Student(student), rng)


@pytest.mark.parametrize("name", RELEASED)
def test_the_keys_starters_and_public_checks_are_as_released(name):
    digest = hashlib.sha256()
    for student in "s1", "s2", "s3", "s4", "s5":
        copy = released_copy(name, student)
        files = sorted(item for item in copy.handout.items() if item[0].endswith(".py"))
        digest.update(json.dumps([copy.key, files]).encode())
    assert digest.hexdigest()[:16] == RELEASED[name]


def test_a_late_student_gets_the_old_checks_at_home_and_on_gradescope(cli):
    Manifest("code-zigzag", "frozen", "", [], version=1).save(Path("hw"))
    cli("assign", "code-zigzag", *roster("s1"), "--out", "hw")
    copy = released_copy("code-zigzag", "s1")
    public = Path("hw/students/s1/test_zigzag.py").read_text(encoding="utf-8")
    assert public == copy.handout["test_zigzag.py"]
    zipped = ZipFile(BytesIO(Path("hw/instructor/gradescope.zip").read_bytes()))
    assert json.loads(zipped.read("keys/0.json")) == copy.key
    (model,) = cli("grade", "hw", "hw/instructor/solutions")["students"]
    assert [each["score"] for each in model["marks"]] == [4, 3, 3, 3, 2, 2, 3]
