"""Answers that mean the same earn the same, however they are spelt or saved."""

import io
import re
import sys
import zipfile
from contextlib import suppress
from itertools import count

import pytest

from etsp_teach.course.submissions.documents import document_text
from etsp_teach.course.worksheets.answers import answer_forms
from etsp_teach.course.worksheets.answers.answer_file import read_answer_file
from etsp_teach.course.worksheets.answers.answer_forms import HOW_TO_WRITE, Unreadable, meaning
from etsp_teach.course.worksheets.answers.marking import mark_answer
from etsp_teach.course.worksheets.problem import QuestionKey
from etsp_teach.support.errors import InputError
from tests.regex_steps import steps_to_match

# The form, the key's answer, what is right, what is wrong, and what is held.
CASES = [
    (
        "city",
        "B",
        ["b"],
        ["C"],
        [
            "city B",
            "B (3, 4)",
            "“B”",
            "B wins",
            "B or C",
            "BC",
            "2",
            "I need a hint",
            "a hint please",
        ],
    ),
    (
        "edge",
        "B–G",
        [
            "B-G",
            "g b",
            "BG",
            "(g, b)",
            "B — G",
            "edge B to G",
            "B→G",
            "B-G (F-G is deleted)",
            "B-G replaces D-F",
        ],
        ["B-C"],
        [
            "B Ð G",
            "B and G.",
            "B",
            "B-B",
            "B-G, B-C",
            "B-G-C",
            "B-X",
            "1-6",
            "B-G (B-G is deleted)",
            "Bg",
            "no",
            "Since F is below, B-G",
        ],
    ),
    (
        "edges",
        "A–B, B–C, C–G",
        ["gc ba cb", "A-B-C-G", "A-B,B-C,C-G", "a b, b c, c g"],
        ["A-B, B-C", "A-B, B-C, C-G, A-G", "A-B-C-G-A"],
        ["{AB; BC; CG}", "1. A-B (2.24) 2. B-C 3. C-G", "A B C", "A-B - C-G", "A B B C C G"],
    ),
    (
        "rungs",
        "A–E, B–E, B–G",
        ["ea eb gb"],
        ["B-G, B-E, A-E", "A-E, B-E", "AE BE BE BG"],
        ["A-E -> B-E -> B-G", "A-E-B-G"],
    ),
    (
        "entry",
        "A–D–B",
        ["b-d-a", "D into A-B", "b d a"],
        ["A-E-B"],
        ["(A, B, D)", "A-B", "D", "A into D-B", "Bad"],
    ),
    ("entries", "A–D–B, B–E–C", ["ceb, adb"], ["A-D-B", "A-D-B, B-E-C, A-F-C"], []),
    (
        "tour",
        "A–C–B–D–E–F–G",
        ["d e f g a c b", "GFEDBCA", "A -> C -> B -> D -> E -> F -> G -> A", "c,a,g,f,e,d,b,c"],
        ["A B C D E F G"],
        ["A C B D E F", "A C B D E F G G", "A C B A D E F G", "A"],
    ),
    (
        "number",
        "1.236",
        ["1.24", "1,24", "1.23", "1.2361", "1,236", "12.4/10 = 1.24"],
        ["1.2", "1.26", "-1.24", "124"],
        ["≈ 1.24", "about 1.24.", "nan", "inf", "1e999", "1.24 or 1.5", ".", "124%"],
    ),
    (
        "number",
        "-170.000",
        ["-170", "−170", "-170,0"],
        ["170", "-171"],
        ["– 170", "-170 (2 s.f.)", "-17²"],
    ),
    (
        "yes-no",
        "no",
        ["No", "n"],
        ["yes"],
        ["no, it is deleted", "False", "maybe", "now", "?", "not true", "No, nothing is kept"],
    ),
    (
        "city",
        "C",
        ["A-C-B", "C for edge A-B", "right"],
        ["left", "A-D-B"],
        [
            "the right one, C",
            "C, not D",
            "C or A-C-B",
            "I'd say C",
            "left or right",
            "left, C",
            "not C",
            "not right",
            "C (or D)",
            "C (D)",
        ],
    ),
    (
        "edge",
        "C–G",
        ["C-G (F-G is deleted)", "C-G replaces D-F"],
        ["D-F replaces C-G"],
        [
            "The lower tangent is C-G",
            "It would be C‑G, I think",
            "C-G (deleted F-G)",
            "Delete F-G, then add C-G",
            "F is inside, so the rung is C-G",
            "C-G because F lies inside the circle",
            "C-G (G wins)",
            "C-G (F-G must be deleted)",
            "a tangent from C to G (no deletion)",
            "C-G, since no city is below or on that line",
            "C-G, so F-G goes",
            "D-F is replaced by C-G",
            "Flip D–F to C–G, the other diagonal of their quadrilateral.",
            "C or G",
            "C-G or B",
            "C-G (B-G)",
            "C-G / B-G",
            "C-G (B-G is possible too)",
            "C-G because it is lowest, or maybe B-G",
            "C-G is deleted",
            "not C-G",
            "anything but C-G",
        ],
    ),
    ("edges", "A–B, B–C", [], [], ["The tree has edges AB and BC", "A-B or B-C"]),
    (
        "rungs",
        "A–E, B–E, B–G",
        ["B-E, B-G"],
        ["B-G", "A-G, B-G"],
        [
            "A-E, B-E (delete E-F), B-G",
            "1. A-E 2. B-E 3. B-G (the upper tangent)",
            "A-E, A-G or B-E, B-G",
        ],
    ),
    ("entry", "A–D–B", ["D for edge A-B"], [], ["A-C-E is stale, so A-D-B", "A-D-B or A-C-E"]),
    (
        "entries",
        "E–C–A",
        ["C for edge E-A"],
        ["none"],
        ["E-C-A only; G-E offers nothing", "E-C-A or none", "none, E-C-A"],
    ),
    ("entries", "E–C–A, A–C–B", [], [], ["C for edges E-A and A-B", "E-C-A or A-C-B"]),
    ("entries", "none", ["None"], ["E-C-A"], ["nothing is queued", "no entries", "?", "no idea"]),
    (
        "tour",
        "A–B–F–D–G–E–C",
        ["A-B, B-F, F-D, D-G, G-E, E-C, C-A", "AB AC BF CE DF DG EG"],
        [],
        [
            "AB BF FD DG GE EC",
            "AB BF FA DG GE EC CD",
            "AB BF FD DG GE EC CA AD",
            "ABFDGEC or ABCDEFG",
        ],
    ),
    (
        "number",
        "1.170",
        [],
        [],
        [
            "C, 1.17",
            "A-C-B: 1.17",
            "C - 1.17",
            "1.17 (8.2/7)",
            "1.17 = 8.2/7",
            "1.17 (2 d.p.)",
            "1.17, 1.5",
            "1.17 (1.5)",
            "1.5 or 8.2/7 = 1.17",
            "1.17-1.5",
            "1.17 or 1.185",
            "not 1.17",
        ],
    ),
    (
        "number",
        "48",
        [],
        [],
        ["+48 (inside)", "det = 48 > 0, so D is inside", "±48", "+/-48", "48 or -48", "minus 48"],
    ),
    (
        "yes-no",
        "no",
        [],
        [],
        [
            "No: G takes over",
            "It does not survive",
            "F-E is deleted",
            "no, it cannot stay",
            "no or yes",
            "no/yes",
            "N/Y",
            "no, it survives",
            "It is not deleted",
            "Yes, no deletion",
        ],
    ),
    ("number", "1200", ["1200"], ["1,300"], ["1,200"]),
]


def key(form, answer):
    return QuestionKey(
        title="A question",
        prompt="",
        labels="ABCDEFG",
        form=form,
        answer=answer,
        aliases={"left": "D", "right": "C", "A–C–B": "C", "A–D–B": "D"},
        tolerance=0.01,
        challenge=None,
        mistakes=[],
        working=[],
        picture="",
    )


@pytest.mark.parametrize(("form", "answer", "right", "wrong", "held"), CASES)
def test_marking_goes_by_meaning_and_holds_the_rest(form, answer, right, wrong, held):
    for texts, verdict in (right, (1, False)), (wrong, (0, False)), (held, (0, True)):
        for text in texts:
            mark = mark_answer(1, key(form, answer), [text])
            assert (mark.score, mark.held) == verdict, text
            assert (mark.written, mark.right_answer) == (text, answer)


def test_a_blank_is_not_held():
    mark = mark_answer(1, key("edge", "B–G"), [])
    assert (mark.score, mark.held, mark.written, mark.right_answer) == (0, False, "", "B–G")


NONSENSE = ["(1, 2) " * 55 + "?", "1+1 = " * 65 + "?", "(" * 400, "9" * 400, "A-" * 200]


@pytest.mark.parametrize("text", NONSENSE)
@pytest.mark.parametrize("form", HOW_TO_WRITE)
def test_long_nonsense_is_read_quickly(form, text):
    calls = count()
    sys.setprofile(lambda *_: next(calls))
    try:
        with suppress(Unreadable):
            meaning(form, text, "ABCDEFG")
    finally:
        sys.setprofile(None)
    assert next(calls) < 50 * len(text)


@pytest.mark.parametrize("text", NONSENSE)
def test_no_pattern_of_the_grammar_backtracks_far(text):
    most = len(text) ** 2
    patterns = [each for each in vars(answer_forms).values() if isinstance(each, re.Pattern)]
    assert patterns and all(steps_to_match(each, text, most) <= most for each in patterns)


def test_a_pattern_that_backtracks_far_would_be_noticed():
    assert steps_to_match(re.compile(r"(?:\d+ ?)+="), "9" * 40, 40**2) > 40**2


@pytest.mark.parametrize(
    ("form", "answer", "written", "said"),
    [
        ("edge", "B–G", [], "no answer"),
        ("edge", "B–G", ["B-G", "B-C"], "more than once"),
        ("edge", "B–G", ["B"], "could not be read. Write an edge, like X-Y."),
        ("edge", "B–G", ["B-G or B-C"], "neither right nor wrong"),
        ("number", "1.236", ["dunno"], "could not be read. Write a number."),
        ("rungs", "A–E, B–E, B–G", ["AG BG"], "Rung 2 is B–E, not A–G"),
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


@pytest.mark.parametrize(
    "ending", ["\nThanks, Bob", " thanks, Ed", "\nBest,\nAbe 1234", "\nEd", "\nSent from my phone"]
)
def test_a_sign_off_is_not_guessed_at(ending):
    (written,) = read_answer_file(f"Q7: A-B,\nB-C{ending}\n").answers.values()
    assert mark_answer(7, key("edges", "A–B, B–C"), written).held


@pytest.mark.parametrize("line", ["No", "Or B-C", "Left"])
def test_a_second_answer_is_not_taken_for_a_sign_off(line):
    assert read_answer_file(f"Q7: yes\n{line}\n").answers == {7: [f"yes {line}"]}


def test_a_blank_answer_does_not_swallow_the_next_and_a_list_may_be_numbered():
    text = "Q1:\nQ2:\n1. A-B\n2. B-C\n\nThanks!\nQ3: 5\nQ3: 5\nQ4: 5\nQ4: 6\n"
    answers = read_answer_file(text).answers
    assert answers == {1: [], 2: ["1. A-B 2. B-C", "Thanks!"], 3: ["5"], 4: ["5", "6"]}


@pytest.mark.parametrize(
    ("form", "answer", "text"),
    [
        ("rungs", "A–E, B–E, B–G", "Q2: A-E, B-E,\n\nB-G"),
        ("rungs", "A–E, B–E, B–G", "Q2: A-E, B-E\n# and then\nB-G"),
        ("edge", "B–G", "Q2: B-C\n\nsorry, I mean B-G"),
        ("edge", "B–G", "Q2: B-C thanks, but really B-G"),
        ("edge", "B–G", "Q2: # B-G"),
        ("edge", "B–G", "Q1: yes\n\n# An edge\nB-G\nQ2:"),
        ("edge", "B–G", "Q2:\n\n# The next question\nB-C\nQ3:"),
        ("edge", "B–G", "Q2: B-C\nQ22: B-G"),
        ("number", "48", "1: yes\n2:\n48.\n49."),
        ("number", "144", "Q2: 12²"),
        ("number", "60", "Q2-60"),
        ("number", "0.5", "Q2 .5"),
    ],
)
def test_no_text_is_dropped_or_joined_into_a_wrong_answer(form, answer, text):
    assert mark_answer(2, key(form, answer), read_answer_file(text, 7).answers[2]).held


def test_labels_may_share_a_line_and_a_number_may_end_a_sentence():
    assert read_answer_file("Q1: B-G Q2: no").answers == {1: ["B-G"], 2: ["no"]}
    assert read_answer_file("1:\n48.", 7).answers == {1: ["48."]}
