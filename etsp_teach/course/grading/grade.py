"""Grading, from end to end: find each student's work, mark it, and write the reports."""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from attrs import evolve, frozen

from etsp_teach.course.assignment import Assignment
from etsp_teach.course.grading.reports import MODEL_REPORTS, Reports, ReportWriter
from etsp_teach.course.grading.results import Result, kept_files, mark_all, work_of
from etsp_teach.course.manifest import MANIFEST, Manifest
from etsp_teach.course.own_worksheets.stored import assignment_of
from etsp_teach.course.submissions.finding import SubmissionFinder, Submissions, is_model
from etsp_teach.course.systems.moodle_grading import read_worksheet
from etsp_teach.support.errors import InputError


@frozen
class GradeReport:
    assignment: Assignment
    submissions: Submissions
    reports: Reports
    unchecked_names: list[str]  # ids whose work is known by its id line alone

    @property
    def has_errors(self) -> bool:
        """Is anyone unmarked through a fault of a key, or of ours?"""
        return any(result.status == "error" for result in self.reports.results)


def grade(
    root: Path,
    work: Path,
    *,
    student_id: str | None = None,
    out: Path | None = None,
    worksheet: Path | None = None,
) -> GradeReport:
    """Mark `work`, which is a class's or one student's, by the folder `root` that `assign` made.

    The reports go to `out`, or else to instructor/grades, and add to those of earlier runs.
    `worksheet` is Moodle's grading worksheet, to be filled in. Later runs remember it.
    """
    manifest = Manifest.load(root)
    if not manifest.students:
        raise InputError(f"{root / MANIFEST} lists no students. Run assign with the roster.")
    assignment = assignment_of(manifest, root).in_format(manifest.version)
    folder, is_trial = out or root / "instructor" / "grades", is_model(work)
    if is_trial:
        folder /= MODEL_REPORTS
    writer = ReportWriter(folder, manifest, is_trial=is_trial)
    if worksheet is not None:
        writer.book.keep_worksheet(read_worksheet(worksheet), manifest)
    rows = writer.book.grading_worksheet(manifest)
    finder = SubmissionFinder(manifest, assignment.submission_file, rows)
    submissions = finder.find(work, student_id)
    records = manifest.students
    if not submissions.is_whole_class:
        records = [record for record in records if record.id in submissions.by_id]
    results = [
        evolve(result, mendings=manifest.mendings)
        for result in mark_all(assignment, root, records, submissions)
    ]

    def further_files(standing: Iterable[Result]) -> Iterator[tuple[str, str | bytes]]:
        for result in results:
            yield from kept_files(assignment, submissions, result)
        settled = (each for each in standing if each.marks and not each.dispute)
        yield from assignment.class_pages(
            (r.record.load_key(root), r.marks) for r in settled
        ).items()

    writer.mark_again(partial(_by_the_mended_key, assignment, root, manifest))
    reports = writer.write(
        assignment.title,
        results,
        partial(work_of, assignment, submissions),
        dict(submissions.strangers()),
        further_files,
    )
    return GradeReport(assignment, submissions, reports, submissions.unchecked_names(records))


def _by_the_mended_key(
    assignment: Assignment, root: Path, manifest: Manifest, old: Result
) -> Result:
    if old.mendings == manifest.mendings or not old.marks:
        return old
    marks = assignment.marked_again(old.marks, old.record.load_key(root))
    return evolve(old, marks=tuple(marks), mendings=manifest.mendings)
