"""The files that take marks and feedback back to Canvas or Moodle.

They are made anew from all the marks so far, so the latest are whole, whatever this run marked.
"""

from collections import Counter
from collections.abc import Container, Iterator, Mapping

from attrs import field, frozen

from etsp_teach.course.assignment import CANVAS_ID
from etsp_teach.course.grading.feedback import feedback_page, feedback_text
from etsp_teach.course.grading.gradebook import Gradebook, Line
from etsp_teach.course.grading.results import TOTAL, Result
from etsp_teach.course.manifest import Manifest
from etsp_teach.course.submissions.owners import Owners
from etsp_teach.course.submissions.work import tells_of_unread
from etsp_teach.course.systems import canvas, moodle_grading
from etsp_teach.course.systems.canvas import CanvasName
from etsp_teach.course.systems.moodle_grading import GradingWorksheet, MoodleName
from etsp_teach.support.bundling import zipped
from etsp_teach.support.wording import listed, score_text

CANVAS, MOODLE = "canvas", "moodle"
MARKS, FEEDBACK = "marks", "feedback"
# Why a student's mark is left out.
HELD, MISSING, UNMARKED = "held for review", "missing", "not marked"
NOT_FOUND = "not found in the course system"
# On a default site, handing in makes a grade record that is newer than the worksheet.
TICK_THE_BOX = (
    "When you upload the marks, tick 'Allow updating records that have been modified more "
    "recently', or Moodle will skip them."
)


@frozen
class Upload:
    system: str
    kind: str
    students: list[str]
    content: bytes = field(repr=False)
    name: str = field()

    @name.default
    def _usual_name(self) -> str:
        return f"{self.system}.csv" if self.kind == MARKS else f"{self.system}-feedback.zip"


class Uploads:
    """`standing` has the settled results by id, and `held` what waits for review."""

    def __init__(
        self,
        title: str,
        manifest: Manifest,
        book: Gradebook,
        standing: Mapping[str, Result],
        held: Mapping[str, list[str]],
    ) -> None:
        self.title, self.book, self.standing = title, book, standing
        self.roster = {record.id: record for record in manifest.students}
        self.owners = Owners(manifest.students, book.grading_worksheet(manifest))
        self.notes: list[str] = []
        self.left_out: dict[str, str] = {}  # by id, why
        self.scores: dict[str, float] = {}
        for student in filter(book.lines.__contains__, self.roster):
            line, result = book.lines[student], standing.get(student)
            if why := _why_not(line, result, held.get(student, [])):
                self.left_out[student] = why
            else:
                self.scores[student] = float(line["score"])
        self.systems: list[str] = []
        self.files = [*self._canvas(manifest), *self._moodle()]

    def _canvas(self, manifest: Manifest) -> Iterator[Upload]:
        origins = {
            student: name
            for student, result in self.standing.items()
            if (name := self.owners.canvas_name(result.origin))
        }
        has_roster = manifest.source.system == CANVAS
        if has_roster or origins:
            self.systems.append(CANVAS)
        if has_roster:
            yield from self._canvas_marks()
        elif origins:
            self.notes.append(
                "For marks that Canvas imports, run assign again with its gradebook as the roster."
            )
        if origins:
            yield from self._canvas_feedback(origins)

    def _canvas_marks(self) -> Iterator[Upload]:
        known = [each for each in self.scores if CANVAS_ID in self.roster[each].identifiers]
        self._not_found(known, "The roster gave no Canvas id")
        if known:
            column = canvas.column_header(self.title, self.book.copies[:6])
            out_of = max(map(self._out_of, known))
            marks = [(self.roster[each].student, self.scores[each]) for each in known]
            self.notes.append(
                f"Canvas does not scale marks, so give the assignment {score_text(out_of)} points."
            )
            yield Upload(CANVAS, MARKS, known, _encoded(canvas.marks_csv(column, out_of, marks)))

    def _canvas_feedback(self, origins: Mapping[str, CanvasName]) -> Iterator[Upload]:
        names = {each: origins[each].feedback_name for each in self.scores if each in origins}
        names = _distinct(names)
        if others := [each for each in self.scores if each not in names]:
            self.notes.append(
                f"Canvas takes feedback only for a file that was uploaded to it. "
                f"Send the feedback page yourself to: {listed(others)}."
            )
        if names:
            # Without a byte-order mark, a browser may misread the dashes and signs.
            files = {
                name: _encoded("\ufeff" + feedback_text(self.title, self.standing[each]))
                for each, name in names.items()
            }
            yield Upload(CANVAS, FEEDBACK, list(names), zipped(files))

    def _moodle(self) -> Iterator[Upload]:
        worksheet = self.owners.worksheet
        origins = {
            student: name.number
            for student, result in self.standing.items()
            if (name := MoodleName.of(result.origin))
        }
        if worksheet is None:
            if origins:
                self.notes.append(
                    "For files that Moodle imports, give its grading worksheet with --worksheet."
                )
            return
        self.systems.append(MOODLE)
        if origins and worksheet.rows.keys().isdisjoint(origins.values()):
            self.notes.append(
                "The grading worksheet has none of the download's participant numbers, so it is "
                "another assignment's. Give this assignment's with --worksheet."
            )
            return
        numbers = self._participants(worksheet, origins)
        self._not_found(numbers, "No one row of the grading worksheet is sure to be the right one")
        if not worksheet.maximum:
            self.notes.append(
                "The grading worksheet has a scale, or no maximum grade, so it is not filled in. "
                "Set the assignment's grade type to Point, and give a new one with --worksheet."
            )
        elif numbers:
            shares = {
                number: self.scores[each] / (self._out_of(each) or 1)
                for each, number in numbers.items()
            }
            self.notes.append(TICK_THE_BOX)
            yield Upload(MOODLE, MARKS, list(numbers), _encoded(worksheet.filled_in(shares)))
        # A line of version 1 of marks.json has no result to make a page from.
        if students := [each for each in numbers if each in self.standing]:
            files = {
                moodle_grading.feedback_name(numbers[each]): _encoded(
                    feedback_page(self.title, self.standing[each])
                )
                for each in students
            }
            yield Upload(MOODLE, FEEDBACK, students, zipped(files))

    def _participants(
        self, worksheet: GradingWorksheet, origins: Mapping[str, str]
    ) -> dict[str, str]:
        """By id. An anonymous row says nothing, but the work that came under its number does."""
        listed_as = {record.id: number for number, record in self.owners.participants.items()}
        free = worksheet.rows.keys() - listed_as.values()
        numbers = _distinct({each: n for each, n in origins.items() if n in free}) | listed_as
        return {
            each: numbers[each]
            for each in self.scores
            if numbers.get(each) in worksheet.rows
            if origins.get(each, numbers[each]) == numbers[each]
        }

    def _out_of(self, student: str) -> float:
        """Less any question that is dropped."""
        result = self.standing.get(student)
        return (result.record if result else self.roster[student]).max_score

    def _not_found(self, found: Container[str], cause: str) -> None:
        if others := [each for each in self.scores if each not in found]:
            self.left_out |= dict.fromkeys(others, NOT_FOUND)
            self.notes.append(f"{cause} for: {listed(others)}. Enter their marks by hand.")


def _why_not(line: Line, result: Result | None, held: list[str]) -> str:
    """A course system would take a 0 for a mark that the student has earned."""
    if held not in ([], [TOTAL]):
        return HELD
    if line["status"] != "graded":
        return MISSING if line["status"] == "missing" else UNMARKED
    if tells_of_unread(line["note"]) and not float(line["score"]) and (held or result is None):
        return UNMARKED
    return HELD if held else ""


def _distinct(by_id: Mapping[str, str]) -> dict[str, str]:
    """Less those who have no value, or share theirs."""
    counts = Counter(by_id.values())
    return {student: value for student, value in by_id.items() if value and counts[value] == 1}


def _encoded(text: str) -> bytes:
    return text.encode(errors="replace")
