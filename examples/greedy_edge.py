"""The greedy-edge heuristic: take the shortest edges first, while they can still make a tour.

etsp-teach player examples/twelve.csv --method examples/greedy_edge.py --out greedy.html
"""

from itertools import combinations

import etsp_teach as et


def greedy(cities, record):
    """Greedy edge"""
    # Each path so far is listed under its two ends.
    paths = {city: [city] for city in range(len(cities))}
    path = paths[0]
    for a, b in _shortest_first(cities):
        if a not in paths or b not in paths:
            continue  # a or b has two edges already
        if paths[a] is not paths[b]:
            path = _joined(paths.pop(a), a, b, paths.pop(b))
            paths[path[0]] = paths[path[-1]] = path
            why = "It is the shortest edge that still fits."
            record.add_edge(a, b, why=why)
        elif len(path) < len(cities):
            why = "It would close a loop too soon."
            record.highlight((a, b), why=why)
    record.add_edge(path[-1], path[0], why="Go home.")
    return path


def _shortest_first(cities):
    pairs = combinations(range(len(cities)), 2)
    return sorted(pairs, key=lambda pair: cities.distance(*pair))


def _joined(first, a, b, second):
    """One path, with the end a of the first next to the end b of the second."""
    first = first if first[-1] == a else first[::-1]
    second = second if second[0] == b else second[::-1]
    return first + second


if __name__ == "__main__":
    tour = et.solve(et.random_points(20), method=greedy, trace=True)
    print(f"Its length is {tour.length:.1f}, after {len(tour.trace)} steps.")
