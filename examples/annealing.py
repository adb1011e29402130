"""Simulated annealing, which takes a longer tour now and then, less often as it cools.

etsp-teach player examples/twelve.csv --method examples/annealing.py --out annealing.html
"""

from random import Random

import etsp_teach as et


def annealing(cities, record, rounds=400, seed=0):
    """Simulated annealing"""
    random, n = Random(seed), len(cities)
    order = list(range(n))
    length = sum(cities.distance(city - 1, city) for city in order)
    record.plot(length=length)
    record.show_tour(order, why="Any start will do.")
    if n < 4:
        return order
    for heat in cooling(length / n, rounds * n):
        i, j = sorted(random.sample(range(1, n), 2))
        gain = gain_of(cities, order, i, j)
        allowed_loss = heat * random.expovariate(1)
        if gain != 0 and -gain < allowed_loss:
            order[i : j + 1] = reversed(order[i : j + 1])
            length -= gain
            record.plot(length=length)
            why = "The heat allows it." if gain < 0 else ""
            record.watch(heat=heat, gain=gain)
            record.show_tour(order, why=why)
    return order


def cooling(edge, tries):
    """The heat starts at a fifth of an edge of the first tour, and falls to 1% of that."""
    return [edge / 5 * 0.01 ** (k / tries) for k in range(tries)]


def gain_of(cities, order, i, j):
    """How much shorter the tour is with the stretch from place i to place j reversed."""
    a, b, c, d = order[i - 1], order[i], order[j], order[(j + 1) % len(order)]
    old = cities.distance(a, b) + cities.distance(c, d)
    new = cities.distance(a, c) + cities.distance(b, d)
    return old - new


if __name__ == "__main__":
    print(et.compare(et.random_points(12), ["c", annealing, "exact"]))
