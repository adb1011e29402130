"""Section 5's first experiment: both heuristics on uniform random sets of 25, 50 and 100 cities.

The authors' sets were not published. Ours are others, so only the means can be compared.
"""

from collections.abc import Iterator
from itertools import islice
from random import Random

from attrs import frozen

from etsp_teach.experiments import published
from etsp_teach.experiments.estimates import Estimate, difference, mean_of
from etsp_teach.experiments.variants import C_NO_FLIPS, STEWART, C
from etsp_teach.geometry import random_points
from etsp_teach.support import progress
from etsp_teach.support.errors import InputError

SIZES = tuple(published.STEWART)
SETS = 100
# Each of our methods, with the column of the paper that it is held against.
COUNTERPARTS = {
    STEWART: published.STEWART,
    C: published.HEURISTIC_C,
    C_NO_FLIPS: published.HEURISTIC_C,
}


@frozen
class Trial:
    """One method on the cities of `random_points(n, seed)`."""

    n: int
    seed: int
    method: str
    efficiency: float
    brute_force: int


@frozen
class Summary:
    """One method at one size: our efficiencies and the paper's."""

    n: int
    method: str
    ours: tuple[float, ...]
    paper: tuple[float, ...]

    @property
    def difference(self) -> Estimate:
        return difference(self.ours, self.paper)


def set_seeds(n: int, seed: int) -> Iterator[int]:
    """A seed for each set. Drawn, not counted up, so that no two sizes or seeds share cities."""
    draw = Random(f"{n} cities, seed {seed}").random
    while True:
        yield int(draw() * 10**9)


def run_trials(sets: int = SETS, seed: int = 0) -> list[Trial]:
    if sets < 2:
        raise InputError(f"a mean's uncertainty needs at least 2 sets, but got {sets}")
    jobs = ((n, set_seed) for n in SIZES for set_seed in islice(set_seeds(n, seed), sets))
    trials = []
    for n, set_seed in progress.track("Solving random sets", jobs, sets * len(SIZES)):
        cities = random_points(n, set_seed)
        for variant in COUNTERPARTS:
            with progress.listening(None):  # one small run deserves no bar of its own
                tour = variant.solve(cities)
            trials.append(Trial(n, set_seed, variant.name, tour.efficiency, tour.brute_force))
    return trials


def summarise(trials: list[Trial], n: int) -> list[Summary]:
    """Each method at one size, Stewart's first."""
    return [
        Summary(
            n,
            variant.name,
            tuple(t.efficiency for t in trials if (t.n, t.method) == (n, variant.name)),
            column[n],
        )
        for variant, column in COUNTERPARTS.items()
    ]


def excess_over_stewart(summary: Summary, stewart: Summary) -> tuple[Estimate, Estimate]:
    """The share by which a method's tours are longer than Stewart's: ours, and the paper's.

    Both ran on the same sets, so they are compared set by set, which cancels the luck of the draw.
    """

    def excess(longer: tuple[float, ...], shorter: tuple[float, ...]) -> Estimate:
        return mean_of([a / b - 1 for a, b in zip(longer, shorter, strict=True)])

    return excess(summary.ours, stewart.ours), excess(summary.paper, stewart.paper)
