"""Answers that were typed into a course system's text box arrive as HTML."""

import html
import shutil
from pathlib import Path

import pytest

from etsp_teach.course.submissions.documents import document_text
from etsp_teach.course.worksheets.answers.answer_file import read_answer_file
from tests.course.instructor import full_marks, scores

SAMPLES = Path(__file__).parent / "text_entries"


@pytest.mark.parametrize(
    ("name", "sheet", "last"),
    [
        ("canvas_text_entry.html", "295536", "A-D, C-D, C-F, C-E, B-E"),
        ("moodle_online_text.html", "044109", "C-F, C-D, B-D, A-D, A-E"),
    ],
)
def test_the_samples_are_read(name, sheet, last):
    text = document_text((SAMPLES / name).read_bytes(), name)
    file = read_answer_file(text)
    assert (file.sheet, len(file.answers), file.answers[7]) == (f"merge-by-hand-{sheet}", 7, [last])
    assert "Homework" not in text


@pytest.mark.parametrize(
    "page",
    [
        "Q1: A-B<br />Q2: 3",
        "<pre>Q1: A-B\nQ2: 3</pre>",
        "<p>Q1:&nbsp;<b>A</b>-<span>B</span><p>Q2:\n3",
        "<p>Q1: <s>C-D</s> A-B</p><style>p {}</style><![if x]><![odd]><p>Q2: 3</p>",
        "<ol><li>Q1: A-B</li><li><p>Q2: 3</p></li></ol>",
        "<table><tr><td><p>Q1:</p></td><td>A-B</td></tr><tr><td>Q2:</td><td>3</td></tr></table>",
    ],
)
def test_what_an_editor_makes_of_two_lines(page):
    assert document_text(page.encode(), "answers.txt") == "Q1: A-B\nQ2: 3\n"


def test_a_numbered_list_keeps_its_numbers_and_a_power_is_no_digit():
    page = b"<ol start=2><li>A-B<li>10<sup>2</sup></ol>"
    assert document_text(page, "text.html") == "2. A-B\n3. 10^2\n"


def test_text_entries_are_found_and_marked_but_a_sheet_is_not(cli, hw):
    for student, name in [
        ("s1", "leeann_LATE_s1_text.html"),
        ("s2", "Participant_7_assignsubmission_onlinetext/onlinetext.html"),
    ]:
        lines = Path(f"in/{student}/answers.txt").read_text("utf-8").splitlines()
        path = Path("sent", name)
        path.parent.mkdir(exist_ok=True)
        path.write_text("".join(f"<p>{html.escape(line)}</p>" for line in lines), "utf-8")
    shutil.copy(hw / "instructor/keys/s3.html", "sent/s3.html")
    assert scores(cli("grade", hw, "sent")) == {
        "s1": full_marks(),
        "s2": full_marks(),
        "s3": "broken",
    }
