"""The class list, as a course system exports it or a person writes it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from attrs import field, frozen

from etsp_teach.course.assignment import NAME, RosterSource, Student
from etsp_teach.course.systems.roster_columns import RosterColumns, cell, is_like_an_id
from etsp_teach.course.systems.roster_headers import KIND_OF, ROLE, STAFF_ROLES, plain
from etsp_teach.io.decoding import decode
from etsp_teach.io.messages import notice, notices_on_success, quoted
from etsp_teach.io.tables.rows import Row, Table, read_table, trimmed
from etsp_teach.io.tables.xlsx import is_workbook
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import listed, printable

CANVAS_TEST_STUDENT = {"Student, Test", "Test Student"}
TITLE_ROWS = 20  # how far down the header may be
MOST_NAMED = 8  # headers in one message

_ROUNDED_BY_EXCEL = re.compile(r"\d[.,]\d+E\+\d+", re.I)
_COLOUR_CODE = re.compile(r"\x1b\[[\d;:]*[mK]")  # as `grep --color=always` leaves in its output


@frozen
class Roster:
    students: tuple[Student, ...]
    id_column: str = ""  # the header that the ids came from, if there was one
    source: RosterSource = field(factory=RosterSource)


PRACTICE = Roster((Student("practice"),))


def parse_roster(
    data: bytes,
    name: str,
    *,
    id_column: str | None = None,
    usual_column: str = "",
    name_column: str | None = None,
    encoding: str | None = None,
) -> Roster:
    r"""The students of a CSV, TSV or .xlsx file.

    The ids are in `id_column`; else in `usual_column`, if the file has it; else we go by headers.
    `name_column` is one header, or several with commas between them.

    >>> parse_roster(b"Name;SID\r\nFirst student;007\r\n", "roster.csv").students
    (Student(id='007', name='First student'),)
    """
    with notices_on_success():
        table = _without_colours(data, name, encoding)
        wanted = [id_column] if id_column else [*filter(None, [usual_column]), *KIND_OF]
        header, rows = _header_and_rows(
            name, list(table.rows), wanted, bool(id_column), name_column
        )
        rows = list(_students_only(table, header, rows))
        if not rows:
            raise InputError(f"{name}: there are no students in it. Give each a row.")
        columns = RosterColumns(header, [cells for _, cells in rows])
        if columns.is_reordered_worksheet():
            notice(
                f"{name} is like Moodle's grading worksheet, but its columns have been moved, so "
                "it is read as a plain roster. For marks to upload, download the worksheet again, "
                "and give it unchanged to grade with --worksheet."
            )
        names = _name_columns(name, columns, name_column)
        ids = _id_column(columns, id_column, usual_column)
        if ids is None:
            notice(f"{name} has no ids, so they were made from the names.")
        students = _distinct(table, columns, rows, ids, names)
        return Roster(students, "" if ids is None else header[ids], _source(columns))


def same_id(text: str) -> str:
    """Equal for ids that Windows or macOS would take for one folder."""
    return unicodedata.normalize("NFC", text).casefold()


def _without_colours(data: bytes, name: str, encoding: str | None) -> Table:
    """A terminal's colour codes go before the cells are split, for they may hold semicolons."""
    if b"\x1b" in data and not is_workbook(data):
        data, encoding = _COLOUR_CODE.sub("", decode(data, name, encoding)).encode(), "utf-8"
    return read_table(data, name, encoding=encoding)


def _header_and_rows(
    name: str, rows: list[Row], wanted: list[str], is_chosen: bool, name_column: str | None
) -> tuple[list[str], list[Row]]:
    known = set(map(plain, wanted))
    for position, (_, cells) in enumerate(rows[:TITLE_ROWS]):
        if known.intersection(map(plain, cells)):
            return cells, rows[position + 1 :]
    first = trimmed(rows[0][1]) if rows else []
    if first and not is_chosen:
        if len(first) <= 2 and is_like_an_id(first[0]):
            notice(f"{name} has no header, so each row was read as an id and then a name.")
            return ["", "name"], rows
        columns = RosterColumns(rows[0][1], [cells for _, cells in rows[1:]])
        is_header = not any(map(is_like_an_id, first))
        if name_column or (is_header and (columns.kinds or len(columns.names()) == len(first))):
            return rows[0][1], rows[1:]
        if not columns.names() and all(_is_a_name(trimmed(cells)) for _, cells in rows):
            notice(f"{name} has no header, so each row was read as a name, from {_shown(first)}.")
            return ["name"], [(number, [", ".join(trimmed(cells))]) for number, cells in rows]
    raise InputError(
        f"{name}: cannot find the column of student ids. The first row has "
        f"{_shown(first) or 'nothing'}. Head the column 'id', or name it with --id-column. "
        "If there are only names, give their column with --name-column."
    )


def _is_a_name(cells: list[str]) -> bool:
    """Its comma, as in "Surname, Given name", may have split it in two."""
    return len(cells) <= 2 and not any(map(is_like_an_id, cells))


def _students_only(table: Table, header: list[str], rows: list[Row]) -> Iterator[Row]:
    """Course systems list staff too, and add rows that are nobody."""
    columns = RosterColumns(header, [cells for _, cells in rows])
    names, roles = columns.names(), columns.headed(*ROLE)
    for number, cells in rows:
        where = table.where(number)
        role = _joined(cells, roles[:1])
        identifiers = _joined(cells, columns.kinds)
        if columns.starts_like_canvas and cells[0] in ("", "Points Possible") and not identifiers:
            continue
        if columns.starts_like_canvas and _joined(cells, names) in CANVAS_TEST_STUDENT:
            notice(f"{where}: left out Canvas's test student.")
        elif "_previewuser" in identifiers.casefold():
            notice(f"{where}: left out Blackboard's preview user.")
        elif plain(role) in STAFF_ROLES:
            notice(f"{where}: left out, because the role is {quoted(role)}.")
        elif len(trimmed(cells)) > len(header) and not table.is_aligned:
            raise InputError(
                f"{where}: {len(trimmed(cells))} cells, but {len(header)} columns. "
                f"Put quotation marks round any name that holds {table.delimiter!r}."
            )
        elif cells != header:  # two sections' lists joined end to end have the header twice
            yield number, cells


def _id_column(columns: RosterColumns, chosen: str | None, usual: str) -> int | None:
    """Moodle and Blackboard export a column for id numbers even where nobody has one."""
    if columns.header == ["", "name"]:
        return 0
    found = columns.headed(chosen) if chosen else [*columns.headed(usual), *columns.kinds]
    return next(filter(columns.cells, found), found[0] if found else None)


def _name_columns(name: str, columns: RosterColumns, chosen: str | None) -> list[int]:
    if chosen is not None:
        headers = [chosen] if columns.headed(chosen) else chosen.split(",")
        found = columns.headed(*headers)
        if len(found) < len(headers):
            raise InputError(
                f"{name}: there is no column {quoted(chosen)} for --name-column. "
                f"The headers are {_shown(columns.header)}."
            )
        return found
    if found := columns.names():
        return found
    if found := columns.names_by_place():
        headers = [columns.header[column] for column in found]
        notice(f"{name}: the names are from {_shown(headers)}. If not so, give --name-column.")
        return found
    others = [
        h for n, h in enumerate(columns.header) if n not in columns.kinds and columns.cells(n)
    ]
    if any(others) and not columns.is_worksheet:
        notice(f"{name}: found no names. If they are under {_shown(others)}, give --name-column.")
    return []


def _distinct(
    table: Table, columns: RosterColumns, rows: list[Row], ids: int | None, names: list[int]
) -> tuple[Student, ...]:
    seen: dict[str, tuple[int, Student]] = {}
    for number, cells in rows:
        where = table.where(number)
        student = _student(where, columns, cells, ids, names)
        earlier, twin = seen.setdefault(same_id(student.id), (number, student))
        if earlier == number:
            continue
        if ids is None:
            raise InputError(
                f"{where}: {quoted(student.name)} is on {table.unit} {earlier} too. Remove one, "
                "or if they are two students, add an initial or a number to tell them apart."
            )
        if twin != student:
            but = "" if twin.id == student.id else ", but for upper and lower case"
            raise InputError(
                f"{where}: the id {quoted(student.id)} is on {table.unit} {earlier} too{but}. "
                "Give each student an id of their own, or choose another column with --id-column."
            )
        notice(f"{where}: {quoted(student.id)} is listed again, and gets one copy.")
    return tuple(student for _, student in seen.values())


def _student(
    where: str, columns: RosterColumns, cells: list[str], ids: int | None, names: list[int]
) -> Student:
    name = printable(_joined(cells, names))
    if ids is None:
        if made := re.sub(r"[\s,.'’\"()-]+", "-", same_id(name)).strip("-"):
            return Student(made, name, {NAME: name})
        raise InputError(f"{where}: there is no name. Fill it in, or remove the row.")
    student_id = _identifier(columns, cells, ids)
    if not student_id.strip("-"):
        raise InputError(
            f"{where}: there is no id under {quoted(columns.header[ids])}. Fill it in, remove the "
            f"row, or choose another column with --id-column: {_shown(columns.header)}."
        )
    if _ROUNDED_BY_EXCEL.fullmatch(student_id):
        raise InputError(
            f"{where}: a spreadsheet has rounded this id to {student_id}. "
            "Export the roster again, and use it without saving it from the spreadsheet."
        )
    identifiers = {}
    for column, kind in columns.kinds.items():
        text = _identifier(columns, cells, column)
        if _ROUNDED_BY_EXCEL.fullmatch(text):
            notice(f"{where}: left out {text}, which a spreadsheet has rounded.")
        elif text.strip("-"):
            # A program that takes a column for numbers may write 40101.0 for 40101.
            identifiers[kind] = re.sub(r"^(\d+)\.0$", r"\1", text)
    return Student(student_id, name, identifiers)


def _identifier(columns: RosterColumns, cells: list[str], column: int) -> str:
    """Brightspace puts a # before each, so that a spreadsheet keeps its zeros."""
    text = unicodedata.normalize("NFC", printable(cell(cells, column)))
    return text.removeprefix("#") if columns.is_brightspace else text


def _source(columns: RosterColumns) -> RosterSource:
    if columns.is_worksheet:
        return RosterSource("moodle-worksheet", columns.header, list(columns.rows))
    return RosterSource("canvas", columns.header) if columns.is_canvas else RosterSource()


def _joined(cells: list[str], columns: Iterable[int]) -> str:
    return " ".join(filter(None, (cell(cells, column) for column in columns)))


def _shown(cells: Iterable[str]) -> str:
    return listed([quoted(text, 20) for text in cells if text][:MOST_NAMED], last=", ")
