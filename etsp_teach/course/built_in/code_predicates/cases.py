"""Points and meshes. Each kind holds more than one answer, so that no constant passes it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from etsp_teach.course.built_in.code_predicates.illegal_edges import (
    illegal,
    quadrilaterals,
    skewed_case,
)
from etsp_teach.course.built_in.code_predicates.signs import InCircle, Orientation, Predicate
from etsp_teach.course.programming.exercise import Case
from etsp_teach.course.programming.inputs import (
    CIRCLE_POINTS,
    Points,
    lattice,
    on_a_circle,
    retry_until,
    scattered,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import XY
from etsp_teach.geometry.predicates import plane_of

Point = TypeVar("Point", bound=XY)

ORIENTATION, IN_CIRCLE = Orientation(), InCircle()


def with_answers(
    predicate: Predicate, answers: Sequence[int], generate: Callable[[], Sequence[XY]]
) -> list[Case]:
    """A case for each of these answers."""

    def case_for(answer: int) -> Case:
        return retry_until(
            lambda: {"points": generate()}, lambda case: predicate.truth(case) == answer
        )

    return [case_for(answer) for answer in answers]


def in_tenths(points: Points) -> list[XY]:
    """Most tenths are no doubles, so points that were in a line or on a circle now just miss."""
    return [(x / 10, y / 10) for x, y in points]


def turns(rng: SeededRandom, count: int = 3) -> list[Case]:
    return with_answers(ORIENTATION, [1, -1] * count, lambda: scattered(rng, 3))


def turns_in_a_line(rng: SeededRandom) -> list[Case]:
    a, b, c = scattered(rng, 3)
    repeats = [{"points": points} for points in ([a, b, a], [a, b, b], [c, c, a])]
    return with_answers(ORIENTATION, [0, 1, 0, -1, 0], lambda: lattice(rng, 3)) + repeats


def nearly_in_a_line(rng: SeededRandom) -> list[XY]:
    x, y, dx, dy = (rng.integer(1, 7) for _ in range(4))
    return in_tenths([(x + t * dx, y + t * dy) for t in rng.sample(range(-4, 9), 3)])


def turns_with_rounding(rng: SeededRandom, count: int = 8) -> list[Case]:
    """The hand-out's formula in floats gets the first two wrong. The rest are for other ones."""

    def misleads(points: Sequence[XY]) -> bool:
        (ax, ay), (bx, by), (cx, cy) = points
        return ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * _turn(points) <= 0

    generate = partial(nearly_in_a_line, rng)
    sure = with_answers(ORIENTATION, [1, -1], partial(retry_until, generate, misleads))
    return sure + with_answers(ORIENTATION, [1, -1] * count, generate)


def circles(rng: SeededRandom, way_round: int = 1, count: int = 3) -> list[Case]:
    def generate() -> Points:
        points = retry_until(lambda: scattered(rng, 4), lambda four: not _on_circle(four))
        return _running(way_round, points)

    return with_answers(IN_CIRCLE, [True, False] * count, generate)


def circles_either_way(rng: SeededRandom, count: int = 2) -> list[Case]:
    return circles(rng, -1, count) + circles(rng, 1, 1)


def circles_touched(rng: SeededRandom) -> list[Case]:
    def generate() -> Points:
        return _running(1, on_a_circle(rng, 4))

    a, b, c, _ = generate()
    touched = [generate(), generate(), generate(), generate(), [a, b, c, b]]
    return [{"points": points} for points in touched] + circles(rng, 1, 1)


def nearly_on_a_circle(rng: SeededRandom) -> list[XY]:
    """Round the origin, where the points miss the circle by less than the arithmetic rounds."""
    scale, dx, dy = rng.integer(1, 9), rng.integer(-2, 2), rng.integer(-2, 2)
    return in_tenths([(x * scale + dx, y * scale + dy) for x, y in rng.sample(CIRCLE_POINTS, 4)])


def circles_with_rounding(rng: SeededRandom, count: int = 10) -> list[Case]:
    """The same for circles, which all run counterclockwise and pass through no fourth point."""

    def generate() -> list[XY]:
        points = retry_until(partial(nearly_on_a_circle, rng), lambda four: not _on_circle(four))
        return _running(1, points)

    def misleads(points: Sequence[XY]) -> bool:
        *corners, (dx, dy) = points
        (ax, ay), (bx, by), (cx, cy) = [(x - dx, y - dy) for x, y in corners]
        determinant = (
            (ax * ax + ay * ay) * (bx * cy - by * cx)
            + (bx * bx + by * by) * (cx * ay - cy * ax)
            + (cx * cx + cy * cy) * (ax * by - ay * bx)
        )
        return (determinant > 0) != plane_of(points).in_circle(0, 1, 2, 3)

    sure = with_answers(IN_CIRCLE, [True, False], partial(retry_until, generate, misleads))
    return sure + with_answers(IN_CIRCLE, [True, False] * count, generate)


def meshes(rng: SeededRandom, sizes: Sequence[int] = (4, 5, 7, 10, 13)) -> list[Case]:
    def case_of(size: int) -> Case:
        return retry_until(lambda: skewed_case(scattered(rng, size)), illegal)

    return [case_of(size) for size in sizes]


def meshes_with_ties(rng: SeededRandom) -> list[Case]:
    def has_a_tie(case: Case) -> bool:
        plane = plane_of(case["points"])
        return any(plane.on_circle(*four) for four in quadrilaterals(case).values())

    mixed = retry_until(
        lambda: skewed_case(lattice(rng, 10)), lambda c: has_a_tie(c) and illegal(c)
    )
    triangle = skewed_case(scattered(rng, 3))
    return [triangle, skewed_case(on_a_circle(rng, 5)), *meshes(rng, [6]), mixed]


def _turn(points: Sequence[XY]) -> int:
    return plane_of(points).turn(0, 1, 2)


def _running(way_round: int, points: list[Point]) -> list[Point]:
    """The four points, with the first three running this way round."""
    a, b, c, d = points
    return points if _turn(points) == way_round else [b, a, c, d]


def _on_circle(points: Sequence[XY]) -> bool:
    return plane_of(points).on_circle(0, 1, 2, 3)
