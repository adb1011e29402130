"""Correct solutions that differ from the models wherever the hand-outs leave a choice."""

# Fractions, a circumcentre in place of the determinant, and every edge in both directions.
PREDICATES = """
from fractions import Fraction

def exact(*points):
    return [(Fraction(x), Fraction(y)) for x, y in points]

def orientation(a, b, c):
    a, b, c = exact(a, b, c)
    area = sum(p[0] * q[1] - p[1] * q[0] for p, q in [(a, b), (b, c), (c, a)])
    return 0 if area == 0 else 1 if area > 0 else -1

def in_circle(a, b, c, d):
    (ax, ay), (bx, by), (cx, cy), (dx, dy) = exact(a, b, c, d)
    bx, by, cx, cy, dx, dy = bx - ax, by - ay, cx - ax, cy - ay, dx - ax, dy - ay
    twice = 2 * (bx * cy - by * cx)
    x = (cy * (bx**2 + by**2) - by * (cx**2 + cy**2)) / twice
    y = (bx * (cx**2 + cy**2) - cx * (bx**2 + by**2)) / twice
    return (dx - x) ** 2 + (dy - y) ** 2 < x**2 + y**2

def illegal_edges(geometry, triangles):
    from itertools import groupby, permutations
    rows = sorted(row for triangle in triangles for row in permutations(triangle))
    found = set()
    for (a, b), group in groupby(rows, key=lambda row: row[:2]):
        far = [row[2] for row in group]
        if len(far) == 2 and geometry.in_circle(a=a, b=b, c=far[0], d=far[1]):
            found.add((a, b))
    return found
"""

# The right end goes first, each end as far as it can, and the walk is returned as a list.
TANGENTS = """
from collections import deque
from functools import cmp_to_key

def lower_tangent(geometry, left, right, outside=-1):
    order = cmp_to_key(lambda a, b: -1 if geometry.before(a, b) else int(geometry.before(b, a)))
    ends = [sorted(set(left), key=order)[-1], sorted(set(right), key=order)[0]]
    rings = [deque(left), deque(right)]
    for ring, end in zip(rings, ends):
        while ring[0] != end:
            ring.rotate(1)
    walk, moved = [tuple(ends)], True
    while moved:
        moved = False
        for side, step in (1, -outside), (0, outside):
            while geometry.turn(*ends, rings[side][step % len(rings[side])]) == outside:
                rings[side].rotate(-step)
                ends[side], moved = rings[side][0], True
            walk.append(tuple(ends))
    return walk

def upper_tangent(geometry, left, right):
    return lower_tangent(geometry, left, right, 1)
"""

# From the top down, and the right side wins a tie: so it takes the other diagonals.
ZIGZAG = """
def merge(mesh, lower, upper):
    def candidate(end, other, following):
        city = following(end, other)
        if mesh.turn(left, right, city) >= 0:
            return None
        if mesh.in_circle(left, right, city, following(end, city)):
            mesh.disconnect(city, end)
            return candidate(end, other, following)
        return city

    left, right = upper
    while True:
        mesh.connect(right, left)
        if (left, right) == lower:
            return mesh.connect(*lower)
        b, a = candidate(right, left, mesh.ccw), candidate(left, right, mesh.cw)
        if b is None or (a is not None and mesh.in_circle(left, right, b, a)):
            left = a
        else:
            right = b
"""

# A sorted list for a queue, the newest of a tie first; a recursion that starts at another city.
QUEUE_LOOP = """
from bisect import insort_left
from dataclasses import dataclass

@dataclass
class Entry:
    ratio: "Ratio"
    step: tuple

def insertions(b1, hull):
    after = {hull[n - 1]: hull[n] for n in range(len(hull))}
    queue, fresh = [], list(after.items())
    while fresh or queue:
        for i, j in fresh:
            k = b1.connection_point(i, j)
            entry = Entry(b1.ratio(i, j, k), (i, j, k))
            assert 1 <= entry.ratio < float("inf")
            insort_left(queue, entry, key=lambda entry: entry.ratio)
        i, j, k = queue.pop(0).step
        fresh = [] if k in after else [(k, j), (i, k)]
        if fresh:
            after.update(fresh)
            yield [i, j, k]

def backtrack(hull, b2):
    def path(i, j):
        return path(i, b2[i, j]) + path(b2[i, j], j) if (i, j) in b2 else [j]
    return tuple(city for n in range(len(hull)) for city in path(hull[n - 2], hull[n - 1]))
"""

SOLUTIONS = {
    "predicates": PREDICATES,
    "tangents": TANGENTS,
    "zigzag": ZIGZAG,
    "queue_loop": QUEUE_LOOP,
}
