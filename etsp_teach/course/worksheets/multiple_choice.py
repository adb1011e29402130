"""The wrong choices of a multiple choice, picked so that they do not point at the right one.

Each mistake is one step from the answer. So among mistakes alone, the answer is the choice that has
most in common with the others, and can be found with no look at the question.
"""

from collections.abc import Sequence, Set
from contextlib import suppress
from itertools import combinations

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets import answer_forms
from etsp_teach.course.worksheets.problem import Mistake, Problem

WRONG_CHOICES = 3
MOST_MISTAKES = 8  # of a question's mistakes, how many are likely enough to offer

Parts = Set[object]


def wrong_choices(problem: Problem, rng: SeededRandom) -> Sequence[Mistake]:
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
