"""Several methods on one set of cities."""

import math
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

from attrs import field, frozen

from etsp_teach.bounds.branch_and_bound import TIE
from etsp_teach.experiments.variants import C_IMPROVED, C_NO_FLIPS, C, Variant
from etsp_teach.geometry import Cities, CitiesLike, as_cities
from etsp_teach.geometry.cities import told_apart
from etsp_teach.io import tsplib_length
from etsp_teach.own_methods import Function
from etsp_teach.solving import Tour
from etsp_teach.solving.bound import quick_bound
from etsp_teach.solving.tour import shortest_if_quick
from etsp_teach.support import progress
from etsp_teach.support.errors import EtspWarning, InputError, check_choice
from etsp_teach.support.wording import amount, gap, percent
from etsp_teach.trace.methods import METHODS

VARIANTS = C, C_NO_FLIPS, C_IMPROVED, *(Variant(name) for name in METHODS if name != C.method)

# Beyond these numbers of cities these rows would take more than a few seconds.
MOST_FOR = {C_NO_FLIPS: 20_000, C_IMPROVED: 100_000}
PROOF = Variant("branch-and-bound")
ROUNDING = 1e-4  # an optimum that was typed to five figures may be too long by this share


@frozen
class Run:
    name: str
    variant: Variant = field(repr=False)
    tour: Tour
    seconds: float  # for all of `solve`, so with the triangulation and the MST
    tsplib_length: int | None

    @property
    def is_optimal(self) -> bool:
        return bool(self.variant.record and self.variant.record.is_optimal)


@frozen(repr=False)
class Comparison:
    """What `compare` returns: a run of each method on the same cities."""

    cities: Cities
    runs: tuple[Run, ...]
    skipped: dict[str, str]  # each name, with the reason
    optimum: float | None
    rounded: bool  # is the optimum under the rounding rule of a TSPLIB file?

    def __iter__(self) -> Iterator[Run]:
        return iter(self.runs)

    def __len__(self) -> int:
        return len(self.runs)

    def __repr__(self) -> str:
        width = max(len(run.name) for run in self.runs)
        heading = "max gap" if self.optimum is None else "gap"
        lines = [f"{'method':{width}}  {'length':>12}  {heading:>7}"]
        for run in self.runs:
            share = self.max_gap(run) if (exact := self.gap(run)) is None else exact
            length = amount(run.tour.length, self.cities.unit)
            lines.append(f"{run.name:{width}}  {length:>12}  {percent(share):>7}")
        return "\n".join(lines)

    @property
    def mst(self) -> float:
        return self.runs[0].tour.mst

    def gap(self, run: Run) -> float | None:
        """The share by which a tour is longer than the optimum, with both measured alike."""
        if self.optimum is None:
            return None
        length = run.tsplib_length if self.rounded else run.tour.length
        assert length is not None
        return gap(length, self.optimum)

    @cached_property
    def lower_bound(self) -> float:
        """No tour is shorter, unrounded. It is worked out when first asked for."""
        proved = [run.tour.length for run in self.runs if run.is_optimal]
        return min(proved) * (1 - TIE) if proved else quick_bound(self.cities)

    def max_gap(self, run: Run) -> float:
        """The share by which a tour is longer than the lower bound."""
        return gap(run.tour.length, self.lower_bound)


def compare(
    cities: CitiesLike,
    methods: Iterable[str | Function] | None = None,
    *,
    optimum: float | None = None,
) -> Comparison:
    """Run these methods, each a name or a function; by default, all of ours that are quick enough.

    Gaps are from `optimum` or else from a tour that is proved shortest, if there is one.

    >>> [run.name for run in compare([(0, 0), (4, 0), (0, 3)], ["c --improve", "exact"])]
    ['c --improve', 'exact']
    """
    if methods is None:
        return compare_variants(as_cities(cities), VARIANTS, (), optimum)
    if isinstance(methods, str) or not isinstance(methods, Iterable):
        methods = [methods]
    if not (asked := [variant_of(method) for method in methods]):
        raise InputError("there are no methods to compare; give at least one")
    return compare_variants(as_cities(cities), (), asked, optimum)


def variant_of(method: str | Function) -> Variant:
    if callable(method):
        return Variant(method)
    by_name = {variant.name: variant for variant in VARIANTS}
    check_choice("method", method, by_name)
    return by_name[method]


def compare_variants(
    cities: Cities, usual: Sequence[Variant], asked: Sequence[Variant], optimum: float | None
) -> Comparison:
    """Those of the `usual` variants that are quick enough, and all that were `asked` for.

    TSPLIB publishes sums of rounded edges. So for a TSPLIB file a whole-number optimum is taken
    to be under the file's rule, and any other to be a plain Euclidean length.
    """
    if optimum is not None and not 0 < optimum < math.inf:
        raise InputError(f"the optimum must be a length greater than 0, but got {optimum:g}")
    rounded = optimum is not None and optimum % 1 == 0 and cities.tsplib_rule is not None
    runs, skipped = [], {}
    variants = [*usual, *(variant for variant in asked if variant not in usual)]
    rows = zip(told_apart([variant.name for variant in variants]), variants, strict=True)
    for name, variant in progress.track("Comparing methods", rows, len(variants)):
        if variant not in asked and (reason := why_too_slow(variant, cities)):
            skipped[name] = reason
            continue
        is_budgeted = variant == PROOF and variant not in asked
        run = _timed(name, variant, cities, shortest_if_quick if is_budgeted else variant.solve)
        if run is None:
            skipped[name] = "too slow on these cities"
            continue
        runs.append(run)
        if optimum is None and run.is_optimal:
            optimum = run.tour.length
        elif optimum is not None and not rounded:
            _check_against_mst(optimum, run.tour.mst)
    comparison = Comparison(cities, tuple(runs), skipped, optimum, rounded)
    _warn_if_beaten(comparison)
    return comparison


def why_too_slow(variant: Variant, cities: Cities) -> str | None:
    assert variant.record
    limit = variant.record.limit
    size = len(cities) if limit.counts_copies else cities.places
    most = MOST_FOR.get(variant, limit.quick)
    return f"too slow above {most:,} cities" if size > most else None


def _timed(
    name: str, variant: Variant, cities: Cities, solve: Callable[[Cities], Tour | None]
) -> Run | None:
    start = time.perf_counter()
    if (tour := solve(cities)) is None:
        return None
    seconds = time.perf_counter() - start
    by_rule = tsplib_length(cities, tour.order) if cities.tsplib_rule else None
    return Run(name, variant, tour, seconds, by_rule)


def _check_against_mst(optimum: float, mst: float) -> None:
    if optimum < mst:
        raise InputError(
            f"the optimum cannot be {optimum:.10g}: no tour is shorter than the MST, which is "
            f"{mst:.6g}. Check the number and its units."
        )


def _warn_if_beaten(comparison: Comparison) -> None:
    least, name = min((comparison.gap(run) or 0, run.name) for run in comparison.runs)
    if least < -ROUNDING:
        message = f"{comparison.optimum:.10g} is not the optimum: the tour of {name} is shorter."
        warnings.warn(message, EtspWarning, stacklevel=4)
