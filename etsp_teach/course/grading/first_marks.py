"""Marks from version 1 of marks.json, which stay for as long as the answer does.

That version does not hold the answers, but the feedback page that went with a line quotes them.
"""

import html
import re
from contextlib import suppress
from pathlib import Path

from etsp_teach.course.grading.decisions import YES, has_answer, mark_item, owner_item
from etsp_teach.course.grading.first_answers import answers_as_first_read
from etsp_teach.course.grading.gradebook import Line
from etsp_teach.course.grading.history import History
from etsp_teach.course.grading.results import Result, label
from etsp_teach.course.submissions.documents import text_if_any
from etsp_teach.wording import score_text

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
