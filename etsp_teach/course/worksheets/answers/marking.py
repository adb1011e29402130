"""One answer against its stored key, with feedback that says where it went wrong."""

import re
from collections.abc import Sequence
from contextlib import suppress

from attrs import evolve, frozen

from etsp_teach.course.assignment import Mark
from etsp_teach.course.worksheets.answers import answer_forms, part_marks
from etsp_teach.course.worksheets.answers.answer_forms import (
    HOW_TO_WRITE,
    Edge,
    Refused,
    Unreadable,
)
from etsp_teach.course.worksheets.answers.wrong_steps import (
    WrongStep,
    wrong_insertion,
    wrong_move,
    wrong_rung,
)
from etsp_teach.course.worksheets.challenges import Goals, attempt
from etsp_teach.course.worksheets.figures import figure
from etsp_teach.course.worksheets.problem import QuestionKey
from etsp_teach.geometry import as_cities
from etsp_teach.support.wording import listed

LONGEST_ANSWER = 400
ROUNDING = 1e-9  # so that an answer just at the tolerance is within it
HELD = "What cannot be read is neither right nor wrong: your instructor decides."

_THOUSANDS = re.compile(r",(?=\d{3}\b)")


@frozen
class Verdict:
    score: float
    remark: str
    held: bool = False
    picture: str = ""  # in place of the key's
    working: Sequence[str] = ()  # likewise
    cause: str = ""  # the part of the remark that names a known mistake


def mark_answer(
    number: int, key: QuestionKey, written: list[str], goals: Goals | None = None
) -> Mark:
    verdict, text = verdict_on(key, written, goals), " / ".join(written)
    mark = Mark(
        f"Q{number}. {key.title}",
        verdict.score,
        key.marks,
        held=verdict.held,
        written=text,
        right_answer=key.answer,
    )
    said = f"You wrote: {text[:LONGEST_ANSWER]}\n" if written else ""
    if verdict.score == key.marks:
        return evolve(mark, feedback=f"{said}Right. {verdict.remark}".strip())
    remark = verdict.remark or "Compare your working with the steps below."
    if verdict.held:
        remark += f"\n{HELD}"
    if verdict.score:
        remark += f"\nThe steps that are right earn {verdict.score:g} of {key.marks}."
    answer = f"One answer is {key.answer}." if key.challenge else f"The answer is {key.answer}."
    if verdict.working:
        answer += " That decision goes like this."
    working = enumerate(verdict.working or key.working, 1)
    steps = "\n".join(f"{step}. {line}" for step, line in working)
    return evolve(
        mark,
        feedback=f"{key.prompt}\n\n{said}{remark}\n\n{answer}\n{steps}",
        picture=verdict.picture or key.picture,
    )


def is_same(key: QuestionKey, first: str, second: str) -> bool:
    if key.form == "number":
        return _distance(first, second) <= key.tolerance + ROUNDING
    return _meaning(key, first) == _meaning(key, second)


def verdict_on(key: QuestionKey, written: list[str], goals: Goals | None) -> Verdict:
    if not written:
        return Verdict(0, "You gave no answer.")
    try:
        text = _the_answer(key, written)
        return _run_challenge(key, text, goals or {}) if key.challenge else _compare(key, text)
    except Unreadable as fault:
        remark = f"Your answer could not be read. {fault}".strip()
        return Verdict(0, f"{remark} Write {HOW_TO_WRITE[key.form]}.", held=True)
    except Refused as fault:
        return Verdict(0, str(fault))


def _the_answer(key: QuestionKey, written: list[str]) -> str:
    """What is written may say one thing in several ways, but it may not say two things."""
    if sum(map(len, written)) > LONGEST_ANSWER:
        raise Unreadable("It is too long.")
    if len(written) == 1:
        _meaning(key, written[0])
        return written[0]
    with suppress(Unreadable, Refused):
        if all(_meaning(key, text) == _meaning(key, written[0]) for text in written):
            return written[0]
    raise Unreadable("It is in several parts, or you answered more than once.")


def _run_challenge(key: QuestionKey, text: str, goals: Goals) -> Verdict:
    assert key.challenge
    outcome = attempt(key.challenge, answer_forms.places(text, key.labels), goals)
    if outcome.is_met:
        return Verdict(key.marks, outcome.summary())
    picture = figure(outcome.scene(), f"{key.title}: your attempt", "light")
    return Verdict(0, f"{outcome.summary()} The figure shows your attempt.", picture=picture)


def _compare(key: QuestionKey, text: str) -> Verdict:
    if is_same(key, text, key.answer):
        return Verdict(key.marks, "")
    if key.form in ("entry", "entries") and _triangles(key, text) == _triangles(key, key.answer):
        raise Unreadable("The city that goes in belongs in the middle.")
    if key.form == "number" and is_same(key, _THOUSANDS.sub("", text), key.answer):
        raise Unreadable("A comma is read as a decimal point.")
    score = part_marks.rounded(_share(key, text), key.marks) if key.has_part_marks else 0
    cause = next((m.why for m in key.mistakes if _is_same_mistake(key, text, m.answer)), "")
    step = _wrong_step(key, text)
    remark = f"{step.remark}\n{cause}" if step else f"{cause} {_difference(key, text)}"
    if not step:
        return Verdict(score, remark.strip(), cause=cause)
    picture = figure(step.scene, f"{key.title}: the first wrong step", "light")
    return Verdict(score, remark.strip(), picture=picture, working=step.working)


def _meaning(key: QuestionKey, text: str) -> object:
    if key.form == "rungs":
        return _rungs(key, text)
    if key.form == "number":  # for a ratio, "124%" is not 124
        return answer_forms.number(text, may_be_percent=_asks_for_percent(key))
    return answer_forms.meaning(key.form, text, key.labels, key.aliases)


def _asks_for_percent(key: QuestionKey) -> bool:
    return "percent" in key.prompt or "%" in key.prompt + key.answer


def _distance(first: str, second: str) -> float:
    return abs(answer_forms.number(first) - answer_forms.number(second))


def _rungs(key: QuestionKey, text: str) -> list[Edge]:
    """The question gives the first rung, so an answer may leave it out."""
    first = answer_forms.rungs(key.answer, key.labels)[0]
    rungs = answer_forms.rungs(text, key.labels)
    return rungs if rungs[0] == first else [first, *rungs]


def _triangles(key: QuestionKey, text: str) -> set[frozenset[str]]:
    """The entries' cities. Someone who writes the edge first has these right, and no more."""
    return {entry.edge | {entry.city} for entry in answer_forms.entries(text, key.labels)}


def _share(key: QuestionKey, text: str) -> float:
    both = text, key.answer
    match key.form:
        case "rungs":
            return part_marks.of_rungs(*(_rungs(key, each) for each in both))
        case "edges":
            return part_marks.of_set(*({*answer_forms.edges(each, key.labels)} for each in both))
        case "entries":
            return part_marks.of_set(*(answer_forms.entries(each, key.labels) for each in both))
        case "tour":
            theirs, right = (answer_forms.tour(each, key.labels) for each in both)
            if key.run and key.run.inserted:
                return part_marks.of_insertions(theirs, right, key.run.inserted)
            return part_marks.of_tour(theirs, right)
    return 0


def _wrong_step(key: QuestionKey, text: str) -> WrongStep | None:
    if not key.run or key.run.method == "catalogue":  # its working is one line for each city
        return None
    cities = as_cities(key.run.cities)
    if key.run.method == "merge":
        return wrong_rung(cities, _rungs(key, text), _rungs(key, key.answer))
    theirs, right = (answer_forms.tour(each, key.labels) for each in (text, key.answer))
    return (wrong_insertion if key.run.method == "c" else wrong_move)(cities, theirs, right)


def _is_same_mistake(key: QuestionKey, text: str, mistake: str) -> bool:
    """Of rungs only the first error counts, for the rest follow from it."""
    with suppress(Unreadable):  # a worksheet's author may list any text as a mistake
        if key.form == "rungs":
            return _difference(key, text) == _difference(key, mistake)
        return is_same(key, text, mistake)
    return False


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


def _first_wrong_rung(theirs: list[Edge], right: list[Edge]) -> str:
    for position, (their_rung, rung) in enumerate(zip(theirs, right, strict=False), 1):
        if their_rung != rung:
            return f"Rung {position} is {_edge_name(rung)}, not {_edge_name(their_rung)}."
    return f"There are {len(right)} rungs, counting both tangents, and you have {len(theirs)}."


def _edge_differences(theirs: set[Edge], right: set[Edge]) -> str:
    sentences = []
    for opening, edges in ("You should not have", theirs - right), ("You lack", right - theirs):
        if names := sorted(map(_edge_name, edges)):
            sentences.append(f"{opening} {listed(names, len(names), last=', ')}.")
    return " ".join(sentences)


def _edge_name(edge: Edge) -> str:
    return "–".join(sorted(edge))
