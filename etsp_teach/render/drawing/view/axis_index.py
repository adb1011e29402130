"""Finding the cities in a box without looking at them all."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence


class AxisIndex:
    """The cities in order along one axis. No zoom changes that order, so all views share it.

    >>> index = AxisIndex([0.9, 0.1, 0.5, 0.4])
    >>> index.order, index.between(30, 60, pixel=lambda share: 100 * share)
    ([1, 3, 2, 0], (1, 3))
    """

    def __init__(self, shares: Sequence[float]) -> None:
        """`shares` says how far along the axis each city lies."""
        self.shares = shares
        self.order = sorted(range(len(shares)), key=shares.__getitem__)
        self.rising = sorted(shares)

    def between(self, low: float, high: float, pixel: Callable[[float], float]) -> tuple[int, int]:
        """The slice of `order` that falls from one pixel to another, both included."""
        return bisect_left(self.rising, low, key=pixel), bisect_right(self.rising, high, key=pixel)
