"""A worksheet's problems as the questions of a quiz.

A course system compares text letter by letter and cannot run our algorithms. So a number is asked
for as a number, and all else as a choice between the answer and some mistakes.
"""

from collections.abc import Sequence

from etsp_teach.course.assignment import Files
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.systems import canvas_quiz, moodle
from etsp_teach.course.systems.quiz import Choice, Illustrated, QuizQuestion
from etsp_teach.course.worksheets import answer_forms
from etsp_teach.course.worksheets.figures import figure
from etsp_teach.course.worksheets.multiple_choice import wrong_choices
from etsp_teach.course.worksheets.problem import Problem, QuestionKey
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
