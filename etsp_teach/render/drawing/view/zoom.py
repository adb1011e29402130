"""Zooming in on the step at hand, where a set is too crowded to read whole.

The steps that belong together (those of one rung, or of one pop) make a *group*. The zoom changes
only between groups, and only when it must. So it depends on the step alone, not on which other
steps are shown.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, starmap
from math import dist, inf, sqrt

from attrs import evolve

from etsp_teach.geometry import XY
from etsp_teach.geometry.clipping import bounds, grown
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.drawing.view.viewport import Zoom
from etsp_teach.trace import Event
from etsp_teach.trace import events as ev

CITIES_IN_VIEW = 28
CLEAR_GAP = 34  # pixels between two cities in play
CLEARANCE = 36  # pixels from a city in play to the border, and to the inset
LEAST_WORTHWHILE, GREATEST = 1.4, 1000
TOO_SMALL = 1.9  # how many times closer the view could go, before it does
# Among this many cities the zoom is seldom held for long. So it starts afresh after each stretch of
# steps, and a step needs only its own stretch to be worked out.
LARGE, STRETCH = 300, 32
OF_THE_WHOLE_SET = (
    ev.Sort, ev.Rescore, ev.Stranded, ev.TourDone, ev.ShowTour, ev.EdgesDone, ev.FirstTour,
    ev.BoundStart, ev.LeastTree, ev.Explore, ev.DropEdges, ev.Divide, ev.BetterTour, ev.CutOff,
    ev.ShowGuide, ev.ShowDisc,
)  # fmt: skip
NEVER_FIRST = (  # in a group
    ev.TangentStep, ev.TangentFound, ev.CircleTest, ev.EdgeDelete,
    ev.QueuePush, ev.QueueDiscard, ev.Flip, ev.NoFlip, ev.Insert,
    ev.ChainClose, ev.Repair, ev.KickKept, ev.KickUndone,
)  # fmt: skip


class AutoZoom:
    def __init__(self, events: Sequence[Event], painter: Painter, is_on: bool) -> None:
        self.whole, self.is_on = painter.whole, is_on
        self.safe = grown(painter.box, -CLEARANCE)
        self.hidden = grown(painter.inset.box, CLEARANCE)
        self.events = events
        self.first_pop = next(
            (step for step, event in enumerate(events, 1) if isinstance(event, ev.QueuePop)), inf
        )
        is_large = len(self.whole.points) > LARGE
        self.stretch = STRETCH if is_large else len(events)
        self.planned = -1  # the stretch that is being worked out, as far as it has been asked for
        self.groups: Iterator[tuple[int, set[int]]] = iter(())
        self.starts: list[int] = []
        self.zooms: list[Zoom | None] = []

    def at(self, step: int) -> Zoom | None:
        if not self.is_on:
            return None
        start = self._start_of_group(step)
        if (stretch := (start - 1) // self.stretch) != self.planned:
            first = stretch * self.stretch + 1
            self.groups = _groups(self.events, self._start_of_group(first), self.first_pop)
            self.planned, self.starts, self.zooms = stretch, [], []
        while not self.starts or self.starts[-1] < start:
            its_start, cities = next(self.groups)
            self.zooms.append(self.on(cities, held=self.zooms[-1] if self.zooms else None))
            self.starts.append(its_start)
        return self.zooms[bisect_right(self.starts, start) - 1]

    def _start_of_group(self, step: int) -> int:
        while _continues(self.events, step, self.first_pop):
            step -= 1
        return step

    def on(self, cities: Collection[int], held: Zoom | None) -> Zoom | None:
        """A zoom that shows these cities: the one that is `held`, if that will do."""
        pixels = self.whole.pixels
        places = [pixels[city] for city in cities if city < len(pixels)]  # no added point
        if not places or not self.is_on:
            return None
        factor = self._closest_wanted(places)
        held_shows = held is not None and self._shows(*held, places)
        if held and held_shows and held.factor * TOO_SMALL > factor:
            return held
        left, top, right, bottom = bounds(places)
        x, y = (left + right) / 2, (top + bottom) / 2
        while factor >= LEAST_WORTHWHILE and not self._shows(factor, x, y, places):
            factor /= 1.15
        if held and held_shows and held.factor * TOO_SMALL > factor:
            return held
        if factor < (LEAST_WORTHWHILE if held else TOO_SMALL * 0.9):
            return None
        inward = self._inward(Zoom(factor, x, y))
        return inward if self._shows(*inward, places) else Zoom(factor, x, y)

    def _closest_wanted(self, places: list[XY]) -> float:
        """The factor that leaves few cities in view, and a clear gap between those in play."""
        factor = sqrt(len(self.whole.points) / CITIES_IN_VIEW)
        if len(places) > 12:
            return factor
        gap = min(filter(None, starmap(dist, combinations(places, 2))), default=CLEAR_GAP)
        return min(GREATEST, max(factor, CLEAR_GAP / gap))

    def _shows(self, factor: float, about_x: float, about_y: float, places: list[XY]) -> bool:
        (centre_x, centre_y), (left, top, right, bottom) = self.whole.centre, self.safe
        for u, v in places:
            x, y = centre_x + (u - about_x) * factor, centre_y + (v - about_y) * factor
            if not (left <= x <= right and top <= y <= bottom):
                return False
            if x >= self.hidden[0] and y <= self.hidden[3]:  # the inset has the top right corner
                return False
        return True

    def _inward(self, zoom: Zoom) -> Zoom:
        """Slid towards the middle of the set, so as to show less blank paper."""
        whole = self.whole
        reach = 2 * whole.centre[0] - 2 * whole.corner[0], 2 * whole.corner[1] - 2 * whole.centre[1]
        centre = []
        for axis, wanted in enumerate((zoom.x, zoom.y)):
            window = (whole.box[axis + 2] - whole.box[axis] - 3 * CLEARANCE) / zoom.factor
            slack = max(0, reach[axis] - window) / 2
            centre.append(max(whole.centre[axis] - slack, min(whole.centre[axis] + slack, wanted)))
        return Zoom(zoom.factor, *centre)


def _groups(
    events: Sequence[Event], start: int, first_pop: float
) -> Iterator[tuple[int, set[int]]]:
    """From `start` on, the first step of each group and its cities. None means the whole set."""
    while start <= len(events):
        before = events[start - 2] if start > 1 else None
        cities, end = set(before.edge if isinstance(before, ev.Rung) else ()), start
        while end == start or (end <= len(events) and _continues(events, end, first_pop)):
            if not isinstance(events[end - 1], OF_THE_WHOLE_SET):
                cities.update(_in_play(events[end - 1]))
            end += 1
        yield start, cities
        start = end


def _in_play(event: Event) -> list[int]:
    return (evolve(event, returned=None) if isinstance(event, ev.Fault) else event).mentions()


def _continues(events: Sequence[Event], step: int, first_pop: float) -> bool:
    """Is this step in the same group as the one before?"""
    if step == 1:
        return False
    match events[step - 1]:
        case ev.Candidate():
            return not isinstance(events[step - 2], ev.Rung)
        case ev.Rung(_, winner):
            return winner is not None
        case ev.ChainLink(chain):
            return len(chain) > 2
        case ev.B1Lookup():
            return step > first_pop
    return isinstance(events[step - 1], NEVER_FIRST)
