"""The rules that the sheet prints, and its questions in order."""

from functools import partial

from etsp_teach.course.assignments import shared_rules
from etsp_teach.course.assignments.break_it.goals import GOALS, Suboptimal
from etsp_teach.course.assignments.break_it.questions import ChallengeGenerator
from etsp_teach.course.assignments.break_it.stranding_cities import stranding_cities
from etsp_teach.course.worksheets.city_sets import random_cities
from etsp_teach.course.worksheets.worksheet import Worksheet

SPLIT = (
    "Divide",
    "Sort the cities by x, then by y. The first half of them, rounded down, is the left half. "
    "Two or three cities are joined directly.",
)
DIRECTIONS = (
    "Give each new city whole coordinates on the squared paper, and a place of its own. Many "
    "answers are right: we run the algorithm on yours. To try one first, save all the cities in "
    "cities.txt, in the order of their letters and one x y pair to a line, and run the question's "
    "command."
)

BREAK_IT = Worksheet(
    name="break-it",
    title="Break it",
    summary="Place cities that force a deletion, strand a city, or fool a heuristic.",
    directions=DIRECTIONS,
    goals=GOALS,
    rules=[
        SPLIT,
        shared_rules.TANGENTS,
        shared_rules.ZIGZAG,
        shared_rules.NEAREST_NEIGHBOUR,
        shared_rules.ENTRIES,
        shared_rules.QUEUE_LOOP,
        shared_rules.FLIPS,
        ("Ties", f"{shared_rules.MERGE_TIES[1]} {shared_rules.TOUR_TIES[1]}"),
    ],
    generators=[
        ChallengeGenerator(
            "high-tangent",
            "A tangent that misses the lowest city",
            "one end of the lower tangent is higher than another city of its own half.",
            "show cities.txt --phase tangents",
            "It names the lower tangent, and lists the halves.",
            count=2,
            marks=2,
        ),
        ChallengeGenerator(
            "deletion",
            "Force a deletion",
            "{edge} is an edge of one half's triangle, and the merge deletes it.",
            "show cities.txt --phase zigzag",
            "One of its steps should delete {edge}.",
            marks=3,
        ),
        ChallengeGenerator(
            "crossing",
            "Make a tour cross itself",
            "nearest neighbour's tour crosses or touches itself.",
            "solve cities.txt --method nearest-neighbor --svg tour.svg",
            "Then look at the tour in tour.svg.",
            marks=2,
        ),
        ChallengeGenerator(
            "stranding",
            "Strand a city",
            "Heuristic C, without flips, leaves some city stranded. (Its Delaunay neighbours must "
            "all join the tour, while no edge of the ring that they form becomes a tour edge.)",
            "show cities.txt --no-flips --phase tour",
            "One of its steps should say that a city is stranded.",
            stranding_cities,
            marks=4,
        ),
        ChallengeGenerator(
            "beaten",
            "Beat Heuristic C",
            f"Heuristic C, with flips, misses the shortest tour by {Suboptimal.PERCENT}% or more. "
            "(It never moves a city once that is in. Let an inner city go in early on one side of "
            "the tour, when it would do better beside a later city on another.)",
            "compare cities.txt",
            f"The gap in the first row, c, should be at least {Suboptimal.PERCENT}%.",
            partial(random_cities, count=7),
            marks=4,
        ),
    ],
)
