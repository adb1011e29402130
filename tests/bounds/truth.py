"""The shortest tour by other means, and sets of cities that are awkward for a search."""

from itertools import combinations, permutations
from math import dist, fsum
from random import Random

import numpy as np
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components


def length_of(points, order):
    return fsum(
        dist(points[a], points[b]) for a, b in zip(order, [*order[1:], order[0]], strict=True)
    )


def by_brute_force(points):
    return min(length_of(points, (0, *rest)) for rest in permutations(range(1, len(points))))


def by_integer_programming(points):
    """Two edges at each city; then a rule against each short cycle, until none is left."""
    size, pairs = len(points), np.array([*combinations(range(len(points)), 2)])
    lengths = np.array([dist(points[a], points[b]) for a, b in pairs])
    rules = [LinearConstraint([(pairs == city).any(axis=1) for city in range(size)], 2, 2)]
    while True:
        found = milp(
            lengths, constraints=rules, integrality=1, bounds=(0, 1), options={"mip_rel_gap": 0}
        )
        used = found.x > 0.5
        count, cycle = connected_components(
            coo_matrix((np.ones(size), pairs[used].T), (size, size)), directed=False
        )
        if count == 1:
            return fsum(lengths[used])
        for each in range(count):
            inside = (cycle[pairs] == each).all(axis=1)
            rules.append(LinearConstraint(inside, 0, (cycle == each).sum() - 1))


def small_sets(count, most=8):
    """With copies, lines, ties, and sizes from the least float to the largest coordinate."""
    random = Random(5)
    for number in range(count):
        size, side = random.randint(1, most), random.choice([2, 4, 1000])
        scale = [1, 1, 1, 1e146, 1e-300, 5e-324][number % 6]
        height = 0 if number % 11 == 0 else side
        yield [
            (scale * random.randint(0, side), scale * random.randint(0, height))
            for _ in range(size)
        ]


def clusters(size, seed):
    random = Random(seed)
    centres = [(1000 * random.random(), 1000 * random.random()) for _ in range(4)] * size
    return [(random.gauss(x, 15), random.gauss(y, 15)) for x, y in centres[:size]]


AWKWARD = {
    "clusters": clusters(40, 1),
    "odd grid": [(n % 7, n // 7) for n in range(49)],
    "two close lines": [(10 * (n // 2), n % 2) for n in range(40)],
    "two far lines": [(n // 2, 50 * (n % 2)) for n in range(40)],
}
