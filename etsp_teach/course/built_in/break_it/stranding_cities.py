"""Random cities on which Heuristic C, without flips, strands a city."""

from collections.abc import Callable, Sequence

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.authoring.city_sets import SIZE, Place, has_room
from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.geometry import Cities, Plane, as_cities
from etsp_teach.tours.heuristic_c import heuristic_c

# Without flips, Heuristic C strands a city in about one set of seven in 2,000. These are such sets.
STRANDING_SETS = [
    [(0, 9), (3, 2), (3, 6), (7, 8), (7, 10), (9, 6), (11, 12)],
    [(0, 12), (2, 1), (2, 7), (4, 7), (5, 4), (6, 9), (12, 1)],
    [(0, 12), (3, 6), (5, 8), (5, 10), (8, 8), (10, 1), (12, 12)],
    [(1, 8), (6, 2), (7, 7), (8, 5), (9, 11), (10, 5), (12, 1)],
    [(1, 3), (6, 3), (6, 9), (8, 7), (10, 0), (10, 7), (12, 12)],
    [(2, 10), (4, 3), (5, 6), (7, 6), (8, 4), (8, 8), (12, 8)],
    [(1, 8), (4, 4), (4, 8), (5, 0), (5, 6), (7, 6), (12, 11)],
    [(0, 1), (0, 10), (2, 7), (6, 7), (7, 5), (7, 9), (12, 10)],
]


def stranding_cities(rng: SeededRandom) -> Cities:
    start = rng.choice(STRANDING_SETS)
    return perturbed(rng, start, 120, strands_a_city)


def strands_a_city(places: list[Place]) -> bool:
    """Without `solve`, which also measures the tour and its spanning tree."""
    plane = Plane([(float(x), float(y)) for x, y in places])
    _, stranded = heuristic_c(plane, divide_and_conquer(plane), flips=False)
    return stranded > 0


def perturbed(
    rng: SeededRandom, start: Sequence[Place], moves: int, holds: Callable[[list[Place]], bool]
) -> Cities:
    """Cities with a property too rare for chance: move some that have it, while it holds."""
    places = list(start)
    for _ in range(rng.below(4)):
        places = [(SIZE - y, x) for x, y in places]
    if rng.below(2):
        places = [(y, x) for x, y in places]
    for _ in range(moves):
        moving = rng.below(len(places))
        (x, y), others = places[moving], places[:moving] + places[moving + 1 :]
        place = x + rng.integer(-2, 2), y + rng.integer(-2, 2)
        is_free = min(place) >= 0 and max(place) <= SIZE and has_room(place, others)
        if is_free and holds(sorted([place, *others])):
            places = [place, *others]
    return as_cities(sorted(places))
