"""marks.json 2 does not say which checks a program never reached. Their feedback does."""

from attrs import evolve

from etsp_teach.course.grading.results import Result

NOT_RUN = "Your file does not load", "Not run: the file does not load", "An import failed: "


def with_checks_not_run(result: Result) -> Result:
    marks = (
        evolve(mark, not_run=True) if any(words in mark.feedback for words in NOT_RUN) else mark
        for mark in result.marks
    )
    return evolve(result, marks=tuple(marks))
