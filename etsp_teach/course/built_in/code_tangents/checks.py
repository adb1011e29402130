"""The checks of the tangent walks. Each kind of case is checked at home and in marking."""

from collections.abc import Iterator
from functools import partial

from etsp_teach.course.built_in.code_tangents import cases
from etsp_teach.course.built_in.code_tangents.judge import ON_THE_LINE, TangentExercise
from etsp_teach.course.programming.exercise import CodeCheck, Growth
from etsp_teach.course.programming.programming_assignment import ProgrammingAssignment

LOWER, UPPER = TangentExercise("lower"), TangentExercise("upper")
GROWTH = Growth(2000, lines=200, questions=60, comparisons=50, plain=True)

START = (
    "Start at the left hull's last city by `before`, and the right hull's first. Yield that line."
)
MOVE = "The {end} end goes {way} round its hull, to a city c for which turn(l, r, c) is {sign}."
BOTH = "Each end may have several steps to take. Move it for as long as it can move."
AGAIN = "A move of one end can free the other, so go on until neither can move."
WRAP = "A hull is a cycle: its first city follows its last. Take positions modulo its length."
TINY = "A hull may be one city, which is its own neighbour, or two, each the other's neighbour."


def small_checks(tangent: TangentExercise) -> Iterator[CodeCheck]:
    left_way, right_way = ("clockwise", "counterclockwise")[:: -tangent.way]
    move = partial(MOVE.format, sign=tangent.way)
    for name, generate, hint in (
        ("both ends move", cases.both_moving, BOTH),
        ("the first line", partial(cases.moving, (0, 0)), START),
        ("the left end moves", partial(cases.moving, (1, 0)), move(end="left", way=left_way)),
        ("the right end moves", partial(cases.moving, (0, 1)), move(end="right", way=right_way)),
        ("one end frees the other", cases.freeing, AGAIN),
        ("past the end of a list", partial(cases.moving, (1, 1), wraps=True), WRAP),
        ("tiny hulls", cases.tiny, TINY),
        ("cities in a line", cases.on_the_tangent, ON_THE_LINE.format(beyond=tangent.beyond)),
    ):
        yield CodeCheck(
            f"{tangent.function}: {name}", tangent, partial(generate, tangent), 1, hint=hint
        )


def checks_of(tangent: TangentExercise) -> Iterator[CodeCheck]:
    yield from small_checks(tangent)
    walks = partial(cases.moving, (1, 1), tangent)
    yield CodeCheck(f"{tangent.function}: growth", tangent, walks, 2, GROWTH)


class CodeTangents(ProgrammingAssignment):
    name = "code-tangents"
    title = "Walking to the common tangents"
    summary = "Walk round two convex hulls to their lower and upper common tangents."
    module = "tangents"
    public = (*small_checks(LOWER), *small_checks(UPPER))
    hidden = (*checks_of(LOWER), *checks_of(UPPER))
