"""Canvas: the names in its download of submissions, and the marks that its gradebook imports."""

import csv
import io
import re
from collections.abc import Iterable

from attrs import frozen

from etsp_teach.course.assignment import CANVAS_ID, LOGIN, NUMBER, Student
from etsp_teach.support.wording import score_text, spreadsheet_text

ANONYMOUS = "anon"
STUDENT_COLUMNS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")

_TYPED = r"(?:text|link)\.html$"  # in place of a file, and with no attachment's number
_ANONYMOUS = re.compile(
    rf"(?P<late>LATE_)?(?P<name>{ANONYMOUS})_(?P<user>[^_]+)_(?:(?P<attachment>\d+)_|{_TYPED})"
)
_USUAL = re.compile(
    rf"(?P<name>[^_ ]+)_(?P<late>LATE_)?(?P<user>[^_]+)_(?:(?P<attachment>\d{{4,}})_|{_TYPED})"
)
_ANY = re.compile(
    rf"(?P<name>[^ ]*?)_(?P<late>LATE_)?(?P<user>\d+)_(?:(?P<attachment>\d+)_|{_TYPED})"
)
# Canvas passes over a column whose header holds one of these.
_TOTALS = re.compile(r"(Current|Final|Override) (Score|Points|Grade)")


@frozen
class CanvasName:
    """What Canvas puts before the name of a student's file.

    >>> CanvasName.of("01student_LATE_40101_998801_a.txt")
    CanvasName(name='01student', user='40101', attachment='998801', is_late=True, rest='a.txt')
    """

    name: str
    user: str  # Canvas's id for the student, or the anonymous one
    attachment: str
    is_late: bool
    rest: str

    @classmethod
    def of(cls, file_name: str, *, loosely: bool = False) -> "CanvasName | None":
        """`loosely` allows underscores in the name and short numbers, as many other files have."""
        match = _ANONYMOUS.match(file_name) or (_ANY if loosely else _USUAL).match(file_name)
        if match is None:
            return None
        attachment, rest = match["attachment"] or "", file_name[match.end() :]
        return cls(match["name"], match["user"], attachment, bool(match["late"]), rest)

    @property
    def is_anonymous(self) -> bool:
        return self.name == ANONYMOUS

    @property
    def feedback_name(self) -> str:
        """The name that takes a file back to this student; or "", if they uploaded none."""
        if not (self.attachment and (self.is_anonymous or self.user.isdecimal())):
            return ""
        # Canvas takes the first two pieces that are numbers for the user and the attachment.
        name = re.sub(r"[\W_]", "", self.name)
        name = "student" if name.isdecimal() or not name else name
        return f"{name}_{self.user}_{self.attachment}_feedback.txt"


def column_header(title: str, code: str) -> str:
    """A header that no other assignment has, so that Canvas asks where the marks should go.

    With an assignment's id or exact title, it would replace that one's marks without asking.

    >>> column_header("Final Score (12)", "3fa9c1")
    'Final score (12) [3fa9c1]'
    """
    title = _TOTALS.sub(lambda total: total[0].capitalize(), " ".join(title.split()))
    return spreadsheet_text(f"{title} [{code}]")


def marks_csv(column: str, out_of: float, marks: Iterable[tuple[Student, float]]) -> str:
    """Every column after Section is an assignment to Canvas, so there is just one."""
    text = io.StringIO()
    points = ["    Points Possible", *[""] * (len(STUDENT_COLUMNS) - 1), score_text(out_of)]
    csv.writer(text).writerows([[*STUDENT_COLUMNS, column], points])
    # All is quoted, for a spreadsheet that splits at semicolons could find a formula after one.
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    for student, score in marks:
        known = [student.identifiers.get(kind, "") for kind in (CANVAS_ID, NUMBER, LOGIN)]
        writer.writerow([*map(spreadsheet_text, [student.name, *known]), "", score_text(score)])
    return text.getvalue()
