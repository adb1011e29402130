"""Everything that an algorithm can report. An event holds what changes, and no more.

Every whole number in an event is a city's index, but for those in keyword fields.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import ClassVar, Literal

from attrs import field, frozen

from etsp_teach.geometry import XY, Pair, Triple

Axis = Literal["x", "y"]
Side = Literal["left", "right"]
Tangent = Literal["lower", "upper"]
Cycle = tuple[int, ...]
Bid = tuple[int, Cycle, float]  # a city, the tour city or tour edge that suits it best, a score

CUTS = ("vertical", "alternating")
DETAILS = ("summary", "changes", "all")
PHASES = {
    "delaunay": ("divide", "tangents", "zigzag"),
    "tour": (
        "build", "brute-force", "backtrack", "chains", "kicks", "search", "improve", "result",
    ),
    "bound": ("bound",),
}  # fmt: skip


@frozen
class Event:
    """`kind` names it in a file; `phase` and `detail` say which filters let it through."""

    kind: ClassVar[str]
    phase: ClassVar[str]
    detail: ClassVar[str] = "all"

    def mentions(self) -> list[int]:
        """The cities that this event names."""
        found: list[int] = []
        names: tuple[str, ...] = self.__match_args__  # the fields that are not keywords
        _add_whole_numbers([getattr(self, name) for name in names], found)
        return found


Record = Callable[[Event], object]


def _add_whole_numbers(values: Iterable[object], found: list[int]) -> None:
    for value in values:
        if type(value) is int:
            found.append(value)
        elif type(value) is tuple:
            _add_whole_numbers(value, found)


# The events of the triangulation (section 3 of the paper).
#
# An edge across the cut is (left, right). For a horizontal cut, "left" is the top half and "lower"
# the left-hand tangent: the same merge, seen with the page turned.


@frozen
class Sort(Event):
    """The distinct cities by (x, y). Each of `copies` is a city set aside and the one it equals."""

    kind, phase = "sort", "divide"
    order: Cycle
    copies: tuple[Pair, ...]


@frozen
class Split(Event):
    """The part at hand is cut in two."""

    kind, phase = "split", "divide"
    axis: Axis
    left: Cycle
    right: Cycle


@frozen
class BaseCase(Event):
    """Up to three cities are joined directly."""

    kind, phase, detail = "base_case", "divide", "changes"
    points: Cycle
    edges: tuple[Pair, ...]
    hull: Cycle


@frozen
class TangentStart(Event):
    """The walk to a tangent starts at the two cities nearest the cut."""

    kind, phase = "tangent_start", "tangents"
    which: Tangent
    edge: Pair


@frozen
class TangentStep(Event):
    """One end of the line moves along its hull, to make `edge`."""

    kind, phase = "tangent_step", "tangents"
    which: Tangent
    previous: Pair
    edge: Pair


@frozen
class TangentFound(Event):
    """Neither end can move."""

    kind, phase, detail = "tangent_found", "tangents", "changes"
    which: Tangent
    edge: Pair


@frozen
class Rung(Event):
    """An edge is added across the cut. `winner` is null for the first, the lower tangent."""

    kind, phase, detail = "rung", "zigzag", "changes"
    edge: Pair
    winner: Side | None


@frozen
class Candidate(Event):
    """A side puts a city forward for the next rung, or has none."""

    kind, phase = "candidate", "zigzag"
    side: Side
    point: int | None


@frozen
class CircleTest(Event):
    """Is `point` inside the circle? It tests one side's candidate, or picks the winner."""

    kind, phase = "circle_test", "zigzag"
    purpose: Literal["left", "right", "winner"]
    circle: Triple
    point: int
    inside: bool


@frozen
class EdgeDelete(Event):
    """The edge from the base to a candidate goes, for `witness` lies inside its circle."""

    kind, phase, detail = "edge_delete", "zigzag", "changes"
    edge: Pair
    witness: int


@frozen
class MergeDone(Event):
    """Two halves are one triangulation, with this hull."""

    kind, phase, detail = "merge_done", "zigzag", "summary"
    hull: Cycle


@frozen
class MeshDone(Event):
    """The triangulation is finished."""

    kind, phase, detail = "mesh_done", "zigzag", "summary"
    hull: Cycle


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


# Lin–Kernighan. A chain is its cities t1, t2, t3, ...: it breaks t1-t2, joins t2-t3, and so on.


def edges_of_chain(chain: Sequence[int]) -> tuple[tuple[Pair, ...], tuple[Pair, ...]]:
    """The edges that a chain breaks, and those that it joins, with the closing edge last."""
    odd, even = chain[::2], chain[1::2]
    return tuple(zip(odd, even, strict=True)), tuple(zip(even, [*odd[1:], odd[0]], strict=True))


@frozen
class FirstTour(Event):
    """A search starts from this tour. `edges` are the triangulation's, if it uses them."""

    kind, phase, detail = "first_tour", "build", "summary"
    order: Cycle
    edges: tuple[Pair, ...]


@frozen
class ChainLink(Event):
    """A chain has grown to these cities. The tour changes only when it closes."""

    kind, phase, detail = "chain_link", "chains", "changes"
    chain: Cycle


@frozen
class ChainGiveUp(Event):
    """No chain from this first edge gains. This is the shortest of those that were tried."""

    kind, phase = "chain_give_up", "chains"
    chain: Cycle


@frozen
class ChainClose(Exchange):
    """The chain closes, with the last of `added`."""

    kind, phase = "chain_close", "chains"


@frozen
class Kick(Exchange):
    """Four edges give way to four others, whatever it costs."""

    kind, phase, detail = "kick", "kicks", "changes"


@frozen
class Repair(Exchange):
    """A whole chain shortens the kicked tour."""

    kind, phase, detail = "repair", "kicks", "all"


@frozen
class KickUndone(Exchange):
    """The kick and its repairs gained nothing, so the tour goes back to what it was."""

    kind, phase, detail = "kick_undone", "kicks", "changes"


@frozen
class KickKept(Event):
    """The kick and its repairs, which have been made already, come to this in all."""

    kind, phase, detail = "kick_kept", "kicks", "summary"
    removed: tuple[Pair, ...]
    added: tuple[Pair, ...]
    gain: float


# Held and Karp's lower bound. The first city is the one that a 1-tree joins by two edges.


@frozen
class BoundStart(Event):
    """The bound will rise towards the length of this tour."""

    kind, phase, detail = "bound_start", "bound", "summary"
    order: Cycle
    length: float


@frozen
class Penalise(Event):
    """Every city has a new penalty, after so many more rounds."""

    kind, phase = "penalise", "bound"
    penalties: tuple[float, ...]
    rounds: int = field(kw_only=True)


@frozen
class LeastTree(Event):
    """The least 1-tree of the candidate edges, under the penalties, and the value that it gives."""

    kind, phase, detail = "least_tree", "bound", "changes"
    edges: tuple[Pair, ...]
    value: float


@frozen
class Confirm(LeastTree):
    """The same over all pairs, so its value is a true bound. `found` were not candidates."""

    kind, detail = "confirm", "summary"
    found: tuple[Pair, ...]


@frozen
class BoundDone(Event):
    """No tour is shorter than this."""

    kind, phase, detail = "bound_done", "bound", "summary"
    length: float


# Branch and bound. A branch holds the tours that keep to the choices on the way down to it.

Choice = tuple[Pair, bool]  # an edge, and whether it is forced or forbidden


@frozen
class Explore(Event):
    """A branch gets its bound, from this 1-tree. There are no edges if it holds no tour."""

    kind, phase, detail = "explore", "search", "changes"
    choices: tuple[Choice, ...]
    forced: tuple[Pair, ...]  # by those choices, or because nothing else is left
    edges: tuple[Pair, ...]
    bound: float


@frozen
class DropEdges(Event):
    """Every 1-tree with a dropped edge is as long as the best tour. These edges are left."""

    kind, phase = "drop_edges", "search"
    left: tuple[Pair, ...]
    dropped: int = field(kw_only=True)


@frozen
class Divide(Event):
    """The branch is divided in two: the tours without this edge, and those with it."""

    kind, phase = "divide", "search"
    edge: Pair


@frozen
class CutOff(Event):
    """The branch holds no tour shorter than the best: by its bound, or since it holds none."""

    kind, phase, detail = "cut_off", "search", "summary"
    reason: Literal["bound", "empty"]
    left: tuple[Pair, ...]  # the free edges of an empty branch


@frozen
class BetterTour(Event):
    """The branch's 1-tree is a tour, and the shortest so far."""

    kind, phase, detail = "better_tour", "search", "summary"
    order: Cycle


# The events of one's own method: those of `record`, of homework, and those that end a run.


@frozen
class OwnEvent(Event):
    """`line` is the line of the source that made it. `watched` and `plotted` have what is new."""

    phase = "build"
    why: str = field(default="", kw_only=True)
    line: int | None = field(default=None, kw_only=True)
    watched: tuple[tuple[str, str], ...] = field(default=(), kw_only=True)
    plotted: tuple[tuple[str, float], ...] = field(default=(), kw_only=True)


@frozen
class AddPoint(OwnEvent):
    """A place that is no city. It takes the next index, after the cities and earlier points."""

    kind, detail = "add_point", "changes"
    place: XY
    label: str


@frozen
class AddEdge(OwnEvent):
    kind, detail = "add_edge", "summary"
    edge: Pair
    group: str = ""


@frozen
class RemoveEdge(OwnEvent):
    kind, detail = "remove_edge", "changes"
    edge: Pair
    group: str = ""


@frozen
class ShowTour(OwnEvent):
    """This tour, or open path, takes the place of the one that was shown before."""

    kind, detail = "show_tour", "summary"
    order: Cycle
    closed: bool


@frozen
class Highlight(OwnEvent):
    kind = "highlight"
    points: Cycle
    edges: tuple[Pair, ...]


@frozen
class ShowCircle(OwnEvent):
    """`point` is a city that is tested against the circle."""

    kind = "show_circle"
    circle: Triple
    point: int | None = None


@frozen
class ShowPolygon(OwnEvent):
    """In this event and the next two, `points` are those of the places that have an index."""

    kind = "show_polygon"
    polygons: tuple[tuple[XY, ...], ...]
    points: Cycle


@frozen
class ShowGuide(OwnEvent):
    """The whole line through two places."""

    kind = "show_guide"
    through: tuple[XY, XY]
    points: Cycle


@frozen
class ShowDisc(OwnEvent):
    kind = "show_disc"
    center: XY
    radius: float
    points: Cycle


@frozen
class ShowHalves(OwnEvent):
    """What a merge is given. Its edges take the place of all that was shown before."""

    kind, detail = "show_halves", "summary"
    left: Cycle
    right: Cycle
    edges: tuple[Pair, ...] = ()
    hulls: tuple[Cycle, ...] = ()
    tangents: tuple[Pair, ...] = ()


@frozen
class ShowLine(OwnEvent):
    """A walk to a tangent has come to this line, from a left city to a right one."""

    kind, detail = "show_line", "summary"
    edge: Pair
    is_tangent: bool = False


@frozen
class ShowMesh(OwnEvent):
    """The triangulation that a tour is to grow in."""

    kind, detail = "show_mesh", "summary"
    edges: tuple[Pair, ...]


@frozen
class InsertCity(OwnEvent):
    kind, detail = "insert_city", "summary"
    edge: Pair
    point: int


@frozen
class EdgesDone(OwnEvent):
    """The edges that were returned have been checked, and are a Delaunay triangulation."""

    kind, phase, detail = "edges_done", "result", "summary"
    edges: tuple[Pair, ...]
    hull: Cycle


@frozen
class Fault(OwnEvent):
    """The run ends in the mistake that `why` names, among these cities and edges.

    If the function got as far as returning, `returned` has the edges of what it returned.
    `instead` has the edges that a right step would have made.
    """

    kind, phase, detail = "fault", "result", "summary"
    points: Cycle = ()
    edges: tuple[Pair, ...] = ()
    circle: Triple | None = None
    returned: tuple[Pair, ...] | None = None
    instead: tuple[Pair, ...] = ()


OF_PLACES = AddPoint, ShowPolygon, ShowGuide, ShowDisc
MAY_NAME_POINTS = AddEdge, RemoveEdge, ShowTour, Highlight, ShowCircle, *OF_PLACES
KINDS: dict[str, type[Event]] = {
    value.kind: value
    for value in list(globals().values())
    if isinstance(value, type) and issubclass(value, Event) and hasattr(value, "kind")
}
