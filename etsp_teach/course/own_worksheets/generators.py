"""An instructor's generator, with each of its problems checked before anyone is given it."""

import inspect
from contextlib import suppress
from functools import partial
from pathlib import Path

from attrs import evolve, frozen

from etsp_teach.course.assignment import Student
from etsp_teach.course.built_in.break_it.goals import GOALS
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.answer_file import read_answer_file, write_answer_file
from etsp_teach.course.worksheets.answers.answer_forms import (
    HOW_TO_WRITE,
    Refused,
    Unreadable,
    meaning,
)
from etsp_teach.course.worksheets.answers.marking import is_same, mark_answer
from etsp_teach.course.worksheets.challenges import Goals
from etsp_teach.course.worksheets.figures import figure
from etsp_teach.course.worksheets.problem import Mistake, Problem, ProblemGenerator, QuestionKey
from etsp_teach.io.messages import quoted
from etsp_teach.own_methods.run import described
from etsp_teach.own_methods.source import line_in
from etsp_teach.support.errors import InputError

MOST_TRIES = 20_000  # some seconds' worth


class Unfit(Exception):
    """What is wrong with a generator, as a sentence less its subject."""


@frozen
class CheckedGenerator:
    """It gives the same problems as `generator`, or an InputError with the file and the line."""

    generator: ProblemGenerator
    goals: Goals

    def __call__(self, rng: SeededRandom) -> Problem:
        try:
            return self._checked(self._generated(rng))
        except Unfit as fault:
            raise self.error(str(fault)) from None
        except (Exception, SystemExit) as error:
            line = line_in(self._origin()[0], error)
            what = "failed." if line else "could not be called, or its problem could not be used."
            raise self.error(f"{what} {described(error)}", line) from error

    def error(self, fault: str, line: int | None = None) -> InputError:
        """At that line, or else at the generator's first."""
        file, first_line, name = self._origin()
        where = f"{Path(file).name}, line {line or first_line}: " if file else ""
        return InputError(f"{where}{name} {fault}")

    def _origin(self) -> tuple[str, int, str]:
        function = self.generator
        while isinstance(function, partial):
            function = function.func
        name = getattr(function, "__name__", type(function).__name__)
        for each in inspect.unwrap(function), type(function).__call__:
            if code := getattr(each, "__code__", None):
                return code.co_filename, code.co_firstlineno, name
        return "", 0, name

    def _generated(self, rng: SeededRandom) -> Problem:
        for _ in range(MOST_TRIES):
            if problem := self.generator(rng):
                if not isinstance(problem, Problem):
                    raise Unfit(f"must return a Problem or None, but returned {problem!r:.40}.")
                return problem
        raise Unfit(
            f"gave no problem in {MOST_TRIES:,} tries. "
            "See that it ends with `return Problem(...)`, or let it accept more sets of cities."
        )

    def _checked(self, problem: Problem) -> Problem:
        if problem.form not in list(HOW_TO_WRITE):
            forms = ", ".join(HOW_TO_WRITE)
            raise Unfit(f"gave the form {problem.form!r:.40}. Choose from {forms}.")
        if problem.challenge:
            goal = problem.challenge.goal
            if goal not in GOALS or self.goals.get(goal, GOALS[goal]) is not GOALS[goal]:
                raise Unfit(
                    f"gave a Challenge with a goal of your own, {quoted(goal)}. Marking runs none "
                    f"of your code, so ask for a fixed answer, or choose from {', '.join(GOALS)}."
                )
        labels = problem.scene.cities.labels
        is_lettered = all(len(label) == 1 and "A" <= label <= "Z" for label in labels)
        if problem.form not in ("number", "yes-no") and not is_lettered:
            raise Unfit("must letter its cities, to ask for any. Give 26 or fewer, with no names.")
        figure(problem.scene, problem.title)  # so that a fault in it is met here
        key = QuestionKey.of(problem)
        _check_answer(key)
        return evolve(
            problem,
            mistakes=[each for each in problem.mistakes if _is_wrong(key, each)],
            decoys=[each for each in problem.decoys if _is_wrong(key, each)],
        )


def _check_answer(key: QuestionKey) -> None:
    """It goes the way that a student's does: into an answer file, out again, and to the marker."""
    _check_form(key, "answer", key.answer)
    file = write_answer_file("", Student("trial"), "trial", [("", key.answer)])
    mark = mark_answer(1, key, read_answer_file(file, 1).answers.get(1, []), GOALS)
    if mark.score < key.marks:
        cure = "It must meet the goal." if key.challenge else "Write it as a student would."
        if key.tolerance < 0:
            cure = "The tolerance must be 0 or more."
        raise Unfit(
            f"gave the answer {quoted(key.answer)}, which would not earn full marks. {cure}"
        )


def _check_form(key: QuestionKey, what: str, text: str) -> None:
    try:
        meaning(key.form, text, key.labels, key.aliases)
    except (Unreadable, Refused) as fault:
        unfit = f"gave the {what} {quoted(text)}, which does not fit the form {key.form!r}. {fault}"
        raise Unfit(f"{unfit.strip()} Write {HOW_TO_WRITE[key.form]}.") from None


def _is_wrong(key: QuestionKey, mistake: Mistake) -> bool:
    """On some cities a wrong method gives the right answer, and a quiz must not offer it twice."""
    if key.form in ("number", "edge", "edges", "rungs", "tour"):  # a quiz has to read these
        _check_form(key, "mistake", mistake.answer)
    with suppress(Unreadable, Refused):
        return not is_same(key, mistake.answer, key.answer)
    return True
