"""Christofides's tour, which is never more than 1.5 times as long as the shortest.

It needs NetworkX, for the matching: python -m pip install networkx

etsp-teach player examples/twelve.csv --method examples/christofides.py --out christofides.html
"""

from itertools import combinations

import networkx as nx

import etsp_teach as et


def christofides(cities, record):
    """Christofides"""
    everyone = all_pairs(cities, range(len(cities)))
    graph = nx.MultiGraph(nx.minimum_spanning_tree(everyone))
    for a, b in graph.edges():
        record.add_edge(a, b, group="tree")

    odd = [c for c in graph if graph.degree(c) % 2]
    record.highlight(*odd, why="Their degrees are odd.")
    pairs = nx.min_weight_matching(all_pairs(cities, odd))
    for a, b in sorted(pairs):
        graph.add_edge(a, b)
        record.add_edge(a, b, group="matching")

    # Walk each edge once. Skip cities seen before.
    order = [0]
    for _, city in nx.eulerian_circuit(graph, 0):
        if city not in order:
            order.append(city)
            record.show_tour(order, closed=False)
    return order


def all_pairs(cities, among):
    graph = nx.Graph()
    graph.add_nodes_from(among)
    graph.add_weighted_edges_from((a, b, cities.distance(a, b)) for a, b in combinations(among, 2))
    return graph


if __name__ == "__main__":
    print(et.compare(et.random_points(12), ["c", christofides, "exact"]))
