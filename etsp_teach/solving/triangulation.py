"""`triangulate`: the Delaunay triangulation, by our algorithm or by one's own."""

from functools import cached_property
from itertools import starmap
from numbers import Integral

from attrs import frozen

from etsp_teach.delaunay.divide import divide_and_conquer
from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.delaunay.mst import minimum_spanning_tree
from etsp_teach.delaunay.voronoi import Voronoi, dual_of
from etsp_teach.geometry import Cities, CitiesLike, Edge, Plane, Triangle, as_cities
from etsp_teach.own_methods import Function, OwnRun
from etsp_teach.own_methods.results import checked_mesh
from etsp_teach.support import hooks
from etsp_teach.support.collector import collector_paused
from etsp_teach.support.errors import InputError, check_choice
from etsp_teach.trace import Recorder, Trace
from etsp_teach.trace.events import CUTS, EdgesDone


@frozen(slots=False, eq=False, repr=False)
class Triangulation:
    """A Delaunay triangulation. Cities are indices into the input; of equal ones, the first."""

    cities: Cities
    mesh: Mesh
    trace: Trace | None = None

    def __repr__(self) -> str:
        return f"<Triangulation: {len(self.cities)} cities, {len(self.triangles)} triangles>"

    def _repr_svg_(self) -> str | None:
        return hooks.notebook_svg(self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Triangulation):
            return NotImplemented
        return (self.cities, self.edges) == (other.cities, other.edges)

    def __hash__(self) -> int:
        return hash(self.cities)

    @cached_property
    def triangles(self) -> tuple[Triangle, ...]:
        """Each counterclockwise from its lowest index. A collinear set has none."""
        with collector_paused():
            return tuple(starmap(Triangle, self.mesh.triangles()))

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """Sorted, each with its lower index first."""
        with collector_paused():
            return tuple(starmap(Edge, sorted(self.mesh.edges())))

    @property
    def hull(self) -> tuple[int, ...]:
        """Counterclockwise, with the cities on its sides. For a collinear set, the path."""
        return self.mesh.hull

    @cached_property
    def mst_edges(self) -> tuple[Edge, ...]:
        """The minimum spanning tree, shortest edge first, in O(N log N)."""
        return tuple(starmap(Edge, minimum_spanning_tree(self.cities.coordinates, self.mesh)))

    def neighbors(self, city: int) -> tuple[int, ...]:
        """The cities that share an edge with this one, counterclockwise from the lowest index.

        >>> triangulate([(0, 0), (4, 0), (0, 3), (5, 5)]).neighbors(1)
        (0, 3, 2)
        """
        if not isinstance(city, Integral) or not 0 <= city < len(self.cities):
            last = len(self.cities) - 1
            raise InputError(f"there is no city {city!r:.40}; their indices run from 0 to {last}")
        ring = self.mesh.ccw[city]
        if not ring:  # a copy has the neighbours of the city that it equals
            ring = self.mesh.ccw[dict(self.mesh.copies).get(city, city)]
        order = [min(ring)] if ring else []
        while len(order) < len(ring):
            order.append(ring[order[-1]])
        return tuple(order)

    def voronoi(self) -> Voronoi:
        """The dual diagram, in O(N)."""
        return dual_of(self.mesh, Plane(self.cities.coordinates))


def triangulate(
    cities: CitiesLike,
    cuts: str = "vertical",
    trace: bool = False,
    *,
    method: Function | None = None,
) -> Triangulation:
    """The Delaunay triangulation, exactly, in O(N log N). `cuts` may be "alternating".

    `method` is a function of your own, of (cities) or (cities, record), that returns the edges.

    >>> triangulate([(0, 0), (4, 0), (0, 3), (5, 5)]).triangles
    (Triangle(a=0, b=1, c=2), Triangle(a=1, b=3, c=2))
    """
    check_choice("cuts", cuts, CUTS)
    if method is None:
        return _by_divide_and_conquer(cities, cuts, trace)
    if not callable(method):
        raise InputError(f"expected a function as the method, but got {method!r:.40}")
    run = OwnRun(method, as_cities(cities), trace)
    run.is_tour = False
    return own_triangulation(run, run.call())


def own_triangulation(run: OwnRun, result: object) -> Triangulation:
    run.is_tour = False
    plane = Plane(run.cities.coordinates)
    mesh = checked_mesh(run, result, plane, ours=divide_and_conquer(plane, "alternating"))
    run.append(EdgesDone(tuple(sorted(mesh.edges())), mesh.hull))
    return Triangulation(run.cities, mesh, run.trace())


@collector_paused()
def _by_divide_and_conquer(points: CitiesLike, cuts: str, trace: bool) -> Triangulation:
    cities = as_cities(points)
    recorder = Recorder(cities) if trace else None
    record = recorder.record if recorder else None
    mesh = divide_and_conquer(Plane(cities.coordinates), cuts, record)
    recorded = Trace(cities, tuple(recorder.events), cuts=cuts) if recorder else None
    return Triangulation(cities, mesh, recorded)
