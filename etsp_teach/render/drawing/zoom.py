"""Zooming in on the step at hand, where a set is too crowded to read whole.

The steps that belong together (those of one rung, or of one pop) make an *episode*. The camera
moves only between episodes, and only when it must. So where it stands depends on the step alone,
not on which other steps are shown.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterator
from itertools import combinations
from math import dist, sqrt

from etsp_teach.geometry import XY
from etsp_teach.geometry.clipping import bounds, contains, grown
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.drawing.viewport import Zoom
from etsp_teach.trace import Event, Trace
from etsp_teach.trace import events as ev

CITIES_IN_VIEW = 28
CLEAR_GAP = 34  # pixels between two cities in play
CLEARANCE = 36  # pixels from a city in play to the border, and to the inset
LEAST_WORTHWHILE, GREATEST = 1.4, 1000
TOO_SMALL = 1.9  # how many times closer the camera could go, before it does


class AutoZoom:
    def __init__(self, trace: Trace, painter: Painter) -> None:
        self.painter = painter
        self.starts: list[int] = []
        self.shots: list[Zoom | None] = []
        self.upcoming = _episodes(trace) if painter.is_crowded else iter(())

    def at(self, step: int) -> Zoom | None:
        while not self.starts or self.starts[-1] <= step:
            episode = next(self.upcoming, None)
            if episode is None:
                break
            self.starts.append(episode[0])
            self.shots.append(self.framing(episode[1], self.shots[-1] if self.shots else None))
        return self.shots[bisect_right(self.starts, step) - 1] if self.shots else None

    def framing(self, cities: Collection[int], held: Zoom | None = None) -> Zoom | None:
        """A view of these cities: the one that is `held`, if that will do."""
        whole = self.painter.whole
        if not cities or not self.painter.is_crowded:
            return None
        places = [whole.pixels[city] for city in cities]
        left, top, right, bottom = bounds(places)
        factor = sqrt(len(whole.points) / CITIES_IN_VIEW)
        if len(places) <= 12:
            gaps = [gap for pair in combinations(places, 2) if (gap := dist(*pair))]
            factor = min(GREATEST, max(factor, CLEAR_GAP / min(gaps, default=CLEAR_GAP)))
        zoom = Zoom(factor, (left + right) / 2, (top + bottom) / 2)
        while zoom.factor >= LEAST_WORTHWHILE and not self._shows(zoom, places):
            zoom = zoom._replace(factor=zoom.factor / 1.15)
        if held and held.factor * TOO_SMALL > zoom.factor and self._shows(held, places):
            return held
        if zoom.factor < (LEAST_WORTHWHILE if held else TOO_SMALL * 0.9):
            return None
        inward = self._inward(zoom)
        return inward if self._shows(inward, places) else zoom

    def _shows(self, zoom: Zoom, places: list[XY]) -> bool:
        x, y = self.painter.whole.centre
        safe, inset = grown(self.painter.box, -CLEARANCE), grown(self.painter.inset.box, CLEARANCE)
        seen = ((x + (u - zoom.x) * zoom.factor, y + (v - zoom.y) * zoom.factor) for u, v in places)
        return all(contains(safe, place) and not contains(inset, place) for place in seen)

    def _inward(self, zoom: Zoom) -> Zoom:
        """Slid towards the middle of the set, so as to show less blank paper."""
        whole = self.painter.whole
        reach = 2 * whole.centre[0] - 2 * whole.corner[0], 2 * whole.corner[1] - 2 * whole.centre[1]
        centre = []
        for axis, wanted in enumerate((zoom.x, zoom.y)):
            window = (whole.box[axis + 2] - whole.box[axis] - 3 * CLEARANCE) / zoom.factor
            slack = max(0, reach[axis] - window) / 2
            centre.append(max(whole.centre[axis] - slack, min(whole.centre[axis] + slack, wanted)))
        return Zoom(zoom.factor, *centre)


def _episodes(trace: Trace) -> Iterator[tuple[int, set[int]]]:
    """The first step of each episode, and the cities in play; none means the whole set."""
    start, cities = 1, set[int]()
    previous, has_popped = Event(), False
    for step, event in enumerate(trace, 1):
        if step > 1 and not _continues(previous, event, has_popped):
            yield start, cities
            start, cities = step, set(previous.edge if isinstance(previous, ev.Rung) else ())
        if not isinstance(event, ev.Sort | ev.Rescore | ev.Stranded | ev.TourDone):
            cities.update(event.mentions())
        previous, has_popped = event, has_popped or isinstance(event, ev.QueuePop)
    yield start, cities


def _continues(previous: Event, event: Event, has_popped: bool) -> bool:
    match event:
        case ev.Candidate():
            return not isinstance(previous, ev.Rung)
        case ev.Rung(_, winner):
            return winner is not None
        case ev.B1Lookup():
            return has_popped
    return isinstance(
        event,
        ev.TangentStep | ev.TangentFound | ev.CircleTest | ev.EdgeDelete
        | ev.QueuePush | ev.QueueDiscard | ev.Flip | ev.NoFlip | ev.Insert,
    )  # fmt: skip
