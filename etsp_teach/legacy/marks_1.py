"""Marks from version 1 of marks.json, which stay for as long as the answer does.

That version does not hold the answers, but the feedback page that went with a line quotes them.
So an answer file is read here as the first release read it. Nothing is marked by that reading.
"""

import html
import re
import unicodedata
from contextlib import suppress
from pathlib import Path

from etsp_teach.course.grading.decisions import YES, has_answer, mark_item, owner_item
from etsp_teach.course.grading.gradebook import Line
from etsp_teach.course.grading.history import History
from etsp_teach.course.grading.results import Result, label
from etsp_teach.course.submissions.documents import text_if_any
from etsp_teach.support.wording import printable, score_text

LONGEST_QUOTED = 400  # characters of an answer

_SECTION = re.compile(r"<h2><span>(.*?)</span>(.*?)</section>", re.S)
_QUOTED = re.compile(r'<p class="feedback[^"]*">You wrote: ([^\r\n<]*)')


def keep_first_marks(history: History, line: Line, page: Path, result: Result, work: bytes) -> None:
    """Record each mark of the line that `result` would change, though the answer has not."""
    quoted = _answers_on(page)
    answers = answers_as_first_read(text_if_any(work, "") or "")
    # A program in UTF-16 earned nothing, so this may be the very file that did.
    was_unreadable = b"\0" in work and line["score"] == "0"
    is_same_work = True
    for mark in result.marks:
        if not re.fullmatch(r"\d+(\.\d+)?", line.get(mark.name, "")):
            continue
        differs = mark.held or score_text(mark.score) != line[mark.name]
        readings = mark.written, answers.get(label(mark), mark.written)
        if not (has_answer(mark) or was_unreadable):
            is_same_work &= not differs  # a folder keeps its checks: another mark means other work
        elif mark.name in quoted and _plain(quoted[mark.name]) not in map(_plain, readings):
            is_same_work = False
        elif differs:
            code = mark_item(result, mark).code
            history.recorded[code] = float(line[mark.name])
            if mark.name not in quoted and code not in history.unsure:
                history.unsure.append(code)
    if result.dispute and is_same_work:
        history.recorded[owner_item(result).code] = YES
        history.line_alone = None


def _answers_on(page: Path) -> dict[str, str]:
    """By the question's name. One that was left blank has no quotation."""
    answers = {}
    with suppress(OSError):
        for name, section in _SECTION.findall(page.read_text("utf-8", errors="replace")):
            if quotation := _QUOTED.search(section):
                answers[html.unescape(name)] = html.unescape(quotation[1])
            elif "You gave no answer." in section:
                answers[html.unescape(name)] = ""
    return answers


def _plain(answer: str) -> str:
    return " ".join(answer[:LONGEST_QUOTED].split())


_HEADING = re.compile(r"(student|id|name|sheet)\s*:(.*)", re.I)
# "Q2:", "q2 =", "Question 2.", "2:", "2) " and "2. ", but not the number "2.5".
_LABEL = re.compile(r"(?:q(?:uestion)?\s*(\d{1,2})\b\s*[:.)=]?|(\d{1,2})(?::|[.)](?:\s|$)))", re.I)
_SIGN_OFF = re.compile(
    r"\b(?:thank(?:s| you)|cheers|regards|sincerely|best wishes|sent from)\b|^\s*(?:best,|--\s*$)",
    re.I,
)
# A line that is only a name, which might otherwise spell cities, as "Ed" does.
_SIGNATURE = re.compile(r"[-–—~ ]*(?!(?:Yes|No|Or|Left|Right|None)\b)(?:[A-Z][a-z]+ ?)+")


def answers_as_first_read(text: str) -> dict[str, str]:
    """By label. An answer ran to the next blank line, comment, label or sign-off."""
    # Where questions are labelled "Q1", a line that begins "1." is an item of a list.
    has_q_labels = re.search(r"^[^\S\n]*q(uestion)?[^\S\n]*\d", text, re.I | re.M)
    found: list[tuple[int, list[str]]] = []
    current: list[str] | None = None
    for whole_line in unicodedata.normalize("NFKC", text).splitlines():
        line, comment, _ = printable(whole_line).partition("#")
        line, *sign_off = _SIGN_OFF.split(line, maxsplit=1)
        if _HEADING.match(line):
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
    return {f"Q{number}": " / ".join(written) for number, written in answers.items()}
