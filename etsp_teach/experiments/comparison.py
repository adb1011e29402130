"""Every method on one set of cities."""

import math
import time
import warnings

from attrs import frozen

from etsp_teach import progress
from etsp_teach.errors import EtspWarning, InputError
from etsp_teach.experiments.variants import C_IMPROVED, C_NO_FLIPS, C, Variant
from etsp_teach.geometry import Cities
from etsp_teach.io import tsplib_length
from etsp_teach.methods import METHODS
from etsp_teach.tours import Tour

VARIANTS = C, C_NO_FLIPS, C_IMPROVED, *(Variant(name) for name in METHODS if name != C.method)

# Beyond these numbers of cities these rows would take more than a few seconds.
MOST_FOR = {C_NO_FLIPS: 20_000, C_IMPROVED: 100_000}
ROUNDING = 1e-4  # an optimum that was typed to five figures may be too long by this share


@frozen
class Run:
    variant: Variant
    tour: Tour
    seconds: float  # for all of `solve`, so with the triangulation and the MST
    tsplib_length: int | None

    @property
    def name(self) -> str:
        return self.variant.name


@frozen
class Comparison:
    cities: Cities
    runs: tuple[Run, ...]
    skipped: dict[str, str]  # each name, with the reason
    optimum: float | None
    rounded: bool  # is the optimum under the rounding rule of a TSPLIB file?

    @property
    def mst(self) -> float:
        return self.runs[0].tour.mst

    def gap(self, run: Run) -> float | None:
        """The share by which a tour is longer than the optimum, with both measured alike."""
        if self.optimum is None:
            return None
        length = run.tsplib_length if self.rounded else run.tour.length
        assert length is not None
        return length / self.optimum - 1 if self.optimum else 0.0


def compare(cities: Cities, optimum: float | None = None) -> Comparison:
    """Run all that is quick enough. Gaps are from `optimum` or else, if it runs, from `exact`.

    TSPLIB publishes sums of rounded edges. So for a TSPLIB file a whole-number optimum is taken
    to be under the file's rule, and any other to be a plain Euclidean length.
    """
    if optimum is not None and not 0 < optimum < math.inf:
        raise InputError(f"the optimum must be a length greater than 0, but got {optimum:g}")
    rounded = optimum is not None and optimum % 1 == 0 and cities.tsplib_rule is not None
    runs, skipped = [], {}
    for variant in progress.track("Comparing methods", VARIANTS, len(VARIANTS)):
        if reason := why_too_slow(variant, cities):
            skipped[variant.name] = reason
            continue
        runs.append(run := _timed(variant, cities))
        if optimum is None and METHODS[variant.method].is_optimal:
            optimum = run.tour.length
        elif optimum is not None and not rounded:
            _check_against_mst(optimum, run.tour.mst)
    comparison = Comparison(cities, tuple(runs), skipped, optimum, rounded)
    _warn_if_beaten(comparison)
    return comparison


def why_too_slow(variant: Variant, cities: Cities) -> str | None:
    limit = METHODS[variant.method].limit
    size = len(cities) if limit.counts_copies else cities.places
    most = MOST_FOR.get(variant, limit.quick)
    return f"too slow above {most:,} cities" if size > most else None


def _timed(variant: Variant, cities: Cities) -> Run:
    start = time.perf_counter()
    tour = variant.solve(cities)
    seconds = time.perf_counter() - start
    by_rule = tsplib_length(cities, tour.order) if cities.tsplib_rule else None
    return Run(variant, tour, seconds, by_rule)


def _check_against_mst(optimum: float, mst: float) -> None:
    if optimum < mst:
        raise InputError(
            f"the optimum cannot be {optimum:.10g}: no tour is shorter than the MST, which is "
            f"{mst:.6g}. Check the number and its units."
        )


def _warn_if_beaten(comparison: Comparison) -> None:
    gap, name = min((comparison.gap(run) or 0, run.name) for run in comparison.runs)
    if gap < -ROUNDING:
        message = f"{comparison.optimum:.10g} is not the optimum: the tour of {name} is shorter."
        warnings.warn(message, EtspWarning, stacklevel=3)
