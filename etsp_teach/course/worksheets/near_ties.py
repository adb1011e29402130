"""The tests that keep near-ties off a sheet."""

from collections.abc import Iterable
from itertools import pairwise

from etsp_teach.geometry import Cities, Triangle, Triple

# Each margin is several times what a careful hand or eye can be out by.
CLEAR_OF_LINE = 0.4
CLEAR_OF_CIRCLE = 0.3
CLEAR_LENGTH = 0.15
CLEAR_RATIO = 0.04


def circle_gap(cities: Cities, corners: Triple, city: int) -> float:
    """How far a city is from a circle, inside or out. Rounded, for it may be just at a margin."""
    circle = Triangle(*corners).circumcircle(cities)
    return round(abs(circle.center.distance(cities[city]) - circle.radius), 6)


def is_close_call(ratios: Iterable[float]) -> bool:
    """Is the least ratio clear to a calculator, but not to the eye?"""
    least, second, *_ = sorted(ratios)
    return CLEAR_RATIO <= round(second - least, 6) <= 4 * CLEAR_RATIO


def has_clear_least(values: Iterable[float], margin: float) -> bool:
    return are_apart(sorted(values)[:2], margin)


def are_apart(values: Iterable[float], margin: float) -> bool:
    return all(round(high - low, 6) >= margin for low, high in pairwise(sorted(values)))
