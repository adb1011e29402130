"""The bank, read the way that Moodle's importer (question/format/xml/format.php) reads it."""

import html
import re
from base64 import b64decode
from xml.etree.ElementTree import fromstring

import pytest

from etsp_teach.course.catalogue import WORKSHEETS
from etsp_teach.course.dice import Dice
from etsp_teach.course.worksheets.moodle import question_bank


@pytest.mark.parametrize("worksheet", WORKSHEETS, ids=lambda worksheet: worksheet.name)
def test_each_question_has_a_category_of_variants_with_their_figures(worksheet):
    variants = [worksheet.problems(Dice(seed)) for seed in "ab"]
    quiz = fromstring(question_bank(worksheet.name, worksheet.rules, variants).encode())
    assert quiz.tag == "quiz"
    entries = iter(quiz)
    for problems in zip(*variants, strict=True):
        category = next(entries)
        assert category.get("type") == "category"
        assert category.findtext("category/text").startswith("$course$/top/")
        for problem in problems:
            check_question(next(entries), problem)
    assert next(entries, None) is None


def check_question(question, problem):
    assert question.findtext("name/text")
    assert question.findtext("defaultgrade") == "1"
    assert problem.prompt in html.unescape(question.findtext("questiontext/text"))
    for part in question.find("questiontext"), question.find("generalfeedback"):
        (file,) = part.findall("file")
        assert (part.get("format"), file.get("path"), file.get("encoding")) == (
            "html",
            "/",
            "base64",
        )
        assert re.findall('@@PLUGINFILE@@/([^"]+)', part.findtext("text")) == [file.get("name")]
        assert fromstring(b64decode(file.text)).tag.endswith("svg")

    answers = question.findall("answer")
    fractions = {answer.findtext("text"): answer.get("fraction") for answer in answers}
    assert len(fractions) == len(answers) > 1
    assert fractions.pop(problem.answer) == "100"
    assert set(fractions.values()) == {"0"}
    assert all(answer.findtext("feedback/text") for answer in answers)
    if problem.form == "number":
        assert question.get("type") == "numerical"
        assert float(answers[0].findtext("tolerance")) == problem.tolerance
    else:
        assert (question.get("type"), question.findtext("single")) == ("multichoice", "true")
