"""The public face of the tour methods."""

from collections import defaultdict
from collections.abc import Iterable
from pkgutil import resolve_name

from attrs import field, frozen

from etsp_teach import limits
from etsp_teach.collector import collector_paused
from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.errors import InputError, check_choice
from etsp_teach.geometry import Cities, CitiesLike, Pair, Plane, as_cities
from etsp_teach.methods import METHODS, Method
from etsp_teach.tours.improve import improve_tour
from etsp_teach.tours.lengths import AKL_FACTOR, total_length, tour_length
from etsp_teach.tours.mst import minimum_spanning_tree
from etsp_teach.trace import Recorder, Trace
from etsp_teach.trace import events as ev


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

    @property
    def efficiency(self) -> float:
        """The paper's measure, length / (1.102 × MST); 1 if all the cities are in one place.

        The divisor is an estimate for random points, not a bound, so this can be less than 1.
        """
        return self.length / (AKL_FACTOR * self.mst) if self.mst else 1.0


@collector_paused()
def solve(
    cities: CitiesLike,
    method: str = "c",
    flips: bool = True,
    improve: bool = False,
    trace: bool = False,
    *,
    cuts: str = "vertical",
) -> Tour:
    """A tour of the cities. Heuristic C takes O(N log N) as a rule, `exact` O(N² 2^N), and the
    other methods about O(N²). `cuts` is how the triangulation divides.

    >>> tour = solve([(0, 0), (4, 3), (4, 0), (0, 3), (2, 1)])
    >>> tour.order, round(tour.length, 2)
    ((0, 4, 2, 1, 3), 14.47)
    """
    check_choice("method", method, METHODS)
    check_choice("cuts", cuts, ev.CUTS)
    chosen = METHODS[method]
    if not flips and not chosen.works_on_triangulation:
        raise InputError(f"only method c flips edges, so --no-flips means nothing to {method}")
    cities = as_cities(cities)
    check_size(cities, chosen, flips, improve)
    recorder = Recorder(cities) if trace else None
    record = recorder.record if recorder else None

    plane = Plane(cities.coordinates)
    build_tour = resolve_name(chosen.function)
    if chosen.works_on_triangulation:
        mesh = divide_and_conquer(plane, cuts, record)
        order, brute_force = build_tour(plane, mesh, flips, record)
    else:  # it needs only the hull and the distinct cities, so the triangulation is not recorded
        mesh = divide_and_conquer(plane, cuts)
        order, brute_force = build_tour(plane, mesh, record), 0
    if improve:
        order = improve_tour(plane, mesh, order, record)

    whole = with_copies(order, mesh.copies)
    length = tour_length(plane.points, whole)
    mst = total_length(plane.points, minimum_spanning_tree(plane.points, mesh))
    recorded = None
    if recorder:
        events = *recorder.events, ev.TourDone(whole, length)
        recorded = Trace(cities, events, method, cuts, flips, improve)
    return Tour(cities, method, whole, length, mst, brute_force, recorded)


def check_size(cities: Cities, method: Method, flips: bool, improve: bool) -> None:
    """Refuse, before any work is done, a run that would take hours."""
    size = len(cities)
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
