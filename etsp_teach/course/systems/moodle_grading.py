"""Moodle's assignments: the names in a download of submissions, and the grading worksheet.

A worksheet's headers are in the instructor's language, so its columns are told by their cells.
"""

import csv
import io
import re
from collections.abc import Mapping
from pathlib import Path

from attrs import frozen

from etsp_teach.course.assignment import RosterSource
from etsp_teach.io import read_bytes
from etsp_teach.io.decoding import decode
from etsp_teach.io.tables.rows import commonest_delimiter
from etsp_teach.support.errors import InputError

WORKSHEET = "moodle-worksheet"  # as a roster's system

_DOWNLOAD = re.compile(r"(?P<name>.+?)_(?P<number>\d+)_assignsubmission_")
_PARTICIPANT = re.compile(r"\D+(\d+)\s*")
_NUMBER = re.compile(r"\d+(?:[.,](\d+))?")
_LAST_MODIFIED = re.compile(r".+[(（].+[)）]")
_DATE = re.compile(r"-|.*\d[:.]\d\d.*")
_DOWNLOAD_IT = "In the assignment, choose Download grading worksheet, and give that file unchanged."


@frozen
class MoodleName:
    """What Moodle calls a student's folder, or puts before the name of their file."""

    name: str
    number: str  # the participant's, which is another in each assignment

    @classmethod
    def of(cls, file_name: str) -> "MoodleName | None":
        match = _DOWNLOAD.match(file_name)
        return cls(match["name"], match["number"]) if match else None


def participant_number(cell: str) -> str:
    """
    >>> participant_number("Participant 7001"), participant_number("Teilnehmer/in7001")
    ('7001', '7001')
    """
    match = _PARTICIPANT.fullmatch(cell)
    return match[1] if match else ""


def feedback_name(number: str) -> str:
    """Moodle goes by the number alone, so the zip need name nobody."""
    return f"Participant_{number}_assignsubmission_file/feedback.html"


@frozen
class GradingWorksheet:
    header: list[str]
    rows: dict[str, list[str]]  # by participant number
    grade_column: int | None  # the next one holds the maximum grade, or the scale

    @classmethod
    def of(cls, source: RosterSource) -> "GradingWorksheet | None":
        if source.system != WORKSHEET:
            return None
        padded = [row + [""] * (len(source.header) - len(row)) for row in source.rows if row]
        rows = {number: row for row in padded if (number := participant_number(row[0]))}
        return cls(source.header, rows, _grade_column(source.header, list(rows.values())))

    def about(self, number: str) -> list[str]:
        """The cells that may say who this is: the identifier, the name, and the site's fields."""
        return [cell.strip() for cell in self.rows[number][: self.grade_column]]

    @property
    def maximum(self) -> str:
        """As it was exported, such as "7,00"; or "", if the grade is no number of points."""
        if self.grade_column is None or not self.rows:
            return ""
        cell = next(iter(self.rows.values()))[self.grade_column + 1].strip()
        return cell if _NUMBER.fullmatch(cell) and _value(cell) > 0 else ""

    def filled_in(self, shares: Mapping[str, float]) -> str:
        """The rows of these participants alone, each with that share of the maximum grade.

        Any other row could put back an old grade.
        """
        assert self.grade_column is not None
        text = io.StringIO()
        writer = csv.writer(text, quoting=csv.QUOTE_ALL)
        kept = self._columns_without_comments(self.grade_column)
        writer.writerow([self.header[column] for column in kept])
        # English Moodle would read "6,07" as 6. A spreadsheet may have put in the comma.
        is_english = self.header[self.grade_column] == "Grade"
        maximum = self.maximum.replace(",", ".") if is_english else self.maximum
        for number, row in self.rows.items():
            if number in shares:
                cells = [*map(_as_text, row)]
                cells[self.grade_column] = _grade(shares[number], maximum)
                writer.writerow([cells[column] for column in kept])
        return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()

    def _columns_without_comments(self, grade_column: int) -> list[int]:
        """Moodle would put each comment cell, even an empty one, in place of the comment it has.

        "Feedback comments" comes after "Last modified (grade)", and "Marker 1 comment" has a digit.
        """
        after = range(grade_column + 2, len(self.header))
        dated = [n for n in after if _LAST_MODIFIED.match(self.header[n])][:2] or [
            n for n in after if all(_DATE.fullmatch(row[n]) for row in self.rows.values())
        ]
        last = dated[-1] if dated else len(self.header) - 2
        return [n for n in range(last + 1) if not re.search(r"\d", self.header[n])]


def read_worksheet(path: Path) -> RosterSource:
    """With each cell as it is, for Moodle knows a row by its first cell's exact text."""
    data, name = read_bytes(path)
    try:
        # A wrong guess at a code page would garble the headers, which Moodle goes by.
        text = decode(data, name, "utf-8")
    except InputError:
        raise InputError(f"{path} is not UTF-8 text, as Moodle writes. {_DOWNLOAD_IT}") from None
    delimiter = commonest_delimiter(text.splitlines()[:1]) or ","
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    rows: list[list[str]] = []
    try:
        for row in (row for row in reader if "".join(row).strip()):
            if rows and not participant_number(row[0]):
                raise InputError(
                    f"{path}, line {reader.line_num}: the row does not start with a participant "
                    f"and a number, as in Moodle's grading worksheet. {_DOWNLOAD_IT}"
                )
            rows.append(row)
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}. {_DOWNLOAD_IT}") from None
    if len(rows) < 2 or _grade_column(rows[0], rows[1:]) is None:
        raise InputError(
            f"{path} has no rows with a grade and a maximum grade, as Moodle's grading worksheet "
            f"has. {_DOWNLOAD_IT}"
        )
    if participant_number(rows[0][0]):
        raise InputError(f"{path} has no header, and Moodle needs one. {_DOWNLOAD_IT}")
    return RosterSource(WORKSHEET, [cell.strip() for cell in rows[0]], rows[1:])


def _grade_column(header: list[str], rows: list[list[str]]) -> int | None:
    """The one before the column that has the same maximum, or the same scale, in every row."""
    columns = [{"".join(row[n : n + 1]).strip() for row in rows} for n in range(len(header))]
    # From the right, for a grade may be the same in every row too. A date is always further right.
    for column in reversed(range(1, len(header) - 2)):
        grades, limits = columns[column] - {""}, columns[column + 1]
        if len(limits) != 1:
            continue
        [limit] = limits
        is_points = all(map(_NUMBER.fullmatch, [limit, *grades]))
        choices = {line.strip() for line in limit.splitlines()}
        is_scale = header[column + 1] == "Scale" or (len(choices) > 1 and grades <= choices)
        if is_points or is_scale:
            return column
    return None


def _value(number: str) -> float:
    return float(number.replace(",", "."))


def _grade(share: float, maximum: str) -> str:
    """With the maximum's decimal mark, and its number of decimals if that is over two.

    >>> _grade(14.5 / 15, "7,00"), _grade(1, "100"), _grade(0, "7.00")
    ('6,77', '100', '0')
    """
    decimals = max(2, len(maximum.replace(",", ".").partition(".")[2]))
    grade = f"{min(share, 1) * _value(maximum):.{decimals}f}".rstrip("0").rstrip(".")
    return grade.replace(".", ",") if "," in maximum else grade


def _as_text(cell: str) -> str:
    """A student's name or text must not run as a formula. A dash alone is Moodle's "no date"."""
    return f"'{cell}" if cell != "-" and cell.startswith(("=", "+", "-", "@")) else cell
