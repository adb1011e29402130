"""Plays both walks, on the halves of any cities."""

from etsp_teach.course.built_in.code_tangents.checks import LOWER, UPPER
from etsp_teach.course.built_in.code_tangents.judge import Walk
from etsp_teach.course.programming.inputs import Points, halves, is_flat, triangulated
from etsp_teach.course.programming.playing import HomeworkRun
from etsp_teach.geometry import Pair
from etsp_teach.support.errors import InputError
from etsp_teach.trace import events as ev


def play(run: HomeworkRun) -> None:
    if len(run.points) < 2:
        raise InputError("code-tangents needs at least 2 different cities, one for each half")
    left, right = halves(run.points)
    case = {
        "points": run.points,
        "left": _hull(run.points, left),
        "right": _hull(run.points, right),
    }
    hulls = tuple(case["left"]), tuple(case["right"])
    found: tuple[Pair, ...] = ()
    for exercise in LOWER, UPPER:
        why = f"Your code walks round their hulls to the {exercise.which} tangent."
        run.begin(exercise, ev.ShowHalves(tuple(left), tuple(right), (), hulls, found, why=why))
        walk = Walk(exercise, case)
        for move in run.moves(exercise, case):
            if walk.is_line(move.value):  # the judge lets anything pass before a right last line
                run.append(ev.ShowLine(tuple(move.value), line=move.line))
        tangent = tuple(run.attempt.answer[-1])
        why = f"No city is {exercise.beyond} it, so it is the {exercise.which} tangent."
        run.end(ev.ShowLine(tangent, is_tangent=True, why=why))
        found += (tangent,)


def _hull(points: Points, half: list[int]) -> list[int]:
    """Cities in a line have no counterclockwise, so their hull is the two at the ends."""
    if len(half) > 2 and is_flat(points, half):
        return [half[0], half[-1]]
    return triangulated(points, half)[1]
