"""Which columns hold x, y and the names."""

import re
from collections.abc import Sequence

from attrs import frozen

from etsp_teach.errors import InputError
from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.numerals import is_numeric, parse_number
from etsp_teach.io.tables.column_names import (
    AXES,
    casefolded,
    columns_with_role,
    names_axes,
    role,
    with_axes_spelt_out,
)
from etsp_teach.io.tables.meaning import (
    Axis,
    Cells,
    axes_by_letters,
    column,
    has_angles,
    is_part_of_an_angle,
    lettered,
    says_degrees,
    whole_angles,
)
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.wording import listed

ColumnsOption = str | Sequence[str | int] | None

COORDINATES = "latlon", "lonlat", "xy"  # what --coordinates may say that the two columns are

_STARTS_LIKE_A_NUMBER = re.compile(r"[-+(−$€]?\.?\d")


@frozen
class Columns:
    """Positions in a row, from 0."""

    x: int
    y: int
    name: int | None = None
    is_geographic: bool = False  # x is longitude and y is latitude
    assumed_id: int | None = None  # a column of numbers that must turn out to be ids
    angles: tuple[Axis, Axis] | None = None  # all the cells of a longitude, and of a latitude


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
    preamble: Preamble, sample: list[Cells], wanted: list[str], said: str | None, where: str
) -> Columns:
    """`said` is what --coordinates says, or "degrees" if the file says that of x and y."""
    named = [role(cell) for cell in preamble.header]
    if not names_axes(preamble.header) and not wanted and (angles := axes_by_letters(sample)):
        used = [at for axis in angles for at in axis.columns]
        name = _name_column(preamble.header, sample, min(used), max(used), used)
        return Columns(used[0], used[-1], name, said != "xy", angles=angles)
    header = with_axes_spelt_out(preamble.header)
    columns = _two_columns(preamble, header, sample, wanted, said, where)
    x, y, is_geographic = columns.x, columns.y, columns.is_geographic
    if said in ("latlon", "lonlat") and not is_geographic:
        first, second = (x, y) if wanted else sorted((x, y))
        x, y = (second, first) if said == "latlon" else (first, second)
    elif not is_geographic and x in lettered(sample, "NS") and y in lettered(sample, "EW"):
        x, y = y, x
    elif (
        not said
        and not is_geographic
        and has_angles(sample, x)
        and "x" not in named
        and x not in lettered(sample, "EW")
    ):
        raise InputError(
            f"{where}: these are angles, but nothing says which is the latitude. "
            "Give --coordinates latlon if it is the first, or else --coordinates lonlat."
        )
    if not (said or is_geographic):
        is_geographic = has_angles(sample, x) or says_degrees(header, sample, x, y, where)
    if not (is_geographic or said not in (None, "xy")):
        return columns
    angles = whole_angles(header, sample, x, y, where, is_chosen=bool(wanted))
    used = [at for axis in angles for at in axis.columns]
    name = _name_column(header, sample, x, y, used) if columns.name in used else columns.name
    return Columns(x, y, name, said != "xy", columns.assumed_id, angles)


def _two_columns(
    preamble: Preamble,
    header: Cells,
    sample: list[Cells],
    wanted: list[str],
    said: str | None,
    where: str,
) -> Columns:
    if wanted:
        return _by_option(preamble.header, sample, wanted, where)
    if preamble.dimension != 2:
        raise InputError(
            f"{where}: these are {preamble.dimension}-D points, and only 2-D ones can be used. "
            f"To take two coordinates, give --columns {'2,3' if preamble.is_node_file else '1,2'}."
        )
    if preamble.is_node_file:
        return Columns(x=1, y=2, name=0)
    return _by_header(header, sample, said, where) or _by_content(header, sample, where)


def _by_option(header: Cells, sample: list[Cells], wanted: list[str], where: str) -> Columns:
    width = max(map(len, [header, *sample]))
    *named, x, y = (_position(part, header, width, where) for part in wanted)
    if x == y:
        raise InputError(f"{where}: --columns gives the same column for x and y. Give two.")
    roles = [
        role(with_axes_spelt_out(header)[column]) if column < len(header) else None
        for column in (x, y)
    ]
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


def _by_header(header: Cells, sample: list[Cells], said: str | None, where: str) -> Columns | None:
    def main_columns(axis: str) -> list[int]:
        named = columns_with_role(header, axis)
        return [at for at in named if not is_part_of_an_angle(header, sample, at)] or named

    found = [[main_columns(axis) for axis in axes] for axes in AXES]
    is_planar, is_geographic = (all(pair) for pair in found)
    if is_planar and is_geographic:  # map programs write degrees under X and Y too
        flat, degrees = (
            [round(parse_number(c) or 0, 3) for c in column(sample, xs[0])] for xs, _ in found
        )
        is_planar = said == "xy" or not (said or flat == degrees)
    if not is_planar and not is_geographic:
        return None
    xs, ys = found[0] if is_planar else found[1]
    if len(xs) > 1 or len(ys) > 1:
        raise InputError(
            f"{where}: the coordinates could be in {_quoted_names(header, sorted(xs + ys))}. "
            f"Choose two, as in --columns {xs[0] + 1},{ys[0] + 1}."
        )
    x, y = xs[0], ys[0]
    if is_planar and is_geographic and not said:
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
        raise InputError(
            f"{where}: this is a distance matrix. Give each city's coordinates instead."
        )
    if len(sample) == 1 and len(numeric) > 3 and not header:
        raise InputError(
            f"{where}: this is a flat list or a matrix of {len(numeric)} numbers on one line. "
            "Give one city a row, as x and y, and nothing else."
        )
    if len(sample) == 2 and len(numeric) > 4 and not header:
        raise InputError(
            f"{where}: x and y run along the rows. Transpose them, to give one city a row."
        )
    if len(sample) == 2 and names_axes([cells[0] for cells in sample]):
        raise InputError(
            f"{where}: x and y run along the rows. Transpose them, to give one city a row; "
            "if these are two cities, give --columns 1,2,3."
        )
    if len(numeric) > 3 or (len(numeric) == 3 and labels):
        raise too_many_numbers_error(where, numeric)
    *ids, x, y = numeric
    if y < len(header):
        _check_unknown_header(header, x, y, where)
    name = _name_column(header, sample, x, y)
    assumed_id = ids[0] if ids else None
    return Columns(x, y, assumed_id if name is None else name, assumed_id=assumed_id)


def _is_distance_matrix(sample: list[Cells], numeric: list[int]) -> bool:
    """Is it square and symmetric, with zeros on the diagonal alone? We see only its top rows."""
    size = len(sample)
    if size < 3 or len(numeric) < size or min(map(len, sample)) <= numeric[-1]:
        return False
    for first in 0, 1:  # each row may begin with its id
        matrix = [
            tuple(parse_number(cells[at]) for at in numeric[first : first + size])
            for cells in sample
        ]
        if matrix == list(zip(*matrix, strict=True)) and all(
            row.count(0) == 1 and row[i] == 0 for i, row in enumerate(matrix)
        ):
            return True
    return False


def too_many_numbers_error(where: str, numeric: list[int]) -> InputError:
    first, second, third = (at + 1 for at in numeric[:3])
    return InputError(
        f"{where}: there are {len(numeric)} columns of numbers, and nothing says which are x and "
        "y (3-D points cannot be used). Choose two, as in "
        f"--columns {first},{second} or --columns {second},{third}."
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


def _name_column(
    header: Cells, sample: list[Cells], x: int, y: int, used: Sequence[int] = ()
) -> int | None:
    """The column that is headed as names or ids, else one of words that tell cities apart."""
    for wanted in ("name", "id"):
        if found := [at for at in columns_with_role(header, wanted) if at not in (x, y)]:
            return found[0]
    for at in range(max(map(len, sample))):
        cells = column(sample, at)
        is_note = at < len(header) and role(header[at]) == "note"
        is_words = cells and at not in (x, y, *used) and not _is_numeric_column(sample, at)
        may_be_names = at < min(x, y) or not header or len(set(cells)) == len(sample)
        is_all_alike = len(set(cells)) == 1 < len(cells)  # as the word in "City 7 3 4" is
        if is_words and may_be_names and not is_note and not is_all_alike:
            return at
    is_row_number = header[:1] == [""] and min(x, y) > 0 and bool(column(sample, 0))
    return 0 if is_row_number else None


def _is_numeric_column(sample: list[Cells], at: int) -> bool:
    """Misspelt numbers count, so that they are refused rather than taken for names."""
    cells = column(sample, at)
    numbers = sum(is_numeric(cell) or _is_nearly_a_number(cell) for cell in cells)
    return 2 * numbers >= len(cells) > 0


def _is_nearly_a_number(cell: str) -> bool:
    return bool(_STARTS_LIKE_A_NUMBER.match(cell)) and sum(map(str.isalpha, cell)) <= 2


def _quoted_names(header: Cells, columns: Sequence[int]) -> str:
    return listed([quoted(header[column]) for column in columns], most=12, last=", ")
