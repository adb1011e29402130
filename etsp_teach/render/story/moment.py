"""One step of a run, with what is needed to speak of it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from etsp_teach.geometry import Pair
from etsp_teach.render.story import wording
from etsp_teach.trace import Event, State, Trace

LONGEST_NAME = 32


class Compass(NamedTuple):
    """What a merge's directions are called. A horizontal cut turns the page."""

    left: str
    right: str
    lower: str
    upper: str
    below: str
    above: str

    def __call__(self, direction: str) -> str:
        return str(getattr(self, direction))


COMPASS = {
    "x": Compass("left", "right", "lower", "upper", "below", "above"),
    "y": Compass("top", "bottom", "left-hand", "right-hand", "left of", "right of"),
}


class Moment:
    """`state` is changed in place as a replay goes on, so use a moment before taking the next."""

    def __init__(self, trace: Trace, state: State) -> None:
        self.trace, self.state = trace, state
        self.step, self.event = state.step, state.event

    @property
    def previous(self) -> Event:
        return self.trace.events[self.step - 2] if self.step > 1 else Event()

    @property
    def compass(self) -> Compass:
        return COMPASS[self.state.calls[-1].axis if self.state.calls else "x"]

    @property
    def base(self) -> Pair:
        """The latest rung of the merge in progress."""
        assert self.state.merge, "a trace that replays has a base for each step of a zigzag"
        return self.state.merge.rungs[-1]

    def beside(self, line: Pair, side: Literal["below", "above"]) -> str:
        """What that side of a line across the cut is called, even if the line is along the cut."""
        axis = self.state.calls[-1].axis
        a, b = (self.trace.cities[city] for city in line)
        if getattr(a, axis) != getattr(b, axis):
            return self.compass(side)
        words = {"x": ("right of", "left of"), "y": ("below", "above")}
        return words[axis][side == "above"]

    def name(self, city: int) -> str:
        label = self.trace.cities.labels[city]
        return label if len(label) <= LONGEST_NAME else label[: LONGEST_NAME - 1] + "…"

    def subject(self, city: int, word: str = "City") -> str:
        """A name that can open a sentence, as a bare number cannot."""
        name = self.name(city)
        return f"{word} {name}" if name.isdecimal() else name

    def names(self, cities: Iterable[int], most: int = 8) -> str:
        return wording.listed([self.name(city) for city in cities], most)

    def edge(self, cities: Sequence[int]) -> str:
        """An edge, or any path: "B–G"."""
        return "–".join(map(self.name, cities))

    def edges(self, edges: Iterable[Pair]) -> str:
        return wording.listed([self.edge(edge) for edge in edges])


def moments(trace: Trace, steps: Iterable[int] | None = None) -> Iterator[Moment]:
    return (Moment(trace, state) for state in trace.replay(steps))
