"""`player --homework`: which assignment a student's file is, and its run on any cities."""

from pathlib import Path
from types import ModuleType

from etsp_teach.course.built_in.code_queue import play as queue
from etsp_teach.course.built_in.code_tangents import play as tangents
from etsp_teach.course.built_in.code_zigzag import play as zigzag
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.programming.playing import HomeworkRun, loaded
from etsp_teach.course.programming.programming_assignment import ProgrammingAssignment
from etsp_teach.geometry import Cities
from etsp_teach.io.messages import notice
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import counted, listed
from etsp_teach.trace import Trace

PLAYS = {"code-tangents": tangents.play, "code-zigzag": zigzag.play, "code-queue": queue.play}


def play_homework(path: Path, cities: Cities) -> Trace:
    """Raises MethodError at the first wrong step, with a trace that ends by drawing it."""
    with loaded(path) as module:
        assignment = _assignment_of(module, path.name)
        first = _defined(module, assignment)[0]
        run = HomeworkRun(module, first, assignment.title, _by_index(cities))
        PLAYS[assignment.name](run)
    trace = run.trace()
    assert trace
    return trace


def _assignment_of(module: ModuleType, file: str) -> ProgrammingAssignment:
    """The one that has the greatest share of its functions here, for a helper may have any name."""
    programs = [each for each in ASSIGNMENTS.values() if isinstance(each, ProgrammingAssignment)]
    shares = [len(_defined(module, each)) / len(_functions(each)) for each in programs]
    best = [each for each, share in zip(programs, shares, strict=True) if share == max(shares) > 0]
    playable = [each for each in best if each.has_steps]
    if len(playable) == 1:
        return playable[0]
    if playable:
        names = listed([each.name for each in playable])
        raise InputError(f"{file} has the functions of {names}. Give each a file of its own.")
    if best:
        raise InputError(
            f"{file} is work for {best[0].name}, which has no steps to play. To check it, run "
            f"python -m pytest in its folder. --homework plays {listed(list(PLAYS))}."
        )
    wanted = [f"{listed(_functions(each))} ({each.name})" for each in programs if each.has_steps]
    raise InputError(
        f"{file} has none of the functions that --homework plays: {'; '.join(wanted)}. "
        "Keep the starter's names. For a method of your own, use --method."
    )


def _functions(assignment: ProgrammingAssignment) -> list[str]:
    return list(dict.fromkeys(check.exercise.function for check in assignment.hidden))


def _defined(module: ModuleType, assignment: ProgrammingAssignment) -> list[str]:
    return [name for name in _functions(assignment) if callable(getattr(module, name, None))]


def _by_index(cities: Cities) -> Cities:
    """No two equal, as the hand-outs promise, and labelled as the student's code knows them."""
    places = tuple(dict.fromkeys(cities.coordinates))
    if copies := len(cities) - len(places):
        notice(
            f"Homework is never given equal cities, so this run leaves out "
            f"{counted(copies, 'copy', 'copies')} and numbers the rest from 0."
        )
    return Cities(places, tuple(map(str, range(len(places)))), cities.title)
