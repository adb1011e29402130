"""The checks of the queue loop. Each kind of small case is checked at home and in marking."""

from functools import partial

from attrs import evolve

from etsp_teach.course.built_in.code_queue import cases
from etsp_teach.course.built_in.code_queue.backtrack import NESTED, ONCE, ORDER, BacktrackExercise
from etsp_teach.course.built_in.code_queue.insertions import (
    EVERY_SIDE,
    GO_ON,
    LEAST,
    OFFER,
    InsertionsExercise,
)
from etsp_teach.course.programming.exercise import CodeCheck, Growth
from etsp_teach.course.programming.programming_assignment import ProgrammingAssignment

INSERTIONS, BACKTRACK = InsertionsExercise(), BacktrackExercise()
QUEUE_GROWTH = Growth(2000, lines=600, questions=40, comparisons=250)
B2_GROWTH = Growth(4000, lines=150, questions=0, comparisons=100)

FIRST = f"Offer each side of the hull whose connection point is off the tour. {LEAST}"
DISCARD = f"When you pop an entry, discard it if its city is on the tour by then. {GO_ON}"
EQUAL = "Two offers may have the same ratio. Keep both, in tuples that can still be compared."
SIMPLER = "A whole run needs all that the other checks test. Mend any of those first."

SMALL_INSERTIONS = (
    CodeCheck("insertions: the first, if any", INSERTIONS, cases.first_insertions, 2, hint=FIRST),
    CodeCheck(
        "insertions: the hull's closing side", INSERTIONS, cases.closing_side, 1, hint=EVERY_SIDE
    ),
    CodeCheck("insertions: in order of ratio", INSERTIONS, cases.in_order_of_ratio, 2, hint=LEAST),
    CodeCheck("insertions: new edges are offered", INSERTIONS, cases.new_edges, 2, hint=OFFER),
    CodeCheck("insertions: stale entries", INSERTIONS, cases.stale_entries, 2, hint=DISCARD),
    CodeCheck("insertions: equal ratios", INSERTIONS, cases.ties, 1, hint=EQUAL),
)
SMALL_BACKTRACKS = (
    CodeCheck(
        "backtrack: sides of the hull", BACKTRACK, cases.flat_catalogues, 2, hint=f"{ORDER} {ONCE}"
    ),
    CodeCheck(
        "backtrack: nested insertions",
        BACKTRACK,
        partial(cases.catalogues, sizes=[8, 9]),
        2,
        hint=NESTED,
    ),
)


class CodeQueue(ProgrammingAssignment):
    name = "code-queue"
    title = "Heuristic C's queue loop"
    summary = "Grow a tour from the hull with a priority queue, and read it back out of B2."
    module = "queue_loop"
    public = (
        CodeCheck("insertions: a whole run", INSERTIONS, cases.whole_runs, hint=SIMPLER),
        *SMALL_INSERTIONS,
        *SMALL_BACKTRACKS,
    )
    hidden = (
        *SMALL_INSERTIONS,
        CodeCheck(
            "insertions: growth",
            INSERTIONS,
            partial(cases.in_order_of_ratio, sizes=[7, 8]),
            2,
            evolve(QUEUE_GROWTH, size=3000, plain=True),
        ),
        CodeCheck("insertions: all of these at once", INSERTIONS, cases.mixed, 2, QUEUE_GROWTH),
        *SMALL_BACKTRACKS,
        CodeCheck(
            "backtrack: growth", BACKTRACK, cases.flat_catalogues, 1, evolve(B2_GROWTH, plain=True)
        ),
        CodeCheck(
            "backtrack: all of these at once",
            BACKTRACK,
            partial(cases.catalogues, sizes=[12, 15]),
            1,
            B2_GROWTH,
        ),
    )
