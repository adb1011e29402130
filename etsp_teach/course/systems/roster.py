"""The class list, as Canvas, Moodle, Blackboard, Gradescope or a person would write it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from attrs import field, frozen

from etsp_teach.course.assignment import (
    CANVAS_ID,
    EMAIL,
    LOGIN,
    NUMBER,
    PARTICIPANT,
    RosterSource,
    Student,
)
from etsp_teach.errors import InputError
from etsp_teach.geometry.cities import printable
from etsp_teach.io.messages import notice, notices_on_success, quoted
from etsp_teach.io.tables.rows import Row, Table, read_table, trimmed
from etsp_teach.wording import listed

# Headers, without case, spaces or punctuation. Of those in a file, the earliest here is used.
ID_HEADERS = (
    *("id", "studentid", "sid", "idnumber", "studentnumber", "studentno", "sisuserid"),
    *("orgdefinedid", "userid", "netid", "matrikelnummer", "username", "sisloginid", "loginid"),
    *("login", "email", "emailaddress", "identifier"),
)
KINDS = {
    NUMBER: ("sisuserid", "studentid", "sid", "idnumber", "matrikelnummer"),
    LOGIN: ("sisloginid", "username"),
    EMAIL: ("email", "emailaddress"),
    PARTICIPANT: ("identifier",),
}
NAME_HEADERS = ("name", "fullname", "studentname", "student")
FIRST_NAME_HEADERS = ("firstname", "givenname", "first")
LAST_NAME_HEADERS = ("lastname", "surname", "familyname", "last")
STAFF_ROLES = {"instructor", "ta", "reader", "teacher", "noneditingteacher", "teachingassistant"}
CANVAS_TEST_STUDENT = {"Student, Test", "Test Student"}
TITLE_ROWS = 20  # how far down the header may be
MOST_NAMED = 8  # headers in one message

_ROUNDED_BY_EXCEL = re.compile(r"\d[.,]\d+E\+\d+", re.I)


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
    encoding: str | None = None,
) -> Roster:
    r"""The students of a CSV, TSV or .xlsx file.

    The ids are in `id_column`; else in `usual_column`, if the file has it; else we go by headers.

    >>> parse_roster(b"Name;SID\r\nFirst student;007\r\n", "roster.csv").students
    (Student(id='007', name='First student'),)
    """
    with notices_on_success():
        table = read_table(data, name, encoding=encoding)
        wanted = [id_column] if id_column else [usual_column, *ID_HEADERS]
        header, rows = _header_and_rows(
            name, list(table.rows), [*map(_plain, filter(None, wanted))]
        )
        rows = list(_students_only(table, header, rows))
        if not rows:
            raise InputError(f"{name}: there are no students in it. Give each a row.")
        column = _id_column(header, rows, wanted)
        students = _distinct(table, header, rows, column)
        return Roster(students, _cell(header, column), _source(header, rows))


def _source(header: list[str], rows: list[Row]) -> RosterSource:
    if header[:2] == ["Student", "ID"]:
        return RosterSource("canvas", header)
    if header[0] == "Identifier":
        return RosterSource("moodle-worksheet", header, [cells for _, cells in rows])
    return RosterSource()


def _identifiers(header: list[str], cells: list[str]) -> dict[str, str]:
    kinds = KINDS | ({CANVAS_ID: ("id",)} if header[:2] == ["Student", "ID"] else {})
    found = {kind: _under(header, cells, names) for kind, names in kinds.items()}
    return {kind: text for kind, text in found.items() if text}


def same_id(text: str) -> str:
    """Equal for ids that Windows or macOS would take for one folder."""
    return unicodedata.normalize("NFC", text).casefold()


def _header_and_rows(name: str, rows: list[Row], wanted: list[str]) -> tuple[list[str], list[Row]]:
    for position, (_, cells) in enumerate(rows[:TITLE_ROWS]):
        if any(_plain(cell) in wanted for cell in cells):
            return cells, rows[position + 1 :]
    first = trimmed(rows[0][1]) if rows else []
    if "id" in wanted and 0 < len(first) <= 2 and re.fullmatch(r"\S*[\d@]\S*", first[0]):
        notice(f"{name} has no header, so each row was read as an id and then a name.")
        return ["", "name"], rows
    headers = listed(_first_headers(first), last=", ") or "nothing"
    raise InputError(
        f"{name}: cannot find the column of student ids. The first row has "
        f"{headers}. Head the column 'id', or name it with --id-column."
    )


def _students_only(table: Table, header: list[str], rows: list[Row]) -> Iterator[Row]:
    """Course systems list staff too, and Canvas adds rows that are nobody."""
    is_canvas = [_plain(cell) for cell in header[:2]] == ["student", "id"]
    for number, cells in rows:
        role = _under(header, cells, ["role", "roles"])
        if is_canvas and cells[0] in ("", "Points Possible") and not _cell(cells, 1):
            continue
        if is_canvas and cells[0] in CANVAS_TEST_STUDENT:
            notice(f"{table.where(number)}: left out Canvas's test student.")
        elif _plain(role) in STAFF_ROLES:
            notice(f"{table.where(number)}: left out, because the role is {quoted(role)}.")
        elif len(trimmed(cells)) > len(header) and not table.is_aligned:
            raise InputError(
                f"{table.where(number)}: {len(trimmed(cells))} cells, but {len(header)} columns. "
                f"Put quotation marks round any name that holds {table.delimiter!r}."
            )
        elif cells != header:  # two sections' lists joined end to end have the header twice
            yield number, cells


def _id_column(header: list[str], rows: list[Row], wanted: list[str]) -> int:
    """Moodle and Blackboard export a column for id numbers even where nobody has one."""
    plain = [_plain(cell) for cell in header]
    columns = [plain.index(_plain(name)) for name in wanted if name and _plain(name) in plain]
    in_use = [column for column in columns if any(_cell(cells, column) for _, cells in rows)]
    return (in_use or columns or [0])[0]


def _distinct(table: Table, header: list[str], rows: list[Row], column: int) -> tuple[Student, ...]:
    seen: dict[str, tuple[int, Student]] = {}
    for number, cells in rows:
        where = table.where(number)
        student = Student(
            _id(where, header, cells, column), _name(header, cells), _identifiers(header, cells)
        )
        earlier, twin = seen.setdefault(same_id(student.id), (number, student))
        if twin != student:
            but = "" if twin.id == student.id else ", but for upper and lower case"
            raise InputError(
                f"{where}: the id {quoted(student.id)} is on {table.unit} {earlier} too{but}. "
                "Give each student an id of their own, or choose another column with --id-column."
            )
        if earlier != number:
            notice(f"{where}: {quoted(student.id)} is listed again, and gets one copy.")
    return tuple(student for _, student in seen.values())


def _id(where: str, header: list[str], cells: list[str], column: int) -> str:
    text = unicodedata.normalize("NFC", printable(_cell(cells, column)))
    if not text:
        headers = listed(_first_headers(header), last=", ")
        raise InputError(
            f"{where}: there is no id under {quoted(header[column])}. Fill it in, remove the row, "
            f"or choose another column with --id-column: {headers}."
        )
    if _ROUNDED_BY_EXCEL.fullmatch(text):
        raise InputError(
            f"{where}: a spreadsheet has rounded this id to {text}. "
            "Export the roster again, and use it without saving it from the spreadsheet."
        )
    return text


def _name(header: list[str], cells: list[str]) -> str:
    first, last = (_under(header, cells, part) for part in (FIRST_NAME_HEADERS, LAST_NAME_HEADERS))
    return printable(_under(header, cells, NAME_HEADERS) or f"{first} {last}")


def _under(header: list[str], cells: list[str], names: Sequence[str]) -> str:
    by_header = dict(zip(map(_plain, header), cells, strict=False))
    return next((by_header[name] for name in names if by_header.get(name)), "")


def _cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _plain(header: str) -> str:
    return re.sub(r"[\W_]", "", header.casefold())


def _first_headers(cells: Iterable[str]) -> list[str]:
    return [quoted(cell, 20) for cell in cells if cell][:MOST_NAMED]
