"""The events of the triangulation (section 3 of the paper).

An edge across the cut is (left, right). For a horizontal cut, "left" is the top half and "lower"
the left-hand tangent: the same merge, seen with the page turned.
"""

from typing import Literal

from attrs import frozen

from etsp_teach.geometry import Pair, Triple
from etsp_teach.trace.events.base import Axis, Cycle, Event, Side, Tangent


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
