"""A bank in Moodle's XML format: a category for each question, which holds its variants.

Moodle compares text letter by letter and cannot run our algorithms. So a number is asked for as a
number, and all else as a choice between the answer and some mistakes.
"""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from etsp_teach.course.dice import Dice
from etsp_teach.course.worksheets.choices import wrong_choices
from etsp_teach.course.worksheets.problem import Marking, Problem, figure
from etsp_teach.files import SIGNATURE
from etsp_teach.render.pages import render_page

Rules = Sequence[tuple[str, str]]


def question_bank(
    name: str, rules: Rules, variants: Sequence[Sequence[Problem]], dice: Dice
) -> str:
    quiz = Element("quiz")
    for number, problems in enumerate(zip(*variants, strict=True), 1):
        title = f"Q{number}. {problems[0].title}"
        category = SubElement(quiz, "question", type="category")
        _add_text(category, "category", f"$course$/top/etsp_teach/{name}/{title}")
        for variant, problem in enumerate(problems, 1):
            quiz.append(_question(f"{name} {title}, variant {variant:02}", rules, problem, dice))
    indent(quiz)
    declaration = f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- {SIGNATURE} -->\n'
    return declaration + tostring(quiz, encoding="unicode") + "\n"


def _question(name: str, rules: Rules, problem: Problem, dice: Dice) -> Element:
    is_number = problem.form == "number"
    question = Element("question", type="numerical" if is_number else "multichoice")
    _add_text(question, "name", name)
    asked = render_page(
        "course/worksheets/templates/moodle_question.html", problem=problem, rules=rules
    )
    worked = render_page("course/worksheets/templates/moodle_feedback.html", problem=problem)
    picture = figure(problem.scene, problem.title, "light")
    _embed(_add_html(question, "questiontext", asked), "figure.svg", picture)
    _embed(
        _add_html(question, "generalfeedback", worked), "solution.svg", Marking.of(problem).picture
    )
    SubElement(question, "defaultgrade").text = "1"
    if not is_number:
        SubElement(question, "single").text = "true"
        SubElement(question, "shuffleanswers").text = "true"
        SubElement(question, "answernumbering").text = "none"  # letters would look like cities

    wrong = [(mistake.answer, 0, mistake.why) for mistake in wrong_choices(problem, dice)]
    choices = [(problem.answer, 100, "Right."), *wrong]
    # Moodle takes the first number that matches. Choices are sorted, in case a quiz never shuffles.
    for text, percent, feedback in choices if is_number else sorted(choices):
        answer = _add_text(question, "answer", text, fraction=str(percent), format="plain_text")
        _add_html(answer, "feedback", escape(feedback))
        if is_number:
            SubElement(answer, "tolerance").text = f"{problem.tolerance:g}"
    return question


def _add_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _add_html(parent: Element, tag: str, html: str) -> Element:
    return _add_text(parent, tag, html, format="html")


def _embed(parent: Element, name: str, svg: str) -> None:
    file = SubElement(parent, "file", name=name, path="/", encoding="base64")
    file.text = b64encode(svg.encode()).decode()
