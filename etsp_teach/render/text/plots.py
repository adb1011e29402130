"""The values that one's own method has plotted, as far as one step."""

from bisect import bisect_right
from collections import defaultdict
from math import ceil
from typing import NamedTuple

from etsp_teach.geometry import XY
from etsp_teach.render.steps import Step
from etsp_teach.support.wording import printable
from etsp_teach.trace import Trace

MOST_CURVES = 3
STRETCHES = 100  # of a long curve, each drawn by its lowest and its highest value


class Curve(NamedTuple):
    """`shares` run from 0 to 1 along both axes, which are those of the whole run."""

    name: str
    latest: str
    lowest: str
    highest: str
    shares: list[XY]


class Series:
    def __init__(self, values: list[tuple[int, float]]) -> None:
        self.steps, self.values = [step for step, _ in values], [value for _, value in values]
        self.low, self.high = min(self.values), max(self.values)
        size, kept = ceil(len(values) / STRETCHES), {0}
        for start in range(0, len(values), size):
            stretch = range(start, min(len(values), start + size))
            kept.update(pick(stretch, key=self.values.__getitem__) for pick in (min, max))
        self.kept = sorted(kept)

    def curve(self, name: str, step: int) -> Curve:
        last, height = bisect_right(self.steps, step) - 1, self.high / 2 - self.low / 2
        places = [*self.kept[: bisect_right(self.kept, last - 1)], last] if last >= 0 else []
        shares = [
            (
                place / max(1, len(self.values) - 1),
                (self.values[place] / 2 - self.low / 2) / height if height else 1,
            )
            for place in places
        ]
        latest = f"{self.values[last]:.6g}" if places else ""
        return Curve(printable(name), latest, f"{self.low:.5g}", f"{self.high:.5g}", shares)


def curves(step: Step) -> list[Curve]:
    series = step.trace.derived(_series) if step.trace.program else {}
    return [its.curve(name, step.number) for name, its in series.items()]


def _series(trace: Trace) -> dict[str, Series]:
    values = defaultdict(list)
    for number, event in enumerate(trace, 1):
        for name, value in getattr(event, "plotted", ()):
            values[name].append((number, value))
    return {name: Series(values[name]) for name in list(values)[:MOST_CURVES]}
