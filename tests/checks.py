"""Exact checks of triangulations and tours, and the point sets to try them on.

The checks share no code with the package: they work in fractions, by brute force.
"""

import json
import math
from fractions import Fraction
from itertools import combinations
from random import Random

from tests.helpers import CASES

EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))
PINWHEEL = [(-3, -3), (-2, -1), (3, -3), (1, -2), (3, 3), (2, 1), (-3, 3), (-1, 2), (0, 0)]


def exact(points):
    """The points as fractions, times a common denominator: whole numbers are quicker."""
    fractions = [(Fraction(x), Fraction(y)) for x, y in points]
    scale = math.lcm(*(value.denominator for point in fractions for value in point))
    return [(int(x * scale), int(y * scale)) for x, y in fractions]


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def circle(a, b, c, d):
    """Positive if d is inside the circle through a, b and c, which run counterclockwise."""
    la, lb, lc, ld = (x * x + y * y for x, y in (a, b, c, d))
    return la * turn(b, c, d) - lb * turn(a, c, d) + lc * turn(a, b, d) - ld * turn(a, b, c)


def sides(cycle):
    return list(zip(cycle, [*cycle[1:], cycle[0]], strict=True))


def area(at, cycle):
    """Twice the area; positive if the cycle runs counterclockwise."""
    return sum(turn((0, 0), at[a], at[b]) for a, b in sides(cycle))


def originals(points):
    """The first of each set of equal cities."""
    first = {}
    for city, point in enumerate(points):
        first.setdefault(tuple(point), city)
    return sorted(first.values())


def is_flat(points):
    at = exact(points)
    low, high = min(at), max(at)
    return all(turn(low, high, point) == 0 for point in at)


def meet(at, first, second):
    """Do two edges have a point in common, other than an end that they share?"""
    a, b, c, d = (at[city] for city in (*first, *second))
    for p, q, r in (a, b, c), (a, b, d), (c, d, a), (c, d, b):
        if min(p, q) < r < max(p, q) and turn(p, q, r) == 0:
            return True
    return turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0


def validate(points, mesh):
    """The triangles tile the hull, use every distinct city, and have empty circles."""
    at, cities = exact(points), originals(points)
    triangles = [tuple(triangle) for triangle in mesh.triangles]
    edges, hull = [tuple(edge) for edge in mesh.edges], list(mesh.hull)
    if is_flat(points):
        assert triangles == []
        assert hull == sorted(cities, key=at.__getitem__)
        assert edges == sorted(tuple(sorted(edge)) for edge in sides(hull)[:-1])
        return

    assert hull[0] == min(hull) and len(set(hull)) == len(hull)
    for a, b in sides(hull):
        assert all(turn(at[a], at[b], at[city]) >= 0 for city in cities)
        assert not any(meet(at, (a, b), (city, city)) for city in cities)
    for a, b, c in triangles:
        assert a < min(b, c) and turn(at[a], at[b], at[c]) > 0
        assert all(circle(at[a], at[b], at[c], at[city]) <= 0 for city in cities)

    # Inner sides cancel in pairs and leave the hull, so each place inside it is covered once.
    directed = [side for triangle in triangles for side in sides(triangle)]
    once = set(directed)
    assert len(once) == len(directed)
    assert {(a, b) for a, b in once if (b, a) not in once} == set(sides(hull))
    assert {a for a, _ in once} == set(cities)
    assert len(triangles) == 2 * len(cities) - 2 - len(hull)
    assert edges == sorted({tuple(sorted(side)) for side in once})


def check_tour(points, tour):
    """Each city once, from city 0, with copies right after their original, at the stated length."""
    order = list(tour.order)
    assert sorted(order) == list(range(len(points))) and order[0] == 0
    distinct = set(originals(points))
    for before, city in sides(order):
        assert city in distinct or (points[before] == points[city] and before < city)
    length = math.fsum(math.dist(points[a], points[b]) for a, b in sides(order))
    assert tour.length == length


def check_simple(points, tour):
    """The tour runs counterclockwise and never crosses or touches itself."""
    at, distinct = exact(points), set(originals(points))
    order = [city for city in tour.order if city in distinct]
    if is_flat(points):  # there and back, turning only at the two ends
        ahead = [at[a] < at[b] for a, b in sides(order)]
        assert sum(now != then for now, then in sides(ahead)) <= 2
        return
    assert area(at, order) > 0
    assert [pair for pair in combinations(sides(order), 2) if meet(at, *pair)] == []


def uniform(random, n):
    return [(random.random(), random.random()) for _ in range(n)]


def lattice(random, n):
    """Duplicates, and many cities in a line or on a circle."""
    side = random.randint(2, 9)
    return [(random.randrange(side), random.randrange(side)) for _ in range(n)]


def grid(random, n):
    columns = random.randint(1, 7)
    return random.sample([divmod(city, columns) for city in range(n)], n)


def line(random, n):
    dx, dy = random.choice([(1, 0), (0, 1), (1, 1), (3, -2)])
    return [(step * dx, step * dy) for step in random.choices(range(-20, 20), k=n)]


def line_and_a_few(random, n):
    return random.sample(line(random, n) + lattice(random, 2), n)


def nearly_a_line(random, n):
    return [(step * 0.1, step * 0.3) for step in random.choices(range(60), k=n)]


def cocircular(random, n):
    rim = [(x, y) for x in range(-65, 66) for y in {math.isqrt(65**2 - x * x)}]
    rim = [(x, sign * y) for x, y in rim if x * x + y * y == 65**2 for sign in (1, -1)]
    return random.choices([*rim, (0, 0)], k=n)


def nearly_a_circle(random, n):
    angles = [math.tau * city / n for city in random.sample(range(n), n)]
    return [(math.cos(angle), math.sin(angle)) for angle in angles]


def far_from_the_origin(random, n):
    return [(2.0**50 + x / 4, 0.1 * y - 1e9) for x, y in lattice(random, n)]


def scaled(name, factors):
    def family(random, n):
        points, factor = random.choice([uniform, lattice])(random, n), random.choice(factors)
        return [(x * factor, y * factor) for x, y in points]

    family.__name__ = name
    return family


def every_scale(random, n):
    sizes = [0.0, -0.0, 5e-324, 1e-300, 1e-160, 1e-17, 1.0, 1e17, 1e100, 1e149]
    values = [random.choice(sizes) * random.randint(-3, 3) for _ in range(2 * n)]
    return list(zip(values[::2], values[1::2], strict=True))


def pinwheel(random, n):
    """Spirals, in which a city may see no tour edge whole."""
    extra = [(random.uniform(-3, 3), random.uniform(-3, 3)) for _ in range(n % 4)]
    return random.sample(PINWHEEL + extra, len(PINWHEEL + extra))[: max(n, 3)]


FAMILIES = [
    uniform,
    lattice,
    grid,
    line,
    line_and_a_few,
    nearly_a_line,
    cocircular,
    nearly_a_circle,
    far_from_the_origin,
    scaled("huge", [1e76, 1e77, 1e149]),
    scaled("tiny", [1e-75, 1e-80, 1e-160, 1e-300]),
    scaled("subnormal", [5e-324, 1e-322, 1e-310]),
    every_scale,
    pinwheel,
]


def samples(family, count, largest=40):
    """Seeded sets of one family: of one to five cities, and then of any size."""
    for seed in range(count):
        random = Random(f"{family.__name__} {seed}")
        n = seed + 1 if seed < 5 else random.randint(4, largest)
        yield [(float(x), float(y)) for x, y in family(random, n)]
