"""The run on the page's cities, whether it succeeds or fails, and the facts about it."""

from functools import lru_cache
from typing import NamedTuple

from etsp_teach.geometry import Cities
from etsp_teach.playground.own_code import OwnCode
from etsp_teach.playground.state import OWN, RunSettings
from etsp_teach.solving import Tour, Triangulation, solve, triangulate
from etsp_teach.solving.bound import quick_bound
from etsp_teach.solving.tour import own_tour_or_triangulation, shortest_if_quick
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError, MethodError
from etsp_teach.support.wording import at_most, bound_sentence, gap, percent
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

GAP_CITIES = 13  # the most whose shortest tour is found in a tenth of a second
BOUND_WORK = 24_000  # rounds × cities that take about as long
MOST_CITIES = {"exact": limits.EXACT_CITIES, "branch-and-bound": 30}  # each drag runs it
COUNTED = {"deletions": ev.EdgeDelete, "flips": ev.Flip, "stranded": ev.BruteInsert}


class ShownRun(NamedTuple):
    triangulation: Triangulation
    tour: Tour | None = None  # there is none after an error, or from one's own triangulation
    trace: Trace | None = None
    error: InputError | None = None

    def steps(self) -> Trace:
        """The trace, or else the error that left the run without one."""
        if self.trace is None:
            raise (self.error or InputError("This run has no steps.")).with_traceback(None)
        return self.trace


def run_of(settings: RunSettings, own: OwnCode | None) -> ShownRun:
    cities, method, flips, improve, cuts = settings
    ours = triangulate(cities, cuts)
    try:
        if most := MOST_CITIES.get(method):  # its own refusal speaks of the command line
            cure = "Delete some, or choose another method."
            limits.check(cities.places, most, f"cities for the {method} method", cure)
        if method != OWN:
            tour = solve(cities, method, flips, improve, trace=True, cuts=cuts)
            return ShownRun(ours, tour, tour.trace)
        if own is None:
            raise InputError("To run your own method, start the playground with --method FILE.py.")
        function = own.function()
        with own.guard():
            result = own_tour_or_triangulation(cities, function, improve)
    except InputError as error:
        return ShownRun(ours, None, error.trace if isinstance(error, MethodError) else None, error)
    if isinstance(result, Triangulation):
        return ShownRun(result, None, result.trace)
    return ShownRun(ours, result, result.trace)


def counted_steps(trace: Trace | None) -> dict[str, list[int]]:
    """For Heuristic C, the steps of each kind that the page counts."""
    if trace is None or trace.program or not trace.tour_method.works_on_triangulation:
        return {}
    types = list(enumerate(map(type, trace), 1))
    return {name: [k for k, its in types if its is kind] for name, kind in COUNTED.items()}


@lru_cache(maxsize=8)
def shortest_tour(cities: Cities) -> Tour | None:
    return solve(cities, "exact") if 0 < cities.places <= GAP_CITIES else shortest_if_quick(cities)


@lru_cache(maxsize=8)
def least_length(cities: Cities) -> float:
    return quick_bound(cities, BOUND_WORK)


def gap_fact(tour: Tour) -> dict[str, object]:
    """It must be quick, or it would hold up the next drag."""
    shortest = shortest_tour(tour.cities) if tour.cities.places <= GAP_CITIES else None
    if shortest:
        return {"gap": percent(gap(tour.length, shortest.length)), "against": "against the optimum"}
    share = at_most(gap(tour.length, least_length(tour.cities)))
    return {"gap": f"at most {share}", "against": "too long"}


def verdict(length: float, ours: Tour, shortest: Tour | None) -> str:
    """On the tour that a student has clicked out."""
    share = gap(length, ours.length)
    if abs(share) < 1e-12:
        text = "Your tour is as long as Heuristic C's."
    elif share < 0:
        text = f"You beat Heuristic C: your tour is {-share:.2%} shorter."
    else:
        text = f"Your tour is {share:.2%} longer than Heuristic C's."
    if shortest is None:
        return f"{text} {bound_sentence(least_length(ours.cities), length, ours.cities.unit)}"
    if gap(length, shortest.length) < 1e-12:
        return f"{text} No tour is shorter than yours."
    return f"{text} It is {gap(length, shortest.length):.2%} longer than the optimum."
