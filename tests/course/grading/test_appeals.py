"""Old downloads, work that cannot be read, and the instructor's corrections for all."""

import json
import shutil
from itertools import permutations
from pathlib import Path
from zipfile import ZipFile

import pytest

from etsp_teach.cli.main import main
from etsp_teach.course.built_in.table import ASSIGNMENTS
from tests.course.grading.downloads import EXPORTS, GRADES, answers, download, unsigned
from tests.course.grading.importers import rows_of
from tests.course.instructor import (
    NAME,
    gradebook,
    held,
    remarks,
    review_rows,
    roster,
    scores,
    snapshot,
    type_mark,
)
from tests.course.sums import Sums
from tests.helpers import ROOT


def entered():
    return {line["id"]: line["score"] for line in gradebook(Path("hw"))}


def page(student):
    return (GRADES / f"feedback/{student}.html").read_text("utf-8")


def hand_in(cli, student, text):
    Path("work.txt").write_text(text, "utf-8")
    return cli("grade", "hw", "work.txt", "--id", student)


def test_an_old_download_does_not_undo_a_correction_unless_the_instructor_goes_back(cli, sums):
    hand_in(cli, "007", "4\n6\n")
    graded = cli("grade", "hw", "in")
    assert entered()["007"] == "4" and scores(graded)["007"] == 4 and "old work of 007" in cli.said
    type_mark("007", "earlier", "yes", "It came after the deadline.")
    cli("grade", "hw", "in/s3")
    assert entered()["007"] == "0" and "after the deadline" in page("007")
    graded = hand_in(cli, "007", "4\n6\n")
    assert scores(graded) == {"007": 0} and "cannot be marked" not in cli.said
    type_mark("007", "earlier", "")
    cli("grade", "hw", "in")
    assert entered()["007"] == "4"


def test_a_correction_that_release_0_2_0_took_in_is_not_undone(cli, sums):
    hand_in(cli, "007", "4\n6\n")
    stored = json.loads((GRADES / "marks.json").read_text())
    del stored["histories"]["007"]["earlier"]  # which version 2 does not have
    (GRADES / "marks.json").write_text(json.dumps(stored | {"version": 2}))
    cli("grade", "hw", "in")
    assert entered()["007"] == "4"


def test_canvas_says_which_of_two_downloads_is_newer(cli):
    cli("assign", NAME, *roster(s1="Ann Lee"), "--out", "hw")
    right, wrong = answers("s1"), answers("s1", Q2="99")
    for number, text, score in (20, right, "15"), (10, wrong, "15"), (30, wrong, "13"):
        cli("grade", "hw", download({f"leeann_40101_9988{number}_answers.txt": text}))
        assert entered() == {"s1": score}


UPLOADS = {"4\n7": "answers.txt", "4\n6": "answers.txt", "%PDF-1": "a.pdf", "%PDF-2": "b.pdf"}


@pytest.mark.parametrize(
    ("uploads", "score", "is_held"),
    [
        (["4\n7", "%PDF-1"], "2", True),
        (["%PDF-1", "4\n7"], "2", False),
        (["4\n6", "4\n7", "%PDF-1"], "2", True),
        (["%PDF-1", "4\n7", "%PDF-2"], "2", True),
        (["4\n7", "%PDF-1", "4\n7"], "2", False),
        (["4\n7", "%PDF-1", "%PDF-2"], "2", True),
    ],
)
def test_canvas_downloads_end_alike_in_any_order(cli, monkeypatch, uploads, score, is_held):
    monkeypatch.setitem(ASSIGNMENTS, "sums", Sums())
    monkeypatch.setattr(Sums, "file_fault", lambda _, name, data: "is a PDF." * (b"PDF" in data))
    cli("assign", "sums", *roster(s1="Ann Lee"), "--out", "hw")
    zips = [
        download({f"leeann_40101_9988{n}_{UPLOADS[text]}": text}, f"{n}.zip")
        for n, text in enumerate(uploads)
    ]
    for order in permutations(zips):
        shutil.rmtree(GRADES, ignore_errors=True)
        for name in order:
            cli("grade", "hw", name)
        waiting = [row["written"] for row in review_rows() if "Waits" in row["status"]]
        assert entered() == {"s1": score}, order
        assert [UPLOADS[uploads[-1]] in words for words in waiting] == [True] * is_held, order


def test_an_older_download_ends_no_hold_and_undoes_no_total_but_a_mended_file_does(cli):
    cli("assign", NAME, *roster(s1="Ann Lee"), "--out", "hw")
    cli("grade", "hw", download({"leeann_40101_998820_answers.pdf": "%PDF-"}))
    type_mark("s1", "total", "14")
    cli("grade", "hw", download({"leeann_40101_998810_answers.txt": answers("s1", Q2="99")}))
    assert entered() == {"s1": "14"}
    assert not held(hand_in(cli, "s1", answers("s1"))) and entered() == {"s1": "15"}


def test_a_wait_that_ends_in_an_order_that_nothing_shows_gets_a_note(cli, hw):
    cli("grade", "hw", download({"s1.pdf": "%PDF-", "s2.txt": answers("s2")}))
    cli("grade", "hw", download({"s1.txt": answers("s1", Q2="99"), "s2.txt": answers("s2")}))
    assert "s1: this replaces work that could not be marked" in cli.said
    type_mark("s1", "earlier", "yes")
    assert held(cli("grade", "hw", "submissions.zip")) == {"s1": ["total"]}


def test_work_that_lowers_a_mark_is_listed(cli, sums):
    hand_in(cli, "s3", "4\n7\n")
    [row] = [row for row in review_rows() if row["id"] == "s3"]
    assert row["written"] == "Earlier work earned 4, and the latest earns 2."


def test_later_work_that_cannot_be_read_keeps_the_mark_out_of_the_upload(cli):
    cli("assign", NAME, "--roster", EXPORTS / "canvas_gradebook.csv", "--out", "hw")
    hand_in(cli, "40101", answers("40101", Q2="99"))
    Path("photo.jpg").write_bytes(bytes(range(256)))
    graded = cli("grade", "hw", "photo.jpg", "--id", "40101")
    assert held(graded) == {"40101": ["total"]} and not graded["uploads"]
    assert "came before it earned 13" in remarks()["40101"] and entered() == {"40101": "13"}
    type_mark("40101", "total", "14")
    cli("grade", "hw", "work.txt", "--id", "40101")
    assert rows_of(GRADES / "canvas.csv")[-1][-1] == "14"


def test_all_that_needs_the_instructor_has_a_row_and_the_run_ends_with_a_count(cli, hw, capsys):
    work = {"s1/photo.jpg": bytes(range(256)), "s2/sheet.html": "<p>", "s3.txt": answers("s3")}
    zipped = download(work | {"someone.txt": unsigned(answers("s1"))}, "My download.zip")
    main(["grade", "hw", zipped])
    out, said = capsys.readouterr()
    assert "Marked: 1. Waiting for you: 3." in out and len(said.splitlines()) == 1
    assert [(row["id"], row["question"]) for row in review_rows()] == [
        ("s1", "total"), ("s2", "total"), ("", "unknown")
    ]  # fmt: skip
    assert "photo.jpg" in page("s1") and "My download" not in page("s1") + page("s2")
    hand_in(cli, "s1", unsigned(answers("s1")))
    assert [row["id"] for row in review_rows()] == ["s2"]


def test_a_strangers_work_can_be_passed_over_for_good(cli, hw, capsys):
    Path("in/someone.txt").write_text("Q1: A-B")
    cli("grade", "hw", "in")
    type_mark("", "unknown", "no")
    main(["grade", "hw", "in"])
    assert "Waiting for you: 0." in capsys.readouterr().out and len(review_rows()) == 1


def test_a_zip_in_a_zip_is_read(cli, hw):
    inner = Path(download({"hw/answers.txt": answers("s1")}, "inner.zip")).read_bytes()
    middle = Path(download({"inner.zip": inner}, "middle.zip")).read_bytes()
    work = download({"s1.zip": middle, "s2.txt": answers("s2")})
    assert scores(cli("grade", "hw", work))["s1"] == 15


def test_zips_in_zips_share_one_limit(cli, hw):
    inner = Path(download({f"{n}.txt": "x" for n in range(60)}, "inner.zip")).read_bytes()
    cli("grade", "hw", download({"a.zip": inner, "b.zip": inner}, "s1.zip"))
    assert "53 more" in remarks()["s1"]  # of the first 60, and the second zip unopened


def test_a_roster_of_no_names_does_not_hide_a_stranger(cli, hw):
    Path("sent").mkdir()
    work = {"leeann_101_9901_a.txt": answers("s1"), "doejo_102_9902_a.txt": "Q1: A-B"}
    with ZipFile(download({f"week 1/{name}": text for name, text in work.items()})) as archive:
        archive.extractall("sent")
    graded = cli("grade", "hw", "sent")
    assert [Path(path).name for path in graded["unknown"]] == ["doejo_102_9902_a.txt"]
    assert "roster has no names" in cli.said
    copied = {"raybob_103_9903_a.txt": answers("s2"), "doejo_102_9904_a.txt": answers("s2")}
    cli("grade", "hw", download(copied))
    assert "doejo_102" in remarks()["s2"] and "raybob_103" in remarks()["s2"]


def test_a_roster_that_shares_no_id_is_not_given_second_copies_unremarked(cli):
    cli("assign", NAME, *roster(s1="Ann Lee", s2="Bob Ray"), "--out", "hw")
    again = roster(x1="Ann Lee", x2="Ray, Bob")
    assert "already has a copy" in cli("assign", NAME, *again, "--out", "hw", status=2)
    cli("assign", NAME, *roster("x1", "x2"), "--out", "hw")
    assert "shares no id" in cli.said


def test_a_question_is_given_to_the_whole_class_with_a_reason(cli, sums):
    type_mark("all", "Q1", "give", "The <b>figure</b> was unclear")
    type_mark("007", "Q1", "0.5", "You left it to a spreadsheet.")
    graded = cli("grade", "hw", "in")
    assert scores(graded) == {"s1": 4, "007": 0.5, "s3": 4} and not held(graded)
    assert "The &lt;b&gt;figure&lt;/b&gt; was unclear." in page("s1")
    assert "You left it to a spreadsheet." in page("007")
    (GRADES / "review.csv").unlink()
    assert scores(cli("grade", "hw", "in"))["s1"] == 4
    type_mark("*", "Q1", "")
    assert scores(cli("grade", "hw", "in"))["s1"] == 2


def test_a_dropped_question_leaves_the_score_and_the_maximum(cli):
    cli("assign", NAME, "--roster", EXPORTS / "moodle_worksheet.csv", "--out", "hw")
    student = "stu01@example.edu"
    hand_in(cli, student, answers(student, Q2="about one"))
    type_mark("all", "2", "drop")
    [result] = cli("grade", "hw", "work.txt")["students"]
    assert (result["score"], result["max_score"], result["review"]) == (13, 13, [])
    assert rows_of(GRADES / "moodle.csv")[1][4] == "7" and "dropped" in page(student)


@pytest.mark.parametrize(
    ("question", "marks", "said"),
    [("Q9", "give", "Q1, Q2"), ("Q1", "3", "from 0 to 2"), ("Q1", "yes", "give, drop")],
)
def test_a_bad_row_for_the_class_is_refused_and_nothing_is_written(
    cli, sums, question, marks, said
):
    type_mark("all", question, marks)
    before = snapshot(GRADES)
    assert said in cli("grade", "hw", "in", status=2) and snapshot(GRADES) == before


def test_a_gradebook_that_excel_holds_open_is_named_and_needed_only_for_a_change(
    cli, sums, monkeypatch
):
    def replace(draft, target, usual=Path.replace):
        if Path(target).name == "gradebook.csv":
            raise PermissionError(13, "Access is denied")
        return usual(draft, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", replace)
        cli("grade", "hw", "in")
        type_mark("s1", "Q1", "2")
        said = cli("grade", "hw", "in", status=2)
    assert "gradebook.csv" in said and "close it" in said and "another place" not in said
    cli("grade", "hw", "in")
    assert entered()["s1"] == "4"


def test_version_3_of_the_marks_still_opens(cli):
    """Never make the sample again: it stands for the marks that instructors have."""
    shutil.copytree(ROOT / "tests/course/version_3/merge-by-hand", "hw")
    cli("grade", "hw", "hw/submissions")
    [line] = gradebook(Path("hw"))
    assert (line["score"], line["max_score"]) == ("14", "14") and "Well argued" in line["note"]


def test_work_that_was_handed_in_twice_keeps_its_later_number(cli):
    cli("assign", NAME, *roster(s1="Ann Lee"), "--out", "hw")
    for number, text in (30, answers("s1")), (10, answers("s1")), (20, answers("s1", Q2="99")):
        cli("grade", "hw", download({f"leeann_40101_9988{number}_answers.txt": text}))
        assert entered() == {"s1": "15"}


def test_an_old_download_does_not_bring_back_a_doubt_that_a_correction_ended(cli):
    cli("assign", NAME, "--roster", EXPORTS / "canvas_gradebook.csv", "--out", "hw")
    zipped = download(
        {"leeann_40101_998810_answers.txt": answers("40101").replace("id: 40101", "id: 40102")}
    )
    assert held(cli("grade", "hw", zipped))["40101"] == ["owner"]
    hand_in(cli, "40101", answers("40101"))
    assert "40101" not in held(cli("grade", "hw", zipped)) and entered()["40101"] == "15"


def test_a_lower_mark_that_release_0_2_0_took_in_is_not_undone(cli, sums):
    hand_in(cli, "s3", "4\n7\n")
    stored = json.loads((GRADES / "marks.json").read_text())
    del stored["histories"]["s3"]["earlier"]
    (GRADES / "marks.json").write_text(json.dumps(stored | {"version": 2}))
    cli("grade", "hw", "in")
    [row] = [row for row in review_rows() if row["id"] == "s3"]
    assert entered()["s3"] == "2" and "Earlier work earned 4" in row["written"]


@pytest.mark.parametrize("word", ["give", "drop", "1"])
def test_a_total_that_is_typed_after_a_decision_for_all_is_taken(cli, hw, word):
    hand_in(cli, "s1", answers("s1"))
    type_mark("all", "Q3", word)
    hand_in(cli, "s1", answers("s1"))
    type_mark("s1", "total", "12")
    assert held(hand_in(cli, "s1", answers("s1"))) == {} and entered()["s1"] == "12"


def test_a_total_may_be_typed_again_in_its_old_row(cli, hw):
    hand_in(cli, "s1", answers("s1"))
    type_mark("s1", "total", "12.5")
    type_mark("all", "Q3", "drop")
    assert held(hand_in(cli, "s1", answers("s1"))) == {"s1": ["total"]}
    assert held(hand_in(cli, "s1", answers("s1"))) == {"s1": ["total"]}
    file = GRADES / "review.csv"
    file.write_bytes(file.read_bytes().replace(b"12.5", b"10.5"))
    for _ in range(2):
        assert held(hand_in(cli, "s1", answers("s1"))) == {} and entered()["s1"] == "10.5"


def test_the_scores_in_remarks_allow_for_a_dropped_question(cli, hw):
    hand_in(cli, "s1", answers("s1"))
    hand_in(cli, "s1", answers("s1", Q7=""))
    type_mark("all", "Q3", "drop")
    hand_in(cli, "s1", answers("s1", Q7=""))
    [row] = [row for row in review_rows() if row["question"] == "earlier"]
    assert row["written"] == "Earlier work earned 14, and the latest earns 12."
    hand_in(cli, "s1", "I have posted my answers.")
    assert any(row["written"].endswith("came before it earned 12.") for row in review_rows())


@pytest.mark.parametrize(("word", "out_of"), [("drop", "13"), ("give", "15")])
def test_a_total_is_asked_for_again_when_a_question_is_given_or_dropped(cli, hw, word, out_of):
    hand_in(cli, "s1", answers("s1"))
    type_mark("s1", "total", "12")
    hand_in(cli, "s2", answers("s2"))
    type_mark("all", "Q7", word)
    assert held(hand_in(cli, "s1", answers("s1"))) == {"s1": ["total"]}
    assert "given or dropped since" in cli.said and "work has changed" not in cli.said
    assert [row["out_of"] for row in review_rows() if not row["marks"]] == [out_of]
    type_mark("s1", "total", "8")
    assert held(hand_in(cli, "s1", answers("s1"))) == {} and entered()["s1"] == "8"
