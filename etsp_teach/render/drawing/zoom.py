"""Zooming in on the step at hand, where a set is too crowded to read whole.

The steps that belong together (those of one rung, or of one pop) make a *group*. The zoom changes
only between groups, and only when it must. So it depends on the step alone, not on which other
steps are shown.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, starmap
from math import dist, sqrt

from etsp_teach.geometry import XY
from etsp_teach.geometry.clipping import bounds, grown
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.drawing.viewport import Zoom
from etsp_teach.trace import Event
from etsp_teach.trace import events as ev

CITIES_IN_VIEW = 28
CLEAR_GAP = 34  # pixels between two cities in play
CLEARANCE = 36  # pixels from a city in play to the border, and to the inset
LEAST_WORTHWHILE, GREATEST = 1.4, 1000
TOO_SMALL = 1.9  # how many times closer the view could go, before it does
OF_THE_WHOLE_SET = ev.Sort, ev.Rescore, ev.Stranded, ev.TourDone
NEVER_FIRST = (  # in a group
    ev.TangentStep, ev.TangentFound, ev.CircleTest, ev.EdgeDelete,
    ev.QueuePush, ev.QueueDiscard, ev.Flip, ev.NoFlip, ev.Insert,
)  # fmt: skip


class AutoZoom:
    def __init__(self, events: Sequence[Event], painter: Painter, is_on: bool) -> None:
        self.whole, self.is_on = painter.whole, is_on
        self.safe = grown(painter.box, -CLEARANCE)
        self.hidden = grown(painter.inset.box, CLEARANCE)
        self.groups = _groups(events) if is_on else iter(())
        self.reached = 0  # the first step of the latest group that has been looked at
        self.starts = [0]  # the steps at which the zoom changes
        self.zooms: list[Zoom | None] = [None]

    def at(self, step: int) -> Zoom | None:
        while self.reached <= step and (group := next(self.groups, None)):
            self.reached, cities = group
            zoom = self.on(cities, held=self.zooms[-1])
            if zoom != self.zooms[-1]:
                self.starts.append(self.reached)
                self.zooms.append(zoom)
        return self.zooms[bisect_right(self.starts, step) - 1]

    def on(self, cities: Collection[int], held: Zoom | None) -> Zoom | None:
        """A zoom that shows these cities: the one that is `held`, if that will do."""
        if not cities or not self.is_on:
            return None
        pixels = self.whole.pixels
        places = [pixels[city] for city in cities]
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


def _groups(events: Sequence[Event]) -> Iterator[tuple[int, set[int]]]:
    """The first step of each group, and the cities in play; none means the whole set."""
    start, cities = 1, set[int]()
    previous, has_popped = Event(), False
    for step, event in enumerate(events, 1):
        if step > 1 and not _continues(previous, event, has_popped):
            yield start, cities
            start, cities = step, set(previous.edge if isinstance(previous, ev.Rung) else ())
        if not isinstance(event, OF_THE_WHOLE_SET):
            cities.update(event.mentions())
        previous, has_popped = event, has_popped or isinstance(event, ev.QueuePop)
    yield start, cities


def _continues(previous: Event, event: Event, has_popped: bool) -> bool:
    if isinstance(event, NEVER_FIRST):
        return True
    match event:
        case ev.Candidate():
            return not isinstance(previous, ev.Rung)
        case ev.Rung(_, winner):
            return winner is not None
        case ev.B1Lookup():
            return has_popped
    return False
