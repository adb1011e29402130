"""The header and the first cities of a table, seen column by column. Guesses are made from it."""

import re
from functools import cached_property

from attrs import frozen

from etsp_teach.io.maps.angles import hemisphere
from etsp_teach.io.messages import quoted
from etsp_teach.io.numerals import is_numeric, parse_number
from etsp_teach.io.tables.column_names import exact_role, role, with_axes_spelt_out, words_of
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import listed

_STARTS_LIKE_A_NUMBER = re.compile(r"[-+(−$€]?\.?\d")


@frozen(slots=False)
class Sample:
    """`at` is always a column's position, from 0. One that does not exist is empty."""

    header: list[str]
    rows: list[list[str]]
    where: str

    @cached_property
    def names(self) -> list[str]:
        return with_axes_spelt_out(self.header)

    @cached_property
    def width(self) -> int:
        return max(map(len, [self.header, *self.rows]))

    def name(self, at: int) -> str:
        return self.names[at] if at < len(self.names) else ""

    def with_role(self, wanted: str) -> list[int]:
        """A column that is called just "x" wins over one called "x error"."""
        exact = [at for at, name in enumerate(self.names) if exact_role(name) == wanted]
        return exact or [at for at, name in enumerate(self.names) if role(name) == wanted]

    def words(self, at: int) -> set[str]:
        return words_of(self.name(at))

    def named(self, words: set[str]) -> list[int]:
        return [at for at in range(len(self.header)) if self.words(at) & words]

    def column(self, at: int) -> list[str]:
        return [cells[at] for cells in self.rows if at < len(cells) and cells[at]]

    def values(self, at: int) -> set[str]:
        return {cell.lower() for cell in self.column(at)}

    def numbers(self, at: int) -> list[float]:
        return [parse_number(cell) or 0 for cell in self.column(at)]

    def is_whole(self, at: int) -> bool:
        return not any(number % 1 for number in self.numbers(at))

    def is_words(self, at: int) -> bool:
        return all(cell.isalpha() and not is_numeric(cell) for cell in self.column(at))

    def is_numbers(self, at: int) -> bool:
        """Misspelt numbers count, so that they are refused rather than taken for names."""
        cells = self.column(at)
        return 2 * sum(_is_nearly_a_number(c) or is_numeric(c) for c in cells) >= len(cells) > 0

    def lettered(self, pair: str) -> list[int]:
        """The columns in which each cell has one of two hemispheres, alone or on an angle."""
        columns = enumerate(map(self.column, range(self.width)))
        return [at for at, cs in columns if cs and all(hemisphere(c) in set(pair) for c in cs)]

    def quoted(self, *columns: int) -> str:
        return listed([quoted(self.header[at]) for at in columns], most=12, last=", ")

    def error(self, message: str) -> InputError:
        return InputError(f"{self.where}: {message}")


def _is_nearly_a_number(cell: str) -> bool:
    return bool(_STARTS_LIKE_A_NUMBER.match(cell)) and sum(map(str.isalpha, cell)) <= 2
