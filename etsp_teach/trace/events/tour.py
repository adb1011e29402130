"""The events of the tour methods."""

from typing import Literal

from attrs import frozen

from etsp_teach.geometry import Pair
from etsp_teach.trace.events.base import Bid, Cycle, Event

# Heuristic C (section 4). An edge runs the way that the tour does.


@frozen
class B1Build(Event):
    """Step 1: every edge is filed with its connection points."""

    kind, phase = "b1_build", "build"


@frozen
class SubtourStart(Event):
    """Step 2, and the start of every insertion method: the first subtour."""

    kind, phase, detail = "subtour_start", "build", "changes"
    order: Cycle


@frozen
class B1Lookup(Event):
    """The connection point of a tour edge is looked up."""

    kind, phase = "b1_lookup", "build"
    edge: Pair
    point: int


@frozen
class QueuePush(Event):
    """An entry joins the queue."""

    kind, phase = "queue_push", "build"
    edge: Pair
    point: int
    ratio: float


@frozen
class QueuePop(Event):
    """The least entry leaves the queue."""

    kind, phase, detail = "queue_pop", "build", "changes"
    edge: Pair
    point: int
    ratio: float


@frozen
class QueueDiscard(Event):
    """The popped entry is stale: its edge or its triangle is gone, or its city is on the tour."""

    kind, phase = "queue_discard", "build"
    edge: Pair
    point: int
    reason: Literal["edge_gone", "flipped", "taken"]


@frozen
class Flip(Event):
    """Diagonal `old` gives way to `new`, which makes `point` the connection point of `edge`."""

    kind, phase, detail = "flip", "build", "changes"
    edge: Pair
    point: int
    old: Pair
    new: Pair


@frozen
class NoFlip(Event):
    """No flip can replace `point`, the connection point of `edge`, which is on the tour."""

    kind, phase = "no_flip", "build"
    edge: Pair
    point: int


@frozen
class Insert(Event):
    """A city goes into a tour edge, and the tour grows by `added`."""

    kind, phase, detail = "insert", "build", "summary"
    edge: Pair
    point: int
    added: float


@frozen
class Stranded(Event):
    """The queue is empty, and these cities are still off the tour."""

    kind, phase = "stranded", "brute-force"
    points: Cycle


@frozen
class BruteTry(Event):
    """An edge is tried for a stranded city. `crosses` is a tour edge in the way, if any."""

    kind, phase = "brute_try", "brute-force"
    edge: Pair
    point: int
    added: float
    crosses: Pair | None


@frozen
class BruteInsert(Insert):
    """A stranded city goes in. It is `forced` when every edge had something in the way."""

    kind, phase = "brute_insert", "brute-force"
    forced: bool


@frozen
class Backtrack(Event):
    """Step 5: B2 holds `point` for this edge, or nothing, and then the edge is the tour's."""

    kind, phase = "backtrack", "backtrack"
    edge: Pair
    point: int | None


# The other methods, and improvement.


@frozen
class Rescore(Event):
    """These cities, not yet on the tour, have a new best place and score."""

    kind, phase = "rescore", "build"
    bids: tuple[Bid, ...]


@frozen
class Select(Event):
    """The city with the best score is the next to go in."""

    kind, phase, detail = "select", "build", "changes"
    point: int


@frozen
class PathStart(Event):
    """An open path starts here."""

    kind, phase = "path_start", "build"
    point: int


@frozen
class Extend(Event):
    """The open path grows by an edge; the last one closes it."""

    kind, phase, detail = "extend", "build", "summary"
    edge: Pair


@frozen
class Layer(Event):
    """Held and Karp's table has every path of this many cities. This is the shortest of them."""

    kind, phase, detail = "layer", "build", "changes"
    path: Cycle
    length: float


@frozen
class ImproveStart(Event):
    """Local search begins."""

    kind, phase = "improve_start", "improve"


@frozen
class Exchange(Event):
    """Tour edges give way to shorter ones: two for a 2-opt move, three for an Or-opt move."""

    kind, phase, detail = "exchange", "improve", "summary"
    removed: tuple[Pair, ...]
    added: tuple[Pair, ...]
    gain: float


@frozen
class Uncross(Exchange):
    """A 2-opt move undoes a crossing that a forced insertion made."""

    kind, phase = "uncross", "brute-force"


@frozen
class TourDone(Event):
    """The finished tour, from city 0, with the copies of equal cities put back."""

    kind, phase, detail = "tour_done", "result", "summary"
    order: Cycle
    length: float
