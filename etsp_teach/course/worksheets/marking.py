"""One answer against its stored key, with feedback that says where it went wrong."""

import re

from etsp_teach.course.assignment import Mark
from etsp_teach.course.worksheets import answer_forms, free_text
from etsp_teach.course.worksheets.answer_forms import (
    HOW_TO_WRITE,
    TWO_ANSWERS,
    Group,
    Refused,
    Unreadable,
)
from etsp_teach.course.worksheets.challenges import Goals, attempt
from etsp_teach.course.worksheets.figures import figure
from etsp_teach.course.worksheets.problem import QuestionKey
from etsp_teach.wording import listed

LONGEST_ANSWER = 400
ROUNDING = 1e-9  # so that an answer just at the tolerance is within it


def mark_answer(
    number: int, key: QuestionKey, written: list[str], goals: Goals | None = None
) -> Mark:
    name, picture = f"Q{number}. {key.title}", key.picture
    try:
        text = _the_answer(key, written)
        if key.challenge:
            outcome = attempt(key.challenge, answer_forms.places(text), goals or {})
            is_right, remark = outcome.is_met, outcome.summary()
            if not is_right:
                remark += " The figure shows your attempt."
                picture = figure(outcome.scene(), f"{key.title}: your attempt", "light")
        else:
            is_right = is_same(key, text, key.answer)
            remark = "" if is_right else _diagnosis(key, text)
    except Unreadable as fault:
        remark = f"Your answer could not be read. {fault}".strip()
        is_right, remark = False, f"{remark} Write {HOW_TO_WRITE[key.form]}."
    except Refused as fault:
        is_right, remark = False, str(fault)

    said = f"You wrote: {' / '.join(written)[:LONGEST_ANSWER]}\n" if written else ""
    if is_right:
        return Mark(name, 1, 1, f"{said}Right. {remark}".strip())
    answer = f"One answer is {key.answer}." if key.challenge else f"The answer is {key.answer}."
    steps = "\n".join(f"{step}. {line}" for step, line in enumerate(key.working, 1))
    return Mark(name, 0, 1, f"{key.prompt}\n\n{said}{remark}\n\n{answer}\n{steps}", picture)


def is_same(key: QuestionKey, first: str, second: str) -> bool:
    if key.form == "number":
        return _distance(first, second) <= key.tolerance + ROUNDING
    return _meaning(key, first) == _meaning(key, second)


def _meaning(key: QuestionKey, text: str) -> object:
    if key.form == "rungs":
        return _rungs(key, text)
    return answer_forms.meaning(key.form, text, key.labels, key.aliases)


def _distance(first: str, second: str) -> float:
    """The greatest, so that of several numbers every one must be right."""
    return max(
        abs(a - b) for a in answer_forms.numbers(first) for b in answer_forms.numbers(second)
    )


def _rungs(key: QuestionKey, text: str) -> list[Group]:
    """The question gives the first rung, so an answer may leave it out."""
    first, rungs = (
        answer_forms.edges(key.answer, key.labels)[0],
        answer_forms.edges(text, key.labels),
    )
    return rungs if rungs[0] == first else [first, *rungs]


def _the_answer(key: QuestionKey, written: list[str]) -> str:
    """What is written may say one thing in several ways, but it may not say two things."""
    if not written:
        raise Refused("You gave no answer.")
    if sum(map(len, written)) > LONGEST_ANSWER:
        raise Unreadable("It is too long.")
    offers = [each for text in written for each in free_text.alternatives(free_text.plain(text))]
    offers = [each for each in offers if not _is_no_answer(key, each)] or offers
    if key.form == "number":
        values = [value for offer in offers for value in answer_forms.numbers(offer)]
        agree = max(values) - min(values) <= 2 * key.tolerance + ROUNDING
    else:
        agree = all(is_same(key, offers[0], offer) for offer in offers)
    if not agree and len(written) > 1:
        raise Refused("You answered more than once. Leave just one answer.")
    if not agree:
        raise Unreadable(TWO_ANSWERS)
    # Of roundings that agree, the worst is marked.
    return (
        max(offers, key=lambda o: _distance(o, key.answer)) if key.form == "number" else offers[0]
    )


def _is_no_answer(key: QuestionKey, text: str) -> bool:
    """Is this no try at an answer, like the end of "not inside or on the circle"?"""
    try:
        _meaning(key, text)
    except Unreadable as fault:
        return not (str(fault) or free_text.city_words(text, key.labels) or re.search(r"\d", text))
    return False


def _diagnosis(key: QuestionKey, text: str) -> str:
    """The cause, if this is a known mistake, and how the answer differs from the right one."""
    cause = next((m.why for m in key.mistakes if _is_same_mistake(key, text, m.answer)), "")
    return (
        f"{cause} {_difference(key, text)}".strip() or "Compare your working with the steps below."
    )


def _is_same_mistake(key: QuestionKey, first: str, second: str) -> bool:
    """Of rungs only the first error counts, for the rest follow from it."""
    if key.form == "rungs":
        return _difference(key, first) == _difference(key, second)
    return is_same(key, first, second)


def _difference(key: QuestionKey, text: str) -> str:
    if key.form == "number":
        is_close = _distance(text, key.answer) <= 5 * key.tolerance
        return f"Close, but not within {key.tolerance:g}: keep more decimals." if is_close else ""
    if key.form == "rungs":
        return _first_wrong_rung(_rungs(key, text), _rungs(key, key.answer))
    if key.form == "tour":
        return _edge_differences(
            *(answer_forms.tour_edges(each, key.labels) for each in (text, key.answer))
        )
    if key.form == "edges":
        return _edge_differences(
            *({*answer_forms.edges(each, key.labels)} for each in (text, key.answer))
        )
    return ""


def _first_wrong_rung(theirs: list[Group], right: list[Group]) -> str:
    for position, (their_rung, rung) in enumerate(zip(theirs, right, strict=False), 1):
        if their_rung != rung:
            return f"Rung {position} is {_edge_name(rung)}, not {_edge_name(their_rung)}."
    return f"There are {len(right)} rungs, counting both tangents, and you have {len(theirs)}."


def _edge_differences(theirs: set[Group], right: set[Group]) -> str:
    sentences = []
    for opening, edges in ("You should not have", theirs - right), ("You lack", right - theirs):
        if names := sorted(map(_edge_name, edges)):
            sentences.append(f"{opening} {listed(names, len(names), last=', ')}.")
    return " ".join(sentences)


def _edge_name(edge: Group) -> str:
    return "–".join(sorted(edge))
