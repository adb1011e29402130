"""Answers that mean the same earn the same, however they are spelt or saved."""

import io
import zipfile

import pytest

from etsp_teach.course.documents import document_text
from etsp_teach.course.worksheets.answer_file import read_answer_file
from etsp_teach.course.worksheets.marking import mark_answer
from etsp_teach.course.worksheets.problem import Marking
from etsp_teach.errors import InputError

# The form, the key's answer, what earns the mark, and what does not.
CASES = [
    ("city", "B", ["b", "city B", "B (3, 4)", "“B”", "B wins"], ["C", "B or C", "BC", "2"]),
    (
        "edge",
        "B–G",
        ["B-G", "g b", "BG", "(g, b)", "B — G", "edge B to G", "B→G", "B Ð G", "B and G."],
        ["B", "B-C", "B-B", "B-G, B-C", "B-G-C", "B-X", "1-6"],
    ),
    (
        "edges",
        "A–B, B–C, C–G",
        ["gc ba cb", "A-B-C-G", "{AB; BC; CG}", "1. A-B (2.24) 2. B-C 3. C-G", "A-B,B-C,C-G"],
        ["A-B, B-C", "A-B, B-C, C-G, A-G", "A-B-C-G-A", "A B C"],
    ),
    ("rungs", "A–E, B–E, B–G", ["ea eb gb"], ["B-G, B-E, A-E", "A-E, B-E", "AE BE BE BG"]),
    ("entry", "A–D–B", ["b-d-a", "(A, B, D)", "D into A-B"], ["A-B", "D", "A-E-B"]),
    ("entries", "A–D–B, B–E–C", ["ceb, adb"], ["A-D-B", "A-D-B, B-E-C, A-F-C"]),
    (
        "tour",
        "A–C–B–D–E–F–G",
        ["d e f g a c b", "GFEDBCA", "A -> C -> B -> D -> E -> F -> G -> A", "c,a,g,f,e,d,b,c"],
        ["A B C D E F G", "A C B D E F", "A C B D E F G G", "A C B A D E F G", "A"],
    ),
    (
        "number",
        "1.236",
        ["1.24", "1,24", "1.23", "1.2361", "1,236", "≈ 1.24", "12.4/10 = 1.24", "about 1.24."],
        ["1.2", "1.26", "-1.24", "124", "nan", "inf", "1e999", "1.24 or 1.5", "."],
    ),
    ("number", "-170.000", ["-170", "−170", "– 170", "-170,0"], ["170", "-171"]),
    ("yes-no", "no", ["No", "n", "no, it is deleted", "False"], ["yes", "maybe", "now", "?"]),
]


def key(form, answer):
    return Marking(
        title="A question",
        prompt="",
        labels="ABCDEFG",
        form=form,
        answer=answer,
        tolerance=0.01,
        challenge=None,
        mistakes=[],
        working=[],
        picture="",
    )


@pytest.mark.parametrize(("form", "answer", "right", "wrong"), CASES)
def test_marking_goes_by_meaning(form, answer, right, wrong):
    scores = {text: mark_answer(1, key(form, answer), [text]).score for text in right + wrong}
    assert scores == dict.fromkeys(right, 1) | dict.fromkeys(wrong, 0)


@pytest.mark.parametrize(
    ("form", "answer", "written", "said"),
    [
        ("edge", "B–G", [], "no answer"),
        ("edge", "B–G", ["B-G", "B-C"], "more than once"),
        ("edge", "B–G", ["B"], "not an edge"),
        ("edge", "B–G", ["B-Z"], "no city Z"),
        ("edges", "A–B, B–C", ["AB AC"], "should not have A–C. You lack B–C."),
        ("rungs", "A–E, B–E, B–G", ["AE AG BG"], "Rung 2 is B–E, not A–G"),
        ("tour", "ABCDEFG", ["ABCDEF"], "G appears nowhere"),
        ("number", "1.236", ["1.2"], "keep more decimals"),
    ],
)
def test_feedback_says_what_is_amiss(form, answer, written, said):
    mark = mark_answer(1, key(form, answer), written)
    assert mark.score == 0
    assert said in mark.feedback


TEXT = "# A comment\nid: s001\nsheet: a-1\n\nQ1: B–G\n\n# More\nQ2: 1,24\n"
RTF = (
    r"{\rtf1\ansi\ansicpg1252\cocoartf2709{\fonttbl\f0\fswiss\fcharset0 Helvetica;}"
    r"{\colortbl;\red255\green255\blue255;}{\*\expandedcolortbl;;}"
    "\n\\pard\\f0\\fs24 \\cf0 sheet: a-1\\\nQ1: {\\b B}\\'96G\\par\nQ2: 1\\u44?24}"
)


def docx():
    lines = [["sheet: a-1"], ["Q", "1: ", "B–G"], [], ["Q2: 1,24"]]
    runs = ("".join(f'<w:r><w:t xml:space="preserve">{t}</w:t></w:r>' for t in ts) for ts in lines)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("word/document.xml", "".join(f"<w:p>{each}</w:p>" for each in runs))
    return file.getvalue()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be")),
        TEXT.replace("\n", "\r\n").encode("cp1252"),
        TEXT.replace("\n", "\r").replace(" ", "\u00a0").encode(),
        TEXT.replace("\n", "\n\n")
        .replace("Q1:", "  question 1.\n")
        .replace(": 1", "：１")
        .encode(),
        TEXT.replace("Q1:", "1)").replace("Q2:", "2.\n").encode(),
        RTF.encode(),
        docx(),
    ],
    ids=range(10),
)
def test_an_answer_file_reads_the_same_however_it_was_saved(data):
    file = read_answer_file(document_text(data, "answers.txt"))
    assert (file.sheet, file.answers) == ("a-1", {1: ["B–G"], 2: ["1,24"]})


@pytest.mark.parametrize("data", [b"%PDF-1.7", b"PK\x03\x04 cut short", bytes(range(256))])
def test_what_is_not_text_is_refused(data):
    with pytest.raises(InputError, match="plain text"):
        document_text(data, "answers.txt")


def test_a_blank_answer_does_not_swallow_the_next_and_a_list_may_be_numbered():
    text = "Q1:\nQ2:\n1. A-B\n2. B-C\n\nThanks!\nQ3: 5\nQ3: 5\nQ4: 5\nQ4: 6\n"
    answers = read_answer_file(text).answers
    assert answers == {1: [], 2: ["1. A-B 2. B-C"], 3: ["5"], 4: ["5", "6"]}
