"""The plain-text file that a student fills in, and how it is read back."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from textwrap import wrap

from attrs import define, field, frozen

from etsp_teach.course.assignment import Student
from etsp_teach.support.wording import printable

FILE_NAME = "answers.txt"
WIDTH = 70  # so that no editor or mail program breaks a comment in two
MOST_QUESTIONS = 99

_HEADING = re.compile(r"(student|id|name|sheet)\s*:(.*)", re.I)
# "Q2:", "q2 =", "Question 2.", "2:", "2) " and "2. ", but not the number "2.5".
_LABEL = re.compile(r"(?:q(?:uestion)?\s*(\d{1,2})\b\s*[:.)=]?|(\d{1,2})(?::|[.)](?:\s|$)))", re.I)
_BEFORE_LABEL = re.compile(r"(?=\bQ\d{1,2}:)", re.I)
_UNCLEAR_LABEL = re.compile(r"q\D*\d+(?:\s*\.|-)\d", re.I)  # is "Q3-60" 60, or -60?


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


def read_answer_file(text: str, questions: int = MOST_QUESTIONS) -> AnswerFile:
    r"""All that is written from one label to the next, but for comments and headings.

    A blank line or a comment line starts another part, which is neither joined on nor dropped.

    >>> read_answer_file("Q1: b g  # I think\nQ2)\n\nA-B,\nB-C\n\nThanks!").answers
    {1: ['b g'], 2: ['A-B, B-C', 'Thanks!']}
    """
    lines = [*_lines(text)]
    # Where questions are labelled "Q1", a line that begins "1." is an item of a list.
    has_q_labels = any((label := _LABEL.match(line)) and label[1] for line, _ in lines)
    reader = _AnswerReader()
    for line, comment in lines:
        label = _LABEL.match(line)
        number = int(label[1] or label[2]) if label and (label[1] or not has_q_labels) else 0
        if heading := _HEADING.match(line):
            reader.heading(heading[1], heading[2])
        elif label and 1 <= number <= questions:
            answer = line if _UNCLEAR_LABEL.match(line) else line[label.end() :]
            reader.label(number, answer.strip() or comment)
        elif line:
            reader.text(line)
        else:
            reader.gap(comment)
    answers = {number: [*dict.fromkeys(parts)] for number, parts in reader.parts.items()}
    return AnswerFile(reader.sheet, answers)


@define
class _AnswerReader:
    """Sorts lines into the parts of each question's answer."""

    sheet: str = ""
    parts: dict[int, list[str]] = field(factory=dict)
    current: list[str] = field(factory=list)  # the parts of the latest question
    runs_on: bool = False  # does the next line belong to the latest part?
    comment: str = ""  # the comment line since the latest label, if any
    stray: str = ""  # text below that comment, which may be meant for the next label

    def heading(self, name: str, value: str) -> None:
        if name.lower() == "sheet":
            self.sheet = value.strip().lower()
        self.runs_on = False

    def label(self, number: int, answer: str) -> None:
        self.current = self.parts.setdefault(number, [])
        if written := answer or self.stray:
            self.current.append(written)
        self.runs_on, self.comment, self.stray = bool(answer), "", ""

    def text(self, line: str) -> None:
        if self.runs_on:
            self.current[-1] += f" {line}"
        else:
            # With its comment it is outside the grammar, so a person will say whose it is.
            self.current.append(f"{self.comment} {line}".strip())
        if self.comment:
            self.stray = self.current[-1]
        self.runs_on = True

    def gap(self, comment: str) -> None:
        self.runs_on, self.comment = False, comment or self.comment


def _lines(text: str) -> Iterator[tuple[str, str]]:
    """Each line and its comment. A label like "Q2:" starts a line, wherever it stands."""
    for whole_line in "".join(map(_narrow, text)).splitlines():
        line, mark, comment = printable(whole_line).partition("#")
        *earlier, last = _BEFORE_LABEL.split(line)
        yield from ((piece.strip(), "") for piece in earlier if piece.strip())
        yield last.strip(), mark + comment if comment.strip() else ""


def _narrow(character: str) -> str:
    """A full-width letter is that letter. But to normalize more would make 2² into 22."""
    is_wide = unicodedata.decomposition(character).startswith("<wide>")
    return unicodedata.normalize("NFKC", character) if is_wide else character


def _comment(text: str) -> list[str]:
    return wrap(text, WIDTH, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False)
