"""Section 6's conjecture, that Heuristic C takes O(N log N) on average, tested by counting.

The algorithms report their steps to a counter, which keeps no event, so no trace is stored.
"""

from collections import Counter
from collections.abc import Iterator
from math import log2

from attrs import frozen

from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.geometry import Plane, random_points
from etsp_teach.support import limits, progress
from etsp_teach.support.errors import InputError
from etsp_teach.tours.heuristic_c import heuristic_c
from etsp_teach.trace import events as ev

DISTRIBUTIONS = "uniform", "clustered", "grid"
SMALLEST, LARGEST = 100, 100_000
# A brute-force insertion scans the whole tour. A series stops before a run that would scan more
# edges than this. That is a count and not a time, so every machine stops at the same place.
MOST_SCANNED = 3_000_000


@frozen
class Count:
    """The work of one run, on the cities of `random_points(n, seed, distribution)`."""

    distribution: str
    flips: bool
    n: int
    circle_tests: int
    queue_operations: int  # pushes and pops
    brute_force: int  # insertions

    @property
    def scanned(self) -> int:
        """About how many tour edges the brute-force insertions looked at."""
        return self.brute_force * self.n


class Tally:
    """Takes the place of a trace's recorder."""

    def __init__(self) -> None:
        self.of: Counter[type[ev.Event]] = Counter()

    def record(self, event: ev.Event) -> None:
        self.of[type(event)] += 1


def n_log_n(n: int) -> float:
    return n * log2(n)


def sizes_up_to(largest: int) -> list[int]:
    """About evenly spaced on a logarithmic axis.

    >>> sizes_up_to(5000)
    [100, 300, 1000, 3000, 5000]
    """
    if largest <= SMALLEST:
        raise InputError(f"growth is counted from {SMALLEST} cities, so the largest N must be more")
    limits.check(largest, limits.CITIES, "cities", "Ask for a smaller largest N.")
    ladder = [digit * 10**power for power in range(len(str(largest))) for digit in (1, 3)]
    return [n for n in ladder if SMALLEST <= n < largest] + [largest]


def count_growth(sizes: list[int], seed: int = 0) -> list[Count]:
    """For each distribution a series with flips, then one without, each in order of size."""
    counts: list[Count] = []
    for distribution in progress.track("Counting", DISTRIBUTIONS, len(DISTRIBUTIONS)):
        counts += sorted(_both_series(distribution, sizes, seed), key=lambda c: not c.flips)
    return counts


def _both_series(distribution: str, sizes: list[int], seed: int) -> Iterator[Count]:
    latest: dict[bool, Count] = {}
    for n in sizes:
        going = [f for f in (True, False) if f not in latest or not too_slow_at(n, latest[f])]
        if not going:
            return
        plane = Plane(random_points(n, seed, distribution).coordinates)
        mesh = divide_and_conquer(plane, "vertical", (meshing := Tally()).record)
        for flips in going:  # flips come later, so one triangulation serves both series
            _, brute_force = heuristic_c(plane, mesh, flips, (touring := Tally()).record)
            queue = touring.of[ev.QueuePush] + touring.of[ev.QueuePop]
            tests = meshing.of[ev.CircleTest]
            latest[flips] = Count(distribution, flips, n, tests, queue, brute_force)
            yield latest[flips]


def too_slow_at(n: int, latest: Count) -> bool:
    """If the same share of n cities were stranded, would brute force scan too many edges?"""
    return latest.scanned * (n / latest.n) ** 2 > MOST_SCANNED


def series(counts: list[Count]) -> dict[tuple[str, bool], list[Count]]:
    """The counts by distribution and flips."""
    grouped: dict[tuple[str, bool], list[Count]] = {}
    for count in counts:
        grouped.setdefault((count.distribution, count.flips), []).append(count)
    return grouped
