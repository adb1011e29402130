"""The public face of the triangulation."""

from functools import cached_property
from itertools import starmap

from attrs import frozen

from etsp_teach.collector import collector_paused
from etsp_teach.delaunay.divide import divide_and_conquer
from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.delaunay.voronoi import Voronoi, dual_of
from etsp_teach.errors import check_choice
from etsp_teach.geometry import Cities, CitiesLike, Edge, Plane, Triangle, as_cities
from etsp_teach.trace import Recorder, Trace
from etsp_teach.trace.events import CUTS


@frozen(slots=False, eq=False, repr=False)
class Triangulation:
    """A Delaunay triangulation. Cities are indices into the input; of equal ones, the first."""

    cities: Cities
    mesh: Mesh
    trace: Trace | None = None

    def __repr__(self) -> str:
        return f"<Triangulation: {len(self.cities)} cities, {len(self.triangles)} triangles>"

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

    def voronoi(self) -> Voronoi:
        """The dual diagram, in O(N)."""
        return dual_of(self.mesh, Plane(self.cities.coordinates))


@collector_paused()
def triangulate(cities: CitiesLike, cuts: str = "vertical", trace: bool = False) -> Triangulation:
    """The Delaunay triangulation, exactly, in O(N log N). `cuts` may be "alternating".

    >>> triangulate([(0, 0), (4, 0), (0, 3), (5, 5)]).triangles
    (Triangle(a=0, b=1, c=2), Triangle(a=1, b=3, c=2))
    """
    check_choice("cuts", cuts, CUTS)
    cities = as_cities(cities)
    recorder = Recorder(cities) if trace else None
    mesh = divide_and_conquer(
        Plane(cities.coordinates), cuts, recorder.record if recorder else None
    )
    recorded = Trace(cities, tuple(recorder.events), cuts=cuts) if recorder else None
    return Triangulation(cities, mesh, recorded)
