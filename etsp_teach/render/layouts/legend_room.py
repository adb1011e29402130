"""Room for the longest legend of a run, so that the cities stay put from frame to frame."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.legend import SIZE, Entries, fits, legend, legend_height
from etsp_teach.render.picture.shapes import Shape
from etsp_teach.render.picture.text_metrics import left_out
from etsp_teach.render.picture.theme import Theme
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import evenly_spaced, replay_steps
from etsp_teach.trace import Trace

EFFORT = 60_000  # steps times cities, to look at for each kind of event
FEWEST_STEPS = 8


class LegendRoom(NamedTuple):
    height: float = 0  # with none, there is no legend
    size: float | None = None  # of its text; with none, the text shrinks until it fits
    is_given_up: bool = False  # there is a legend, but no room for it

    def shapes(self, entries: Entries, box: Box, theme: Theme) -> list[Shape]:
        if self.is_given_up:
            left_out("the legend")
        if not self.height:
            return []
        if self.size is None:
            return legend(entries, box, theme)
        kept = dict(entries)
        while not fits(kept, box[2] - box[0], self.height, self.size):
            left_out("a part of the legend")
            del kept[next(iter(kept))]  # the first entries say least about the step
        return legend(kept, (*box[:3], box[1] + self.height + 1), theme, self.size)


def legend_room(legends: Sequence[Entries], width: float, most: float, least: float) -> LegendRoom:
    """Room up to `most` high, for text of at least `least`. It is smaller if room is short."""
    rooms = [
        LegendRoom(max(legend_height(entries, width, size) for entries in legends), size)
        for size in (max(SIZE, least), max(SIZE - 2, least), max(SIZE - 4, least))
        if all(fits(entries, width, most, size) for entries in legends)
    ]
    if not rooms:
        return LegendRoom(is_given_up=True)
    return next((room for room in rooms if room.height <= most / 2), rooms[-1])


def legends_of(trace: Trace) -> list[Entries]:
    """The different legends of a run. Of a long one, we look at some steps of each kind."""
    by_kind = defaultdict(list)
    for number, event in enumerate(trace, 1):
        by_kind[event.kind].append(number)
    count = max(FEWEST_STEPS, EFFORT // len(trace.cities))
    chosen = sorted(step for steps in by_kind.values() for step in evenly_spaced(steps, count))
    legends = {tuple(step_scene(step).legend.items()) for step in replay_steps(trace, chosen)}
    return [dict(entries) for entries in legends]
