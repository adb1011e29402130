"""What the instructor may decide about a result, and the code that ties a decision to an answer."""

import re

from attrs import frozen

from etsp_teach.course.assignment import Mark, digest
from etsp_teach.course.grading.results import OWNER, TOTAL, Result, label

YES, NO = 1.0, 0.0  # decisions about the owner


@frozen
class Item:
    """One answer, check, total or owner of one student."""

    question: str
    code: str  # it changes when the answer does
    out_of: float = YES
    written: str = ""
    right_answer: str = ""
    is_held: bool = False
    score: float = 0  # by automatic marking


def mark_item(result: Result, mark: Mark) -> Item:
    # A check has no answer of its own, so any change to the program counts.
    answer = " ".join(mark.written.split()) if has_answer(mark) else result.work
    question = label(mark)
    code = _code(result, question, answer)
    return Item(
        question, code, mark.max_score, mark.written, mark.right_answer, mark.held, mark.score
    )


def total_item(result: Result) -> Item:
    return Item(TOTAL, _code(result, TOTAL, result.work), result.record.max_score)


def owner_item(result: Result) -> Item:
    return Item(OWNER, _code(result, OWNER, result.work), written=result.dispute, is_held=True)


def has_answer(mark: Mark) -> bool:
    return bool(mark.written or mark.right_answer)


def question_key(text: str) -> str:
    """Equal for the ways to name one question.

    >>> {question_key(text) for text in ("Q3", "q 3", "3", "Q3. The circle test")}
    {'q3'}
    """
    plain = " ".join(text.casefold().split())
    numbered = re.fullmatch(r"(?:q|question)? ?(\d+)|q(\d+)\b.*", plain)
    return f"q{numbered[1] or numbered[2]}" if numbered else plain


def code_start(student_id: str, question: str) -> str:
    """It shows when a row was copied from another's. The letter keeps it from being a number."""
    return f"k{digest(f'{student_id} {question_key(question)}')[:7]}"


def _code(result: Result, question: str, answer: str) -> str:
    return code_start(result.record.id, question) + digest(answer)[:8]
