"""From Canvas's roster and download to the two files that go back."""

import json
import shutil
from pathlib import Path

import pytest

from etsp_teach.cli.main import main
from tests.course.grading.downloads import EXPORTS, GRADES, answers, download, unsigned, uploads
from tests.course.grading.importers import RejectedError, canvas_import, canvas_reupload
from tests.course.instructor import NAME, gradebook, held, remarks, scores, snapshot, type_mark

USERS = {f"4010{n}": f"99880{n}" for n in range(1, 7)}  # each one's attachment
ASSIGNMENTS = {"55501": "Homework 1"}


def assign(cli, *options):
    cli("assign", NAME, "--roster", EXPORTS / "canvas_gradebook.csv", "--out", "hw", *options)


def marks(name="canvas.csv"):
    [(column, found)] = canvas_import(GRADES / name, USERS, ASSIGNMENTS).items()
    assert column not in ASSIGNMENTS
    return found


def comments(attachments=USERS):
    return canvas_reupload(GRADES / "canvas-feedback.zip", attachments)


@pytest.fixture
def graded(cli):
    assign(cli)
    typed = "".join(f"<p>{line}</p>" for line in answers("40104").splitlines())
    files = {
        "01student_40101_998801_answers.txt": answers("40101"),
        "02student_LATE_40102_998802_link answers.txt": answers("40102", Q2="99"),
        "03student_40103_998803_answers-1.txt": answers("40103", Q2="about one"),
        "04student_40104_text.html": f"<!DOCTYPE html><html><body><div>{typed}</div></body></html>",
        "05student_40105_998805_answers.pdf": "%PDF-1.4",
        "studenttest_40199_998899_answers.txt": "Q1: A-B",
    }
    return cli("grade", "hw", download(files))


def test_marks_and_feedback_go_back_and_nothing_unsettled_does(cli, graded):
    assert marks() == {"40101": 15, "40102": 13, "40104": 15}
    assert graded["left_out"] == {
        "40103": "held for review", "40105": "not marked", "40106": "missing"
    }  # fmt: skip
    assert uploads(graded)["canvas-feedback.zip"] == list(comments()) == ["40101", "40102"]
    assert "13 out of 15" in comments()["40102"] and "You wrote: 99" in comments()["40102"]
    assert "<" not in comments()["40101"]
    assert "yourself to: 40104." in cli.said and "the assignment 15 points" in cli.said
    assert "'05student_40105_998805_answers.pdf' is not text" in remarks()["40105"]
    assert graded["unknown"] == ["submissions.zip/studenttest_40199_998899_answers.txt"]
    assert [row["late"] for row in gradebook(Path("hw"))] == ["", "LATE", "", "", "", ""]
    assert [each["id"] for each in graded["students"] if each["late"]] == ["40102"]


def test_the_test_students_file_is_left_out_and_needs_no_cure(cli, graded):
    said = "998899_answers.txt is from the course system's test student"
    assert said in cli.said and "name it by" not in cli.said
    alone = cli("grade", "hw", download({"studenttest_40199_998899_answers.txt": "Q1: A-B"}))
    assert said in cli.said and len(alone["unknown"]) == 1


def test_the_checkers_reject_the_gradebook_and_know_an_existing_column(graded):
    with pytest.raises(RejectedError, match="header"):
        canvas_import(GRADES / "gradebook.csv", USERS, ASSIGNMENTS)
    pages = shutil.make_archive("pages", "zip", GRADES / "feedback")
    with pytest.raises(RejectedError, match="ignored"):
        canvas_reupload(pages, USERS)
    Path("old.csv").write_text("Student,ID,Section,Other (55501)\nx,40101,,3\n")
    assert canvas_import("old.csv", USERS, ASSIGNMENTS) == {"55501": {"40101": 3}}


def test_later_runs_add_to_both_files(cli, graded):
    type_mark("40103", "Q2", "1")
    type_mark("40105", "total", "0")
    cli("grade", "hw", download({"06student_LATE_40106_998806_a.txt": answers("40106")}, "b.zip"))
    assert marks() == {"40101": 15, "40102": 13, "40103": 14, "40104": 15, "40105": 0, "40106": 15}
    assert "14 out of 15" in comments()["40103"] and len(comments()) == 5
    Path("mail.txt").write_text(answers("40102", Q2="99"), "utf-8")
    cli("grade", "hw", "mail.txt")
    assert gradebook(Path("hw"))[1]["late"] == "LATE"
    Path("mail.txt").write_text(answers("40102"), "utf-8")
    cli("grade", "hw", "mail.txt", "--id", "stu02")
    assert marks()["40102"] == 15 and "15 out of 15" in comments()["40102"]


def test_a_trial_makes_no_file_to_upload_and_changes_none(cli, graded):
    before = snapshot(GRADES)
    assert cli("grade", "hw", "hw/instructor/solutions")["uploads"] == []
    assert before.items() <= snapshot(GRADES).items()
    assert not list(GRADES.glob("model-solutions/canvas*"))


def test_edited_files_are_left_alone(cli, graded):
    for name in "gradebook.csv", "canvas.csv":
        (GRADES / name).write_text("mine")
    again = cli("grade", "hw", "submissions.zip", "--id", "40101")
    assert (GRADES / "canvas.csv").read_text() == "mine" and "Your edits are not in" in cli.said
    assert uploads(again)["canvas (2).csv"] == list(marks("canvas (2).csv"))
    assert len(marks("canvas (2).csv")) == 3


def test_files_whose_marks_no_longer_stand_are_removed(cli):
    assign(cli)
    name = "01student_40101_998801_answers.txt"
    assert len(cli("grade", "hw", download({name: answers("40101")}))["uploads"]) == 2
    cli("grade", "hw", download({name: answers("40101", Q2="about one")}))
    assert not list(GRADES.glob("canvas*"))


def test_a_blank_file_earns_0_unless_the_work_may_be_beside_it(cli):
    assign(cli)
    files = {
        f"0{n}student_4010{n}_99880{n}_answers.txt": Path(
            f"hw/students/4010{n}/answers.txt"
        ).read_bytes()
        for n in (1, 2)
    }
    cli("grade", "hw", download(files | {"02student_40102_998812_p.jpg": bytes(range(256))}))
    assert marks() == {"40101": 0}


def test_no_0_is_sent_while_answers_may_be_unread(cli):
    assign(cli)
    pictures = "".join(f"<w:p><w:t>Q{n}:</w:t><w:drawing/></w:p>" for n in (1, 2))
    word = Path(download({"word/document.xml": pictures}, "a.docx")).read_bytes()
    files = {
        "01student_40101_998801_a.docx": word,
        "02student_40102_998802_answers.txt": answers("40102").replace(": ", ":\n# "),
        "03student_40103_998803_answers.txt": "Q2: 99",
        "03student_40103_998813_rest.jpg": bytes(range(256)),
        "04student_40104_998804_answers.txt": "Q2: 99",
    }
    graded = cli("grade", "hw", download(files))
    assert marks() == {"40104": 0} and list(comments()) == ["40104"]
    assert [graded["left_out"][f"4010{n}"] for n in (1, 2, 3)] == ["not marked"] * 3
    assert [*remarks()] == ["40101", "40102", "40103"]
    type_mark("40101", "total", "12")
    type_mark("40103", "total", "0")
    cli("grade", "hw", "submissions.zip")
    assert marks() == {"40101": 12, "40103": 0, "40104": 0}


def test_the_user_id_finds_a_student_whose_id_is_from_another_column(cli):
    assign(cli, "--id-column", "SIS Login ID")
    files = {
        "newname_40101_998801_answers.txt": unsigned(answers("stu01")),
        "02_student_40102_12_answers.txt": unsigned(answers("stu02")),
        "03student_40177_998877_answers.txt": answers("stu03"),  # a namesake, not on the roster
    }
    assert held(cli("grade", "hw", download(files))) == {"stu03": ["owner"]}
    assert marks() == {"40101": 15, "40102": 15}
    type_mark("stu03", "owner", "yes")
    cli("grade", "hw", "submissions.zip")
    assert marks()["40103"] == 15
    assert list(comments({"40101": "998801", "40102": "12"})) == ["40101", "40102"]


def test_feedback_never_goes_to_the_student_whose_name_was_overruled(cli):
    assign(cli)
    Path("01student_40101_998801_answers.txt").write_text(answers("40102"), "utf-8")
    graded = cli("grade", "hw", "01student_40101_998801_answers.txt", "--id", "40102")
    assert uploads(graded) == {"canvas.csv": ["40102"]}


def test_anonymous_work_is_answered_under_its_anonymous_id(cli):
    assign(cli)
    files = {
        "anon_40106_998801_answers.txt": answers("40101"),
        "LATE_anon_qQ3xZ_998803_answers.txt": answers("40103"),
    }
    graded = cli("grade", "hw", download(files))
    assert marks() == {"40101": 15, "40103": 15} and graded["students"][2]["late"]
    assert "40103" in comments({"40106": "998801", "qQ3xZ": "998803"})["qQ3xZ"]


def test_a_folder_with_no_identifiers_is_graded_and_told_the_cure(cli, graded):
    path = Path("hw/instructor/manifest.json")
    manifest = json.loads(path.read_text("utf-8"))
    for entry, key in [(manifest, "source"), *((s, "identifiers") for s in manifest["students"])]:
        del entry[key]
    path.write_text(json.dumps(manifest))
    again = cli("grade", "hw", "submissions.zip", "--out", "other")
    assert scores(again) == scores(graded) and list(uploads(again)) == ["canvas-feedback.zip"]
    assert "run assign again" in cli.said


def test_grade_ends_by_saying_which_file_goes_where(graded, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    assert main(["grade", "hw", "submissions.zip"]) == 0
    where, first, second, rest, _, counts, file, _ = capsys.readouterr().out.splitlines()[-8:]
    assert (counts, file) == ("Marked: 3. Waiting for you: 2.", f"Open {GRADES / 'review.csv'}")
    assert where == f"Upload to Canvas, from {GRADES}:"
    assert "canvas.csv" in first and "Grades > Import" in first and "(3 students)" in first
    assert "canvas-feedback.zip" in second and "Re-Upload Submissions (2 students)" in second
    assert rest == "No mark is sent for: 1 held for review, 1 not marked, 1 missing."
