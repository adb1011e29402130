"""The greedy-edge heuristic. Watch it with:

etsp-teach player examples/twelve.csv --method examples/greedy_edge.py --out greedy.html
"""

from itertools import combinations

import etsp_teach as et


def greedy(cities, record):
    """Greedy edge"""
    n = len(cities)
    # Each city starts as a path of its own.
    path_ending_at = {city: [city] for city in range(n)}
    pairs = combinations(range(n), 2)
    for a, b in sorted(pairs, key=lambda pair: cities.distance(*pair)):
        first, second = path_ending_at.get(a), path_ending_at.get(b)
        if not first or not second:
            continue  # a city in the middle of a path is full
        if first is second:
            if len(first) < n:
                record.highlight((a, b), why="It would close a loop too soon.")
            continue
        first = first if first[-1] == a else first[::-1]
        second = second if second[0] == b else second[::-1]
        path = first + second
        del path_ending_at[a], path_ending_at[b]
        path_ending_at[path[0]] = path_ending_at[path[-1]] = path
        record.add_edge(a, b, why="It is the shortest edge that closes no loop.")
    order = next(iter(path_ending_at.values()))
    record.add_edge(order[-1], order[0], why="It closes the tour.")
    return order


if __name__ == "__main__":
    tour = et.solve(et.random_points(20), method=greedy, trace=True)
    print(f"{tour.length:.1f} in {len(tour.trace)} steps")
