"""Seeded sets of cities, in a square about 1000 on a side.

Only `Random.random()` is promised to repeat on every Python version, and only + - * / and sqrt
to round alike on every machine. Nothing else is used, so a seed names the same cities everywhere.
"""

import math
from collections.abc import Callable
from random import Random

from etsp_teach.geometry.cities import Cities
from etsp_teach.geometry.coordinates import XY
from etsp_teach.support import limits
from etsp_teach.support.errors import check_choice, whole_number

SIDE = 1000.0
Draw = Callable[[], float]


def random_points(n: int, seed: int = 0, distribution: str = "uniform") -> Cities:
    """Exactly `n` cities. The same arguments always give the same cities. O(n).

    >>> random_points(25, seed=7) == random_points(25, seed=7)
    True
    """
    check_choice("distribution", distribution, DISTRIBUTIONS)
    n = whole_number("the number of cities", n, least=1)
    seed = whole_number("the seed", seed, least=0)  # Random(-7) would repeat Random(7)
    limits.check(n, limits.CITIES, "cities", "Ask for fewer.")
    coordinates = _GENERATORS[distribution](n, Random(seed).random)
    return Cities(tuple(coordinates), title=f"{distribution}-{n}-seed-{seed}")


def _uniform(n: int, draw: Draw) -> list[XY]:
    return [(SIDE * draw(), SIDE * draw()) for _ in range(n)]


def _clustered(n: int, draw: Draw) -> list[XY]:
    """Bell-shaped clouds around a few centres, all inside the square."""
    clusters = max(2, math.isqrt(n) // 2)
    reach = SIDE / (4 * math.sqrt(clusters))
    room = SIDE - 2 * reach
    centres = [(reach + room * draw(), reach + room * draw()) for _ in range(clusters)]

    def near(centre: float) -> float:
        return centre + reach * (draw() + draw() + draw() - 1.5) / 1.5

    homes = (centres[city % clusters] for city in range(n))
    return [(near(x), near(y)) for x, y in homes]


def _grid(n: int, _draw: Draw) -> list[XY]:
    """A square lattice, filled row by row. A whole-number spacing keeps its ties exact."""
    columns = math.isqrt(n - 1) + 1
    spacing = max(1.0, SIDE // max(1, columns - 1))
    return [(city % columns * spacing, city // columns * spacing) for city in range(n)]


def _circle(n: int, draw: Draw) -> list[XY]:
    """Cities on one circle, to within rounding: darts in a disc, pushed out to its rim."""
    radius = SIDE / 2
    cities: list[XY] = []
    while len(cities) < n:
        x, y = 2 * draw() - 1, 2 * draw() - 1
        length = math.sqrt(x * x + y * y)
        if 0 < length <= 1:
            cities.append((radius + radius * x / length, radius + radius * y / length))
    return cities


_GENERATORS = {"uniform": _uniform, "clustered": _clustered, "grid": _grid, "circle": _circle}
DISTRIBUTIONS = tuple(_GENERATORS)
