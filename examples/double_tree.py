"""The double-tree tour, which is never more than twice as long as the shortest. Watch it with:

etsp-teach player examples/twelve.csv --method examples/double_tree.py --out tree.html
"""

import etsp_teach as et


def double_tree(cities, record):
    """Double tree"""
    branches = {city: [] for city in range(len(cities))}
    for a, b in et.triangulate(cities).mst_edges:
        branches[a].append(b)
        branches[b].append(a)
        record.add_edge(a, b, why="It is in the minimum spanning tree.")

    # Walk round the tree, and pass over each city that was seen before.
    order, to_visit = [], [0]
    while to_visit:
        city = to_visit.pop()
        if city not in order:
            order.append(city)
            to_visit += branches[city]
            record.watch(visited=len(order), latest=cities.labels[city])
            record.show_tour(order, closed=False)

    # The tree leaves out a city that stands on another.
    for city in branches.keys() - set(order):
        order.insert(order.index(cities.index(cities[city])) + 1, city)
    return order


if __name__ == "__main__":
    tour = et.solve(et.random_points(20), method=double_tree)
    print(f"The tour is {tour.length / tour.mst:.2f} times as long as the tree.")
