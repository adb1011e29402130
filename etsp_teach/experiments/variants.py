"""A method together with its options: one row of a table."""

from attrs import frozen

from etsp_teach.geometry import Cities
from etsp_teach.own_methods import Function
from etsp_teach.own_methods.source import Source
from etsp_teach.solving import Tour, solve
from etsp_teach.trace.methods import METHODS, Method


@frozen
class Variant:
    method: str | Function
    flips: bool = True
    improve: bool = False

    @property
    def name(self) -> str:
        """What to type after `solve --method` for the same tour.

        >>> Variant("c", flips=False).name
        'c --no-flips'
        """
        words = [self.method if isinstance(self.method, str) else Source(self.method).name]
        if not self.flips:
            words.append("--no-flips")
        if self.improve:
            words.append("--improve")
        return " ".join(words)

    @property
    def record(self) -> Method | None:
        """None for one's own method."""
        return METHODS[self.method] if isinstance(self.method, str) else None

    def solve(self, cities: Cities) -> Tour:
        return solve(cities, self.method, self.flips, self.improve)


C = Variant("c")
C_NO_FLIPS = Variant("c", flips=False)
C_IMPROVED = Variant("c", improve=True)
STEWART = Variant("stewart")
HULL_CHEAPEST = Variant("hull-cheapest")
