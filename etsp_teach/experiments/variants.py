"""A method together with its options: one row of a table."""

from attrs import frozen

from etsp_teach.geometry import Cities
from etsp_teach.methods import METHODS, run_title
from etsp_teach.tours import Tour, solve


@frozen
class Variant:
    method: str
    flips: bool = True
    improve: bool = False

    @property
    def name(self) -> str:
        """What to type after `solve --method` for the same tour.

        >>> Variant("c", flips=False).name
        'c --no-flips'
        """
        words = [self.method]
        if not self.flips:
            words.append("--no-flips")
        if self.improve:
            words.append("--improve")
        return " ".join(words)

    @property
    def title(self) -> str:
        return run_title(METHODS[self.method].title, self.flips, self.improve)

    def solve(self, cities: Cities) -> Tour:
        return solve(cities, self.method, self.flips, self.improve)


C = Variant("c")
C_NO_FLIPS = Variant("c", flips=False)
C_IMPROVED = Variant("c", improve=True)
STEWART = Variant("stewart")
HULL_CHEAPEST = Variant("hull-cheapest")
