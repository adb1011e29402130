"""Local search: 2-opt and Or-opt moves, tried only between cities that are near each other."""

from collections.abc import Iterator
from math import dist

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Pair, Plane
from etsp_teach.tours.crossings import uncross
from etsp_teach.tours.local_search import LocalSearch, is_gain
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev

LONGEST_SEGMENT = 3


def improve_tour(plane: Plane, mesh: Mesh, order: list[int], record: Record | None) -> list[int]:
    """A tour no longer than `order`, counterclockwise, and with no crossing."""
    if record:
        record(ev.ImproveStart())
    search = TwoOptAndOrOpt(plane.points, mesh, order, record)
    search.run()
    # Two long edges can cross with no end of one near an end of the other.
    return (
        search.cycle.order if mesh.flat else uncross(plane, search.cycle.order, record, ev.Exchange)
    )


class TwoOptAndOrOpt(LocalSearch):
    def try_moves(self, city: int) -> bool:
        return self.try_two_opt(city) or self.try_or_opt(city)

    def try_two_opt(self, a: int) -> bool:
        """Replace a-b and c-d by a-c and b-d, for a c that is nearer to a than b is."""
        points, beside = self.points, self.cycle.beside
        for direction in 1, -1:
            b = beside(a, direction)
            ab = dist(points[a], points[b])
            for c in self.near[a]:
                ac = dist(points[a], points[c])
                if ac >= ab:
                    break
                d = beside(c, direction)
                old, new = ab + dist(points[c], points[d]), ac + dist(points[b], points[d])
                if is_gain(old, new):
                    self.cycle.two_opt(a, b, c, d)
                    self.moved(((a, b), (c, d)), ((a, c), (b, d)), old - new)
                    return True
        return False

    def try_or_opt(self, a: int) -> bool:
        """Lift segment a..z out from between p and q, and set it between c and d, a next to c."""
        points, beside = self.points, self.cycle.beside
        for p, segment, q, direction in self.segments_from(a):
            z = segment[-1]
            lifted = dist(points[p], points[a]) + dist(points[z], points[q])
            closed = dist(points[p], points[q])
            for c in self.near[a]:
                ac = dist(points[a], points[c])
                if ac >= lifted - closed:
                    break
                for d in beside(c, 1), beside(c, -1):
                    old = lifted + dist(points[c], points[d])
                    new = closed + ac + dist(points[z], points[d])
                    if is_gain(old, new) and c not in segment and d not in segment:
                        self.move_segment(p, a, z, q, c, d, direction)
                        self.moved(((p, a), (z, q), (c, d)), ((p, q), (c, a), (z, d)), old - new)
                        return True
        return False

    def segments_from(self, a: int) -> Iterator[tuple[int, list[int], int, int]]:
        """Each short run of the tour that starts at a, with the cities before and after it."""
        beside = self.cycle.beside
        for direction in 1, -1:
            p, segment = beside(a, -direction), [a]
            for _ in range(min(LONGEST_SEGMENT, len(self.cycle.order) - 3)):
                q = beside(segment[-1], direction)
                yield p, segment, q, direction
                segment = [*segment, q]

    def move_segment(self, p: int, a: int, z: int, q: int, c: int, d: int, direction: int) -> None:
        """An Or-opt move is two or three 2-opt moves. Of c and d, u is the first after q."""
        u, v = (c, d) if self.cycle.beside(c, direction) == d else (d, c)
        self.cycle.two_opt(p, a, u, v)  # p u ... q z..a v
        self.cycle.two_opt(p, u, q, z)  # p q ... u z..a v
        if u == c:
            self.cycle.two_opt(u, z, a, v)  # p q ... u a..z v

    def moved(self, removed: tuple[Pair, ...], added: tuple[Pair, ...], gain: float) -> None:
        if self.record:
            self.record(ev.Exchange(removed, added, gain))
        self.examine_again(removed)
