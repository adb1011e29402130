"""The checks of the predicates. Each holds every answer, so that no constant passes one."""

from collections.abc import Callable, Sequence

from etsp_teach.course.assignments.code_predicates.illegal_edges import (
    IllegalEdges,
    illegal,
    quadrilaterals,
    skewed_case,
)
from etsp_teach.course.assignments.code_predicates.signs import InCircle, Orientation, Predicate
from etsp_teach.course.programming.assignment import ProgrammingAssignment
from etsp_teach.course.programming.exercise import Case, Check, Growth
from etsp_teach.course.programming.inputs import (
    CIRCLE_POINTS,
    Points,
    in_a_line,
    lattice,
    on_a_circle,
    retry_until,
    scattered,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import XY, Plane, turn

ORIENTATION, IN_CIRCLE, ILLEGAL_EDGES = Orientation(), InCircle(), IllegalEdges()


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


def turns_with_rounding(rng: SeededRandom) -> list[Case]:
    def generate() -> list[XY]:
        x, y, dx, dy = (rng.integer(1, 7) for _ in range(4))
        return in_tenths([(x + t * dx, y + t * dy) for t in rng.shuffled(range(-4, 9))[:3]])

    flat = with_answers(ORIENTATION, [0], lambda: in_tenths(in_a_line(rng, 3)))
    return with_answers(ORIENTATION, [1, -1] * 10, generate) + flat


def circles(rng: SeededRandom, way_round: int = 1, count: int = 3) -> list[Case]:
    def generate() -> Points:
        points = retry_until(lambda: scattered(rng, 4), lambda four: not _on_circle(four))
        a, b, c, d = points
        return points if turn(a, b, c) == way_round else [b, a, c, d]

    return with_answers(IN_CIRCLE, [True, False] * count, generate)


def circles_either_way(rng: SeededRandom, count: int = 2) -> list[Case]:
    return circles(rng, -1, count) + circles(rng, 1, 1)


def circles_touched(rng: SeededRandom) -> list[Case]:
    def generate() -> Points:
        a, b, c, d = points = on_a_circle(rng, 4)
        return points if turn(a, b, c) > 0 else [b, a, c, d]

    a, b, c, _ = generate()
    touched = [generate(), generate(), generate(), generate(), [a, b, c, b]]
    return [{"points": points} for points in touched] + circles(rng, 1, 1)


def circles_with_rounding(rng: SeededRandom) -> list[Case]:
    """Round the origin, where the points miss the circle by less than the arithmetic rounds."""

    def generate() -> list[XY]:
        scale, dx, dy = rng.integer(1, 9), rng.integer(-2, 2), rng.integer(-2, 2)
        return in_tenths(
            [(x * scale + dx, y * scale + dy) for x, y in rng.shuffled(CIRCLE_POINTS)[:4]]
        )

    return with_answers(IN_CIRCLE, [True, False] * 12, generate)


def meshes(rng: SeededRandom, sizes: Sequence[int] = (4, 5, 7, 10, 13)) -> list[Case]:
    def case_of(size: int) -> Case:
        return retry_until(lambda: skewed_case(scattered(rng, size)), illegal)

    return [case_of(size) for size in sizes]


def meshes_with_ties(rng: SeededRandom) -> list[Case]:
    def has_a_tie(case: Case) -> bool:
        plane = Plane(case["points"])
        return any(plane.on_circle(*four) for four in quadrilaterals(case).values())

    mixed = retry_until(
        lambda: skewed_case(lattice(rng, 10)), lambda c: has_a_tie(c) and illegal(c)
    )
    triangle = skewed_case(scattered(rng, 3))
    return [triangle, skewed_case(on_a_circle(rng, 5)), *meshes(rng, [6]), mixed]


def _on_circle(points: Points) -> bool:
    return Plane(points).on_circle(0, 1, 2, 3)


class CodePredicates(ProgrammingAssignment):
    name = "code-predicates"
    title = "Exact predicates"
    summary = "Write the orientation and circle tests exactly, and find a mesh's illegal edges."
    module = "predicates"
    has_steps = False
    public = (
        Check("illegal edges", ILLEGAL_EDGES, lambda rng: meshes(rng, [7, 5])),
        Check("orientation", ORIENTATION, lambda rng: turns(rng, 1)),
        Check("in circle", IN_CIRCLE, lambda rng: circles_either_way(rng, 1)),
    )
    hidden = (
        Check("orientation: left and right", ORIENTATION, turns, 2),
        Check("orientation: points in a line, and equal points", ORIENTATION, turns_in_a_line, 2),
        Check("orientation: where rounding misleads", ORIENTATION, turns_with_rounding, 2),
        Check("in_circle: counterclockwise", IN_CIRCLE, circles, 3),
        Check("in_circle: either way round", IN_CIRCLE, circles_either_way, 1),
        Check("in_circle: points on the circle", IN_CIRCLE, circles_touched, 1),
        Check("in_circle: where rounding misleads", IN_CIRCLE, circles_with_rounding, 2),
        Check("illegal_edges: ordinary meshes", ILLEGAL_EDGES, meshes, 3),
        Check("illegal_edges: cities on one circle", ILLEGAL_EDGES, meshes_with_ties, 1),
        Check(
            "illegal_edges: growth",
            ILLEGAL_EDGES,
            lambda rng: meshes(rng, [6, 12]),
            3,
            Growth(1200, lines=600, questions=60, comparisons=1000),
        ),
    )
