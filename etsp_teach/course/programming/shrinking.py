"""From a large input that fails to a small one that fails too, for feedback alone."""

import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from itertools import chain, islice
from typing import NamedTuple

from etsp_teach.course.programming.exercise import Case, Exercise, Limits
from etsp_teach.course.programming.inputs import HEIGHT, WIDTH, scattered
from etsp_teach.course.programming.runner import CallResult, Runner
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.support.errors import EtspError

SECONDS = 8  # after which no further run is started
MOST_DRAWN = 30  # cities
TRIES, MOST_SCATTERED = 100, 12
BATCH = 16  # inputs for one subprocess
CLOCKS = ("time", "waiting")  # failures that may be the machine's doing


class Failing(NamedTuple):
    case: Case
    outcome: CallResult


def shrunk(runner: Runner, exercise: Exercise, case: Case, limits: Limits) -> Failing | None:
    """Leave out ever shorter runs of cities for as long as the rest still fails."""
    search = _Search(runner, exercise, limits)
    best, parts = None, 2
    while search.has_time():
        cities = exercise.cities(case)
        smaller = (exercise.cut_down(case, rest) for rest in _less_a_part(cities, parts))
        if found := search.first_failing(smaller):
            best, case, parts = found, found.case, max(2, parts // 2)
        elif parts < min(len(cities), MOST_DRAWN):
            parts *= 2
        else:
            break
    if best is None or len(exercise.cities(case)) > MOST_DRAWN:
        return None
    cities = exercise.cities(case)
    clearer = chain(_spread_out(case), _on_coarse_grids(case))
    return search.first_failing(exercise.cut_down(each, cities) for each in clearer) or best


class _Search:
    def __init__(self, runner: Runner, exercise: Exercise, limits: Limits) -> None:
        self.runner = copy(runner)  # a runner grows impatient, and that must cost no later check
        self.runner.wall_clock_factor = 2
        self.exercise, self.limits = exercise, {**limits, "seconds": 2}
        self.deadline = time.monotonic() + SECONDS

    def has_time(self) -> bool:
        return time.monotonic() < self.deadline

    def first_failing(self, candidates: Iterable[Case | None]) -> Failing | None:
        cases = filter(None, candidates)
        with suppress(EtspError):  # no process would start, and the mark is settled already
            while self.has_time() and (batch := list(islice(cases, BATCH))):
                _, outcomes = self.runner.run(list(map(self.exercise.call, batch)), self.limits)
                for case, outcome in zip(batch, outcomes, strict=False):
                    if outcome.failure and outcome.failure.kind in CLOCKS:
                        return None
                    if outcome.failure or self.exercise.judge(case, outcome.answer):
                        return Failing(case, outcome)
        return None


def _less_a_part(cities: Sequence[int], parts: int) -> Iterator[list[int]]:
    length = -(-len(cities) // parts)
    for start in range(0, len(cities), length):
        yield [*cities[:start], *cities[start + length :]]


def _spread_out(case: Case) -> Iterator[Case]:
    """Large inputs are thin strips, which draw badly. So try as many cities, well apart."""
    axes = [sorted(set(values)) for values in zip(*case["points"], strict=True)]
    yield case | {
        "points": [(3 * axes[0].index(x), 3 * axes[1].index(y)) for x, y in case["points"]]
    }
    rng, size = SeededRandom("spread out"), len(case["points"])
    for _ in range(TRIES if size <= MOST_SCATTERED else 0):
        yield case | {"points": scattered(rng, size)}


def _on_coarse_grids(case: Case) -> Iterator[Case]:
    """The same cities with short coordinates: stretched to fill a picture, or else to scale."""
    xs, ys = zip(*case["points"], strict=True)
    width, height = max(xs) - min(xs) or 1, max(ys) - min(ys) or 1
    for fineness in 1, 2, 4, 16, 256:
        for across, up in (width, height), (max(width, height), max(width, height) * 3 // 4 or 1):
            points = [
                (
                    (x - min(xs)) * WIDTH * fineness // across,
                    (y - min(ys)) * HEIGHT * fineness // up,
                )
                for x, y in case["points"]
            ]
            if len(set(points)) == len(points):
                yield case | {"points": points}
