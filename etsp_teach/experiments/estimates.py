"""A mean, and how far it can be trusted: 95% confidence intervals by Student's t."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from math import cos, hypot, pi, sqrt, tan
from statistics import fmean, stdev

from attrs import frozen

CONFIDENCE = 0.95


@frozen
class Estimate:
    """The true mean is within `margin` of `mean`, nineteen times in twenty."""

    mean: float
    margin: float

    @property
    def could_be_zero(self) -> bool:
        return abs(self.mean) <= self.margin


def mean_of(sample: Sequence[float]) -> Estimate:
    """From two or more values."""
    return Estimate(fmean(sample), student_t(len(sample) - 1) * _standard_error(sample))


def difference(first: Sequence[float], second: Sequence[float]) -> Estimate:
    """Of the means of two separate samples, by Welch's rule: their spreads need not be equal."""
    a, b = _standard_error(first), _standard_error(second)
    freedom = hypot(a, b) ** 4 / (a**4 / (len(first) - 1) + b**4 / (len(second) - 1))
    return Estimate(fmean(first) - fmean(second), student_t(freedom) * hypot(a, b))


@cache  # most samples are of one or two sizes
def student_t(freedom: float, slices: int = 20_000) -> float:
    """How many standard errors make the margin: 1.96 for a large sample, more for a small one.

    Put t = √freedom · tan θ. The density of θ is then in proportion to cos(θ)^(freedom − 1), so
    add up thin slices of that until they hold 95% of the area.

    >>> round(student_t(9), 3)
    2.262
    """
    width = pi / 2 / slices
    heights = [cos((index + 0.5) * width) ** (freedom - 1) for index in range(slices)]
    areas = list(accumulate(heights))
    wanted = CONFIDENCE * areas[-1]
    last = bisect_left(areas, wanted)
    excess = (areas[last] - wanted) / heights[last]  # the share of the last slice not needed
    return sqrt(freedom) * tan((last + 1 - excess) * width)


def _standard_error(sample: Sequence[float]) -> float:
    return stdev(sample) / sqrt(len(sample))
