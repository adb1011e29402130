"""Heuristic C (section 4): the hull eats its way into the Delaunay triangulation.

The *connection point* of tour edge (i, j) is the third corner k of the triangle on its inner
side. The paper's balanced trees B1 and B2 are dictionaries here, and serve the same look-ups.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import Literal

from etsp_teach.delaunay import Mesh
from etsp_teach.geometry import Plane, cycle_edges
from etsp_teach.support import progress
from etsp_teach.tours.brute_force import insert_by_brute_force
from etsp_teach.tours.lengths import added_length, cost_ratio
from etsp_teach.tours.subtour import Subtour
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev

REPORT_EVERY = 5000  # insertions


def heuristic_c(
    plane: Plane, mesh: Mesh, flips: bool = True, record: Record | None = None
) -> tuple[list[int], int]:
    """A counterclockwise tour of the mesh's cities, and how many went in by brute force."""
    b1 = B1(mesh)  # step 1
    tour = Subtour(len(plane.points), mesh.hull)  # step 2
    if record:
        record(ev.B1Build())
        record(ev.SubtourStart(mesh.hull))
    if not mesh.flat:
        QueueLoop(plane, b1, tour, flips, record).run()  # steps 3 and 4

    stranded = sorted(city for city in mesh.cities if tour.after[city] is None)
    tour = insert_by_brute_force(plane, tour, stranded, record)
    order = tour.backtrack(record)  # step 5
    if len(order) >= REPORT_EVERY:
        progress.report("Building the tour", len(plane.points), len(plane.points))
    return order, len(stranded)


class B1:
    """`corner[i][j]` is the third corner of the triangle to the left of the edge from i to j."""

    def __init__(self, mesh: Mesh) -> None:
        self.corner = [ring.copy() for ring in mesh.ccw]  # it is i's next neighbour after j
        if not mesh.flat:
            for i, j in cycle_edges(mesh.hull):
                del self.corner[j][i]  # no triangle lies outside the hull

    def file(self, a: int, b: int, c: int) -> None:
        corner = self.corner
        corner[a][b], corner[b][c], corner[c][a] = c, a, b

    def flip(self, a: int, b: int) -> None:
        """Swap a-b for the other diagonal of the two triangles beside it."""
        left, right = self.corner[a].pop(b), self.corner[b].pop(a)
        self.file(a, right, left)
        self.file(b, left, right)


class QueueLoop:
    """Steps 3 and 4. The queue Q is a binary heap of entries (ratio, i, j, k)."""

    def __init__(self, plane: Plane, b1: B1, tour: Subtour, flips: bool, record: Record | None):
        self.plane = plane
        self.b1 = b1
        self.tour = tour
        self.flips = flips
        self.record = record
        self.queue: list[tuple[float, int, int, int]] = []

    def run(self) -> None:
        for i, j in cycle_edges(self.tour.first):  # step 3
            self.offer(i, j)
        after, corner = self.tour.after, self.b1.corner
        while self.queue:
            ratio, i, j, k = heappop(self.queue)  # step 4.1
            if self.record:
                self.record(ev.QueuePop((i, j), k, ratio))
            if after[i] != j:
                self.discard(i, j, k, "edge_gone")
            elif corner[i][j] != k:
                self.discard(i, j, k, "flipped")
            elif after[k] is not None:
                self.discard(i, j, k, "taken")
                self.offer(i, j)
            else:
                self.insert(i, j, k)  # step 4.2
                self.offer(i, k)  # step 4.3
                self.offer(k, j)

    def offer(self, i: int, j: int) -> None:
        """Queue tour edge (i, j) with its connection point, if it has or can get a free one."""
        k = self.b1.corner[i][j]
        if self.record:
            self.record(ev.B1Lookup((i, j), k))
        if self.tour.after[k] is None:
            self.push(i, j, k)
        elif self.flips:
            self.reconfigure(i, j, k)

    def reconfigure(self, i: int, j: int, k: int) -> None:
        r"""k is on the tour, so flip a side of triangle i, j, k towards a city m that is not.

        .     k-----m            k-----m
             / \   /            /   _/ /       The paper says that the triangulation is
            /   \ /     -->    / _/   /        "dynamically reconfigured", but not how.
           i=====j            i======j
        """
        best = min(self.possible_flips(i, j, k), default=None)
        if best is None:
            if self.record:
                self.record(ev.NoFlip((i, j), k))
            return
        _, m, end = best
        self.b1.flip(end, k)
        if self.record:
            self.record(ev.Flip((i, j), m, old=(end, k), new=(i if end == j else j, m)))
        self.push(i, j, m)
        a, b = (k, i) if end == j else (j, k)  # the triangle's remaining side now faces m too
        if self.tour.after[a] == b:
            self.push(a, b, m)

    def possible_flips(self, i: int, j: int, k: int) -> Iterator[tuple[float, int, int]]:
        """For each side that may be flipped: m's ratio, m, and the side's end, i or j."""
        after, points, turn = self.tour.after, self.plane.points, self.plane.turn
        for end, a, b, opposite in (j, j, k, i), (i, k, i, j):
            if after[a] == b:  # a tour edge is never flipped
                continue
            m = self.b1.corner[b][a]
            if after[m] is None and turn(opposite, a, m) > 0 and turn(opposite, m, b) > 0:
                yield cost_ratio(points[i], points[j], points[m]), m, end

    def push(self, i: int, j: int, k: int) -> None:
        points = self.plane.points
        ratio = cost_ratio(points[i], points[j], points[k])
        heappush(self.queue, (ratio, i, j, k))
        if self.record:
            self.record(ev.QueuePush((i, j), k, ratio))

    def insert(self, i: int, j: int, k: int) -> None:
        self.tour.insert(i, j, k)
        points = self.plane.points
        if self.record:
            self.record(ev.Insert((i, j), k, added_length(points[i], points[j], points[k])))
        if len(self.tour.b2) % REPORT_EVERY == 0:
            progress.report("Building the tour", len(self.tour), len(points))

    def discard(
        self, i: int, j: int, k: int, reason: Literal["edge_gone", "flipped", "taken"]
    ) -> None:
        if self.record:
            self.record(ev.QueueDiscard((i, j), k, reason))
