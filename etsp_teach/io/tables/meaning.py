"""What stands beside the coordinates and changes their meaning. It is read, or refused by name."""

import re
from collections.abc import Iterator

from attrs import frozen

from etsp_teach.errors import InputError
from etsp_teach.io.maps.angles import hemisphere, is_angle
from etsp_teach.io.maps.reference_systems import is_in_degrees
from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.numerals import count_numeric, is_numeric, parse_number
from etsp_teach.io.tables.column_names import AXES, role, words_of

Cells = list[str]

MINUTES, SECONDS = (
    {"m", "min", "mins", "minute", "minutes"},
    {"s", "sec", "secs", "second", "seconds"},
)
_LENGTHS = {"mm", "cm", "m", "km", "in", "ft", "yd", "mi", "miles", "feet", "metres", "meters"}
_SYSTEMS = {"crs", "srs", "srid", "epsg", "wkid"}
_HEMISPHERES = {"hemisphere", "hem", "hemi", "ns", "ew", "ref", "dir", "direction"}


@frozen
class Axis:
    """The columns of one coordinate: its number, then any minutes, seconds and hemisphere."""

    columns: tuple[int, ...]
    letter: str = ""  # a hemisphere that the header gives for every row

    def text(self, cells: Cells) -> str:
        text = " ".join([cells[column] for column in self.columns]).strip()
        return f"{text} {self.letter}" if self.letter and not hemisphere(text) else text


def column(sample: list[Cells], at: int) -> Cells:
    """Its cells that are filled in."""
    return [cells[at] for cells in sample if 0 <= at < len(cells) and cells[at]]


def lettered(sample: list[Cells], hemispheres: str) -> list[int]:
    """The columns in which every cell has one of these two letters, alone or on an angle."""
    return [
        at
        for at in range(len(sample[0]))
        if (cells := column(sample, at))
        and all(hemisphere(cell) in set(hemispheres) for cell in cells)
    ]


def axes_by_letters(sample: list[Cells]) -> tuple[Axis, Axis] | None:
    """Longitude and latitude, where each has its letter. The two have equally many cells."""
    found = lettered(sample, "EW"), lettered(sample, "NS")
    if not all(len(columns) == 1 for columns in found):
        return None
    (east,), (north,) = found
    count, row = abs(east - north), sample[0]
    for first in 1 - count, 0:  # the letters end the angles, or begin them
        axes = [range(at + first, at + first + count) for at in (east, north)]
        if count <= 4 and all(each.start >= 0 and each.stop <= len(row) for each in axes):
            texts = [Axis(tuple(each)).text(row) for each in axes]
            if all(hemisphere(text) and re.search(r"\d", text) for text in texts):
                return Axis(tuple(axes[0])), Axis(tuple(axes[1]))
    return None


def whole_angles(
    header: Cells, sample: list[Cells], x: int, y: int, where: str, is_chosen: bool
) -> tuple[Axis, Axis]:
    """Longitude and latitude, from their degrees' columns. `is_chosen` says that the user chose."""
    parts = [[at, *_smaller_parts(header, sample, at)] for at in (x, y)]
    if len(parts[0]) != len(parts[1]):
        if not is_chosen and (odd := header[max(parts, key=len)[-1]]):
            raise InputError(
                f"{where}: it is not clear whether {quoted(odd)} is part of an angle. If it is, "
                f"give decimal degrees in its place. If not, give --columns {x + 1},{y + 1}."
            )
        parts = [[x], [y]]
    letters = [
        [at for at in lettered(sample, pair) if _is_word(sample, at)] for pair in ("EW", "NS")
    ]
    axes = []
    for own, pair, found in zip(parts, ("EW", "NS"), letters, strict=True):
        name = header[own[0]] if own[0] < len(header) else ""
        if words_of(name) & {"rad", "radian", "radians"}:
            raise InputError(f"{where}: {quoted(name)} is in radians. Turn them into degrees.")
        named = [at for at in found if _names_a_hemisphere(header[at] if at < len(header) else "")]
        beside = [at for at in found if at in (own[-1] + 1, own[0] - 1)]
        if named or all(letters):
            own += (named or beside or found)[:1]
        elif beside and not is_chosen and pair[1] in column(sample, beside[0]):
            notice(
                f"{where}: the letters under {quoted(header[beside[0]])} were ignored. If they "
                "are hemispheres, call that column hemisphere."
            )
        said = {hemisphere(word) for word in words_of(name)} & set(pair)
        axes.append(Axis(tuple(own), pair[1] if said == {pair[1]} else ""))
    return axes[0], axes[1]


def is_part_of_an_angle(header: Cells, sample: list[Cells], at: int) -> bool:
    return bool(words_of(header[at]) & (MINUTES | SECONDS)) or _is_word(sample, at)


def says_degrees(header: Cells, sample: list[Cells], x: int, y: int, where: str) -> bool:
    """Does a unit or a column say that x and y are degrees? It refuses what it cannot follow."""
    names = [words_of(header[at]) if at < len(header) else set() for at in (x, y)]
    x_unit, y_unit = (words & _LENGTHS - {"in"} for words in names)
    if x_unit and y_unit and x_unit != y_unit:
        raise InputError(
            f"{where}: {quoted(header[x])} and {quoted(header[y])} have different units. "
            "Give both in one unit."
        )
    is_utm = all(1e5 < (parse_number(cell) or 0) < 9e5 for cell in column(sample, x))
    for at, name in enumerate(header):
        words, values = words_of(name), {cell.lower() for cell in column(sample, at)}
        is_zone = "zone" in words and is_utm
        is_unit = bool(words & {"unit", "units"}) and values <= _LENGTHS
        if (is_zone or is_unit or words & _SYSTEMS) and len(values) > 1:
            raise InputError(
                f"{where}: {quoted(name)} differs from row to row, so the cities are not on one "
                "map. Give them all in one system, such as latitude and longitude."
            )
        if words & _SYSTEMS and values and is_in_degrees(values.pop()):
            return True
    if all(any(_is_word(sample, at) for at in lettered(sample, pair)) for pair in ("EW", "NS")):
        return True
    return all(words & {"deg", "degrees"} for words in names)


def has_angles(sample: list[Cells], at: int) -> bool:
    return any(map(is_angle, column(sample, at)))


def _smaller_parts(header: Cells, sample: list[Cells], degrees: int) -> Iterator[int]:
    """The minutes and seconds: next to whole degrees, or named for the same coordinate."""
    last = degrees
    for words in MINUTES, SECONDS:
        if degrees >= len(header) or any((parse_number(c) or 0) % 1 for c in column(sample, last)):
            return
        found = [
            at
            for at, name in enumerate(header)
            if (role(name) == role(header[degrees]) if role(name) else at == last + 1)
            if at not in (degrees, last) and count_numeric(column(sample, at))
            if (words_of(name) & words if role(name) else words_of(name) <= {*words, "1"})
        ]
        if not found:
            return
        yield (last := found[0])


def _is_word(sample: list[Cells], at: int) -> bool:
    return all(cell.isalpha() and not is_numeric(cell) for cell in column(sample, at))


def _names_a_hemisphere(name: str) -> bool:
    words = words_of(name)
    return bool(words & _HEMISPHERES or role(name) in AXES[1]) or words <= set("nsew")
