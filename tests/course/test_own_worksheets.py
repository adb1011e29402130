"""An instructor's own worksheet, from their file to the gradebook."""

import json
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import etsp_teach as et
from etsp_teach import course
from etsp_teach.course.own_worksheets import generators
from tests.course.instructor import gradebook, review_rows, roster, scores, snapshot, type_mark
from tests.helpers import ROOT

EULER = ROOT / "examples" / "euler.py"
MINE = """\
from etsp_teach.course import Problem, Worksheet, draw, random_cities
from etsp_teach.course.worksheets.problem import Challenge

def ask(rng):
    cities = random_cities(rng, 5)
    return Problem(title="T", prompt="P", scene=cities, form="edge", answer="A-B")

SHEET = Worksheet(name="mine", title="Mine", generators=[ask])
"""
ANSWER = 'form="edge", answer="A-B"'

pytestmark = pytest.mark.usefixtures("cli")


def mine(old="", new=""):
    assert old in MINE
    Path("mine.py").write_text(MINE.replace(old, new), "utf-8")
    return "mine.py"


def test_the_example_is_marked_without_its_file_and_takes_a_late_student(cli):
    shutil.copy(EULER, "euler.py")
    cli("assign", "euler.py", *roster("s1", "s2"), "--out", "hw")
    before = snapshot(Path("hw/students/s1"))
    made = cli("assign", "euler.py", *roster("s1", "s2", "s3"), "--out", "hw")
    assert [student["new"] for student in made["students"]] == [False, False, True]
    assert snapshot(Path("hw/students/s1")) == before and not cli.said

    Path("euler.py").write_text("open('ran', 'w').close()")
    shutil.copytree("hw/instructor/solutions", "in")
    (count, fewer) = json.loads(Path("hw/instructor/keys/s2.json").read_text())["questions"]
    Path("in/s2/answers.txt").write_text(f"Q1: {int(count['answer']) + 1}\nQ2: {fewer['answer']}")
    assert scores(cli("grade", "hw", "in")) == {"s1": 3, "s2": 1, "s3": 3}
    page = Path("hw/instructor/grades/feedback/s2.html").read_text("utf-8")
    assert "The outside is no triangle." in page and "formula" in page

    manifest = Path("hw/instructor/manifest.json")
    manifest.write_text(manifest.read_text().replace('"euler"', '"euler.py"'))
    assert scores(cli("grade", "hw", "in", "--out", "again"))["s1"] == 3
    assert not Path("ran").exists()


def test_a_folder_of_the_released_example_is_marked(cli):
    runpy.run_path(str(ROOT / "tests/legacy/released_example.txt"))
    manifest = Path("euler/instructor/manifest.json")
    stored = json.loads(manifest.read_text())
    del stored["title"], stored["file_digest"]
    manifest.write_text(json.dumps(stored))
    assert scores(cli("grade", "euler", "euler/instructor/solutions")) == {"practice": 1}


def test_an_unknown_assignment_that_is_no_worksheet_is_refused(cli):
    cli("assign", "code-predicates", "--out", "hw")
    manifest = Path("hw/instructor/manifest.json")
    manifest.write_text(manifest.read_text().replace("code-predicates", "code-later"))
    assert "not built in" in cli("grade", "hw", "hw/instructor/solutions", status=2)


@pytest.mark.parametrize("kind", [str, Path])
def test_the_public_functions(kind):
    roster("s1", "s2")
    assigned = course.assign(kind(mine()), kind("hw"), kind("roster.csv"))
    assert assigned.new == ["s1", "s2"] and Path("hw/instructor/moodle.xml") in assigned.exports
    (assigned.folders["s1"] / "answers.txt").write_text("Q1: b a")
    (assigned.folders["s2"] / "answers.txt").write_text("Q1: no idea")
    graded = course.grade(kind("hw"), kind("hw/students"), out=kind("marks"))
    assert (graded.scores, graded.max_scores) == ({"s1": 1, "s2": 0}, {"s1": 1, "s2": 1})
    assert (graded.review, graded.gradebook) == ({"s2": ["Q1"]}, Path("marks/gradebook.csv"))
    assert graded.feedback["s1"].is_file()
    assert course.assign(runpy.run_path("mine.py")["SHEET"], "hw").new == []
    with pytest.raises(et.InputError, match="file of your own"):
        course.assign("mine", "other")


CHALLENGE = 'form="places", answer="(1, 1)", challenge=Challenge("{}", [(0, 0), (9, 0), (0, 9)], 1)'


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("SHEET = Worksheet", "SHEET = dict", None, "has no Worksheet"),
        ("SHEET =", 'A = Worksheet(name="a", title="", generators=[ask])\nB =', 9, "mine.py:B"),
        ('"mine"', '"break-it"', 8, "built-in"),
        ('"mine"', '"my sheet"', 8, "letters, digits"),
        ("[ask]", "ask", 8, "list of functions"),
        ("[ask]", '[ask], rules=["ab"]', 8, "list of pairs"),
        ("ask(rng):", "ask(rng)", 4, "SyntaxError"),
        ("ask(rng):", "ask():", 4, "could not be called"),
        ("rng, 5)", "rng, 5 // 0)", 5, "ZeroDivisionError"),
        ("rng, 5)", "rng, 1)", 5, "2 or more"),
        ("return Problem", "Problem", 4, "gave no problem"),
        ("return Problem", "return dict", 4, "must return a Problem"),
        ("scene=cities", "scene=3", 6, "a figure is"),
        ("scene=cities", "scene=draw(cities, edges=[(0, 5)])", 6, "one of 5 cities"),
        ('"edge"', '"line"', 4, "Choose from city"),
        ('"A-B"', '"A-Z"', 4, "no city Z"),
        ('"A-B"', "(0, 1)", 4, "does not fit the form 'edge'"),
        ('"A-B"', '"A-B", mistakes={"up": "No."}', 4, "the mistake 'up'"),
        ('"A-B"', '"A-B", mistakes=["A-C"]', 6, "dictionary"),
        (ANSWER, 'form="number", answer=1, tolerance=-1', 4, "would not earn full marks"),
        (ANSWER, CHALLENGE.format("beaten"), 4, "must meet the goal"),
        (ANSWER, CHALLENGE.format("mine"), 4, "runs none of your code"),
        ('"P"', "str(__import__('random').random())", 4, "two different problems"),
    ],
)
def test_a_mistake_gets_one_message_with_its_file_and_line(cli, monkeypatch, old, new, line, said):
    monkeypatch.setattr(generators, "MOST_TRIES", 20)
    message = cli("assign", mine(old, new), "--out", "hw", status=2)
    assert message.startswith(f"error: mine.py, line {line}: " if line else "error: mine.py ")
    assert said in message and message.count("\n") == 1
    assert not Path("hw").exists()


def test_one_of_two_worksheets_can_be_named(cli):
    mine("SHEET =", 'A = Worksheet(name="a", title="", generators=[ask])\nB =')
    assert cli("assign", "mine.py:A", "--out", "hw")["assignment"] == "a"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('prompt="P"', 'prompt="Q"', "line 4: ask no longer"),
        (
            'cities, form="edge", answer="A-B"',
            'draw(cities, marked=[2]), form="edge", answer="A-C"',
            "another sheet",
        ),
        ("rng, 5", "rng, 6", "line 4: ask no longer"),
        ("    cities =", "    rng.below(2); cities =", "line 4: ask no longer"),
        ("[ask]", "[ask, ask]", "line 8: it has 2 questions"),
    ],
)
def test_a_late_student_does_not_get_other_questions(cli, old, new, said):
    cli("assign", mine(), *roster("s1"), "--out", "hw")
    before = snapshot(Path("hw"))
    assert said in cli("assign", mine(old, new), *roster("s1", "s2"), "--out", "hw", status=2)
    assert snapshot(Path("hw")) == before


def test_a_mended_answer_marks_everyone_again_and_keeps_the_decisions(cli):
    cli("assign", mine(), *roster("s1", "s2", "s3", "s4"), "--out", "hw")
    sheets = snapshot(Path("hw/students"))
    for student, answer in {"s1": "A-B", "s2": "A-C", "s3": "A to C?", "s4": "c a"}.items():
        Path(f"{student}.txt").write_text(f"Q1: {answer}")
        cli("grade", "hw", f"{student}.txt")
    type_mark("s3", "Q1", "0.5")
    cli("assign", mine('"A-B"', '"A-C"'), *roster("s1", "s2", "s3", "s4"), "--out", "hw")
    assert "has changed on 4 sheets" in cli.said and snapshot(Path("hw/students")) == sheets
    assert "A–C" in Path("hw/instructor/moodle.xml").read_text("utf-8").replace("A-C", "A–C")
    cli("grade", "hw", "s2.txt")  # the others' files are not at hand
    assert [line["score"] for line in gradebook(Path("hw"))] == ["0", "1", "0.5", "1"]
    assert "s1: the mark was 1, and is now 0" in cli.said
    assert "The answer is A-C" in Path("hw/instructor/grades/feedback/s1.html").read_text("utf-8")
    assert review_rows()[0]["right_answer"] == "A-C"


def test_an_edit_that_keeps_the_questions_is_only_noted(cli):
    cli("assign", mine(), *roster("s1"), "--out", "hw")
    cli("assign", mine('"A-B"', '"A-B", working="Look."'), *roster("s1", "s2"), "--out", "hw")
    assert "edited since" in " ".join(cli.said.split())


@pytest.mark.parametrize(
    ("form", "answer"),
    [
        *[("city", "A"), ("edge", "A-B"), ("edges", "A-B, B-C"), ("rungs", "A-D, B-D")],
        *[("entry", "A-C-B"), ("entries", "none"), ("tour", "A-B-C-D-E"), ("yes-no", True)],
        ("places", "(1, 2)"),
    ],
)
@pytest.mark.parametrize("lists_the_answer", [False, True])
def test_a_quiz_has_wrong_choices_though_no_mistake_is_listed(cli, form, answer, lists_the_answer):
    mistakes = {answer: "It is right after all."} if lists_the_answer else {}
    cli("assign", mine(ANSWER, f"{form=}, {answer=}, {mistakes=}"), "--out", "hw")
    choices = ElementTree.parse("hw/instructor/moodle.xml").findall(".//answer")
    assert len(choices) > 1 and len({each.findtext("text") for each in choices}) == len(choices)
    assert [float(each.get("fraction")) for each in choices].count(100) == 1


def test_the_package_imports_nothing_until_a_name_is_used():
    script = "import sys, etsp_teach.course; assert not {'jinja2', 'cattrs'} & {*sys.modules}"
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("name", course.__all__)
def test_each_public_name_is_documented(name):
    assert callable(getattr(course, name))
    assert f"`{name}" in (ROOT / "docs" / "api.md").read_text("utf-8").partition("## Course")[2]
