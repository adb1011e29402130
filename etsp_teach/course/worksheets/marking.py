"""One answer against its stored key, with feedback that says where it went wrong."""

from collections.abc import Iterable

from etsp_teach.course.assignment import Mark
from etsp_teach.course.worksheets import forms
from etsp_teach.course.worksheets.forms import HOW_TO_WRITE, Group, Unreadable
from etsp_teach.course.worksheets.goals import attempt
from etsp_teach.course.worksheets.problem import Marking, figure

LONGEST_ANSWER = 400
ROUNDING = 1e-9  # so that an answer just at the tolerance is within it


def mark_answer(number: int, key: Marking, written: list[str]) -> Mark:
    name, picture = f"Q{number}. {key.title}", key.picture
    try:
        text = _the_answer(written)
        if key.challenge:
            outcome = attempt(key.challenge, forms.places(text))
            is_right, remark = outcome.is_met, outcome.account()
            if not is_right:
                remark += " The figure shows your attempt."
                picture = figure(outcome.scene(), f"{key.title}: your attempt", "light")
        else:
            is_right = is_same(key, text, key.answer)
            remark = "" if is_right else _diagnosis(key, text)
    except Unreadable as fault:
        is_right, remark = False, str(fault) or f"That is not {HOW_TO_WRITE[key.form]}."

    said = f"You wrote: {' / '.join(written)[:LONGEST_ANSWER]}\n" if written else ""
    if is_right:
        return Mark(name, 1, 1, f"{said}Right. {remark}".strip())
    answer = f"One answer is {key.answer}." if key.challenge else f"The answer is {key.answer}."
    steps = "\n".join(f"{step}. {line}" for step, line in enumerate(key.working, 1))
    return Mark(name, 0, 1, f"{key.prompt}\n\n{said}{remark}\n\n{answer}\n{steps}", picture)


def is_same(key: Marking, first: str, second: str) -> bool:
    if key.form == "number":
        return abs(forms.number(first) - forms.number(second)) <= key.tolerance + ROUNDING
    return forms.meaning(key.form, first, key.labels) == forms.meaning(key.form, second, key.labels)


def _the_answer(written: list[str]) -> str:
    if not written:
        raise Unreadable("You gave no answer.")
    if len(written) > 1:
        raise Unreadable("You answered more than once. Leave just one answer.")
    if len(written[0]) > LONGEST_ANSWER:
        raise Unreadable
    return written[0]


def _diagnosis(key: Marking, text: str) -> str:
    """The cause, if this is a known mistake, and how the answer differs from the right one."""
    cause = next((m.why for m in key.mistakes if is_same(key, text, m.answer)), "")
    return (
        f"{cause} {_difference(key, text)}".strip() or "Compare your working with the steps below."
    )


def _difference(key: Marking, text: str) -> str:
    if key.form == "number":
        is_close = abs(forms.number(text) - forms.number(key.answer)) <= 5 * key.tolerance
        return f"Close, but not within {key.tolerance:g}: keep more decimals." * is_close
    if key.form == "rungs":
        return _first_slip(*(forms.groups(each, key.labels, 2) for each in (text, key.answer)))
    if key.form == "tour":
        return _unlike(*(forms.tour_edges(each, key.labels) for each in (text, key.answer)))
    if key.form == "edges":
        return _unlike(*({*forms.groups(each, key.labels, 2)} for each in (text, key.answer)))
    return ""


def _first_slip(theirs: list[Group], right: list[Group]) -> str:
    for position, (their_rung, rung) in enumerate(zip(theirs, right, strict=False), 1):
        if their_rung != rung:
            return f"Rung {position} is {_listed([rung])}, not {_listed([their_rung])}."
    return f"There are {len(right)} rungs, counting both tangents, and you list {len(theirs)}."


def _unlike(theirs: set[Group], right: set[Group]) -> str:
    extra = f"You should not have {_listed(theirs - right)}." * bool(theirs - right)
    missing = f"You lack {_listed(right - theirs)}." * bool(right - theirs)
    return f"{extra} {missing}".strip()


def _listed(edges: Iterable[Group]) -> str:
    return ", ".join(sorted("–".join(sorted(edge)) for edge in edges))
