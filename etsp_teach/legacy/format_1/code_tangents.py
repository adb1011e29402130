"""The checks of format 1. The public ones are bare assertions, with no hints."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from etsp_teach.course.built_in.code_tangents.judge import TangentExercise, start_of
from etsp_teach.course.programming.exercise import Case, CodeCheck, Growth
from etsp_teach.course.programming.inputs import (
    Points,
    halves,
    in_a_line,
    is_flat,
    lattice,
    retry_until,
    rotated,
    scattered,
    triangulated,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Plane


class BareTangent(TangentExercise):
    def assertion(self, case: Case) -> list[str]:
        return [
            f"walk = list(islice({self.call(case).expression()}, 100))",
            f"assert tuple(walk[-1]) == {self.tangent(case)}, walk",
        ]


LOWER, UPPER = BareTangent("lower"), BareTangent("upper")


def hulls_case(rng: SeededRandom, points: Points) -> Case:
    left, right = (rotated(rng, triangulated(points, half)[1]) for half in halves(points))
    return {"points": points, "left": left, "right": right}


def suitable_case(
    rng: SeededRandom, generate: Callable[[], Points], suits: Callable[[Case], bool]
) -> Case:
    """A hull of three or more cities in a line has no counterclockwise, so none is given."""

    def has_hulls(points: Points) -> bool:
        return not any(len(half) > 2 and is_flat(points, half) for half in halves(points))

    return retry_until(lambda: hulls_case(rng, retry_until(generate, has_hulls)), suits)


def walks(
    tangent: TangentExercise, rng: SeededRandom, sizes: Sequence[int] = (6, 7, 8, 10)
) -> list[Case]:
    """Both ends move."""

    def suits(case: Case) -> bool:
        return set(start_of(case)).isdisjoint(tangent.tangent(case))

    return [suitable_case(rng, partial(scattered, rng, size), suits) for size in sizes]


def long_walks(tangent: TangentExercise, rng: SeededRandom) -> list[Case]:
    """One end is stuck until the other has moved: first the left end, then the right."""

    def suits(side: int, case: Case) -> bool:
        plane, start = Plane(case["points"]), start_of(case)
        hull = case["right" if side else "left"]
        is_stuck = all(plane.turn(*start, city) != tangent.way for city in hull)
        return is_stuck and tangent.tangent(case)[side] != start[side]

    return [
        suitable_case(rng, partial(scattered, rng, size), partial(suits, side))
        for size, side in ((6, 0), (7, 1), (9, 0), (10, 1))
    ]


def degenerate(tangent: TangentExercise, rng: SeededRandom) -> list[Case]:
    """Hulls of one and two cities, more cities on the tangent, and a cut through a column."""

    def suits(side: str, case: Case) -> bool:
        plane, line = Plane(case["points"]), tangent.tangent(case)
        on_it = [city for city in case[side] if plane.turn(*line, city) == 0]
        return len(on_it) > 1 and line != start_of(case)

    tiny = [scattered(rng, 2), scattered(rng, 3), in_a_line(rng, 4)]
    grids = [
        suitable_case(rng, partial(lattice, rng, size), partial(suits, side))
        for size, side in ((6, "left"), (7, "right"), (10, "left"), (11, "right"))
    ]
    # The grids go first: they show why a walk that accepts a turn of 0 never ends on the others.
    return grids + [hulls_case(rng, points) for points in tiny]


def checks_of(tangent: TangentExercise) -> Iterator[CodeCheck]:
    name = tangent.function
    yield CodeCheck(f"{name}: both ends move", tangent, partial(walks, tangent), 3)
    yield CodeCheck(f"{name}: one end frees the other", tangent, partial(long_walks, tangent), 3)
    yield CodeCheck(
        f"{name}: tiny hulls, cities in a line", tangent, partial(degenerate, tangent), 2
    )
    growth = Growth(2000, lines=200, questions=60, comparisons=50)
    yield CodeCheck(f"{name}: growth", tangent, partial(walks, tangent, sizes=[7, 11]), 2, growth)


PUBLIC = (
    CodeCheck("lower tangent", LOWER, partial(walks, LOWER, sizes=[11, 6, 8])),
    CodeCheck("upper tangent", UPPER, partial(walks, UPPER, sizes=[6, 8, 11])),
)
HIDDEN = (*checks_of(LOWER), *checks_of(UPPER))
