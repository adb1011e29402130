"""One answer against its stored key, with feedback that says where it went wrong."""

import re
from collections.abc import Iterable

from etsp_teach.course.assignment import Mark
from etsp_teach.course.worksheets import forms, prose
from etsp_teach.course.worksheets.challenges import Goals, attempt
from etsp_teach.course.worksheets.forms import HOW_TO_WRITE, TWO_ANSWERS, Group, Refused, Unreadable
from etsp_teach.course.worksheets.problem import Marking, figure

LONGEST_ANSWER = 400
ROUNDING = 1e-9  # so that an answer just at the tolerance is within it


def mark_answer(number: int, key: Marking, written: list[str], goals: Goals | None = None) -> Mark:
    name, picture = f"Q{number}. {key.title}", key.picture
    try:
        text = _the_answer(key, written)
        if key.challenge:
            outcome = attempt(key.challenge, forms.places(text), goals or {})
            is_right, remark = outcome.is_met, outcome.account()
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


def is_same(key: Marking, first: str, second: str) -> bool:
    if key.form == "number":
        return _distance(first, second) <= key.tolerance + ROUNDING
    return _meaning(key, first) == _meaning(key, second)


def _meaning(key: Marking, text: str) -> object:
    if key.form == "rungs":
        return _rungs(key, text)
    return forms.meaning(key.form, text, key.labels, key.aliases)


def _distance(first: str, second: str) -> float:
    """The greatest, so that of several numbers every one must be right."""
    return max(abs(a - b) for a in forms.numbers(first) for b in forms.numbers(second))


def _rungs(key: Marking, text: str) -> list[Group]:
    """The question gives the first rung, so an answer may leave it out."""
    first, rungs = forms.edges(key.answer, key.labels)[0], forms.edges(text, key.labels)
    return rungs if rungs[0] == first else [first, *rungs]


def _the_answer(key: Marking, written: list[str]) -> str:
    """What is written may say one thing in several ways, but it may not say two things."""
    if not written:
        raise Refused("You gave no answer.")
    if sum(map(len, written)) > LONGEST_ANSWER:
        raise Unreadable("It is too long.")
    offers = [each for text in written for each in prose.alternatives(prose.plain(text))]
    offers = [each for each in offers if not _is_idle(key, each)] or offers
    if key.form == "number":
        values = [value for offer in offers for value in forms.numbers(offer)]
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


def _is_idle(key: Marking, text: str) -> bool:
    """Is this no try at an answer, like the end of "not inside or on the circle"?"""
    try:
        _meaning(key, text)
    except Unreadable as fault:
        return not (str(fault) or prose.city_words(text, key.labels) or re.search(r"\d", text))
    return False


def _diagnosis(key: Marking, text: str) -> str:
    """The cause, if this is a known mistake, and how the answer differs from the right one."""
    cause = next((m.why for m in key.mistakes if _errs_alike(key, text, m.answer)), "")
    return (
        f"{cause} {_difference(key, text)}".strip() or "Compare your working with the steps below."
    )


def _errs_alike(key: Marking, first: str, second: str) -> bool:
    """Of rungs only the first slip counts, for the rest follow from it."""
    if key.form == "rungs":
        return _difference(key, first) == _difference(key, second)
    return is_same(key, first, second)


def _difference(key: Marking, text: str) -> str:
    if key.form == "number":
        is_close = _distance(text, key.answer) <= 5 * key.tolerance
        return f"Close, but not within {key.tolerance:g}: keep more decimals." * is_close
    if key.form == "rungs":
        return _first_slip(_rungs(key, text), _rungs(key, key.answer))
    if key.form == "tour":
        return _unlike(*(forms.tour_edges(each, key.labels) for each in (text, key.answer)))
    if key.form == "edges":
        return _unlike(*({*forms.edges(each, key.labels)} for each in (text, key.answer)))
    return ""


def _first_slip(theirs: list[Group], right: list[Group]) -> str:
    for position, (their_rung, rung) in enumerate(zip(theirs, right, strict=False), 1):
        if their_rung != rung:
            return f"Rung {position} is {_listed([rung])}, not {_listed([their_rung])}."
    return f"There are {len(right)} rungs, counting both tangents, and you have {len(theirs)}."


def _unlike(theirs: set[Group], right: set[Group]) -> str:
    extra = f"You should not have {_listed(theirs - right)}." * bool(theirs - right)
    missing = f"You lack {_listed(right - theirs)}." * bool(right - theirs)
    return f"{extra} {missing}".strip()


def _listed(edges: Iterable[Group]) -> str:
    return ", ".join(sorted("–".join(sorted(edge)) for edge in edges))
