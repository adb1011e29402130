"""A Delaunay triangulation by insertion and flips, from left to right.

etsp-teach player examples/twelve.csv --method examples/insert_and_flip.py --out flips.html
"""

from itertools import pairwise

import etsp_teach as et


def insert_and_flip(cities, record):
    """Insertion and flips"""
    order = [cities.index(p) for p in sorted(set(cities))]
    corner = {}  # of the triangle left of each a, b
    lower, upper = order[:1], order[:1]  # of the hull
    for last, new in pairwise(order):
        record.add_edge(last, new, why="Move right.")
        for side, outwards in (lower, -1), (upper, 1):
            while len(side) > 1:
                a, b = side[-2:]
                turn = et.turn(cities[a], cities[b], cities[new])
                if turn != outwards:
                    break
                record.add_edge(a, new, why="It fits.")
                base = (a, b) if outwards == 1 else (b, a)
                _add_triangle(cities, record, corner, *base, new)
                side.pop()
            side.append(new)
    return list(corner) or list(pairwise(order))  # a line


def _add_triangle(cities, record, corner, a, b, new):
    """Flip a-b, if the circle across it holds the new city."""
    far = corner.get((b, a))
    if far is None or not et.in_circle(cities[a], cities[b], cities[far], cities[new]):
        corner[a, b], corner[b, new], corner[new, a] = new, a, b
        return
    why = f"{cities.labels[new]} lies inside it."
    record.show_circle(a, b, far, why=why)
    record.remove_edge(a, b, why="It must be flipped.")
    record.add_edge(far, new, why="This is the flip.")
    del corner[b, a]
    corner.pop((a, b), None)
    _add_triangle(cities, record, corner, a, far, new)
    _add_triangle(cities, record, corner, far, b, new)


if __name__ == "__main__":
    print(et.triangulate(et.random_points(20), method=insert_and_flip))
