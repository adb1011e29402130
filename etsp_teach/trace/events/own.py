"""The events of one's own method: one for each call on `record`, and those that end its run."""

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
    kind = "show_circle"
    circle: Triple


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
    """

    kind, phase, detail = "fault", "result", "summary"
    points: Cycle = ()
    edges: tuple[Pair, ...] = ()
    circle: Triple | None = None
    returned: tuple[Pair, ...] | None = None
