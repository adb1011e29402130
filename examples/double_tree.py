"""The double-tree tour, which is never more than twice as long as the shortest.

etsp-teach player examples/twelve.csv --method examples/double_tree.py --out tree.html
"""

import etsp_teach as et


def double_tree(cities, record):
    """Double tree"""
    branches = {city: [] for city in range(len(cities))}
    for a, b in _spanning_tree(cities):
        branches[a].append(b)
        branches[b].append(a)
        record.add_edge(a, b, why="It is in the tree.")

    # Walk round the tree, and skip any city seen before.
    order, to_visit = [], [0]
    while to_visit:
        city = to_visit.pop()
        if city not in order:
            order.append(city)
            to_visit += branches[city]
            record.watch(visited=len(order))
            record.show_tour(order, closed=False)
    return order


def _spanning_tree(cities):
    """The minimum spanning tree. `mst_edges` has only the first of equal cities."""
    edges = list(et.triangulate(cities).mst_edges)
    first_at = {}
    for city, point in enumerate(cities):
        if first_at.setdefault(point, city) != city:
            edges.append((first_at[point], city))
    return edges


if __name__ == "__main__":
    tour = et.solve(et.random_points(20), method=double_tree)
    print(f"The tour is {tour.length / tour.mst:.2f} times as long as the tree.")
