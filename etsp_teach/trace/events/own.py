"""The events of one's own method: those of `record`, of homework, and those that end a run."""

from attrs import field, frozen

from etsp_teach.geometry import Pair, Triple
from etsp_teach.trace.events.base import Cycle, Event


@frozen
class OwnEvent(Event):
    """`line` is the line of the source that made it. `watched` has the values that are new."""

    phase = "build"
    why: str = field(default="", kw_only=True)
    line: int | None = field(default=None, kw_only=True)
    watched: tuple[tuple[str, str], ...] = field(default=(), kw_only=True)


@frozen
class AddEdge(OwnEvent):
    kind, detail = "add_edge", "summary"
    edge: Pair


@frozen
class RemoveEdge(OwnEvent):
    kind, detail = "remove_edge", "changes"
    edge: Pair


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
