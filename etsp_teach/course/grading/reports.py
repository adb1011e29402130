"""What marking leaves behind: a gradebook for the instructor, and a page for each student.

A run adds to the earlier ones, and writes beside any file that the instructor has edited.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path

from attrs import evolve, frozen

from etsp_teach.course.grading.class_rows import list_unknown
from etsp_teach.course.grading.decisions import NOTHING_WAITS
from etsp_teach.course.grading.feedback import feedback_page
from etsp_teach.course.grading.gradebook import Gradebook, Line, is_replaced
from etsp_teach.course.grading.history import withheld
from etsp_teach.course.grading.results import Result, WorkOf
from etsp_teach.course.grading.review import Review
from etsp_teach.course.grading.review_file import REVIEW, ReviewFile
from etsp_teach.course.grading.uploads import CANVAS, MOODLE, Upload, Uploads
from etsp_teach.course.manifest import Manifest
from etsp_teach.course.submissions.files import File
from etsp_teach.support.files import free_name, untouched_files, write_folder

GRADEBOOK, NEW_MARKS, FEEDBACK = "gradebook.csv", "new-marks.csv", "feedback"
MODEL_REPORTS = "model-solutions"  # a folder apart, so that they never mix with real marks


@frozen(kw_only=True)
class Reports:
    """What one run wrote, and what it left as it was. File names are within `folder`."""

    folder: Path
    results: list[Result]
    pages: dict[str, str]  # by id, the feedback page
    kept: dict[str, Line]  # by id, earlier lines that still stand
    outdated: list[str]  # the ids among them whose work in this run has been replaced
    replaced: dict[str, tuple[str, str]]  # by id, a score that no longer stands, and the new one
    diverted: dict[str, str]  # files that were edited, and where ours went
    gradebook: str  # the file that has this run's marks
    is_edited: bool  # the instructor has edited the gradebook
    has_pending: bool  # and some marks have changed since
    review: dict[str, list[str]]  # by id, what is held in the whole gradebook
    unknown: list[str]  # the paths of work that matches nobody, and still waits
    marked: int  # students in the whole gradebook whose marks are settled
    listed: int  # rows of the review file that are there only to be seen
    review_notes: list[str]  # on rows of the review file that need a second look
    uploads: list[Upload]  # for a course system
    left_out: dict[str, str]  # by id, why a mark is not in them
    upload_notes: list[str]
    further: list[str]  # other files and folders, such as a leaderboard

    def page_of(self, result: Result) -> Path:
        return self.folder / self.pages[result.record.id]


class ReportWriter:
    """Settles the marks, and writes the review file, the pages and the gradebook. Use it once."""

    def __init__(self, folder: Path, manifest: Manifest, *, is_trial: bool = False) -> None:
        self.folder, self.manifest, self.is_trial = folder, manifest, is_trial
        self.book = Gradebook.load(folder, manifest)
        self._roster = {record.id: record for record in manifest.students}
        self._review()  # a fault in the file is told before the marking, which may be long
        self.results: list[Result] = []
        self.kept: dict[str, Line] = {}
        self.outdated: list[str] = []
        self.replaced: dict[str, tuple[str, str]] = {}
        self.diverted: dict[str, str] = {}
        self.gradebook = GRADEBOOK
        self.is_edited = False
        self._marked_again: set[str] = set()
        # With no record of what the files say, replacing even our own could lose marks.
        self._ours = set(untouched_files(folder) if self.book.lines else ())

    def mark_again(self, marked_again: Callable[[Result], Result]) -> None:
        """Bring the work on record up to date with a mended key, though it is not at hand."""
        for student, history in self.book.histories.items():
            before = history.marked()
            history.mark_again(marked_again)
            if history.marked() != before:
                self._marked_again.add(student)

    def write(
        self,
        title: str,
        results: Iterable[Result],
        work_of: WorkOf,
        unknown: Mapping[str, list[File]],
        further_files: Callable[[Iterable[Result]], Iterable[tuple[str, str | bytes]]],
    ) -> Reports:
        marked = list(results)
        review = self._review()  # again, for it may have been saved meanwhile
        standing = review.settle(marked, work_of)
        waiting = list_unknown(review.file, self.book, unknown)
        review.file.save()
        outdated = "new-marks*.csv" if self._ours else False
        write_folder(self.folder, self._files(title, marked, standing), prune=outdated)
        self.book.save(self.folder)
        further = [(self._name_beside(*file), file[1]) for file in further_files(standing.values())]
        if further:
            write_folder(self.folder, further, prune=False)
        # A trial's full marks must never be there to upload by mistake.
        uploads = (
            None
            if self.is_trial
            else Uploads(title, self.manifest, self.book, standing, review.held)
        )
        return Reports(
            folder=self.folder,
            results=self.results,
            pages=self.book.pages,
            kept=self.kept,
            replaced=self.replaced,
            diverted=self.diverted,
            gradebook=self.gradebook,
            is_edited=self.is_edited,
            has_pending=bool(self.book.pending),
            review=review.held,
            outdated=self.outdated,
            unknown=waiting,
            marked=sum(
                line["status"] == "graded" and student not in review.held
                for student, line in self.book.lines.items()
            ),
            listed=sum(row["status"].startswith(NOTHING_WAITS) for row in review.file.rows),
            review_notes=review.notes,
            uploads=self._write_uploads(uploads) if uploads else [],
            left_out=uploads.left_out if uploads and uploads.systems else {},
            further=[*dict.fromkeys(name.partition("/")[0] for name, _ in further)],
            upload_notes=uploads.notes if uploads else [],
        )

    def _write_uploads(self, uploads: Uploads) -> list[Upload]:
        """One that is no longer made is removed, for it has marks that no longer stand."""
        files = [evolve(f, name=self._name_beside(f.name, f.content)) for f in uploads.files]
        for system in CANVAS, MOODLE:
            contents = [(file.name, file.content) for file in files if file.system == system]
            has_old = any(name.startswith(system) for name in self._ours)
            if contents or has_old:
                write_folder(self.folder, contents, prune=has_old and f"{system}*")
        return files

    def _review(self) -> Review:
        return Review(ReviewFile.load(self.folder / REVIEW), self.book, self._roster)

    def _files(
        self, title: str, marked: list[Result], standing: dict[str, Result]
    ) -> Iterator[tuple[str, str]]:
        fresh = {r.record.id for r in marked if self.book.histories[r.record.id].stands_on(r)}
        to_write = fresh | self._marked_again
        for student, result in standing.items():
            earlier = self.book.lines.get(student, {})
            self.book.enter(result)
            if student not in to_write and self.book.lines[student] == earlier:
                continue
            if earlier and is_replaced(earlier, result):
                self.replaced[student] = earlier["score"], self.book.lines[student]["score"]
            page = feedback_page(title, result)
            usual = f"{FEEDBACK}/{result.record.folder}.html"
            name = self.book.pages[student] = self._name_beside(usual, page)
            yield name, page
        for result in marked:
            student = result.record.id
            if student in fresh or self.book.histories[student].has_gone_back_from(result):
                self.results.append(standing[student])
            elif any(each.work == result.work for each in self.book.histories[student].earlier):
                self.results.append(standing[student])
                self.kept[student] = self.book.lines[student]
                self.outdated.append(student)
            else:
                is_in_doubt = self.book.histories[student].is_in_doubt
                shown = withheld(result) if result.dispute else result
                self.results.append(shown if is_in_doubt else evolve(shown, dispute=""))
                self.kept[student] = self.book.lines[student]
        yield from self._marks()

    def _marks(self) -> Iterator[tuple[str, str]]:
        # In the roster's order, whichever was marked first.
        students = dict.fromkeys([*self._roster, *self.book.lines])
        whole = self.book.as_csv(each for each in students if each in self.book.lines)
        self.is_edited = self._free_name(GRADEBOOK, whole) != GRADEBOOK
        if not self.is_edited:
            self.book.pending.clear()
            yield GRADEBOOK, whole
        elif self.book.pending:
            # Only the lines that changed, so that nobody takes it for the gradebook with the edits.
            new = self.book.as_csv(self.book.pending)
            self.gradebook = self._free_name(NEW_MARKS, new)
            yield self.gradebook, new

    def _name_beside(self, usual: str, content: str | bytes) -> str:
        name = self._free_name(usual, content)
        if name != usual:
            self.diverted[usual] = name
        return name

    def _free_name(self, name: str, content: str | bytes) -> str:
        return free_name(self.folder, name, content, self._ours)
