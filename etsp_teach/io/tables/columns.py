"""Which columns hold x, y and the names."""

import re
from collections.abc import Sequence

from attrs import frozen

from etsp_teach.errors import InputError
from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.numerals import is_numeric, parse_number
from etsp_teach.io.tables.column_names import AXES, casefolded, columns_with_role, names_axes, role
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.wording import listed

ColumnsOption = str | Sequence[str | int] | None
Cells = list[str]

_STARTS_LIKE_A_NUMBER = re.compile(r"[-+(−$€]?\.?\d")


@frozen
class Columns:
    """Positions in a row, from 0."""

    x: int
    y: int
    name: int | None = None
    is_geographic: bool = False  # x is longitude and y is latitude
    assumed_id: int | None = None  # a column of numbers that must turn out to be ids


def parse_columns_option(columns: ColumnsOption) -> list[str]:
    """Two or three header names or numbers; none if the option was not given."""
    if columns is None:
        return []
    parts = columns.split(",") if isinstance(columns, str) else columns
    wanted = [str(part).strip() for part in parts] if isinstance(parts, Sequence) else []
    if len(wanted) not in (2, 3) or not all(wanted):
        raise InputError(
            f"--columns takes x,y or name,x,y, as header names or numbers from 1, "
            f"but got {columns!r:.80}"
        )
    return wanted


def choose_columns(
    preamble: Preamble, sample: list[Cells], wanted: list[str], where: str
) -> Columns:
    header = preamble.header
    if wanted:
        return _by_option(header, sample, wanted, where)
    if preamble.dimension != 2:
        raise InputError(
            f"{where}: these are {preamble.dimension}-D points, and only 2-D ones can be used. "
            f"To take two coordinates, give --columns {'2,3' if preamble.is_node_file else '1,2'}."
        )
    if preamble.is_node_file:
        return Columns(x=1, y=2, name=0)
    return _by_header(header, sample, where) or _by_content(header, sample, where)


def _by_option(header: Cells, sample: list[Cells], wanted: list[str], where: str) -> Columns:
    width = max(map(len, [header, *sample]))
    *named, x, y = (_position(part, header, width, where) for part in wanted)
    if x == y:
        raise InputError(f"{where}: --columns gives the same column for x and y. Give two.")
    roles = [role(header[column]) if column < len(header) else None for column in (x, y)]
    if roles == ["latitude", "longitude"]:
        x, y = y, x
    name = named[0] if named else _name_column(header, sample, x, y)
    return Columns(x, y, name, is_geographic=set(roles) == {"latitude", "longitude"})


def _position(part: str, header: Cells, width: int, where: str) -> int:
    if part.isdecimal() and len(part) < 10 and 1 <= int(part) <= width:
        return int(part) - 1
    matches = [column for column, cell in enumerate(header) if cell == part]
    matches = matches or [
        at for at, cell in enumerate(header) if casefolded(cell) == casefolded(part)
    ]
    if len(matches) == 1:
        return matches[0]
    names = f" The header has {_quoted_names(header, range(len(header)))}." if header else ""
    raise InputError(
        f"{where}: --columns asks for {quoted(part)}, but "
        f"{'several columns have that name' if matches else 'there is no such column'}.{names} "
        f"Columns can be given by number, from 1 to {width}."
    )


def _by_header(header: Cells, sample: list[Cells], where: str) -> Columns | None:
    found = [[columns_with_role(header, axis) for axis in axes] for axes in AXES]
    is_planar, is_geographic = (all(pair) for pair in found)
    if not is_planar and not is_geographic:
        return None
    xs, ys = found[0] if is_planar else found[1]
    if len(xs) > 1 or len(ys) > 1:
        raise InputError(
            f"{where}: the coordinates could be in {_quoted_names(header, sorted(xs + ys))}. "
            f"Choose two, as in --columns {xs[0] + 1},{ys[0] + 1}."
        )
    x, y = xs[0], ys[0]
    if is_planar and is_geographic:
        (longitude, *_), (latitude, *_) = found[1]
        notice(
            f"{where}: {_quoted_names(header, [x, y])} were read. To use longitude and latitude "
            f"instead, give --columns {longitude + 1},{latitude + 1}."
        )
    elif is_planar and (heights := columns_with_role(header, "z")):
        notice(
            f"{where}: {_quoted_names(header, heights)} was ignored, so these 3-D points are "
            f"seen from above. Give --columns {x + 1},{y + 1} if that is right."
        )
    return Columns(x, y, _name_column(header, sample, x, y), is_geographic=not is_planar)


def _by_content(header: Cells, sample: list[Cells], where: str) -> Columns:
    """With no names to go by: the only two columns of numbers, perhaps after one of ids."""
    numeric = [
        column for column in range(max(map(len, sample))) if _is_numeric_column(sample, column)
    ]
    labels = [at for at in numeric if at < len(header) and role(header[at]) in ("id", "name")]
    numeric = [column for column in numeric if column not in labels]
    if len(numeric) < 2:
        raise InputError(
            f"{where}: expected two numbers, x and y, but got {quoted(' '.join(sample[0]))}. "
            "Give one city a row; pass over a title with --skip-rows, or choose with --columns."
        )
    if _is_distance_matrix(sample, numeric):
        raise too_many_numbers_error(where, numeric, is_square=True)
    if len(sample) == 2 and names_axes([cells[0] for cells in sample]):
        raise InputError(
            f"{where}: x and y run along the rows. Transpose them, to give one city a row; "
            "if these are two cities, give --columns 1,2,3."
        )
    if len(numeric) > 3 or (len(numeric) == 3 and labels):
        is_square = len(numeric) - len(sample) in (0, 1) or len(numeric) > 100
        raise too_many_numbers_error(where, numeric, is_square=is_square)
    *ids, x, y = numeric
    if y < len(header):
        _check_unknown_header(header, x, y, where)
    name = _name_column(header, sample, x, y)
    assumed_id = ids[0] if ids else None
    return Columns(x, y, assumed_id if name is None else name, assumed_id=assumed_id)


def _is_distance_matrix(sample: list[Cells], numeric: list[int]) -> bool:
    """Three cities' distances could pass for three rows of "id x y"."""
    if len(sample) != 3 or len(numeric) != 3 or min(map(len, sample)) <= numeric[-1]:
        return False
    matrix = [tuple(parse_number(cells[at]) for at in numeric) for cells in sample]
    is_symmetric = matrix == list(zip(*matrix, strict=True))
    return is_symmetric and all(bool(matrix[i][j]) == (i != j) for i in range(3) for j in range(3))


def too_many_numbers_error(
    where: str, numeric: list[int], *, is_square: bool = False
) -> InputError:
    what = "a distance matrix" if is_square else "3-D points"
    return InputError(
        f"{where}: there are {len(numeric)} columns of numbers, and nothing says which are x and "
        f"y ({what} cannot be used). Choose two, as in --columns {numeric[0] + 1},{numeric[1] + 1} "
        f"or --columns {numeric[1] + 1},{numeric[2] + 1}."
    )


def _check_unknown_header(header: Cells, x: int, y: int, where: str) -> None:
    if role(header[x]) in ("y", "latitude") or role(header[y]) in ("x", "longitude"):
        raise InputError(
            f"{where}: the header names only one coordinate among {_quoted_names(header, [x, y])}. "
            f"Say which are x and y, as in --columns {y + 1},{x + 1}."
        )
    notice(
        f"{where}: the row above was taken for a header, with {quoted(header[x])} as x and "
        f"{quoted(header[y])} as y. Give --columns {x + 1},{y + 1} if that is right."
    )


def _name_column(header: Cells, sample: list[Cells], x: int, y: int) -> int | None:
    """The column that is headed as names or ids, else one of words that tell cities apart."""
    for wanted in ("name", "id"):
        if found := [at for at in columns_with_role(header, wanted) if at not in (x, y)]:
            return found[0]
    for column in range(max(map(len, sample))):
        cells = _filled_cells(sample, column)
        is_note = column < len(header) and role(header[column]) == "note"
        is_words = cells and column not in (x, y) and not _is_numeric_column(sample, column)
        may_be_names = column < min(x, y) or not header or len(set(cells)) == len(sample)
        is_all_alike = len(set(cells)) == 1 < len(cells)  # as the word in "City 7 3 4" is
        if is_words and may_be_names and not is_note and not is_all_alike:
            return column
    is_row_number = header[:1] == [""] and min(x, y) > 0 and bool(_filled_cells(sample, 0))
    return 0 if is_row_number else None


def _is_numeric_column(sample: list[Cells], column: int) -> bool:
    """Misspelt numbers count, so that they are refused rather than taken for names."""
    cells = _filled_cells(sample, column)
    numbers = sum(is_numeric(cell) or _is_nearly_a_number(cell) for cell in cells)
    return 2 * numbers >= len(cells) > 0


def _is_nearly_a_number(cell: str) -> bool:
    return bool(_STARTS_LIKE_A_NUMBER.match(cell)) and sum(map(str.isalpha, cell)) <= 2


def _filled_cells(sample: list[Cells], column: int) -> Cells:
    return [cells[column] for cells in sample if column < len(cells) and cells[column]]


def _quoted_names(header: Cells, columns: Sequence[int]) -> str:
    return listed([quoted(header[column]) for column in columns], most=12, last=", ")
