"""Simulated annealing, which takes a longer tour now and then, less often as it cools. Watch it:

etsp-teach player examples/twelve.csv --method examples/annealing.py --out annealing.html
"""

import math
from random import Random

import etsp_teach as et


def annealing(cities, record, rounds=400, seed=0):
    """Simulated annealing"""
    random, d, n = Random(seed), cities.distance, len(cities)
    order = list(range(n))
    record.show_tour(order, why="Any tour will do to start.")
    if n < 4:
        return order
    heat = sum(d(city - 1, city) for city in order) / n / 5
    for _ in range(rounds * n):
        heat *= 0.01 ** (1 / (rounds * n))  # to a hundredth, by the end
        i, j = sorted(random.sample(range(1, n), 2))
        a, b, c, e = order[i - 1], order[i], order[j], order[(j + 1) % n]
        gain = d(a, b) + d(c, e) - d(a, c) - d(b, e)
        if a != e and gain > heat * math.log(1 - random.random()):
            order[i : j + 1] = reversed(order[i : j + 1])
            why = "It is shorter." if gain > 0 else "It is no shorter, but the heat allows it."
            record.watch(heat=heat, gain=gain)
            record.show_tour(order, why=why)
    return order


if __name__ == "__main__":
    print(et.compare(et.random_points(12), ["c", annealing, "exact"]))
