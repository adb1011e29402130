"""The paper's last resort for *stranded* cities: cheapest insertion with no intersection.

Each costs O(N), so Heuristic C is O(N log N) only while they are rare.
"""

from collections.abc import Iterator
from heapq import heapify, heappop

from etsp_teach.geometry import Pair, Plane
from etsp_teach.geometry.segments import edges_near, first_in_the_way
from etsp_teach.support import progress
from etsp_teach.tours.crossings import uncross
from etsp_teach.tours.lengths import added_length
from etsp_teach.tours.subtour import Subtour
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


def insert_by_brute_force(
    plane: Plane, tour: Subtour, stranded: list[int], record: Record | None
) -> Subtour:
    if record and stranded:
        record(ev.Stranded(tuple(stranded)))
    for k in progress.track("Inserting by brute force", stranded, len(stranded)):
        tour = insert_stranded(plane, tour, k, record)
    return tour


def insert_stranded(plane: Plane, tour: Subtour, k: int, record: Record | None) -> Subtour:
    """Put k into the cheapest edge where its two new edges cross nothing."""
    edges = tour.edges()
    for added, i, j in cheapest_first(plane, edges, k):
        others = [edge for edge in edges_near(plane, (i, j, k), edges) if edge != (i, j)]
        blocker = first_in_the_way(plane, (i, k), others) or first_in_the_way(plane, (k, j), others)
        if record:
            record(ev.BruteTry((i, j), k, added, blocker))
        if blocker is None:
            tour.insert(i, j, k)
            if record:
                record(ev.BruteInsert((i, j), k, added, forced=False))
            return tour

    # In a pinwheel, k sees no edge whole. Take the cheapest anyway, and mend the damage.
    added, i, j = next(cheapest_first(plane, edges, k))
    tour.insert(i, j, k)
    if record:
        record(ev.BruteInsert((i, j), k, added, forced=True))
    # B2 cannot describe a 2-opt move, so it starts afresh, with the mended tour as its first.
    return Subtour(len(plane.points), uncross(plane, tour.backtrack(), record, ev.Uncross))


def cheapest_first(plane: Plane, edges: list[Pair], k: int) -> Iterator[tuple[float, int, int]]:
    """The edges by the length that k would add. A heap, for the first one usually serves."""
    points = plane.points
    heap = [(added_length(points[i], points[j], points[k]), i, j) for i, j in edges]
    heapify(heap)
    while heap:
        yield heappop(heap)
