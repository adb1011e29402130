"""How a zigzag goes wrong: nothing is deleted, or the wrong side wins."""

from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise, permutations

from etsp_teach.course.worksheets.notation import path, paths
from etsp_teach.course.worksheets.problem import Mistake
from etsp_teach.geometry import Cities, Pair, turn
from etsp_teach.render.steps import Step


def rungs_without_deletion(step: Step, base: Pair) -> Iterator[Pair]:
    """The rungs above a base of the last merge, for one who never deletes an edge."""
    plane, half = step.state.plane, len(step.trace.cities) // 2
    edges = [(a, b) for a, b in sorted(step.state.edges) if (a < half) == (b < half)]

    def candidate(end: int, turning: int) -> int | None:
        near = [b if a == end else a for a, b in edges if end in (a, b)]
        above = [city for city in near if plane.turn(*base, city) > 0]
        firsts = (c for c in above if all(turning * plane.turn(end, c, o) >= 0 for o in above))
        return next(firsts, None)

    while True:
        left, right = base
        on_left, on_right = candidate(left, 1), candidate(right, -1)
        if on_right is not None and (on_left is None or plane.in_circle(*base, on_left, on_right)):
            base = left, on_right
        elif on_left is not None:
            base = on_left, right
        else:
            return
        yield base


def other_rungs(cities: Cities, base: Pair, tried: Collection[Pair]) -> list[Mistake]:
    """The rungs to cities above the base that never become a candidate."""
    left, right = base
    above = [city for city, at in enumerate(cities) if turn(cities[left], cities[right], at) > 0]
    rungs = {city: (city, right) if city < len(cities) // 2 else (left, city) for city in above}
    return [
        Mistake(path(cities, rung), f"{cities.labels[city]} is never a candidate on this base.")
        for city, rung in rungs.items()
        if rung not in tried
    ]


def wrong_merges(
    cities: Cities, rungs: Sequence[Pair], without_deletion: Sequence[Pair], deleted: Pair
) -> tuple[list[Mistake], list[Mistake]]:
    """A mistake for each first error, and then the other ways to go on from those errors."""
    by_first_error: dict[tuple[int, Pair], list[Mistake]] = {}
    for wrong in [without_deletion, *_reordered(rungs)]:
        pairs = enumerate(zip(wrong, rungs, strict=False))
        if at := next((n for n, (theirs, right) in pairs if theirs != right), 0):
            why = f"Above the base {path(cities, rungs[at - 1])}, the wrong side has won."
            if wrong is without_deletion:
                why = (
                    f"That is how it goes if nothing is ever deleted. Edge {path(cities, deleted)} "
                    "fails its circle test and must be deleted, so the next neighbour takes over."
                )
            by_first_error.setdefault((at, wrong[at]), []).append(
                Mistake(paths(cities, wrong), why)
            )
    mistakes = [first for first, *_ in by_first_error.values()]
    decoys = [decoy for _, *others in by_first_error.values() for decoy in others]
    return mistakes, decoys


def _reordered(rungs: Sequence[Pair]) -> Iterator[list[Pair]]:
    """The zigzags that climb each half by the same cities, but take their turns in any order."""
    sides = [int(before[0] == after[0]) for before, after in pairwise(rungs)]
    left, right = (
        [rungs[0][side], *(r[side] for r, s in zip(rungs[1:], sides, strict=True) if s == side)]
        for side in (0, 1)
    )
    for turns in sorted(set(permutations(sides))):
        yield [(left[n - k], right[k]) for n, k in enumerate(accumulate(turns, initial=0))]
