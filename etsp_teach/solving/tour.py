"""`solve`: a tour, by one of our methods or by one's own."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sized
from typing import Any

from attrs import evolve, field, frozen

from etsp_teach.bounds.branch_and_bound import ProofSearch, StoppedSearch, branch_and_bound
from etsp_teach.delaunay import Mesh, divide_and_conquer
from etsp_teach.delaunay.mst import minimum_spanning_tree
from etsp_teach.geometry import Cities, CitiesLike, Pair, Plane, as_cities
from etsp_teach.own_methods import Function, OwnRun
from etsp_teach.own_methods.results import are_points, checked_order
from etsp_teach.solving.triangulation import Triangulation, own_triangulation
from etsp_teach.support import hooks, limits
from etsp_teach.support.collector import collector_paused
from etsp_teach.support.errors import InputError, UnfinishedProof, check_choice, whole_number
from etsp_teach.support.wording import amount, bound_sentence
from etsp_teach.tours.exact import exact
from etsp_teach.tours.farthest_insertion import farthest_insertion
from etsp_teach.tours.heuristic_c import heuristic_c
from etsp_teach.tours.hull_cheapest import hull_cheapest
from etsp_teach.tours.improve import improve_tour
from etsp_teach.tours.lengths import AKL_FACTOR, total_length, tour_length
from etsp_teach.tours.lin_kernighan import lin_kernighan
from etsp_teach.tours.nearest_insertion import nearest_insertion
from etsp_teach.tours.nearest_neighbor import nearest_neighbor
from etsp_teach.tours.stewart import stewart
from etsp_teach.trace import Recorder, Trace
from etsp_teach.trace import events as ev
from etsp_teach.trace.methods import METHODS, Method, run_title

QUICK_ROUNDS = 25_000  # of branch and bound

# Each takes (plane, mesh, record), and returns an order. trace/methods.py describes them.
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "c": heuristic_c,
    "stewart": stewart,
    "hull-cheapest": hull_cheapest,
    "nearest-neighbor": nearest_neighbor,
    "nearest-insertion": nearest_insertion,
    "farthest-insertion": farthest_insertion,
    "exact": exact,
    "lin-kernighan": lin_kernighan,
    "branch-and-bound": branch_and_bound,
}


@frozen
class Tour:
    """`order` lists every city once, from city 0. `mst` is the length of their spanning tree."""

    cities: Cities
    method: str
    order: tuple[int, ...] = field(repr=False)
    length: float
    mst: float
    brute_force: int  # how many cities Heuristic C inserted by brute force
    trace: Trace | None = field(default=None, eq=False)
    title: str = field(default="", eq=False, repr=False)  # of the method, with its options

    @property
    def efficiency(self) -> float:
        """The paper's measure, length / (1.102 × MST); 1 if all the cities are in one place.

        The divisor is an estimate for random points, not a bound, so this can be less than 1.
        """
        return self.length / (AKL_FACTOR * self.mst) if self.mst else 1.0

    def _repr_svg_(self) -> str | None:
        return hooks.notebook_svg(self)


def solve(
    cities: CitiesLike,
    method: str | Function = "c",
    flips: bool = True,
    improve: bool = False,
    trace: bool = False,
    *,
    cuts: str = "vertical",
    kicks: int = 0,
) -> Tour:
    """A tour of the cities. Heuristic C takes O(N log N) as a rule, and Lin–Kernighan a little
    more; `exact` and `branch-and-bound` are exponential, and the other methods about O(N²).
    `cuts` is how the triangulation divides, and `kicks` is for Lin–Kernighan.

    `method` may be a function of your own, of (cities) or (cities, record), that returns an order.

    >>> tour = solve([(0, 0), (4, 3), (4, 0), (0, 3), (2, 1)])
    >>> tour.order, round(tour.length, 2)
    ((0, 4, 2, 1, 3), 14.47)
    """
    if not callable(method):
        check_choice("method", method, METHODS)
    check_choice("cuts", cuts, ev.CUTS)
    kicks = whole_number("the number of kicks", kicks, least=0)
    name = "your own" if callable(method) else method
    if not flips and (callable(method) or not METHODS[method].works_on_triangulation):
        raise InputError(f"only method c flips edges, so --no-flips means nothing to {name}")
    if kicks and (callable(method) or not METHODS[method].takes_kicks):
        raise InputError(f"only method lin-kernighan kicks, so --kicks means nothing to {name}")
    with collector_paused():
        cities = as_cities(cities)
    check_size(cities, None if callable(method) else METHODS[method], flips, improve)
    if callable(method):
        run = OwnRun(method, cities, trace)
        return own_tour(run, run.call(), improve, cuts)
    return _built_in_tour(cities, METHODS[method], flips, improve, trace, cuts, kicks)


@collector_paused()
def _built_in_tour(
    cities: Cities, method: Method, flips: bool, improve: bool, trace: bool, cuts: str, kicks: int
) -> Tour:
    recorder = Recorder(cities) if trace else None
    record = recorder.record if recorder else None

    plane = Plane(cities.coordinates)
    build_tour = FUNCTIONS[method.name]
    if method.works_on_triangulation:
        mesh = divide_and_conquer(plane, cuts, record)
        order, brute_force = build_tour(plane, mesh, flips, record)
    else:  # the triangulation is only a tool of the method, so it is not recorded
        mesh, brute_force = divide_and_conquer(plane, cuts), 0
        try:
            order = build_tour(plane, mesh, record, *[kicks] * method.takes_kicks)
        except StoppedSearch as stopped:
            raise _unfinished(cities, method, mesh, *stopped.args) from None
    if improve:
        order = improve_tour(plane, mesh, order, record)

    tour = _measured(cities, method.name, with_copies(order, mesh.copies), mesh, brute_force)
    tour = evolve(tour, title=run_title(method.title, flips, improve, kicks))
    if not recorder:
        return tour
    events = *recorder.events, ev.TourDone(tour.order, tour.length)
    return evolve(tour, trace=Trace(cities, events, method.name, cuts, flips, improve))


def _unfinished(
    cities: Cities, method: Method, mesh: Mesh, order: list[int], bound: float
) -> UnfinishedProof:
    tour = _measured(cities, method.name, with_copies(order, mesh.copies), mesh, brute_force=0)
    message = (
        f"The proof is not finished. The best tour so far has length "
        f"{amount(tour.length, cities.unit)}. {bound_sentence(bound, tour.length, cities.unit)}"
    )
    return UnfinishedProof(message, evolve(tour, title=f"{method.title}, not finished"), bound)


def shortest_if_quick(cities: Cities) -> Tour | None:
    """The shortest tour, if a few seconds' work proves it. The work is counted, and not timed."""
    method = METHODS["branch-and-bound"]
    if not 0 < cities.places <= method.limit.quick:
        return None
    plane = Plane(cities.coordinates)
    search = ProofSearch(plane, mesh := divide_and_conquer(plane))
    search.run(QUICK_ROUNDS)
    tour = _measured(cities, method.name, with_copies(search.tour(), mesh.copies), mesh, 0)
    return None if search.open else evolve(tour, title=method.title)


@collector_paused()
def own_tour(run: OwnRun, result: object, improve: bool = False, cuts: str = "vertical") -> Tour:
    """The tour that one's own method has returned, once it is checked."""
    order = tuple(checked_order(run, result))
    plane = Plane(run.cities.coordinates)
    mesh = divide_and_conquer(plane, cuts)
    if improve:  # which works on the distinct cities
        distinct = set(mesh.cities)
        order = tuple(city for city in order if city in distinct)
    if improve or run.has_unshown_values:
        run.append(ev.ShowTour(order, True, why="It is the tour that the method returns."))
    if improve:
        record = run.recorder.record if run.recorder else None
        order = with_copies(improve_tour(plane, mesh, list(order), record), mesh.copies)
    tour = _measured(run.cities, run.source.name, order, mesh, brute_force=0)
    run.events.append(ev.TourDone(tour.order, tour.length))
    return evolve(
        tour, trace=run.trace(improve), title=run_title(run.source.title, improve=improve)
    )


def own_tour_or_triangulation(
    cities: Cities, function: Function, improve: bool
) -> Tour | Triangulation:
    """For when nobody has said which it is. A function that returns pairs is a triangulation."""
    run = OwnRun(function, cities, traced=True)
    result = run.call()
    if isinstance(result, list) and _is_meant_for_edges(run, result):
        return own_triangulation(run, result)
    return own_tour(run, result, improve)


def _is_meant_for_edges(run: OwnRun, result: list[object]) -> bool:
    """Not if these are the labels or the points of a tour, or the edges of one that it showed."""
    if not result:
        return run.cities.places == 1
    has_shown_a_tour = any(isinstance(event, ev.ShowTour) for event in run.events)
    if has_shown_a_tour and len(result) == len(run.cities) > 3:
        return False
    are_pairs = all(isinstance(item, Sized) and not isinstance(item, str) for item in result)
    return are_pairs and not are_points(run, result)


def _measured(
    cities: Cities, method: str, order: tuple[int, ...], mesh: Mesh, brute_force: int
) -> Tour:
    points = cities.coordinates
    mst = total_length(points, minimum_spanning_tree(points, mesh))
    return Tour(cities, method, order, tour_length(points, order), mst, brute_force)


def check_size(cities: Cities, method: Method | None, flips: bool, improve: bool) -> None:
    """Refuse, before any work is done, a run that would take hours."""
    size = len(cities)
    if method:
        counted = size if method.limit.counts_copies else cities.places
        limits.check(counted, method.limit.cities, f"cities for {method.name}", method.limit.cure)
    if not flips:
        why = "Brute force then makes the run quadratic. Leave out --no-flips."
        limits.check(size, limits.NO_FLIPS_CITIES, "cities for a run without flips", why)
    if improve:
        why = "Each move may reverse half of the tour. Leave out --improve."
        limits.check(size, limits.IMPROVE_CITIES, "cities to improve", why)


def with_copies(order: list[int], copies: Iterable[Pair]) -> tuple[int, ...]:
    """The tour from city 0, with each copy right after the city that it equals."""
    copies_of = defaultdict(list)
    for copy, original in copies:
        copies_of[original].append(copy)
    start = order.index(0)
    whole = []
    for city in order[start:] + order[:start]:
        whole.append(city)
        whole += copies_of.get(city, ())
    return tuple(whole)
