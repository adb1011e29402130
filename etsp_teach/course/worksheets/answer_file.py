"""The plain-text file that a student fills in, and how it is read back."""

import re
import unicodedata
from collections.abc import Sequence
from textwrap import wrap

from attrs import frozen

from etsp_teach.course.assignment import Student
from etsp_teach.geometry.cities import printable

FILE_NAME = "answers.txt"
WIDTH = 70  # so that no editor or mail program breaks a comment in two

_HEADING = re.compile(r"(student|id|name|sheet)\s*:(.*)", re.I)
# "Q2:", "q2 =", "Question 2.", "2:", "2) " and "2. ", but not the number "2.5".
_LABEL = re.compile(r"(?:q(?:uestion)?\s*(\d{1,2})\b\s*[:.)=]?|(\d{1,2})(?::|[.)](?:\s|$)))", re.I)
_SIGN_OFF = re.compile(
    r"\b(?:thank(?:s| you)|cheers|regards|sincerely|best wishes|sent from)\b|^\s*(?:best,|--\s*$)",
    re.I,
)
# A line that is only a name, which might otherwise spell cities, as "Ed" does.
_SIGNATURE = re.compile(r"[-–—~ ]*(?!(?:Yes|No|Or|Left|Right|None)\b)(?:[A-Z][a-z]+ ?)+")


@frozen
class AnswerFile:
    sheet: str  # the code of the sheet that it goes with, if the student left that line in
    answers: dict[int, list[str]]  # by question, all that is written: more than one may disagree


def write_answer_file(
    title: str, student: Student, sheet: str, questions: Sequence[tuple[str, str]]
) -> str:
    """Each question is a reminder of what to write, and the answer so far."""
    lines = _comment(f"{title}. Write each answer after its colon, and hand in this file.")
    lines += [f"id: {printable(student.id)}", f"sheet: {sheet}"]
    for number, (reminder, answer) in enumerate(questions, 1):
        lines += ["", *_comment(reminder), f"Q{number}: {answer}"]
    return "\n".join(lines).replace("–", "-") + "\n"


def read_answer_file(text: str) -> AnswerFile:
    r"""An answer runs from its label to the next blank line, comment, label or sign-off.

    >>> read_answer_file("Q1: b g  # I think\nQ2)\n\nA-B,\nB-C\n\nThanks!").answers
    {1: ['b g'], 2: ['A-B, B-C']}
    """
    # Where questions are labelled "Q1", a line that begins "1." is an item of a list.
    has_q_labels = re.search(r"^[^\S\n]*q(uestion)?[^\S\n]*\d", text, re.I | re.M)
    sheet = ""
    found: list[tuple[int, list[str]]] = []
    current: list[str] | None = None
    for whole_line in unicodedata.normalize("NFKC", text).splitlines():
        line, comment, _ = printable(whole_line).partition("#")
        line, *sign_off = _SIGN_OFF.split(line, maxsplit=1)
        if heading := _HEADING.match(line):
            sheet = heading[2].strip().lower() if heading[1].lower() == "sheet" else sheet
            current = None
        elif (label := _LABEL.match(line)) and (label[1] or not has_q_labels):
            current = line[label.end() :].split()
            found.append((int(label[1] or label[2]), current))
        elif current and _SIGNATURE.fullmatch(line):
            current = None
        elif line.strip() and current is not None:
            current += line.split()
        elif comment or current:
            current = None
        if sign_off:
            current = None
    answers: dict[int, list[str]] = {}
    for number, words in found:
        written = answers.setdefault(number, [])
        if words and " ".join(words) not in written:
            written.append(" ".join(words))
    return AnswerFile(sheet, answers)


def _comment(text: str) -> list[str]:
    return wrap(text, WIDTH, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False)
