"""What a folder of each format holds. The digests are of the first release's files: never edit."""

import json
from pathlib import Path

import pytest

from etsp_teach.course.assignment import Student, digest
from etsp_teach.course.built_in.table import assignment_named
from etsp_teach.course.handing_out.assign import assign
from etsp_teach.course.manifest import VERSION, Manifest
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.systems.roster import Roster
from etsp_teach.render.scenes.scene import Scene

DIGESTS = json.loads(Path(__file__).with_name("format_1_digests.json").read_text())
COURSE = Path(__file__).parents[1] / "course"


def frozen_key(version, name):
    return json.loads((COURSE / f"version_{version}/{name}/instructor/keys/s001.json").read_text())


@pytest.mark.parametrize("name", DIGESTS)
def test_a_late_student_of_a_format_1_folder_gets_what_the_first_release_gave(name, tmp_path):
    Manifest(name, "frozen", "id", [], version=1).save(tmp_path)
    assign(assignment_named(name), tmp_path, Roster((Student("s001", "Ann Lee"),), "id"))
    made = {file: digest((tmp_path / file).read_text("utf-8")) for file in DIGESTS[name]}
    assert made == DIGESTS[name]
    (record,) = Manifest.load(tmp_path).students
    assert record.max_score == len(frozen_key(1, name)["questions"])


@pytest.mark.parametrize("name", DIGESTS)
def test_format_2_asks_the_same_questions_and_keeps_its_weights(name):
    worksheet = assignment_named(name).in_format(2)
    made = json.loads(
        json.dumps(worksheet.make(Student("s001"), SeededRandom("frozen", name, "s001")).key)
    )
    for version, fields in (
        (1, ["prompt", "answer", "challenge"]),
        (2, ["marks", "has_part_marks", "run"]),
    ):
        for new, old in zip(made["questions"], frozen_key(version, name)["questions"], strict=True):
            assert [new[field] for field in fields] == [old[field] for field in fields]
    assert len(json.dumps(made)) < 1.05 * len(json.dumps(frozen_key(1, name)))


@pytest.mark.parametrize("name", DIGESTS)
def test_format_1_is_all_or_nothing_and_holds_the_same_answers(name):
    work = COURSE / f"version_2/{name}/submissions/s001"
    old, new = (assignment_named(name).in_format(v).mark(work, frozen_key(v, name)) for v in (1, 2))
    assert [(m.score, m.max_score) for m in old] == [(m.score == m.max_score, 1) for m in new]
    assert [m.held for m in old] == [m.held for m in new]
    assert sum(m.held for m in old) == 1


@pytest.mark.parametrize("name", DIGESTS)
def test_an_old_sheet_does_not_change_with_the_words_of_the_slides(name, monkeypatch):
    def copy(version):
        return assignment_named(name).in_format(version).make(Student("s1"), SeededRandom("any"))

    before = copy(1), copy(VERSION)
    explain = Scene.explain

    def reworded(scene, family, role, meaning):
        is_from_the_sheet = role in ("guide", "mesh") and scene.grid  # which redraws these
        explain(scene, family, role, meaning if is_from_the_sheet else meaning.upper())

    monkeypatch.setattr(Scene, "explain", reworded)
    for module in "course.worksheets.edition", "render.questions":
        monkeypatch.setattr(f"etsp_teach.{module}.short_caption", lambda step: "Reworded.")
    assert copy(1) == before[0] and copy(VERSION) != before[1]
