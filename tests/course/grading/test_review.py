"""What cannot be marked is held, and the instructor settles it, or any mark, in review.csv."""

import csv
import io
import re
import shutil
from pathlib import Path

import pytest

from etsp_teach.cli.main import main
from tests.course.instructor import (
    gradebook,
    held,
    notes,
    review_rows,
    roster,
    scores,
    snapshot,
    type_mark,
)

GRADES = Path("hw/instructor/grades")
REVIEW = GRADES / "review.csv"


def entered():
    return {line["id"]: line["score"] for line in gradebook(Path("hw"))}


def page(student):
    return (GRADES / f"feedback/{student}.html").read_text("utf-8")


def table():
    return list(csv.reader(REVIEW.read_text("utf-8-sig").splitlines()))


def save(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    REVIEW.write_bytes(text.getvalue().encode(encoding))


def test_a_held_answer_is_told_everywhere_and_is_not_shown_as_wrong(sums, capsys):
    assert held(sums) == {"s1": ["Q1"], "007": ["Q1"]}
    assert gradebook(Path("hw"))[0]["note"] == "Held for review: Q1."
    assert "held for review" in page("s1") and "✗" not in page("s1")
    assert [
        (row["id"], row["question"], row["written"], row["right_answer"], row["marks"])
        for row in review_rows()
    ] == [("s1", "Q1", "four", "4", ""), ("007", "Q1", "'=2+2", "4", "")]
    main(["grade", "hw", "in"])
    out, _ = capsys.readouterr()
    assert "? 2 (held for review)" in out and "Most often wrong: Q2" in out
    assert "review.csv" in out


def test_a_mark_is_taken_in_and_kept_while_the_answer_is_unchanged(cli, sums):
    type_mark("s1", "Q1", "1.5")
    typed = REVIEW.read_bytes()
    assert scores(cli("grade", "hw", "in"))["s1"] == 3.5
    assert REVIEW.read_bytes() == typed
    assert "held" not in page("s1").partition("<body>")[2] and "The working." in page("s1")
    Path("in/s1/answers.txt").write_text("four\n5\n")
    assert scores(cli("grade", "hw", "in"))["s1"] == 1.5

    Path("in/s1/answers.txt").write_text("five\n6\n")
    graded = cli("grade", "hw", "in")
    assert (scores(graded)["s1"], held(graded)["s1"]) == (2, ["Q1"])
    assert "the work has changed" in cli.said
    assert [(r["written"], r["marks"]) for r in review_rows() if r["question"] == "Q1"][::2] == [
        ("four", "1.5"), ("five", "")
    ]  # fmt: skip


def test_a_row_that_nobody_touched_goes_when_its_answer_does(cli, sums):
    Path("in/s1/answers.txt").write_text("4\n6\n")
    cli("grade", "hw", "in")
    assert [row["id"] for row in review_rows()] == ["007"]


def test_grading_one_student_takes_in_the_marks_of_all(cli, sums):
    type_mark("s1", "Q1", "2")
    shutil.rmtree("in/s1")
    cli("grade", "hw", "in/s3")
    assert entered() == {"s1": "4", "007": "0", "s3": "4"}
    assert "4 out of 4" in page("s1") and "s1: the mark was 2, and is now 4" in cli.said
    assert len(review_rows()) == 2


@pytest.mark.parametrize("question", ["Q2", "q2", "2", "Q2. A sum"])
def test_a_row_added_by_hand_overrides_a_mark_until_it_is_emptied(cli, sums, question):
    type_mark("s3", question, "0")
    assert scores(cli("grade", "hw", "in"))["s3"] == 2
    type_mark("s3", question, "")
    assert scores(cli("grade", "hw", "in"))["s3"] == 4


def test_a_row_added_by_hand_is_about_the_work_that_was_seen(cli, sums):
    type_mark("007", "Q2", "1")
    Path("in/007/answers.txt").write_text("4\n6\n")
    assert scores(cli("grade", "hw", "in"))["007"] == 4


def test_a_copied_row_is_about_the_student_that_it_names(cli, sums):
    header, first, second = table()
    save([header, first, second, ["s3", *first[1:-2], "1"]])
    assert scores(cli("grade", "hw", "in")) == {"s1": 2, "007": 0, "s3": 3}
    assert review_rows()[-1]["written"] == "4"


@pytest.mark.parametrize("lost", ["review.csv", "marks.json"])
def test_a_mark_outlives_either_file(cli, sums, lost):
    type_mark("s1", "Q1", "2")
    cli("grade", "hw", "in")
    (GRADES / lost).unlink()
    assert scores(cli("grade", "hw", "in"))["s1"] == 4
    assert review_rows()[0]["marks"] == "2"


def test_a_total_marks_work_that_cannot_be_read(cli, sums):
    Path("in/s3/answers.txt").unlink()
    Path("in/s3/answers.txt").write_bytes(b" " * 2**21)
    shutil.rmtree(GRADES)
    assert scores(cli("grade", "hw", "in"))["s3"] == "broken"
    type_mark("s3", "Q1", "1")
    cli("grade", "hw", "in")
    assert "Not used yet" in cli.said
    type_mark("s3", "total", "3")
    assert scores(cli("grade", "hw", "in"))["s3"] == 3


def test_a_check_is_overridden_until_the_program_changes(cli):
    cli("assign", "code-tangents", *roster("s1"), "--out", "hw")
    Path("s1.py").write_text("def lower_tangent(:")
    check = cli("grade", "hw", "s1.py")["students"][0]["marks"][0]["name"]
    type_mark("s1", check, "1")
    graded = cli("grade", "hw", "s1.py")
    assert scores(graded) == {"s1": 1} and check in notes(graded)["s1"]
    Path("s1.py").write_text("def upper_tangent(:")
    assert scores(cli("grade", "hw", "s1.py")) == {"s1": 0}


@pytest.mark.parametrize(
    ("row", "said"),
    [
        *((f"s3,,Q1,,,,,,{mark}", "is not a mark") for mark in ("-1", "nan", "1/2", "ok", "=1")),
        ("s3,,Q1,,,,,,2.5", "from 0 to 2"),
        ("s3,,total,,,,,,5", "from 0 to 4"),
        ("s3,,Q1,,,,,,0,5", "split its mark"),
        ("s3,,Q9,,,,,,1", "Q1, Q2, total"),
        ("s9,,Q1,,,,,,1", "no student"),
        ("s1,,Q1,,,,,,1", "line 2 gives another"),
        ('s3,,Q1,"x,,,,,1', "quotation mark"),
    ],
)
def test_a_bad_row_is_refused_by_its_line_and_nothing_is_written(cli, sums, row, said):
    type_mark("s1", "Q1", "2")
    REVIEW.write_bytes(REVIEW.read_bytes() + row.encode())
    before = snapshot(GRADES)
    message = " ".join(cli("grade", "hw", "in", status=2).split())
    assert re.search(f"review.csv, line 4: .*{said}", message)
    assert snapshot(GRADES) == before


@pytest.mark.parametrize(
    ("encoding", "delimiter"),
    [("utf-8-sig", ","), ("cp1252", ";"), ("cp1251", ";"), ("utf-16", "\t")],
)
def test_what_a_spreadsheet_saves_is_read_and_nothing_of_theirs_is_lost(
    cli, sums, encoding, delimiter
):
    remark = "Ђ да" if encoding == "cp1251" else "très\n\nbien"
    header, first, second = table()
    first[-2], second[-2], second[0], second[3] = "0,5", "2", "7", "=2+2"
    theirs = [["Week 1"], [], ["Mine", *header], [remark, *second], [], ["=1+1", *first]]
    save(theirs, encoding, delimiter=delimiter)
    Path("in/s3/answers.txt").write_text("4\n六\n", "utf-8")
    graded = cli("grade", "hw", "in")
    assert scores(graded) == {"s1": 2.5, "007": 2, "s3": 2} and held(graded) == {"s3": ["Q2"]}
    text = io.StringIO(REVIEW.read_bytes().decode(encoding), newline="")
    *now, new, lowered = csv.reader(text, delimiter=delimiter)
    theirs[3][4] = "'=2+2"
    assert now == theirs and (new[1], new[3], lowered[3]) == ("s3", "Q2", "earlier")


def test_an_id_that_became_a_decimal_is_still_known(cli, sums):
    type_mark("7.0", "Q1", "2.0")
    assert scores(cli("grade", "hw", "in"))["007"] == 2


def test_a_file_of_three_columns_will_do(cli, sums):
    REVIEW.write_text("Student,Question,Marks\ns1,Q1,2,well argued\n")
    assert scores(cli("grade", "hw", "in"))["s1"] == 4
    assert table()[1][:4] == ["s1", "Q1", "2", "well argued"]
