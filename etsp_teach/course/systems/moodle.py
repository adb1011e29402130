"""A bank in Moodle's XML format: a category for each question, which holds its variants."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape
from xml.etree.ElementTree import Element, SubElement

from etsp_teach.course.systems.quiz import Illustrated, QuizQuestion, xml_document

FILE_PREFIX = "@@PLUGINFILE@@/"  # how a question's HTML refers to a file that is embedded with it


def question_bank(name: str, questions: Iterable[Sequence[QuizQuestion]]) -> str:
    """Each of `questions` is the variants of one question."""
    quiz = Element("quiz")
    for number, variants in enumerate(questions, 1):
        title = f"Q{number}. {variants[0].title}"
        category = SubElement(quiz, "question", type="category")
        _add_text(category, "category", f"$course$/top/etsp_teach/{name}/{title}")
        for variant, question in enumerate(variants, 1):
            quiz.append(_question_element(f"{name} {title}, variant {variant:02}", question))
    return xml_document(quiz)


def _question_element(name: str, question: QuizQuestion) -> Element:
    is_number = question.tolerance is not None
    element = Element("question", type="numerical" if is_number else "multichoice")
    _add_text(element, "name", name)
    _add_illustrated(element, "questiontext", question.text)
    _add_illustrated(element, "generalfeedback", question.solution)
    SubElement(element, "defaultgrade").text = str(question.marks)
    if not is_number:
        SubElement(element, "single").text = "true"
        SubElement(element, "shuffleanswers").text = "true"
        SubElement(element, "answernumbering").text = "none"  # letters would look like cities

    # Moodle takes the first number that matches. Choices are sorted, in case a quiz never shuffles.
    for choice in question.choices if is_number else sorted(question.choices):
        percent = "100" if choice.is_right else "0"
        answer = _add_text(element, "answer", choice.text, fraction=percent, format="plain_text")
        _add_html(answer, "feedback", escape(choice.feedback))
        if is_number:
            SubElement(answer, "tolerance").text = f"{question.tolerance:g}"
    return element


def _add_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _add_html(parent: Element, tag: str, html: str) -> Element:
    return _add_text(parent, tag, html, format="html")


def _add_illustrated(parent: Element, tag: str, content: Illustrated) -> None:
    element = _add_html(parent, tag, content.html_at(FILE_PREFIX + content.file_name))
    file = SubElement(element, "file", name=content.file_name, path="/", encoding="base64")
    file.text = b64encode(content.svg.encode()).decode()
