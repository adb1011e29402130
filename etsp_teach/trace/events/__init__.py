"""Everything that an algorithm can report. An event holds a change, never a snapshot.

Every whole number in an event is a city's index, but for the `line` of one's own method.
"""

from etsp_teach.trace.events.base import Axis, Bid, Cycle, Event, Record, Side, Tangent
from etsp_teach.trace.events.mesh import (
    BaseCase,
    Candidate,
    CircleTest,
    EdgeDelete,
    MergeDone,
    MeshDone,
    Rung,
    Sort,
    Split,
    TangentFound,
    TangentStart,
    TangentStep,
)
from etsp_teach.trace.events.own import (
    AddEdge,
    EdgesDone,
    Fault,
    Highlight,
    InsertCity,
    OwnEvent,
    RemoveEdge,
    ShowCircle,
    ShowHalves,
    ShowLine,
    ShowMesh,
    ShowTour,
)
from etsp_teach.trace.events.tour import (
    B1Build,
    B1Lookup,
    Backtrack,
    BruteInsert,
    BruteTry,
    Exchange,
    Extend,
    Flip,
    ImproveStart,
    Insert,
    Layer,
    NoFlip,
    PathStart,
    QueueDiscard,
    QueuePop,
    QueuePush,
    Rescore,
    Select,
    Stranded,
    SubtourStart,
    TourDone,
    Uncross,
)

__all__ = [
    "CUTS",
    "DETAILS",
    "KINDS",
    "PHASES",
    "AddEdge",
    "Axis",
    "B1Build",
    "B1Lookup",
    "Backtrack",
    "BaseCase",
    "Bid",
    "BruteInsert",
    "BruteTry",
    "Candidate",
    "CircleTest",
    "Cycle",
    "EdgeDelete",
    "EdgesDone",
    "Event",
    "Exchange",
    "Extend",
    "Fault",
    "Flip",
    "Highlight",
    "ImproveStart",
    "Insert",
    "InsertCity",
    "Layer",
    "MergeDone",
    "MeshDone",
    "NoFlip",
    "OwnEvent",
    "PathStart",
    "QueueDiscard",
    "QueuePop",
    "QueuePush",
    "Record",
    "RemoveEdge",
    "Rescore",
    "Rung",
    "Select",
    "ShowCircle",
    "ShowHalves",
    "ShowLine",
    "ShowMesh",
    "ShowTour",
    "Side",
    "Sort",
    "Split",
    "Stranded",
    "SubtourStart",
    "Tangent",
    "TangentFound",
    "TangentStart",
    "TangentStep",
    "TourDone",
    "Uncross",
]  # fmt: skip

CUTS = ("vertical", "alternating")
DETAILS = ("summary", "changes", "all")
PHASES = {
    "delaunay": ("divide", "tangents", "zigzag"),
    "tour": ("build", "brute-force", "backtrack", "improve", "result"),
}


KINDS: dict[str, type[Event]] = {
    value.kind: value
    for value in list(globals().values())
    if isinstance(value, type) and issubclass(value, Event) and hasattr(value, "kind")
}
