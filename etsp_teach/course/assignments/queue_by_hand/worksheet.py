"""The rules that the sheet prints, and its questions in order."""

from etsp_teach.course.assignments import shared_rules
from etsp_teach.course.assignments.queue_by_hand.questions import (
    first_pop,
    flip,
    new_entries,
    ratio,
    read_catalogue,
    stale_entry,
    whole_run,
)
from etsp_teach.course.worksheets.worksheet import Worksheet

QUEUE_BY_HAND = Worksheet(
    name="queue-by-hand",
    title="Heuristic C's queue by hand",
    summary="Work out ratios, pop and discard entries, flip an edge, and read out the tour.",
    rules=[
        shared_rules.ENTRIES,
        shared_rules.QUEUE_LOOP,
        shared_rules.FLIPS,
        shared_rules.TOUR_TIES,
    ],
    generators=[ratio, first_pop, stale_entry, new_entries, flip, read_catalogue, whole_run],
)
