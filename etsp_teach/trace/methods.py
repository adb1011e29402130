"""The table of the tour methods: each one's title and size limit, and how its steps are told.

Their functions are listed in solving/tour.py. So a saved trace can be read and drawn without
loading any algorithm, and no algorithm holds any narration.
"""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from attrs import frozen

from etsp_teach.support import limits
from etsp_teach.support.wording import counted

# Each line of pseudocode, with the steps that it stands for. A step is named by the kind of its
# event, or as render/text/pseudocode.py says. Two spaces are one level of indentation.
Code = tuple[tuple[str, str], ...]


class SizeLimit(NamedTuple):
    cities: int  # the most that `solve` takes
    quick: int  # the most that take only a few seconds, and so the most that `compare` takes
    cure: str
    counts_copies: bool = True  # does a city in the same place as another cost anything?


class Score(NamedTuple):
    """What an insertion method ranks the cities off the tour by."""

    columns: tuple[str, str, str]  # of the live table: the score, the city and its best place
    place: str  # what that best place is
    is_ratio: bool = False
    greatest_wins: bool = False


@frozen(eq=False)
class Method:
    name: str  # as users type it
    title: str
    limit: SizeLimit
    pseudocode: Code
    captions: Mapping[str, str]  # its own words for the kinds of event that methods share
    live_table: Literal["queue", "scores", "path", "layers", "start"]
    score: Score | None = None
    is_optimal: bool = False
    # If so, the triangulation is part of its trace. Its function also takes `flips`, and also
    # returns how many cities went in by brute force.
    works_on_triangulation: bool = False
    takes_kicks: bool = False


ANY_SIZE = SizeLimit(limits.CITIES, limits.CITIES, "Use a sample of them.")
QUADRATIC = SizeLimit(
    limits.QUADRATIC_CITIES,
    1_500,
    "Its time grows with the square of their number. Use --method c.",
)
EXPONENTIAL = SizeLimit(
    limits.EXACT_CITIES,
    limits.EXACT_CITIES,
    "Each city more doubles its time and memory. Use --method branch-and-bound, which proves the "
    "shortest tour of larger sets, or --method c --improve.",
    counts_copies=False,
)

FROM_THE_HULL = {
    "subtour_start": "The first subtour is the convex hull: {hull}, of length {length}.",
    "insert": "Insert {k} between {i} and {j}.",
}
FROM_ONE_CITY = {
    "subtour_start": "The first subtour is {cities} alone.",
    "insert": "Insert {k} between {i} and {j}, where it adds least.",
}
BEST_EDGE, NEAREST_CITY = "edge of least added length", "nearest city on the tour"


def insertion_code(start: str, place: str, choice: str) -> Code:
    return (
        (f"tour ← {start}", "subtour_start"),
        ("while a city is off the tour:", ""),
        (f"  each finds its {place}", "rescore"),
        (f"  k ← the city {choice}", "select"),
        ("  insert k where it adds least", "insert"),
        ("return the tour", "tour_done"),
    )


_TABLE = [
    Method(
        name="c",
        title="Heuristic C",
        limit=ANY_SIZE,
        pseudocode=(
            ("file each edge's connection points in B1", "b1_build"),
            ("tour ← the hull; offer each of its edges", "subtour_start"),
            ("while the queue is not empty:", ""),
            ("  pop the entry (i, j, k) of least ratio", "queue_pop"),
            ("  if its edge or triangle is gone: discard", "queue_discard"),
            ("  else if k is on the tour: discard; offer(i, j)", "taken"),
            ("  else: insert k; offer (i, k) and (k, j)", "insert"),
            ("insert stranded cities by brute force", "stranded brute_try brute_insert uncross"),
            ("backtrack through B2; return the tour", "backtrack tour_done"),
            ("offer(i, j):", ""),
            ("  k ← the connection point of (i, j) in B1", "b1_lookup"),
            ("  if k is on the tour: flip to a new k, or stop", "flip no_flip"),
            ("  push (i, j, k), with its cost ratio", "queue_push"),
            ("  push any other edge that the flip gave k", "second_push"),
        ),
        captions=FROM_THE_HULL,
        live_table="queue",
        works_on_triangulation=True,
    ),
    Method(
        name="stewart",
        title="Stewart's hull heuristic",
        limit=QUADRATIC,
        pseudocode=insertion_code("the convex hull", BEST_EDGE, "of least cost ratio"),
        captions={
            **FROM_THE_HULL,
            "select": "Choose {city}: on its best edge, {place}, it has the least ratio, {score}.",
        },
        live_table="scores",
        score=Score(("ratio", "city", "best edge"), BEST_EDGE, is_ratio=True),
    ),
    Method(
        name="hull-cheapest",
        title="Cheapest insertion from the hull",
        limit=QUADRATIC,
        pseudocode=insertion_code("the convex hull", BEST_EDGE, "that adds least"),
        captions={
            **FROM_THE_HULL,
            "select": "Choose {city}: on its best edge, {place}, it adds least, {score}.",
        },
        live_table="scores",
        score=Score(("adds", "city", "best edge"), BEST_EDGE),
    ),
    Method(
        name="nearest-neighbor",
        title="Nearest neighbour",
        limit=QUADRATIC,
        pseudocode=(
            ("path ← the first city", "path_start"),
            ("while a city is unvisited:", ""),
            ("  go on to the nearest such city", "extend"),
            ("go back to the first city", "homeward"),
            ("return the tour", "tour_done"),
        ),
        captions={
            "path_start": "The path starts at the first city, {city}.",
            "extend": "Go {way}: no unvisited city is nearer.",
        },
        live_table="path",
    ),
    Method(
        name="nearest-insertion",
        title="Nearest insertion",
        limit=QUADRATIC,
        pseudocode=insertion_code("the first city", NEAREST_CITY, "nearest to the tour"),
        captions={
            **FROM_ONE_CITY,
            "select": "Choose {city}: at {score} from {place}, it is the city nearest to the tour.",
        },
        live_table="scores",
        score=Score(("distance", "city", "from"), "nearest tour city"),
    ),
    Method(
        name="farthest-insertion",
        title="Farthest insertion",
        limit=QUADRATIC,
        pseudocode=insertion_code("the first city", NEAREST_CITY, "farthest from the tour"),
        captions={
            **FROM_ONE_CITY,
            "select": (
                "Choose {city}: at {score} from {place}, it is the city farthest from the tour."
            ),
        },
        live_table="scores",
        score=Score(("distance", "city", "from"), "nearest tour city", greatest_wins=True),
    ),
    Method(
        name="exact",
        title="Held–Karp",
        limit=EXPONENTIAL,
        pseudocode=(
            ("start every path at the first city", "path_start"),
            ("best[{{k}}, k] ← d(first, k), for each other k", "first_layer"),
            ("for each size of set, from 2 up:", ""),
            ("  for each set S, and each k in S:", ""),
            ("    best[S, k] ← the least, for j in S−k, of", "layer"),
            ("      best[S−k, j] + d(j, k)", ""),
            ("add the way home to each best[all, k]", "closing"),
            ("follow the least of those back", "extend homeward"),
            ("return the tour", "tour_done"),
        ),
        captions={
            "path_start": "A tour can start anywhere, so let every path start at {city}.",
            "extend": "Read on in the table: the shortest tour goes {way}.",
        },
        live_table="layers",
        is_optimal=True,
    ),
    Method(
        name="lin-kernighan",
        title="Lin–Kernighan",
        limit=SizeLimit(
            limits.IMPROVE_CITIES, 10_000, "Each move may reverse half of the tour. Use --method c."
        ),
        pseudocode=(
            ("tour ← Heuristic C's; every city waits", "first_tour"),
            ("while a city waits: break an edge at it", "first_link"),
            ("  while the running gain stays positive:", ""),
            ("    join a near city; break its edge", "chain_link"),
            ("    if closing gains: close; its cities wait", "chain_close"),
            ("  if no chain gains: give up", "chain_give_up"),
            ("for each kick: make a double bridge", "kick"),
            ("  repair the tour with chains", "repair"),
            ("  if it is shorter than before: keep it", "kick_kept"),
            ("  else: undo the kick and the repairs", "kick_undone"),
            ("return the tour", "tour_done"),
        ),
        captions={
            "first_tour": (
                "Start from Heuristic C's tour, of length {length}. A chain will join a city only "
                "to its neighbours in the triangulation, or to its eight nearest."
            )
        },
        live_table="start",
        takes_kicks=True,
    ),
    Method(
        name="branch-and-bound",
        title="Branch and bound",
        limit=SizeLimit(
            limits.PROOF_CITIES,
            60,
            "A proof could take days. Use --method lin-kernighan --kicks 1000 --bound.",
            counts_copies=False,
        ),
        pseudocode=(
            ("best ← Lin–Kernighan's tour", "first_tour"),
            ("while a branch is open: take the newest", ""),
            ("  raise its 1-tree bound with penalties", "explore"),
            ("  if no tour in it can beat best: cut it off", "cut_off"),
            ("  else if its 1-tree is a tour: best ← that", "better_tour"),
            ("  else: drop the edges that cannot help", "drop_edges"),
            ("    divide it: forbid an edge, or force it", "divide"),
            ("return best, which is proved shortest", "tour_done"),
        ),
        captions={
            "first_tour": (
                "Lin–Kernighan finds a tour of length {length}. Now find a shorter one, or prove "
                "that there is none."
            )
        },
        live_table="start",
        is_optimal=True,
    ),
]
METHODS = {method.name: method for method in _TABLE}
TRIANGULATION_TITLE = "Delaunay triangulation"
BOUND_TITLE = "Lower bound"


def run_title(title: str, flips: bool = True, improve: bool = False, kicks: int = 0) -> str:
    """A method's title, with the options of one run.

    >>> run_title("Heuristic C", flips=False)
    'Heuristic C, without flips'
    """
    if not flips:
        title += ", without flips"
    if kicks:
        title += f", with {counted(kicks, 'kick')}"
    if improve:
        title += ", improved"
    return title
