"""review.csv as a table. People edit it, so it is written back with all that they put in it.

The reader of rosters will not do, for it drops spaces, blank rows and all that is above a header.
"""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from attrs import define, field

from etsp_teach.io import read_bytes
from etsp_teach.io.decoding import decode
from etsp_teach.io.tables.rows import DELIMITERS
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import update_file
from etsp_teach.support.wording import spreadsheet_text

REVIEW = "review.csv"
COLUMNS = (
    "id",
    "name",
    "question",
    "written",
    "right_answer",
    "out_of",
    "status",
    "code",
    "marks",
    "reason",
)
TYPED = ("marks", "reason")  # the columns that are the instructor's to fill in
NEEDED = ("id", "question", "marks")
OTHER_HEADERS = {"student": "id", "student_id": "id", "mark": "marks"}
CODE_PAGE = "cp1252"  # whichever a file is really in, its bytes are written back as they were
LONGEST_CELL = 2000  # of ours


@define(eq=False)
class Row:
    cells: list[str]
    columns: dict[str, int]  # the file's, shared by all its rows
    line: int = 0

    def __getitem__(self, column: str) -> str:
        """The cell, less the apostrophe that keeps it from being a formula."""
        position = self.columns.get(column, len(self.cells))
        cell = self.cells[position] if position < len(self.cells) else ""
        return cell.strip().removeprefix("'")

    def __setitem__(self, column: str, text: str) -> None:
        position = self.columns[column]
        self.cells += [""] * (position + 1 - len(self.cells))
        self.cells[position] = spreadsheet_text(text[:LONGEST_CELL])

    @property
    def is_untouched(self) -> bool:
        """Has the instructor added neither a mark nor a cell of their own?"""
        ours = {position for column, position in self.columns.items() if column not in TYPED}
        return not any(cell.strip() for n, cell in enumerate(self.cells) if n not in ours)


@define
class ReviewFile:
    path: Path
    top: list[list[str]] = field(factory=lambda: [list(COLUMNS)])  # down to the header
    columns: dict[str, int] = field(factory=lambda: _columns(list(COLUMNS)))
    rows: list[Row] = field(factory=list)
    delimiter: str = ","
    encoding: str = "utf-8"
    _as_read: str = ""

    @classmethod
    def load(cls, path: Path) -> "ReviewFile":
        data = read_bytes(path)[0] if path.exists() and path.stat().st_size else b""
        text, encoding = _decoded(data, path)
        if not text.strip():
            return cls(path)
        delimiter = _delimiter(text, path)
        lines = list(_lines(text, delimiter, path))
        start = next((n for n, (_, cells) in enumerate(lines, 1) if _is_header(cells)), 0)
        if not start:
            raise _no_header(path)
        line, header = lines[start - 1]
        if [_plain(cell) for cell in header].count("marks") > 1:
            raise InputError(f"{path}, line {line}: two columns are headed marks. Rename one.")
        columns = _columns(header)
        rows = [Row(cells, columns, line) for line, cells in lines[start:]]
        file = cls(path, [cells for _, cells in lines[:start]], columns, rows, delimiter, encoding)
        file._refuse_split_marks()
        file._as_read = file._text()
        file._add_missing_columns()
        return file

    def where(self, row: Row) -> str:
        return f"{self.path}, line {row.line}"

    def new_row(self) -> Row:
        self.rows.append(Row([""] * len(self.top[-1]), self.columns))
        return self.rows[-1]

    def save(self) -> None:
        """Only if there is something new in it, for it may be open in a spreadsheet."""
        for row in self.rows:
            for column in "id", "name", "written", "right_answer":
                if row[column].startswith(("=", "+", "-", "@")):  # some drop the apostrophe
                    row[column] = row[column]
        text = self._text()
        if text == self._as_read:
            return
        update_file(self.path, _encoded(text, self.encoding))

    def _text(self) -> str:
        text = io.StringIO()
        # All is quoted, for a spreadsheet that splits at semicolons could find a formula after one.
        writer = csv.writer(text, delimiter=self.delimiter, quoting=csv.QUOTE_ALL)
        for cells in [*self.top, *(row.cells for row in self.rows)]:
            if re.fullmatch("sep=.", first := self.delimiter.join(cells)):  # Excel's, and unquoted
                text.write(f"{first}\r\n")
            else:
                writer.writerow(cells)
        return text.getvalue()

    def _refuse_split_marks(self) -> None:
        after = self.columns["marks"] + 1
        for row in self.rows:
            has_room = self.columns.get("reason") == after
            is_too_wide = self.delimiter == "," and len(row.cells) > len(self.top[-1]) - has_room
            if is_too_wide and "".join(row.cells[after : after + 1]).strip().isdecimal():
                raise InputError(
                    f"{self.where(row)}: a number follows the marks cell, so a comma may "
                    "have split its mark. Write a mark such as 0,5 with a point, as 0.5."
                )

    def _add_missing_columns(self) -> None:
        header = self.top[-1]
        for column in COLUMNS:
            if column not in self.columns:
                header += [""] * max((len(row.cells) - len(header) for row in self.rows), default=0)
                self.columns[column] = len(header)
                header.append(column)


def number_in(cell: str) -> float | None:
    """A mark, with a decimal point or a decimal comma."""
    return (
        float(cell.replace(",", ".")) if re.fullmatch(r"\+?(\d+[.,]?\d*|[.,]\d+)", cell) else None
    )


def _decoded(data: bytes, path: Path) -> tuple[str, str]:
    """The text, and the encoding to write it in again."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf")) or b"\0" in data:
        return decode(data, str(path)), "utf-16"  # which refuses a workbook by name
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\x1a")
    try:
        return data.decode().replace("\ufeff", ""), "utf-8"
    except UnicodeDecodeError:
        return data.decode(CODE_PAGE, "surrogateescape"), CODE_PAGE


def _encoded(text: str, encoding: str) -> bytes:
    if encoding == CODE_PAGE:
        return b"".join(map(_in_code_page, text))
    # Without a byte-order mark, Excel misreads accented names.
    needs_mark = encoding == "utf-8" and not text.isascii()
    return text.encode("utf-8-sig" if needs_mark else encoding, errors="replace")


def _in_code_page(letter: str) -> bytes:
    is_undecoded_byte = "\udc80" <= letter <= "\udcff"
    return letter.encode(CODE_PAGE, "surrogateescape" if is_undecoded_byte else "replace")


def _delimiter(text: str, path: Path) -> str:
    for line in text.splitlines():
        for delimiter in DELIMITERS:
            with suppress(csv.Error):
                if _is_header(next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))):
                    return delimiter
    raise _no_header(path)


def _no_header(path: Path) -> InputError:
    return InputError(
        f"{path}: no row has the headers id, question and marks. Put them back, or move the file "
        "away and a new one will be written."
    )


def _lines(text: str, delimiter: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    source = io.StringIO(text, newline="")
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f'{path}, line {line}: a quotation mark (") is not closed, or has text after it. '
            "Put the whole cell between the marks, or remove them."
        ) from None


def _is_header(cells: list[str]) -> bool:
    return {*NEEDED} <= _columns(cells).keys()


def _columns(header: list[str]) -> dict[str, int]:
    plain = [_plain(cell) for cell in header]
    other = {ours: plain.index(name) for name, ours in OTHER_HEADERS.items() if name in plain}
    return other | {column: plain.index(column) for column in COLUMNS if column in plain}


def _plain(header: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", header.casefold()))
