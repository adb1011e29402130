"""The recursion: sort, split in half, triangulate each half, merge."""

from collections.abc import Sequence
from itertools import filterfalse

from etsp_teach.delaunay.merge import Merger
from etsp_teach.delaunay.mesh import Mesh
from etsp_teach.delaunay.recorded_merge import RecordedMerger
from etsp_teach.delaunay.rings import Rings
from etsp_teach.delaunay.tangents import Hull, unrolled
from etsp_teach.geometry import Pair, Plane, cycle_edges, sort_distinct
from etsp_teach.support import progress
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev

WORTH_REPORTING = 1000  # cities in a merge, before the progress bar hears of it


def divide_and_conquer(plane: Plane, cuts: str = "vertical", record: Record | None = None) -> Mesh:
    """Triangulate the distinct points of the plane, and report each step to `record`."""
    order, copies = sort_distinct(plane.points)
    if record:
        record(ev.Sort(tuple(order), tuple(copies)))
    top_down = []
    if cuts == "alternating":  # the sort is stable, so cities of equal y stay in order of x
        top_down = sorted(order, key=plane.y.__getitem__, reverse=True)
    recursion = (RecursionWithProgress if progress.is_heard() else Recursion)(plane, record)
    hull = recursion.triangulate(order, "x", top_down)
    mesh = Mesh.enclosed_by(hull, recursion.rings.ccw, order, copies)
    if record:
        record(ev.MeshDone(mesh.hull))
    return mesh


class Recursion:
    """With alternating cuts (Dwyer), halves stay squarish, so a merge deletes far fewer edges.

    A horizontal cut needs no merge of its own. Turn the page a quarter turn counterclockwise and
    it is vertical, with the top half on the left; turning changes the answer of no test.
    """

    def __init__(self, plane: Plane, record: Record | None) -> None:
        self.plane = plane
        self.record = record
        self.rings = Rings(len(plane.points))
        self.merger = (
            RecordedMerger(plane, self.rings, record) if record else Merger(plane, self.rings)
        )

    def triangulate(self, cities: list[int], axis: ev.Axis, crosswise: Sequence[int] = ()) -> Hull:
        """Triangulate cities that are in order along `axis`, and return their hull.

        For alternating cuts, `crosswise` has them in order along the other axis. Each half picks
        its own out of that list, so nothing is ever sorted again.
        """
        if len(cities) <= 3:
            return self.base_case(cities)

        half = len(cities) // 2
        left, right = cities[:half], cities[half:]
        if self.record:
            self.record(ev.Split(axis, tuple(left), tuple(right)))
        if crosswise:
            other: ev.Axis = "y" if axis == "x" else "x"
            on_left = set(left).__contains__
            left_hull = self.triangulate([*filter(on_left, crosswise)], other, left)
            right_hull = self.triangulate([*filterfalse(on_left, crosswise)], other, right)
        else:
            left_hull = self.triangulate(left, axis)
            right_hull = self.triangulate(right, axis)
        return self.merger.merge(
            unrolled(left_hull, cities[half - 1]), unrolled(right_hull, cities[half])
        )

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
        return hull


class RecursionWithProgress(Recursion):
    """The same, for when a progress bar is shown."""

    size = joined = 0

    def triangulate(self, cities: list[int], axis: ev.Axis, crosswise: Sequence[int] = ()) -> Hull:
        count = len(cities)
        if count > self.size:  # the outermost call
            self.size = count
            self.report(count, 0)
        hull = Recursion.triangulate(self, cities, axis, crosswise)
        if count <= 3:
            self.joined += count
        else:  # the last merges come after the last base case, so keep one city back for them
            self.report(count, self.joined - (count < self.size))
        return hull

    def report(self, cities_at_hand: int, done: int) -> None:
        if cities_at_hand >= WORTH_REPORTING:
            progress.report("Triangulating", done, self.size)


def _sides(hull: Hull) -> tuple[Pair, ...]:
    return tuple(sorted({(min(a, b), max(a, b)) for a, b in cycle_edges(hull) if a != b}))
