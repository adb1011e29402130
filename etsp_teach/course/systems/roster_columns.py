"""Which column of a roster holds what. Moodle translates its headers, so the cells count too."""

import re
from collections.abc import Sequence

from etsp_teach.course.assignment import CANVAS_ID, EMAIL, PARTICIPANT
from etsp_teach.course.systems.roster_headers import (
    FIRST_NAME,
    FULL_NAME,
    KIND_OF,
    LAST_NAME,
    plain,
)

_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+")
_WORD_AND_NUMBER = re.compile(r"(\D{2,})\d+")  # "Participant 7001", "Teilnehmer/in7001"
_LAST_MODIFIED = re.compile(r"(\D+)[(（]\D+[)）]")
_DATE_OR_NONE = re.compile(r"\d{4}|^-$")


class RosterColumns:
    def __init__(self, header: list[str], rows: Sequence[list[str]]) -> None:
        self.header, self.rows = header, rows
        self._plain = [plain(cell) for cell in header]
        self.starts_like_canvas = self._starts("student", "id") or self._starts(
            "lastname", "firstname", "id"
        )
        self.is_canvas = self.starts_like_canvas and "section" in self._plain
        self.is_brightspace = "orgdefinedid" in self._plain or "endoflineindicator" in self._plain
        self.is_worksheet = self._has_participants(0)
        self.kinds = self._kinds()  # by column, with the best source of ids first

    def headed(self, *headers: str) -> list[int]:
        """The columns that have these headers, in the order given."""
        wanted = filter(None, map(plain, headers))
        return [self._plain.index(name) for name in wanted if name in self._plain]

    def cells(self, column: int) -> list[str]:
        """Those that are filled in."""
        return [row[column] for row in self.rows if cell(row, column)]

    def names(self) -> list[int]:
        """The columns that are headed as a name, or as its parts in spoken order."""
        full, first, last = (
            [column for column in self.headed(*headers) if self.cells(column)][:1]
            for headers in (FULL_NAME, FIRST_NAME, LAST_NAME)
        )
        # Beside "Vorname", the column "Name" has the surnames.
        is_surname = full and first and not last and not self._repeats(full[0], first[0])
        return first + full if is_surname else full or first + last

    def names_by_place(self) -> list[int]:
        """Moodle puts the names before the identifiers: one column in a worksheet, else two."""
        if self.is_worksheet:
            is_anonymous = len(self.kinds) == 1  # then the second column is the status
            return [] if is_anonymous or 1 in self.kinds else [1]
        addresses = [column for column, kind in self.kinds.items() if kind == EMAIL]
        return [0, 1] if addresses and min(self.kinds) >= 2 else []

    def is_reordered_worksheet(self) -> bool:
        later = range(1, len(self.header))
        return not self.is_worksheet and any(map(self._has_participants, later))

    def _starts(self, *headers: str) -> bool:
        return tuple(self._plain[: len(headers)]) == headers

    def _repeats(self, whole: int, part: int) -> bool:
        return any(cell(row, part) in cell(row, whole) for row in self.rows if cell(row, part))

    def _has_participants(self, at: int) -> bool:
        """Each cell is one word and a number, and two other columns are "Last modified (…)"."""
        words = {match and match[1] for match in map(_WORD_AND_NUMBER.fullmatch, self.cells(at))}
        if len(words) != 1 or None in words:
            return False
        dated = [
            match[1]
            for column, match in enumerate(map(_LAST_MODIFIED.fullmatch, self.header))
            if match and column > 2 and all(map(_DATE_OR_NONE.search, self.cells(column)))
        ]
        is_known = words in ({"Participant "}, {"Teilnehmer/in"})
        return bool(dated) and (is_known or len(set(dated)) < len(dated))

    def _kinds(self) -> dict[int, str]:
        """A column of no known kind, or a second of one kind, goes by its header."""
        kinds = {column: KIND_OF[self._plain[column]] for column in self.headed(*KIND_OF)}
        for column in range(len(self.header)):
            values = self.cells(column)
            if _are_distinct(values) and all(map(_ADDRESS.fullmatch, values)):
                kinds.setdefault(column, EMAIL)
        # Moodle's other identifiers stand between the names and the address.
        address = min((column for column, kind in kinds.items() if kind == EMAIL), default=0)
        for column in range(2, address):
            values = self.cells(column)
            if _are_distinct(values) and all(re.fullmatch(r"\w*\d{4}\w*", v) for v in values):
                kinds.setdefault(column, "")
        if self.is_canvas:
            kinds[self.headed("id")[0]] = CANVAS_ID
        if self.is_worksheet:  # the last resort, for it changes from one assignment to the next
            kinds.pop(0, None)
            kinds[0] = PARTICIPANT
        named: dict[int, str] = {}
        for column, kind in kinds.items():
            is_new = kind and kind not in named.values() and self.cells(column)
            named[column] = kind if is_new else self.header[column]
        return named


def cell(cells: Sequence[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def is_like_an_id(text: str) -> bool:
    return bool(re.fullmatch(r"\S*[\d@]\S*", text))


def _are_distinct(values: list[str]) -> bool:
    return 0 < len(values) == len(set(values))
