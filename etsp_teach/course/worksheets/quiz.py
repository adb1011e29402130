"""A worksheet's problems as the questions of a quiz.

A course system compares text letter by letter and cannot run our algorithms. So a number is asked
for as a number, and all else as a choice between the answer and some mistakes.
"""

from collections.abc import Sequence, Set
from contextlib import suppress
from itertools import combinations

from etsp_teach.course.assignment import Files
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.systems import canvas_quiz, moodle
from etsp_teach.course.systems.quiz import Choice, Illustrated, QuizQuestion
from etsp_teach.course.worksheets.answers import answer_forms
from etsp_teach.course.worksheets.figures import figure
from etsp_teach.course.worksheets.problem import Mistake, Problem, QuestionKey
from etsp_teach.render.pages import render_page

Rules = Sequence[tuple[str, str]]  # each a term and what it means

FIGURE, SOLUTION = "figure.svg", "solution.svg"


def quiz_files(
    name: str, title: str, rules: Rules, sheets: Sequence[Sequence[Problem]], rng: SeededRandom
) -> Files:
    """One quiz, for each system. Each of `sheets` gives one variant of every question."""
    questions = [
        [quiz_question(problem, rules, rng) for problem in variants]
        for variants in zip(*sheets, strict=True)
    ]
    return {
        "moodle.xml": moodle.question_bank(name, questions),
        "canvas-qti.zip": canvas_quiz.quiz_package(title, questions),
    }


def quiz_question(problem: Problem, rules: Rules, rng: SeededRandom) -> QuizQuestion:
    text = render_page(
        "course/worksheets/templates/quiz_question.html",
        problem=problem,
        rules=rules,
        address=FIGURE,
    )
    working = render_page(
        "course/worksheets/templates/quiz_feedback.html",
        problem=problem,
        address=SOLUTION,
    )
    wrong = [Choice(mistake.answer, False, mistake.why) for mistake in wrong_choices(problem, rng)]
    return QuizQuestion(
        title=problem.title,
        marks=problem.marks,
        text=Illustrated(text, FIGURE, figure(problem.scene, problem.title, "light")),
        solution=Illustrated(working, SOLUTION, QuestionKey.of(problem).picture),
        choices=[Choice(problem.answer, True, "Right."), *wrong],
        tolerance=problem.tolerance if problem.form == "number" else None,
        value=_value(problem),
    )


def _value(problem: Problem) -> float | None:
    try:
        return answer_forms.number(problem.answer) if problem.form == "number" else None
    except answer_forms.Unreadable:
        return None


WRONG_CHOICES = 3
MOST_MISTAKES = 8  # of a question's mistakes, how many are likely enough to offer

Parts = Set[object]


def wrong_choices(problem: Problem, rng: SeededRandom) -> Sequence[Mistake]:
    """They are picked so that they do not point at the right one.

    Each mistake is one step from the answer. So among mistakes alone, the answer is the choice that
    has most in common with the others, and can be found with no look at the question.
    """
    mistakes = problem.mistakes or _made_up(problem, rng)
    if problem.form not in ("edge", "edges", "rungs", "tour") or not mistakes:
        return mistakes[: WRONG_CHOICES + 1]
    right = _parts(problem, problem.answer)
    pool: dict[Parts, Mistake] = {}
    for mistake in [*mistakes[:MOST_MISTAKES], *problem.decoys]:
        pool.setdefault(_parts(problem, mistake.answer), mistake)
    pool.pop(right, None)
    likeliest = next(iter(pool))
    # Its rank is chosen at random, or the answer would be known as the odd one out instead.
    wanted = rng.below(WRONG_CHOICES + 1)

    def faults(wrong: Sequence[Parts]) -> tuple[bool, int, bool]:
        choices = [right, *wrong]
        own, *others = (sum(len(a & b) for b in choices if b is not a) for a in choices)
        rank = sum(other > own for other in others)
        return own > max(others), abs(rank - wanted), likeliest not in wrong

    sets = rng.shuffled(combinations(pool, min(WRONG_CHOICES, len(pool))))
    return [pool[parts] for parts in min(sets, key=faults)]


def _made_up(problem: Problem, rng: SeededRandom) -> list[Mistake]:
    """For a question that lists no mistake: its answer, with two cities changed over or moved."""
    form, labels = problem.form, "".join(problem.scene.cities.labels)
    if form == "number":  # it is asked for as a number
        return []
    if form == "yes-no":
        texts = ["yes", "no"]
    elif form == "places":
        places = answer_forms.places(problem.answer, labels)
        steps = (1, 0), (-1, 0), (0, 1), (0, -1)
        texts = [", ".join(f"({x + dx}, {y + dy})" for x, y in places) for dx, dy in steps]
    else:
        pairs = combinations(labels, 2)
        texts = [problem.answer.translate(str.maketrans(a + b, b + a)) for a, b in pairs]
        if form == "entries":  # whose answer may name no city
            texts += ["–".join(three) for three in combinations(labels, 3)][:WRONG_CHOICES]
    wrong, meanings = [], [answer_forms.meaning(form, problem.answer, labels, problem.aliases)]
    for text in rng.shuffled(texts):
        with suppress(answer_forms.Unreadable):
            if (meaning := answer_forms.meaning(form, text, labels)) not in meanings:
                meanings.append(meaning)
                wrong.append(Mistake(text, "Compare your working with the solution."))
    return wrong


def _parts(problem: Problem, answer: str) -> Parts:
    """What two choices can have in common: the cities of an edge, or else edges."""
    labels = "".join(problem.scene.cities.labels)
    if problem.form == "tour":
        return frozenset(answer_forms.tour_edges(answer, labels))
    edges = answer_forms.edges(answer, labels)
    return edges[0] if problem.form == "edge" else frozenset(edges)
