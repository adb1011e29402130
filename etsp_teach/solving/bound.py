"""`lower_bound`: a length that no tour is shorter than."""

import warnings

from attrs import evolve, field, frozen

from etsp_teach.bounds.held_karp import held_karp, usual_rounds, without_penalties
from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.geometry import Cities, CitiesLike, Plane, as_cities
from etsp_teach.support import limits
from etsp_teach.support.collector import collector_paused
from etsp_teach.support.errors import EtspWarning
from etsp_teach.tours.lengths import tour_length
from etsp_teach.tours.lin_kernighan import lin_kernighan
from etsp_teach.trace import Recorder, Trace
from etsp_teach.trace import events as ev

QUICK_WORK, QUICK_CITIES = 400_000, 3_000  # rounds × cities, and cities, that take a few seconds


@frozen
class Bound:
    """No tour of the cities is shorter than `length`, when edges are not rounded."""

    cities: Cities
    length: float
    trace: Trace | None = field(default=None, eq=False)


def lower_bound(cities: CitiesLike, trace: bool = False) -> Bound:
    """Held and Karp's bound, which is about 1% below the shortest tour as a rule. O(N²).

    Above 5,000 cities it is a weaker bound, found in O(N log N), and a warning says so.

    >>> round(lower_bound([(0, 0), (4, 3), (4, 0), (0, 3), (2, 1)]).length, 2)
    14.47
    """
    cities = as_cities(cities)
    has_penalties = cities.places <= limits.BOUND_CITIES
    if not has_penalties:
        warnings.warn(
            f"above {limits.BOUND_CITIES:,} cities the lower bound is a cheaper one, a 1-tree "
            "without penalties. It is true, but about 10% below the shortest tour.",
            EtspWarning,
            stacklevel=2,
        )
    return _bound(cities, usual_rounds(cities.places) * has_penalties, trace)


def quick_bound(cities: Cities, work: int = QUICK_WORK) -> float:
    """As good a bound as so much work gives."""
    size = cities.places
    rounds = min(usual_rounds(size), work // size) if size <= QUICK_CITIES else 0
    return _bound(cities, rounds, trace=False).length


def with_bound(run: Trace) -> Trace:
    """The steps of a tour's run, and then those of the bound, which rises towards that tour."""
    done, bound = run.events[-1], lower_bound(run.cities, trace=True).trace
    assert isinstance(done, ev.TourDone) and bound
    events = *run.events, ev.BoundStart(done.order, done.length), *bound.events[1:]
    limits.check(len(events), limits.TRACE_STEPS, "steps in a trace", Recorder.CURE)
    return evolve(run, events=events)


@collector_paused()
def _bound(cities: Cities, rounds: int, trace: bool) -> Bound:
    recorder = Recorder(cities) if trace else None
    record = recorder.record if recorder else None
    plane = Plane(cities.coordinates)
    points, mesh = plane.points, divide_and_conquer(plane)
    length = without_penalties(points, mesh)
    order = lin_kernighan(plane, mesh) if rounds or trace else []
    if record:
        record(ev.BoundStart(tuple(order), tour_length(points, order)))
    if rounds and not mesh.flat:
        length = max(length, held_karp(points, mesh, order, rounds, record).value)
    events = recorder and (*recorder.events, ev.BoundDone(length))
    return Bound(cities, length, Trace(cities, events) if events else None)
