"""`assign` and `grade`, for an instructor's own programs."""

import os
from collections.abc import Iterable
from pathlib import Path

from attrs import frozen

import etsp_teach.course.handing_out.assign as assigning
from etsp_teach.course.grading import grade as grading
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.geometry import Cities
from etsp_teach.io import read_points
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import PathLike


@frozen
class Assigned:
    """What `assign` returns: where it wrote the copies and the files to hand out."""

    folders: dict[str, Path]  # by id, what to hand out
    new: list[str]  # the ids that had no copy before this run
    exports: list[Path]  # the quizzes, or Gradescope's zip
    handout: Path | None  # the one page for the whole class; a practice copy has none


@frozen
class Graded:
    """This run's marks. Each dictionary is by id."""

    scores: dict[str, float | None]  # None if a fault of the key kept the work from being marked
    max_scores: dict[str, float]
    statuses: dict[str, str]  # "graded", "missing", "broken" or "error"
    review: dict[str, list[str]]  # what is held for review, of those who have any
    feedback: dict[str, Path]
    unknown: list[Path]  # work that matches nobody
    gradebook: Path
    uploads: list[Path]  # the marks and the feedback, for Canvas or Moodle


def assign(
    assignment: PathLike | Worksheet,
    out: PathLike,
    roster: PathLike | None = None,
    *,
    secret: str | None = None,
    id_column: str | None = None,
    name_column: str | None = None,
    encoding: str | None = None,
    cities: Iterable[PathLike | Cities] = (),
) -> Assigned:
    """Give each student of the roster a copy under `out`. With no roster, make one to practise.

    `assignment` is a built-in one's name, a Python file that has a Worksheet, or a Worksheet.
    `cities` are your own sets for the tour contest.
    """
    root, chosen, students = Path(out), assigning.chosen(assignment), None
    if roster is not None:
        students = assigning.read_roster(
            Path(roster), root, id_column=id_column, name_column=name_column, encoding=encoding
        )
    elif id_column or name_column or encoding:
        raise InputError("id_column, name_column and encoding go with a roster")
    given = [cities] if isinstance(cities, str | os.PathLike | Cities) else cities
    sets = [each if isinstance(each, Cities) else read_points(each) for each in given]
    assigned = assigning.assign(chosen, root, students, secret, sets)
    return Assigned(
        {record.id: root / "students" / record.folder for record in assigned.manifest.students},
        [record.id for record in assigned.new],
        assigned.exports,
        assigned.handout,
    )


def grade(
    folder: PathLike,
    submissions: PathLike,
    *,
    student_id: str | None = None,
    out: PathLike | None = None,
    worksheet: PathLike | None = None,
) -> Graded:
    """Mark a class's work, or one student's, by the folder that `assign` made."""
    graded = grading.grade(
        Path(folder),
        Path(submissions),
        student_id=student_id,
        out=Path(out) if out else None,
        worksheet=Path(worksheet) if worksheet else None,
    )
    reports = graded.reports
    results = {result.record.id: result for result in reports.results}
    return Graded(
        scores={who: None if r.status == "error" else r.score for who, r in results.items()},
        max_scores={who: result.record.max_score for who, result in results.items()},
        statuses={who: result.status for who, result in results.items()},
        review={who: reports.review[who] for who in results if reports.review.get(who)},
        feedback={who: reports.page_of(result) for who, result in results.items()},
        unknown=[Path(str(entry)) for entry in graded.submissions.unknown],
        gradebook=reports.folder / reports.gradebook,
        uploads=[reports.folder / upload.name for upload in reports.uploads],
    )
