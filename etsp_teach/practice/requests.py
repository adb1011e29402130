"""What the practice page asks of Python. A kind and a seed make a question, so none is stored."""

from collections.abc import Sequence
from functools import lru_cache

from attrs import evolve

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.marking import verdict_on
from etsp_teach.course.worksheets.form import FormQuestion
from etsp_teach.course.worksheets.problem import Problem, QuestionKey, generate
from etsp_teach.playground.answering import Answerer
from etsp_teach.playground.state import Answer, Request
from etsp_teach.practice.kinds import KINDS, QuestionKind
from etsp_teach.render.pages import macros
from etsp_teach.support.errors import InputError, check_choice

PARTS = "practice/templates/parts.html"


class Practice(Answerer):
    def __init__(self) -> None:
        self.handlers = {"ask": _ask, "check": _check, "show": _show}


def in_browser(_: object) -> Practice:
    """The site's worker calls this."""
    return Practice()


@lru_cache(maxsize=1)
def problems_of(kind: str, seed: int) -> Sequence[Problem]:
    """No class's seed is like this one, so practice gives away nobody's homework."""
    return [generate(part, SeededRandom("practice", kind, str(seed))) for part in KINDS[kind].parts]


def _question(request: Request) -> tuple[QuestionKind, Sequence[Problem]]:
    check_choice("kind of question", request.get("kind"), KINDS)
    if not isinstance(request.get("seed"), int):
        raise InputError("a request needs a whole number as its seed")
    return KINDS[request["kind"]], problems_of(request["kind"], request["seed"])


def _ask(request: Request) -> Answer:
    _, problems = _question(request)
    return {"html": macros(PARTS).question([*map(FormQuestion.of, problems)])}


def _check(request: Request) -> Answer:
    kind, problems = _question(request)
    written = request.get("written")
    if not (isinstance(written, list) and [*map(type, written)] == [str] * len(problems)):
        raise InputError("a request needs a text for each part of the question")
    parts = []
    for problem, text in zip(problems, written, strict=True):
        key = evolve(QuestionKey.of(problem), mistakes=[*problem.mistakes, *problem.decoys])
        verdict = verdict_on(key, [text] if text.strip() else [], kind.goals)
        if verdict.held or not text.strip():
            return {"error": verdict.remark}  # neither right nor wrong
        is_right = verdict.score == key.marks
        # A known mistake is named alone. The whole remark may also give the answer away.
        remark = verdict.remark if verdict.picture else verdict.cause or verdict.remark
        parts.append((problem, is_right, remark, verdict))
    return {"html": macros(PARTS).checked(parts), "isRight": all(part[1] for part in parts)}


def _show(request: Request) -> Answer:
    _, problems = _question(request)
    return {"html": macros(PARTS).solution(problems, QuestionKey.of(problems[0]).picture)}
