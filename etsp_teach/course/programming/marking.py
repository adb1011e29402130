"""Runs a key's checks on a submission, and judges here what came back from the subprocess."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import evolve

from etsp_teach.course.assignment import Key, Mark
from etsp_teach.course.programming import feedback
from etsp_teach.course.programming.check_process.counter import COUNTS
from etsp_teach.course.programming.exercise import Case, Exercise, Limits
from etsp_teach.course.programming.runner import CallResult, Runner, runner_for
from etsp_teach.course.programming.shrinking import CLOCKS, shrunk
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.render.layouts.grid import side_by_side
from etsp_teach.render.output.svg import to_svg

Stored = Mapping[str, Any]  # a check, as `CodeCheck.stored` made it


class NotLoadedError(Exception):
    """The file failed before any function was called, so every check would fail alike."""


def mark_file(
    submission: Path, key: Key, exercises: Mapping[str, Exercise], given_modules: Mapping[str, str]
) -> list[Mark]:
    """`exercises` are by function name, and `given_modules` are source texts by module name."""
    checks = key["checks"]
    marks: list[Mark] = []
    faulty: set[str] = set()  # the functions that have failed a check
    with runner_for(submission, given_modules) as runner:
        try:
            for check in checks:
                function = check["function"]
                marks.append(_mark_check(runner, check, exercises[function], function in faulty))
                faulty.update([function] * (not marks[-1].score))
        except NotLoadedError as error:
            for number, check in enumerate(checks[len(marks) :]):
                why = "Not run: the file does not load." if number else str(error)
                marks.append(Mark(check["name"], 0, check["marks"], why, not_run=True))
    functions = [check["function"] for check in checks]
    earning = {function for function, mark in zip(functions, marks, strict=True) if mark.score}
    return [
        evolve(mark, lost_with_all=False) if function in earning else mark
        for function, mark in zip(functions, marks, strict=True)
    ]


def _mark_check(runner: Runner, check: Stored, exercise: Exercise, is_faulty: bool) -> Mark:
    """The small cases go first and alone, so a wrong answer is shown on a small input."""
    cases = [json.loads(case) for case in check["cases"]]
    if is_faulty:  # a wrong rule for ties has had its own check, and is not charged twice
        cases = [case for case in cases if not case.get("is_tie")]
    for case, outcome in _run(runner, exercise, cases, check["limits"]):
        if lost := _judged(runner, check, exercise, case, outcome):
            return lost
    if check["growth"]:
        return _mark_growth(runner, check, exercise)
    return Mark(check["name"], check["marks"], check["marks"])


def _run(
    runner: Runner, exercise: Exercise, cases: Sequence[Case], limits: Limits
) -> list[tuple[Case, CallResult]]:
    not_loaded, outcomes = runner.run([exercise.call(case) for case in cases], limits)
    if not_loaded:
        raise NotLoadedError(feedback.not_loaded(not_loaded, runner.source))
    return list(zip(cases, outcomes, strict=False))  # cut short only after a failure


def _judged(
    runner: Runner, check: Stored, exercise: Exercise, case: Case, outcome: CallResult
) -> Mark | None:
    """The mark that this outcome loses, if it is wrong."""
    failure = outcome.failure
    if failure and failure.kind in feedback.WHATEVER_THE_INPUT:
        why = feedback.failed(failure, runner.source)
        lost = Mark(check["name"], 0, check["marks"], why, not_run=failure.kind in feedback.IMPORTS)
        return evolve(lost, lost_with_all=failure.kind == "missing")  # it may be misnamed
    fault = exercise.judge(case, outcome.answer)
    if not (fault or failure):
        return None
    fault = fault and feedback.blaming_return(exercise, fault, outcome)
    text = feedback.small_failure(exercise, case, fault, failure, runner.source)
    cells = fault.cells if fault else exercise.illustration(case)
    picture = to_svg(side_by_side(cells, "What was expected, beside what your code did"))
    return Mark(check["name"], 0, check["marks"], text, picture, lost_with_all=True)


def _mark_growth(runner: Runner, check: Stored, exercise: Exercise) -> Mark:
    seed, sizes, limits = (check["growth"][part] for part in ("seed", "sizes", "limits"))
    make = exercise.plain_large_case if check["growth"].get("plain") else exercise.large_case
    cases = [make(SeededRandom(seed, str(size)), size) for size in sizes]
    results = _run(runner, exercise, cases, limits)
    table = feedback.counts_table(sizes, [outcome for _, outcome in results], limits)
    for size, (case, outcome) in zip(sizes, results, strict=False):
        if outcome.failure and outcome.failure.kind in (*COUNTS, "time"):
            why = f"{feedback.too_slow(outcome.failure, runner.source, exercise)}\n\n{table}"
        elif outcome.failure:
            why = f"On {size:,} cities: {feedback.failed(outcome.failure, runner.source)}"
        elif fault := exercise.judge(case, outcome.answer):
            why = feedback.large_fault(size, fault)
        else:
            continue
        small = _on_a_small_input(runner, check, exercise, case, outcome, size)
        return small or Mark(check["name"], 0, check["marks"], why)
    return Mark(check["name"], check["marks"], check["marks"], table)


def _on_a_small_input(
    runner: Runner, check: Stored, exercise: Exercise, case: Case, outcome: CallResult, size: int
) -> Mark | None:
    """The mark that a large case has lost, explained on a few of its cities if they fail too."""
    kind = outcome.failure.kind if outcome.failure else ""
    # A count that runs out on the lesser size is more likely an endless loop than slow work.
    is_slow = kind in COUNTS and size == check["growth"]["sizes"][-1]
    if is_slow or kind in (*CLOCKS, *feedback.WHATEVER_THE_INPUT):
        return None
    small = shrunk(runner, exercise, case, check["growth"]["limits"])
    lost = _judged(runner, check, exercise, *small) if small else None
    return lost and evolve(lost, feedback=feedback.shrunk_from(size, lost.feedback))
