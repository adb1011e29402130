"""Which columns hold x, y and the names."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from attrs import evolve, frozen

from etsp_teach.io.maps.angles import is_angle
from etsp_teach.io.maps.projection import look_like_degrees
from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.numerals import parse_number, whole_number
from etsp_teach.io.places import Options
from etsp_teach.io.tables import meaning
from etsp_teach.io.tables.column_names import (
    DEGREES,
    PLANE,
    casefolded,
    exact_role,
    names_axes,
    role,
)
from etsp_teach.io.tables.meaning import CoordinateColumns
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.io.tables.sample import Sample
from etsp_teach.support.errors import InputError, check_choice

ColumnsOption = str | Sequence[str | int] | None

COORDINATES = "latlon", "lonlat", "xy"  # what --coordinates may say that the two columns are
_IF_BLOCKS = "If these are tables side by side, stack them into one. If not, choose"


@frozen
class Columns:
    """Positions in a row, from 0."""

    x: int
    y: int
    name: int | None = None
    is_geographic: bool = False  # x is longitude and y is latitude
    assumed_id: int | None = None  # a column of numbers that must turn out to be ids
    angles: tuple[CoordinateColumns, CoordinateColumns] | None = None  # all the cells of each

    def is_x_first(self, wanted: list[str]) -> bool:
        """In the order that --coordinates speaks of: that of --columns, or else the file's."""
        return bool(wanted) or self.x < self.y


def parse_options(
    columns: ColumnsOption = None, coordinates: str | None = None, leave_out: Any = ()
) -> Options:
    if coordinates is not None:
        check_choice("coordinates", coordinates, COORDINATES)
    is_list = isinstance(leave_out, Iterable) and not isinstance(leave_out, str)
    items = leave_out if is_list else str(leave_out).split(",")
    numbers = [whole_number(str(n)) or 0 for n in items]
    if 0 in numbers:
        raise InputError(
            f"--leave-out takes cities' places in the file, from 1, not {leave_out!r:.40}"
        )
    return Options([] if columns is None else _wanted(columns), coordinates, frozenset(numbers))


def _wanted(columns: str | Sequence[str | int]) -> list[str]:
    """The two or three header names or numbers of --columns."""
    parts = columns.split(",") if isinstance(columns, str) else columns
    wanted = [str(part).strip() for part in parts] if isinstance(parts, Sequence) else []
    if len(wanted) not in (2, 3) or not all(wanted):
        raise InputError(
            f"--columns takes x,y or name,x,y, as header names or numbers from 1, "
            f"but got {columns!r:.80}"
        )
    return wanted


def choose_columns(
    preamble: Preamble, sample: Sample, wanted: list[str], said: str | None
) -> Columns:
    """First find two columns, then whether they are degrees, and then the rest of each angle.

    `wanted` is what --columns says, and `said` is what --coordinates says.
    """
    if not wanted and _has_blocks(sample):
        raise sample.error("these are two tables side by side, or more. Stack them into one.")
    if wanted:
        columns = _by_option(sample, wanted)
    elif preamble.geometry:  # it decides, whatever the other columns say
        x, y = map(sample.header.index, preamble.geometry)
        columns = Columns(x, y, _name_column(sample, x, y), preamble.geometry == DEGREES)
        return _as_said(columns, said, is_x_first=True)
    elif not names_axes(sample.header) and (angles := meaning.axes_by_letters(sample)):
        used = sorted(angles[0].columns + angles[1].columns)
        return Columns(used[0], used[-1], _name_column(sample, *used), True, angles=angles)
    elif preamble.dimension != 2:
        raise sample.error(
            f"these are {preamble.dimension}-D points, and only 2-D ones can be used. "
            f"To take two coordinates, give --columns {'2,3' if preamble.is_node_file else '1,2'}."
        )
    elif preamble.is_node_file:
        columns = Columns(x=1, y=2, name=0)
    else:
        columns = _by_header(sample, said) or _by_content(sample)
    columns = _as_said(columns, said, is_x_first=columns.is_x_first(wanted))
    if not columns.is_geographic:
        columns = _by_signs_of_degrees(sample, columns, said, preamble.is_in_degrees)
    if not columns.is_geographic:
        return columns
    angles = meaning.whole_angles(sample, columns.x, columns.y, is_chosen=bool(wanted))
    used = [*angles[0].columns, *angles[1].columns]
    name = _name_column(sample, *used) if columns.name in used else columns.name
    return evolve(columns, name=name, angles=angles)


def _has_blocks(sample: Sample) -> bool:
    """Do the columns repeat: by their names, or else by which hold words, ids or other numbers?"""

    def kind(at: int) -> str:
        if sample.header:
            return re.sub(r"\.\d$", "", casefolded(sample.name(at)))  # pandas calls one "x.1"
        steps = {b - a for a, b in pairwise(sample.numbers(at))}
        return "x" if sample.is_numbers(at) and steps != {1} else "name"

    kinds = [kind(at) for at in range(min(sample.width, 40)) if sample.column(at)]
    return any(
        kinds == kinds[:size] * (len(kinds) // size)
        and (names_axes(kinds) if sample.header else kinds[:size] == ["name", "x", "x"])
        for size in range(2, len(kinds) // 2 + 1)
    )


def _as_said(columns: Columns, said: str | None, is_x_first: bool) -> Columns:
    if columns.is_geographic or said not in ("latlon", "lonlat"):
        return columns
    x, y = (columns.x, columns.y) if is_x_first == (said == "lonlat") else (columns.y, columns.x)
    return evolve(columns, x=x, y=y, is_geographic=True)


def _by_signs_of_degrees(
    sample: Sample, columns: Columns, said: str | None, is_stated: bool
) -> Columns:
    """Neither their names nor an option says that the columns are degrees. Does anything else?"""
    x, y = columns.x, columns.y
    has_angles = any(map(is_angle, sample.column(x)))
    if x in sample.lettered("NS") and (has_angles or y in sample.lettered("EW")):
        return evolve(columns, x=y, y=x, is_geographic=True)
    if has_angles and not (said or role(sample.name(x)) == "x" or x in sample.lettered("EW")):
        raise sample.error(
            "these are angles, but nothing says which is the latitude. "
            "Give --coordinates latlon if it is the first, or else --coordinates lonlat."
        )
    is_geographic = has_angles or is_stated or (not said and meaning.says_degrees(sample, x, y))
    return evolve(columns, is_geographic=is_geographic)


def _by_option(sample: Sample, wanted: list[str]) -> Columns:
    *named, x, y = (_position(part, sample) for part in wanted)
    if x == y:
        raise sample.error("--columns gives the same column for x and y. Give two.")
    roles = [role(sample.name(x)), role(sample.name(y))]
    if roles == DEGREES[::-1]:
        x, y = y, x
    name = named[0] if named else _name_column(sample, x, y)
    return Columns(x, y, name, is_geographic=set(roles) == set(DEGREES))


def _position(part: str, sample: Sample) -> int:
    if part.isdecimal() and len(part) < 10 and 1 <= int(part) <= sample.width:
        return int(part) - 1
    matches: list[int] = []
    for form in str, casefolded, lambda name: casefolded(name).partition(" (")[0]:
        matches = matches or [at for at, n in enumerate(sample.header) if form(n) == form(part)]
    if len(matches) == 1:
        return matches[0]
    names = f" The header has {sample.quoted(*range(len(sample.header)))}." if sample.header else ""
    raise sample.error(
        f"--columns asks for {quoted(part)}, but "
        f"{'several columns have that name' if matches else 'there is no such column'}.{names} "
        f"Columns can be given by number, from 1 to {sample.width}."
    )


def _by_header(sample: Sample, said: str | None) -> Columns | None:
    xs, ys, longitudes, latitudes = (_main_columns(sample, axis) for axis in PLANE + DEGREES)
    is_planar, has_degrees = bool(xs and ys), bool(longitudes and latitudes)
    if is_planar and has_degrees:  # map programs write degrees under X and Y too
        flat, degrees = ([round(n, 3) for n in sample.numbers(at[0])] for at in (xs, longitudes))
        is_planar = said == "xy" if said else flat != degrees
    if not is_planar:
        xs, ys = longitudes, latitudes
    if not (xs and ys):
        return None
    x, y = xs[0], min(ys, key=lambda at: abs(at - xs[0]))
    if len(xs + ys) > 2:
        raise sample.error(
            f"the coordinates could be in {sample.quoted(*sorted(xs + ys))}. "
            f"{_IF_BLOCKS if xs[1:] and ys[1:] else 'Choose'} two, as in --columns {x + 1},{y + 1}."
        )
    others = [re.sub(r"\d+$", "", name) for at, name in enumerate(sample.names) if at not in (x, y)]
    if {role(sample.name(x)), role(sample.name(y))} <= set(map(exact_role, others)):
        notice(f"{sample.where}: x and y are named again. {_IF_BLOCKS} --columns {x + 1},{y + 1}.")
    if is_planar and has_degrees and not said:
        notice(
            f"{sample.where}: {sample.quoted(x, y)} were read. To use longitude and latitude "
            f"instead, give --columns {longitudes[0] + 1},{latitudes[0] + 1}."
        )
    elif is_planar and (heights := sample.with_role("z")):
        notice(
            f"{sample.where}: {sample.quoted(*heights)} was ignored, so these 3-D points are "
            f"seen from above. Give --columns {x + 1},{y + 1} if that is right."
        )
    return Columns(x, y, _name_column(sample, x, y), is_geographic=not is_planar)


def _main_columns(sample: Sample, axis: str) -> list[int]:
    named = sample.with_role(axis)
    return [at for at in named if not meaning.is_part_of_an_angle(sample, at)] or named


def _by_content(sample: Sample) -> Columns:
    """With no names to go by: the only two columns of numbers, perhaps after one of ids."""
    numeric = list(filter(sample.is_numbers, range(sample.width)))
    labels = [at for at in numeric if role(sample.name(at)) in ("id", "name")]
    numeric = [at for at in numeric if at not in labels]
    if len(numeric) < 2:
        raise sample.error(
            f"expected two numbers, x and y, but got {quoted(' '.join(sample.rows[0]))}. "
            "Give one city a row; pass over a title with --skip-rows."
        )
    _check_one_city_a_row(sample, numeric)
    if len(numeric) > 3 or (len(numeric) == 3 and labels):
        raise too_many_numbers_error(sample, numeric)
    *ids, x, y = numeric
    if y < len(sample.header):
        _check_unknown_header(sample, x, y)
    name, assumed_id = _name_column(sample, x, y), ids[0] if ids else None
    return Columns(x, y, assumed_id if name is None else name, assumed_id=assumed_id)


def _check_one_city_a_row(sample: Sample, numeric: list[int]) -> None:
    rows, count = sample.rows, len(numeric)
    if _is_distance_matrix(rows, numeric):
        raise sample.error("this is a distance matrix. Give each city's coordinates instead.")
    is_bare = not sample.header and count >= sample.width - 2
    if len(rows) == 1 and count > 3 and is_bare:
        raise sample.error(
            f"this is a flat list or a matrix of {count} numbers on one line. "
            "Give one city a row, as x and y, and nothing else."
        )
    if len(rows) == 2 and ((count > 4 and is_bare) or names_axes(sample.column(0))):
        cure = "; if these are two cities, give --columns 1,2,3" if numeric == [1, 2] else ""
        raise sample.error(f"x and y run along the rows. Transpose them, to one city a row{cure}.")


def _is_distance_matrix(rows: list[list[str]], numeric: list[int]) -> bool:
    """Is it square and symmetric, with zeros on the diagonal alone? We see only its top rows."""
    if len(rows) < 3 or len(numeric) < len(rows) or min(map(len, rows)) <= numeric[-1]:
        return False
    for columns in numeric[: len(rows)], numeric[1 : len(rows) + 1]:  # a row may begin with its id
        matrix = [tuple(parse_number(cells[at]) for at in columns) for cells in rows]
        is_symmetric = matrix == list(zip(*matrix, strict=True))
        if is_symmetric and all(row.count(0) == 1 and row[i] == 0 for i, row in enumerate(matrix)):
            return True
    return False


def too_many_numbers_error(sample: Sample, numeric: list[int]) -> InputError:
    cures, choose = [], _IF_BLOCKS if len(numeric) % 2 == 0 else "Choose"
    for a, b in pairwise(numeric[:3]):
        cures.append(f"--columns {a + 1},{b + 1}")
        if look_like_degrees(list(zip(sample.numbers(b), sample.numbers(a), strict=False))):
            cures[-1] += f" (for latitude and longitude, {cures[-1]} --coordinates latlon)"
    return sample.error(
        f"there are {len(numeric)} columns of numbers, and nothing says which are x and "
        f"y (3-D points cannot be used). {choose} two, as in {' or '.join(cures)}."
    )


def _check_unknown_header(sample: Sample, x: int, y: int) -> None:
    if role(sample.name(x)) in ("y", "latitude") or role(sample.name(y)) in ("x", "longitude"):
        raise sample.error(
            f"the header names only one coordinate among {sample.quoted(x, y)}. "
            f"Say which are x and y, as in --columns {y + 1},{x + 1}."
        )
    notice(
        f"{sample.where}: the row above was taken for a header, with {sample.quoted(x)} as x and "
        f"{sample.quoted(y)} as y. Give --columns {x + 1},{y + 1} if that is right."
    )


def _name_column(sample: Sample, *used: int) -> int | None:
    """The column that is headed as names or ids, else one of words that tell cities apart."""

    def is_all_alike(at: int) -> bool:  # as the word in "City 7 3 4" is
        return len(set(cells := sample.column(at))) == 1 < len(cells)

    for wanted in ("name", "id"):
        if found := [at for at in sample.with_role(wanted) if at not in used]:
            return min(found, key=is_all_alike)
    for at in range(sample.width):
        cells = sample.column(at)
        is_words = cells and at not in used and not sample.is_numbers(at)
        may_be_names = at < min(used) or not sample.header or len(set(cells)) == len(sample.rows)
        if is_words and may_be_names and role(sample.name(at)) != "note" and not is_all_alike(at):
            return at
    is_row_number = sample.header[:1] == [""] and 0 not in used and bool(sample.column(0))
    return 0 if is_row_number else None
