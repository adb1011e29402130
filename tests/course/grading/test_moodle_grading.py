"""From Moodle's grading worksheet and download to the two files that go back."""

import csv
import shutil
from pathlib import Path

import pytest

from tests.course.grading.downloads import EXPORTS, GRADES, answers, download, unsigned, uploads
from tests.course.grading.importers import RejectedError, moodle_feedback, moodle_import, rows_of
from tests.course.instructor import NAME, held, roster, scores, type_mark

NAMED, ANONYMOUS = EXPORTS / "moodle_worksheet.csv", EXPORTS / "moodle_worksheet_anonymous.csv"
NUMBERS = [f"700{n}" for n in range(1, 7)]
GERMAN = "ID", "Bewertung", "Zuletzt geändert (Bewertung)", "Teilnehmer/in", ","


def mail(n):
    return f"stu0{n}@example.edu"


def folder(name, number):
    return f"{name}_{number}_assignsubmission_file/answers.txt"


def grades(maximum=7, *language):
    return moodle_import(GRADES / "moodle.csv", NUMBERS, maximum, *language)


def pages():
    return moodle_feedback(GRADES / "moodle-feedback.zip", NUMBERS)


def table(rows, name="sheet.csv", delimiter=","):
    with Path(name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return name


def class_download():
    """The fifth and the sixth are namesakes, and only Moodle's number tells them apart."""
    return download(
        {
            folder("Student 01", 7001): answers(mail(1)),
            "Student 02_7002_assignsubmission_file_/answers.txt": answers(mail(2), Q2="about one"),
            "Student 03_7003_assignsubmission_file_answers.pdf": "%PDF-1.4",
            folder("Student 05", 7005): unsigned(answers(mail(5), Q2="99")),
            folder("Student 05", 7006): unsigned(answers(mail(6))),
        }
    )


@pytest.fixture(params=["as the roster", "as an option"])
def graded(cli, request):
    if request.param == "as the roster":
        cli("assign", NAME, "--roster", NAMED, "--out", "hw")
        return cli("grade", "hw", class_download())
    names = {mail(n): f"Student 0{min(n, 5)}" for n in range(1, 7)}
    cli("assign", NAME, *roster(**names), "--out", "hw")
    return cli("grade", "hw", class_download(), "--worksheet", NAMED)


def test_the_worksheet_is_filled_in_and_later_runs_add_to_it(cli, graded):
    assert grades() == {"7001": 7, "7005": 6.07, "7006": 7}
    assert "tick 'Allow updating records" in cli.said
    assert list(pages()) == list(grades()) and mail(6) in pages()["7006"]
    assert pages()["7005"] == Path(graded["students"][4]["feedback"]).read_text("utf-8")
    assert list(graded["left_out"].values()) == ["held for review", "not marked", "missing"]
    exported, filled = rows_of(NAMED), rows_of(GRADES / "moodle.csv")
    assert filled[:2] == [exported[0][:-1], [*exported[1][:4], "7", *exported[1][5:-1]]]
    type_mark(mail(2), "Q2", "0.5")
    Path("late.txt").write_text(answers(mail(4)), "utf-8")
    cli("grade", "hw", "late.txt")
    assert grades() == {"7001": 7, "7002": 6.3, "7004": 7, "7005": 6.07, "7006": 7}
    assert "13.5 out of 15" in pages()["7002"]


def test_the_checkers_reject_the_gradebook_and_the_folder_of_pages(graded):
    with pytest.raises(RejectedError):
        moodle_import(GRADES / "gradebook.csv", NUMBERS, 7)
    with pytest.raises(RejectedError):
        moodle_feedback(shutil.make_archive("pages", "zip", GRADES / "feedback"), NUMBERS)


def test_another_assignments_worksheet_is_not_filled_in(cli, graded):
    header, *rows = rows_of(NAMED)
    other = table([header, *([row[0].replace("700", "800"), *row[1:]] for row in rows)])
    assert cli("grade", "hw", "submissions.zip", "--worksheet", other)["uploads"] == []
    assert "another assignment's" in cli.said and not list(GRADES.glob("moodle*"))


def test_the_worksheet_that_was_given_last_is_used(cli):
    def out_of(maximum):
        return table([[c.replace("7.00", maximum) for c in row] for row in rows_of(NAMED)])

    cli("assign", NAME, "--roster", NAMED, "--out", "hw")
    cli("grade", "hw", class_download(), "--worksheet", out_of("100"))
    cli("grade", "hw", "submissions.zip")
    assert grades(100)["7005"] == 86.67
    cli("assign", NAME, "--roster", out_of("30.00"), "--out", "hw")
    cli("grade", "hw", "submissions.zip")
    assert grades(30)["7005"] == 26


def test_anonymous_marking_with_the_worksheet_as_the_roster(cli):
    cli("assign", NAME, "--roster", ANONYMOUS, "--out", "hw")
    work = {folder("Participant", 7002): unsigned(answers("Participant 7002"))}
    cli("grade", "hw", download(work))
    assert grades() == {"7002": 7}


@pytest.mark.parametrize("is_anonymous", [True, False])
def test_rows_that_name_nobody_for_sure_go_by_the_work_under_their_number(cli, is_anonymous):
    students = roster(s1="Student 01", s5="Student 05", s6="Student 05")
    cli("assign", NAME, *students, "--out", "hw")
    name, sheet = ("Participant", ANONYMOUS) if is_anonymous else ("Student 05", NAMED)
    cli("grade", "hw", download({folder(name, 7005): answers("s6", Q2="99")}))
    assert "--worksheet" in cli.said
    Path("s5.txt").write_text(answers("s5"), "utf-8")
    graded = cli("grade", "hw", "s5.txt", "--worksheet", sheet)
    assert grades() == {"7005": 6.07} and "s6" in pages()["7005"]
    assert graded["left_out"]["s5"].startswith("not found") and "for: s5." in cli.said


def test_a_namesake_who_is_not_on_the_roster_gets_no_marks(cli):
    cli("assign", NAME, *roster(**{mail(5): "Student 05", "s2": "Student 02"}), "--out", "hw")
    work = download({folder("Student 05", 7006): answers(mail(5))})
    graded = cli("grade", "hw", work, "--worksheet", NAMED)
    assert held(graded) == {mail(5): ["owner"]} and not graded["uploads"]


def test_a_translated_worksheet_keeps_its_cells_and_its_decimal_comma(cli):
    cli("assign", NAME, *roster(s1="Zoë 01", s2="Student 02"), "--out", "hw")
    header = [
        "ID", "Vollständiger Name", "Raum", "Stock", "Status", "Bewertung", "Bestwertung",
        "Bewertung kann geändert werden", "Online-Text", GERMAN[2], "Feedback als Kommentar",
    ]  # fmt: skip
    comment = "- gut,\n weiter so "
    rows = [
        [f"Teilnehmer/in{number}", name, "", "3", "Abgegeben",
         "2,50", "2,50", "Ja", "=1", "-", comment]
        for number, name in [(7001, "Zoë 01"), (7002, "Student 02")]
    ]  # fmt: skip
    work = download({folder("Zoë 01", 7001): unsigned(answers("s1", Q2="99"))})
    cli("grade", "hw", work, "--worksheet", table([header, *rows], delimiter=";"))
    assert grades(2.5, GERMAN) == {"7001": 2.17}
    assert rows_of(GRADES / "moodle.csv")[1][5:] == ["2,17", "2,50", "Ja", "'=1", "-"]


def test_an_english_worksheet_that_a_spreadsheet_saved_still_gives_the_right_grade(cli):
    cli("assign", NAME, "--roster", NAMED, "--out", "hw")
    header, *rows = rows_of(NAMED)
    rows = [[*row[:5], "7,00", *row[6:-1], "- good", ""] for row in rows]
    sheet = table([[f" {cell}" for cell in [*header, "Outcomes"]], [" "], *rows], delimiter=";")
    cli("grade", "hw", class_download(), "--worksheet", sheet)
    assert grades() == {"7001": 7, "7005": 6.07, "7006": 7}
    assert "good" not in (GRADES / "moodle.csv").read_text("utf-8")


@pytest.mark.parametrize("dated", ["Last modified (grade)", "评分最后修改"])
def test_no_column_of_comments_goes_back_to_erase_those_in_moodle(cli, dated):
    header = ["Identifier", "Full name", "Marker 1 comment", "Grade", "Maximum grade", "Locked"]
    row = ["Participant 7001", "Student 01", "", "", "7.00", "Yes", "-", "Good", ""]
    sheet = table([[*header, dated, "Feedback comments", "Marker 2 comment"], row])
    cli("assign", NAME, *roster(s1="Student 01"), "--out", "hw")
    cli("grade", "hw", download({folder("Student 01", 7001): answers("s1")}), "--worksheet", sheet)
    assert rows_of(GRADES / "moodle.csv")[0] == [*header[:2], *header[3:], dated]


@pytest.mark.parametrize("scale", ["Fail\nPass\nMerit", "1\n2\n3"])
def test_a_scale_is_not_guessed_at_and_the_feedback_still_goes(cli, scale):
    cli("assign", NAME, "--roster", NAMED, "--out", "hw")
    sheet = table([[cell.replace("7.00", scale) for cell in row] for row in rows_of(NAMED)])
    graded = cli("grade", "hw", class_download(), "--worksheet", sheet)
    assert list(uploads(graded)) == ["moodle-feedback.zip"] and "has a scale" in cli.said
    assert scores(graded)[mail(6)] == 15


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Student,ID\nx,1\n", "sheet.csv, line 2: the row does not start with a participant"),
        ("id,name\ns1,x\n", "sheet.csv has no rows with a grade"),
        ('Identifier,Grade\nParticipant 1,"\n', "sheet.csv, line 2"),
        ("Participant 1,,7,Yes,-\nParticipant 2,,7,Yes,-\n", "sheet.csv has no header"),
        ("ID,Оценка,Максимум,a,b\nУчастник 1,,7,Да,-\n", "sheet.csv is not UTF-8"),
    ],
)
def test_a_file_that_is_no_worksheet_is_refused(cli, hw, text, said):
    Path("sheet.csv").write_text(text, "cp1251")
    assert said in cli("grade", hw, "in", "--worksheet", "sheet.csv", status=2)
    assert not GRADES.exists()
