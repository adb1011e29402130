"""What the instructor may decide about a result, and the code that ties a decision to an answer."""

import re
from collections.abc import Collection

from attrs import evolve, frozen

from etsp_teach.course.assignment import Mark, digest
from etsp_teach.course.grading.results import EARLIER_WORK, MODEL, OWNER, TOTAL, Result, label
from etsp_teach.support.wording import listed, score_text

WHOSE = "Is this the student's own work? Type yes or no."
GIVE_A_TOTAL = "Waits for you. Type the whole score, or grade a mended file with --id."
TYPE_AGAIN = "Questions were given or dropped after you typed a total. Type one that allows for it."
NOTHING_WAITS = "Nothing waits for you."
GO_BACK = f"{NOTHING_WAITS} The latest work counts, unless you type yes to go back."

YES, NO = 1.0, 0.0  # decisions about the owner, and about going back to earlier work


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
    is_listed: bool = False  # for the instructor to see, though nothing waits for it
    advice: str = ""


@frozen
class ClassDecision:
    """A question that is given to the whole class, or dropped."""

    question: str
    out_of: float
    score: float | None  # the least that anyone earns; None drops it
    reason: str = ""


def mark_item(result: Result, mark: Mark) -> Item:
    # A check has no answer of its own, so any change to the program counts.
    answer = " ".join(mark.written.split()) if has_answer(mark) else result.work
    question = label(mark)
    code = _code(result, question, answer)
    return Item(
        question, code, mark.max_score, mark.written, mark.right_answer, mark.held, mark.score
    )


def total_code(result: Result, for_all: Collection[ClassDecision] = ()) -> str:
    """It grows if questions are given or dropped, for that changes what a total means."""
    rules = " ".join(sorted(f"{each.question}={each.score}" for each in for_all))
    return _code(result, TOTAL, result.work) + (rules and digest(rules)[:4])


def total_item(result: Result, for_all: Collection[ClassDecision], score: float) -> Item:
    """`score` is what stands unless the instructor types a total."""
    dropped = sum(each.out_of for each in for_all if each.score is None)
    item = Item(TOTAL, total_code(result, for_all), result.record.max_score - dropped)
    if result.dispute or result.status == "missing":
        return item
    remarks = [result.note.replace(MODEL, "").strip(), result.doubts]
    remarks += [" ".join(mark.feedback.split()) for mark in result.marks if mark.not_run][:1]
    remarks += [mark.feedback for mark in result.marks if mark.is_invalid]
    if lost := [mark.name.partition(":")[0] for mark in result.marks if mark.lost_with_all]:
        remarks.append(
            f"{listed([*dict.fromkeys(lost)])} failed every check. One slip can do that."
        )
    item = evolve(item, written=" ".join(filter(None, remarks)))
    if result.is_partly_unread:
        return evolve(item, is_held=True, advice=GIVE_A_TOTAL)
    stands = f"{NOTHING_WAITS} {score_text(score)} stands, unless you type another total."
    return evolve(item, is_listed=bool(item.written), advice=stands * (result.status != "error"))


def unread_item(item: Item, standing: float) -> Item:
    """The total of later work that cannot be marked, and so has not replaced the earlier."""
    before = f"The work that came before it earned {score_text(standing)}."
    return evolve(item, written=f"{item.written} {before}")


def earlier_code(earlier: Result, latest: Result) -> str:
    return _code(earlier, EARLIER_WORK, earlier.work + latest.work)


def earlier_item(earlier: Result, latest: Result, then: float, now: float) -> Item:
    """It is listed if the later work has lowered the score."""
    written = f"Earlier work earned {score_text(then)}, and the latest earns {score_text(now)}."
    code = earlier_code(earlier, latest)
    return Item(EARLIER_WORK, code, written=written, is_listed=then > now, advice=GO_BACK)


def owner_item(result: Result) -> Item:
    code = _code(result, OWNER, result.work)
    return Item(OWNER, code, written=result.dispute, is_held=True, advice=WHOSE)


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
