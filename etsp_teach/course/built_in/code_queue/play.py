"""Plays the insertions on any cities, and then the backtrack through those insertions."""

from etsp_teach.course.built_in.code_queue.checks import BACKTRACK, INSERTIONS
from etsp_teach.course.programming.inputs import tuples
from etsp_teach.course.programming.playing import HomeworkRun
from etsp_teach.solving import triangulate
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import cities
from etsp_teach.trace import events as ev


def play(run: HomeworkRun) -> None:
    mesh = triangulate(run.points)
    if not mesh.triangles:
        raise InputError("code-queue needs at least 3 different cities that are not all in a line")
    run.is_tour = True
    case = {"points": run.points, "triangles": tuples(mesh.triangles), "hull": list(mesh.hull)}
    run.begin(
        INSERTIONS,
        ev.ShowMesh(tuple(tuples(mesh.edges)), why="Your code asks B1 about its triangles."),
        ev.ShowTour(mesh.hull, closed=True, why="It starts as the convex hull."),
    )
    for move in run.moves(INSERTIONS, case):
        i, j, k = move.value
        run.append(ev.InsertCity((i, j), k, why="No entry has a smaller ratio.", line=move.line))

    case["insertions"] = insertions = run.attempt.answer
    stranded = sorted(set(range(len(run.points))) - {*mesh.hull, *(k for _, _, k in insertions)})
    why = "No entry is left"
    if stranded:
        why += f", and it is right to leave {cities(len(stranded))} stranded"
    run.begin(BACKTRACK, ev.Highlight((), (), why=f"{why}. Now your code reads the tour from B2."))
    order = tuple(run.answer(BACKTRACK, case))
    run.end(ev.ShowTour(order, closed=True, why="Your code has read it from B2 correctly."))
