"""A classmate's answers earn little more than a guess. Run with -s to see the docs' figures."""

import re
from statistics import mean

import pytest

from etsp_teach.course.built_in.break_it.goals import GOALS
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.marking import mark_answer
from etsp_teach.course.worksheets.problem import QuestionKey
from tests.course.instructor import WORKSHEETS

CLASS, TRIES = 300, 4


def guess(key, model, rng):
    """An answer of the model's form, with letters or places at random, or a typical number."""
    if key.challenge:
        xs, ys = key.challenge.ranges
        return ", ".join(str((rng.choice(xs), rng.choice(ys))) for _ in range(key.challenge.count))
    letters = dict(zip(key.labels, rng.shuffled(key.labels), strict=True))
    return re.sub("[A-Z]", lambda found: letters[found[0]], model)


@pytest.mark.slow
@pytest.mark.parametrize("worksheet", WORKSHEETS, ids=lambda each: each.name)
def test_copying_earns_little_more_than_guessing(worksheet, monkeypatch):
    for name in "problem.figure", "answers.marking.figure", "answers.marking._wrong_step":
        monkeypatch.setattr(f"etsp_teach.course.worksheets.{name}", lambda *_: "")  # for speed
    sheets = [worksheet.problems(SeededRandom("class", str(number))) for number in range(CLASS)]
    keys, rng = [[*map(QuestionKey.of, sheet)] for sheet in sheets], SeededRandom("guesses")
    copied, guessed = [], []
    for number, own in enumerate(keys):
        for other in range(1, TRIES + 1):
            pairs = [*zip(own, (key.answer for key in keys[number - other]), strict=True)]
            copied.append(sum(mark_answer(1, key, [text], GOALS).score for key, text in pairs))
            guessed.append(
                sum(mark_answer(1, k, [guess(k, t, rng)], GOALS).score for k, t in pairs)
            )
    print(f"\n{worksheet.name}: copied {mean(copied):.1f}, guessed {mean(guessed):.1f}, of 15")
    assert mean(copied) < mean(guessed) + 0.5 and mean(copied) < 2.25
