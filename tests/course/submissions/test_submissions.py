"""Work is found however it is named or wrapped, and no file is passed over in silence."""

import shutil
import zipfile
from pathlib import Path

import pytest

from etsp_teach.course.assignment import SubmissionError
from etsp_teach.course.built_in.table import assignment_named
from etsp_teach.course.manifest import StudentRecord
from etsp_teach.course.submissions.files import LARGEST_FILE, MOST_IN_A_ZIP, files_in
from etsp_teach.course.submissions.owners import Owners
from etsp_teach.course.submissions.work import choose_work
from tests.course.instructor import NAME, notes, remarks, roster, scores

ANN, BOB = "Ann Lee_1_assignsubmission_file", "Bob Ray_2_assignsubmission_file"
CLASS = {
    "s001": "Ann Lee", "123": "Ray, Bob", "s003": "Mary Ann Lee", "s004": "Zoë Wu",
    "s005": "Sam Poe", "s006": "Sam Poe", "2": "",
}  # fmt: skip


def put(name, content):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())


def right(student):
    return Path(f"hw/instructor/solutions/{student}/answers.txt").read_bytes()


def blank(student):
    return Path(f"hw/students/{student}/answers.txt").read_bytes()


def zipped(name, files):
    Path(name).parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, content in files.items():
            archive.writestr(member, content)


@pytest.mark.parametrize(
    ("name", "owner"),
    [
        ("leeann_s001_998877_zigzag.py", "s001"),
        ("raybob_LATE_123_998878_s001_zigzag-1.py", "123"),
        ("wuzoe_55501_998879_zigzag.py", "s004"),
        ("Ann Lee_123_assignsubmission_file", "s001"),
        ("Bob Ray_7_assignsubmission_file_s001.py", "123"),
        ("Sam Poe_123_assignsubmission_file", None),
        ("Jo Ann Lee_8_assignsubmission_file", None),
        ("Week 2_s005_attempt_2026-01-02_zigzag.py", "s005"),
        ("zigzag by Mary Ann Lee.py", "s003"),
        ("s001 and s003.py", None),
        ("s0011.py", None),
        ("zigzag (2).py", None),
    ],
)
def test_whose_a_name_says_it_is(name, owner):
    owners = Owners([StudentRecord(each, called, each, 20, {}) for each, called in CLASS.items()])
    claim = owners.named_by(Path(name))
    assert (claim and claim.student.id) == owner


def test_the_filled_file_is_marked_and_a_blank_submission_is_noted(cli, hw):
    Path("in/s1/answers.txt").rename("in/s1/s1_answers.txt")
    put("in/s1/answers.txt", blank("s1"))
    Path("in/s2/answers.txt").rename("in/s2/mine.txt")
    put("in/s2/answers.txt", blank("s2").replace(b": \n", b":\r\n"))  # as an editor saves it
    put("in/s3/answers.txt", blank("s3"))
    put("in/s3/photo.jpg", bytes(range(256)))
    graded = cli("grade", hw, "in")
    assert scores(graded) == {"s1": 15, "s2": 15, "s3": 0}
    assert "The submission is blank" in remarks()["s3"]
    assert "Not marked: 'photo.jpg'" in notes(graded)["s3"]
    assert scores(cli("grade", hw, "in/s1")) == {"s1": 15}


@pytest.mark.parametrize("change", [b"", b"# Bob's\n"], ids=["identical", "changed"])
@pytest.mark.parametrize("has_names", [True, False])
def test_two_submissions_with_one_id_are_both_named(cli, change, has_names):
    students = roster(s1="Ann Lee", s2="Bob Ray") if has_names else roster("s1", "s2")
    cli("assign", NAME, *students, "--out", "hw")
    put(f"in/{ANN}/answers.txt", right("s1"))
    put(f"in/{BOB}/answers.txt", right("s1") + change)
    graded = cli("grade", "hw", "in")
    assert BOB in notes(graded)["s1"] and BOB in Path("hw/instructor/grades/review.csv").read_text(
        "utf-8"
    )
    if has_names:
        assert scores(graded) == {"s1": 15, "s2": "broken"}
        assert "Bob" not in Path(graded["students"][0]["feedback"]).read_text("utf-8")
    else:
        assert scores(graded) == {"s1": "broken" if change else 15, "s2": "missing"}
        assert ANN in notes(graded)["s1"]


def test_an_id_line_does_not_displace_a_named_folder(cli, hw):
    put("in/copy.txt", right("s1") + b"Q1: A-B")
    graded = cli("grade", hw, "in")
    assert scores(graded)["s1"] == 15
    assert "'copy.txt' (not marked)" in notes(graded)["s1"]


def test_programs_are_graded_as_course_systems_name_them(cli):
    students = roster(s001="Ann Lee", s002="Bob Ray", s003="Cy Young", s004="Di Fox")
    cli("assign", "code-zigzag", *students, "--out", "hw")
    unsigned = "def merge(:"
    put("in/leeann_s001_998877_zigzag.py", unsigned)
    shutil.copy("hw/students/s001/test_zigzag.py", "in/leeann_s001_998878_test_zigzag.py")
    put(f"in/{BOB}/zigzag.py", unsigned)
    put(f"in/{BOB}/zigzag (1).py", unsigned + "pass")
    put("in/download.py", Path("hw/students/s003/zigzag.py").read_text("utf-8") + unsigned)
    put("in/s004/tangents.py", unsigned)
    graded = cli("grade", "hw", "in")
    assert scores(graded) == {"s001": 0, "s002": "broken", "s003": 0, "s004": "broken"}
    assert "Any of 'zigzag.py', 'zigzag (1).py' could be the work" in remarks()["s002"]
    assert "no zigzag.py, only 'tangents.py'" in remarks()["s004"]


def test_a_zip_is_read_and_a_pdf_is_named_with_its_cure(cli, hw):
    zipped("sent/s1.zip", {"hw/answers.txt": right("s1"), "__MACOSX/hw/answers.txt": "Q1: x"})
    put("sent/s2/answers.pdf", "%PDF-1.4\nQ1: A-B")
    put("sent/s2/answers.txt", blank("s2"))
    put("sent/s3.zip", "PK, cut short")
    graded = cli("grade", hw, "sent")
    assert scores(graded) == {"s1": 15, "s2": "broken", "s3": "broken"}
    assert "'answers.pdf' is not text. Type the answers into answers.txt" in remarks()["s2"]
    assert "'s3.zip' is damaged" in remarks()["s3"]
    assert scores(cli("grade", hw, "sent/s1.zip")) == {"s1": 15}
    zipped("all.zip", {f"{each}/answers.txt": right(each) for each in ("s1", "s2")})
    assert scores(cli("grade", hw, "all.zip")) == {"s1": 15, "s2": 15, "s3": "missing"}


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"answers.txt": " " * (LARGEST_FILE + 1)}, "'s1.zip/answers.txt' is larger"),
        ({f"{n}.txt": "" for n in range(MOST_IN_A_ZIP + 1)}, "'s1.zip' holds over"),
    ],
)
def test_a_zip_is_read_within_limits(tmp_path, files, said):
    zipped(tmp_path / "s1.zip", files)
    found = list(files_in(tmp_path / "s1.zip", tmp_path))
    with pytest.raises(SubmissionError, match=said):
        choose_work(found, assignment_named(NAME), {})


def test_a_long_list_of_files_ends_with_a_count_of_the_rest(cli, hw):
    for number in range(10):
        put(f"in/s1/{number}.txt", "rough work")
    assert notes(cli("grade", hw, "in"))["s1"].endswith("'5.txt', '6.txt', 3 more.")


def test_wrappers_and_sections_are_opened(cli, hw):
    put("wrap/download/monday/s1/answers.txt", right("s1"))
    assert scores(cli("grade", hw, "wrap")) == {"s1": 15, "s2": "missing", "s3": "missing"}
    put(f"wrap/download/friday/{ANN}/answers.txt", right("s2"))
    put(f"wrap/download/friday/{BOB}/answers.txt", right("s3"))
    assert scores(cli("grade", hw, "wrap")) == {"s1": 15, "s2": 15, "s3": 15}


def test_an_id_picks_one_student_from_a_class(cli, hw):
    assert scores(cli("grade", hw, "in", "--id", "s2")) == {"s2": 15}
    shutil.rmtree("in/s3")
    assert "other students' work" in cli("grade", hw, "in", "--id", "s3", status=2)
    put("mail/mine.txt", right("s3").replace(b"id: s3", b""))
    assert scores(cli("grade", hw, "mail", "--id", "s3")) == {"s3": 15}
