"""The model solution. It goes out after the starter's given part, in place of these imports."""

from collections.abc import Iterator

from etsp_teach.course.built_in.code_queue.starter import B1, Edge, Insertion, Ratio

# Your work starts here.


def insertions(b1: B1, hull: list[int]) -> Iterator[Insertion]:
    from heapq import heappop, heappush

    on_tour = set(hull)
    queue: list[tuple[Ratio, int, int, int]] = []

    def offer(i: int, j: int) -> None:
        k = b1.connection_point(i, j)
        if k not in on_tour:
            heappush(queue, (b1.ratio(i, j, k), i, j, k))

    for i, j in sides(hull):
        offer(i, j)
    while queue:
        _, i, j, k = heappop(queue)
        if k in on_tour:  # a stale entry: another edge took k first
            continue
        on_tour.add(k)
        yield i, j, k
        offer(i, k)
        offer(k, j)


def backtrack(hull: list[int], b2: dict[Edge, int]) -> list[int]:
    tour = []
    stack = sides(hull)[::-1]
    while stack:
        i, j = stack.pop()
        if (i, j) in b2:
            stack += (b2[i, j], j), (i, b2[i, j])
        else:
            tour.append(i)
    return tour


def sides(hull: list[int]) -> list[Edge]:
    return list(zip(hull, hull[1:] + hull[:1], strict=True))
