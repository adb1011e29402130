"""The recursion: sort, split in half, triangulate each half, merge."""

from collections.abc import Sequence

from etsp_teach import progress
from etsp_teach.delaunay.merge import Merger
from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.delaunay.rings import Rings
from etsp_teach.delaunay.tangents import Hull, unrolled
from etsp_teach.geometry import Pair, Plane, cycle_edges, sort_distinct
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev

WORTH_REPORTING = 1000  # cities in a merge, before the progress bar hears of it


def divide_and_conquer(plane: Plane, cuts: str = "vertical", record: Record | None = None) -> Mesh:
    """Triangulate the distinct points of the plane, and report each step to `record`."""
    order, copies = sort_distinct(plane.points)
    if record:
        record(ev.Sort(tuple(order), tuple(copies)))
    recursion = Recursion(plane, order, cuts == "alternating", record)
    mesh = Mesh.enclosed_by(recursion.triangulate(order, "x"), recursion.rings.ccw, order, copies)
    if record:
        record(ev.MeshDone(mesh.hull))
    return mesh


class Recursion:
    """With alternating cuts (Dwyer), halves stay squarish, so a merge deletes far fewer edges.

    A horizontal cut needs no merge of its own. Turn the page a quarter turn counterclockwise and
    it is vertical, with the top half on the left; turning changes the answer of no test.
    """

    def __init__(self, plane: Plane, order: list[int], alternate: bool, record: Record | None):
        self.plane = plane
        self.alternate = alternate
        self.record = record
        self.rings = Rings(len(plane.points))
        self.merger = Merger(plane, self.rings, record)
        self.rank = {"x": self.ranks(order)}
        if alternate:  # the sort is stable, so cities of equal y stay in order of x
            self.rank["y"] = self.ranks(sorted(order, key=lambda city: -plane.points[city][1]))
        self.size, self.joined = len(order), 0

    def triangulate(self, cities: list[int], axis: ev.Axis) -> Hull:
        """Triangulate these cities, cutting across `axis` first, and return their hull."""
        rank = self.rank[axis].__getitem__
        if self.alternate:
            cities.sort(key=rank)
        if len(cities) <= 3:
            return self.base_case(cities)

        half = len(cities) // 2
        left, right = cities[:half], cities[half:]
        if self.record:
            self.record(ev.Split(axis, tuple(left), tuple(right)))
        next_axis: ev.Axis = "y" if self.alternate and axis == "x" else "x"
        left_hull = self.triangulate(left, next_axis)
        right_hull = self.triangulate(right, next_axis)
        hull = self.merger.merge(
            unrolled(left_hull, cities[half - 1]), unrolled(right_hull, cities[half])
        )
        if len(cities) >= WORTH_REPORTING:
            progress.report("Triangulating", self.joined, self.size)
        return hull

    def base_case(self, cities: list[int]) -> Hull:
        """Two cities make an edge. Three make a triangle or, in a line, two edges."""
        hull = cities
        if len(cities) == 3:
            a, b, c = cities
            turn = self.plane.turn(a, b, c)
            hull = [a, b, c] if turn > 0 else [a, c, b] if turn < 0 else [a, b, c, b]
        if len(hull) > 1:
            for position, city in enumerate(hull):
                self.rings.start(city, hull[position - 1], hull[(position + 1) % len(hull)])
        if self.record:
            self.record(ev.BaseCase(tuple(cities), _sides(hull), tuple(hull)))
        self.joined += len(cities)
        return hull

    def ranks(self, order: Sequence[int]) -> list[int]:
        """Each city's place in an order: whole numbers sort faster than pairs of coordinates."""
        ranks = [0] * len(self.plane.points)
        for rank, city in enumerate(order):
            ranks[city] = rank
        return ranks


def _sides(hull: Hull) -> tuple[Pair, ...]:
    return tuple(sorted({(min(a, b), max(a, b)) for a, b in cycle_edges(hull) if a != b}))
