"""A Delaunay triangulation by insertion and flips, from left to right. Watch it with:

etsp-teach player examples/twelve.csv --method examples/insert_and_flip.py --out flips.html
"""

from itertools import pairwise

import etsp_teach as et


def insert_and_flip(cities, record):
    """Insertion and flips"""
    order = sorted({cities.index(point) for point in cities}, key=cities.__getitem__)
    corner = {}  # corner[a, b] is the third corner of the triangle left of a -> b

    def add_triangle(a, b, new):
        """Flip a-b first, if the triangle across it has the new city in its circle."""
        far = corner.get((b, a))
        if far is not None and et.in_circle(*(cities[c] for c in (b, a, far, new))):
            record.show_circle(b, a, far, why=f"{cities.labels[new]} lies inside it.")
            record.remove_edge(a, b, why="A triangle's circle must be empty.")
            record.add_edge(far, new, why="It is the other diagonal.")
            del corner[b, a]
            corner.pop((a, b), None)
            add_triangle(a, far, new)
            add_triangle(far, b, new)
        else:
            corner.update({(a, b): new, (b, new): a, (new, a): b})

    lower, upper = order[:1], order[:1]  # the two sides of the hull
    for last, new in pairwise(order):
        record.add_edge(last, new, why="It joins the next city from the left.")
        for side, outside in (lower, -1), (upper, 1):
            while len(side) > 1 and et.turn(*(cities[c] for c in (*side[-2:], new))) == outside:
                a, b = side[-2], side.pop()
                record.add_edge(a, new, why="The new city can see this side of the hull.")
                add_triangle(*((a, b) if outside == 1 else (b, a)), new)
            side.append(new)
    return list(corner) or list(pairwise(order))  # cities in a line make no triangle


if __name__ == "__main__":
    print(et.triangulate(et.random_points(20), method=insert_and_flip))
