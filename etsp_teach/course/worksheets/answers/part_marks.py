"""What a wrong answer of several steps earns for the steps that are right.

Some steps of any guess are right by luck, so a wrong step takes something away.
"""

from collections.abc import Sequence, Set
from math import floor

from etsp_teach.course.worksheets.answers.answer_forms import Edge, closed_edges

LEAST_PART = 0.5  # of a mark


def rounded(share: float, marks: int) -> float:
    """Down to a half mark. The answer is wrong, so it never earns all."""
    halves = floor(round(share * marks / LEAST_PART, 6))
    return max(0, min(halves * LEAST_PART, marks - LEAST_PART))


def of_set(theirs: Set[object], right: Set[object]) -> float:
    """Each wrong member cancels a right one, or to list everything would pay."""
    return (len(theirs & right) - len(theirs - right)) / max(len(right), 1)


def of_rungs(theirs: Sequence[Edge], right: Sequence[Edge]) -> float:
    """Both lists begin with the lower tangent. The tangents are given, and earn nothing."""
    found = theirs[1:-1] if theirs[-1] == right[-1] else theirs[1:]
    wanted = right[1:-1]
    good = _most_in_order(found, wanted)
    too_many = max(0, len(found) - len(wanted))
    return _share(good, len(found) - good + too_many, len(wanted))


def of_tour(theirs: Sequence[str], right: Sequence[str]) -> float:
    good = len(closed_edges(theirs) & closed_edges(right))
    return _share(good, len(right) - good, len(right))


def of_insertions(theirs: Sequence[str], right: Sequence[str], inserted: str) -> float:
    wrong = len(misplaced(theirs, right, inserted))
    return _share(len(inserted) - wrong, wrong, len(inserted))


def misplaced(theirs: Sequence[str], right: Sequence[str], inserted: str) -> list[str]:
    """The inserted cities that are in the wrong place. One is not held against the later ones.

    >>> misplaced("ABECFD", "AEBCFD", inserted="EF")
    ['E']
    """
    placed, wrong = set(right) - set(inserted), []
    for city in inserted:
        if subtour_edges(theirs, placed | {city}) == subtour_edges(right, placed | {city}):
            placed.add(city)
        else:
            wrong.append(city)
    return wrong


def subtour_edges(tour: Sequence[str], cities: Set[str]) -> set[Edge]:
    """The tour as it was when only these cities were on it."""
    return closed_edges([city for city in tour if city in cities])


def _share(good: int, wrong: int, steps: int) -> float:
    return (good - wrong / 2) / max(steps, 1)


def _most_in_order(first: Sequence[Edge], second: Sequence[Edge]) -> int:
    """The length of the longest common subsequence."""
    row = [0] * (len(second) + 1)
    for edge in first:
        above, row = row, [0]
        for at, other in enumerate(second):
            row.append(above[at] + 1 if edge == other else max(above[at + 1], row[at]))
    return row[-1]
