"""The wrong choices of a multiple choice, picked so that they do not point at the right one.

Each slip is one step from the answer. So among slips alone, the answer is the choice that has
most in common with the others, and can be found with no look at the question.
"""

from collections.abc import Sequence, Set
from itertools import combinations

from etsp_teach.course.dice import Dice
from etsp_teach.course.worksheets import forms
from etsp_teach.course.worksheets.problem import Mistake, Problem

WRONG_CHOICES = 3
MOST_SLIPS = 8  # of a question's mistakes, how many are likely enough to offer

Parts = Set[object]


def wrong_choices(problem: Problem, dice: Dice) -> Sequence[Mistake]:
    if problem.form not in ("edge", "edges", "rungs", "tour"):
        return problem.mistakes[: WRONG_CHOICES + 1]
    right = _parts(problem, problem.answer)
    pool: dict[Parts, Mistake] = {}
    for mistake in [*problem.mistakes[:MOST_SLIPS], *problem.decoys]:
        pool.setdefault(_parts(problem, mistake.answer), mistake)
    pool.pop(right, None)
    likeliest = next(iter(pool))
    # Its rank is tossed for, or the answer would be known as the odd one out instead.
    wanted = dice.below(WRONG_CHOICES + 1)

    def faults(wrong: Sequence[Parts]) -> tuple[bool, int, bool]:
        choices = [right, *wrong]
        own, *others = (sum(len(a & b) for b in choices if b is not a) for a in choices)
        rank = sum(other > own for other in others)
        return own > max(others), abs(rank - wanted), likeliest not in wrong

    sets = dice.shuffled(combinations(pool, min(WRONG_CHOICES, len(pool))))
    return [pool[parts] for parts in min(sets, key=faults)]


def _parts(problem: Problem, answer: str) -> Parts:
    """What two choices can have in common: the cities of an edge, or else edges."""
    labels = "".join(problem.scene.cities.labels)
    if problem.form == "tour":
        return frozenset(forms.tour_edges(answer, labels))
    edges = forms.edges(answer, labels)
    return edges[0] if problem.form == "edge" else frozenset(edges)
