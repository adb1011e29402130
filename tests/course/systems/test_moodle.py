"""The bank, read the way that Moodle's importer (question/format/xml/format.php) reads it."""

import html
import re
from base64 import b64decode
from itertools import pairwise
from xml.etree.ElementTree import fromstring

import pytest

from etsp_teach.course.built_in.table import assignment_named
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.problem import generate
from etsp_teach.course.worksheets.quiz import quiz_files, wrong_choices
from tests.course.instructor import WORKSHEETS


def moodle_bank(name, rules, variants, rng):
    return quiz_files(name, "A title", rules, variants, rng)["moodle.xml"]


@pytest.mark.parametrize("worksheet", WORKSHEETS, ids=lambda worksheet: worksheet.name)
def test_each_question_has_a_category_of_variants_with_their_figures(worksheet):
    variants = [worksheet.problems(SeededRandom(seed)) for seed in "ab"]
    quiz = fromstring(
        moodle_bank(worksheet.name, worksheet.rules, variants, SeededRandom()).encode()
    )
    assert quiz.tag == "quiz"
    entries = iter(quiz)
    for problems in zip(*variants, strict=True):
        category = next(entries)
        assert category.get("type") == "category"
        assert category.findtext("category/text").startswith("$course$/top/")
        for problem in problems:
            check_question(next(entries), problem)
    assert next(entries, None) is None


def parts(form, answer):
    """The cities of an edge, or else the edges."""
    cities = re.findall("[A-H]", answer)
    if form == "edge":
        return set(cities)
    pairs = pairwise(cities + cities[:1]) if form == "tour" else re.findall("(.)–(.)", answer)
    return set(map(frozenset, pairs))


@pytest.mark.parametrize(
    ("name", "number"),
    [
        *(("merge-by-hand", number) for number in (1, 6, 7)),
        *(("queue-by-hand", number) for number in (5, 6, 7)),
        *(("compare-by-hand", number) for number in (1, 4)),
    ],
)
@pytest.mark.slow
def test_the_right_choice_is_neither_the_centre_nor_the_odd_one_out(name, number):
    rng, variants = SeededRandom("choices"), 24
    wins, blind = {max: 0, min: 0}, 0
    for variant in range(variants):
        problem = generate(assignment_named(name).generators[number - 1], rng.fork(str(variant)))
        texts = [problem.answer, *(each.answer for each in wrong_choices(problem, rng))]
        choices = [parts(problem.form, text) for text in texts]
        assert all(choices.count(each) == 1 for each in choices)
        shared = [sum(len(a & b) for b in choices if b != a) for a in choices]
        assert shared[0] <= max(shared[1:])
        blind += 1 / len(choices)
        for pick in wins:
            wins[pick] += (shared[0] == pick(shared)) / shared.count(pick(shared))
    assert wins[max] <= 1.25 * blind
    assert wins[min] <= 2 * blind


def test_a_quiz_has_no_directions_that_are_for_paper():
    worksheet = assignment_named("break-it")
    bank = moodle_bank("b", worksheet.rules, [worksheet.problems(SeededRandom())], SeededRandom())
    assert "Many answers" not in bank
    assert "cities.txt" not in bank


def check_question(question, problem):
    assert question.findtext("name/text")
    assert question.findtext("defaultgrade") == str(problem.marks)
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
