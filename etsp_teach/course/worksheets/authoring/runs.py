"""Traced runs, for the questions that are about one: finding a step, and its caption."""

from collections.abc import Iterable
from typing import TypeVar

from etsp_teach.course.worksheets.edition import edition
from etsp_teach.geometry import Cities
from etsp_teach.render.steps import replay_steps
from etsp_teach.solving import Tour, solve, triangulate
from etsp_teach.trace import Event, Trace

Kind = TypeVar("Kind", bound=Event)


def traced_tour(cities: Cities, method: str = "c", *, flips: bool = True) -> tuple[Tour, Trace]:
    tour = solve(cities, method, flips, trace=True)
    assert tour.trace
    return tour, tour.trace


def traced_triangulation(cities: Cities) -> Trace:
    trace = triangulate(cities, trace=True).trace
    assert trace
    return trace


def events_of(trace: Trace, kind: type[Kind], after: int = 0) -> list[tuple[int, Kind]]:
    """Each event of one kind, with the number of its step."""
    later = enumerate(trace.events[after:], after + 1)
    return [(number, event) for number, event in later if isinstance(event, kind)]


def captions_of(trace: Trace, numbers: Iterable[int], *only: type[Event]) -> list[str]:
    """The captions of these steps, or of those of some kinds."""
    kinds = only or Event
    return [
        edition().caption(step)
        for step in replay_steps(trace, numbers)
        if isinstance(step.event, kinds)
    ]
