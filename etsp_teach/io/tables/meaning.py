"""What stands beside the coordinates and changes their meaning. It is read, or refused by name."""

import re
from collections.abc import Callable
from operator import itemgetter

from attrs import frozen

from etsp_teach.io.maps.angles import hemisphere
from etsp_teach.io.maps.features import is_in_degrees
from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.tables.column_names import DEGREES, role, words_of
from etsp_teach.io.tables.sample import Sample

_MINUTES = re.compile(r"\b(m|(arc)?min(s|ut\w*)?)\b|(?<!['′])['′]$", re.I)
_SECONDS = re.compile(r"""\b(s|(arc)?se[ckg](s|[ou]nd\w*)?)\b|(["″]|'')$""", re.I)
_LENGTHS = {"mm", "cm", "m", "km", "ft", "yd", "mi", "miles", "feet", "metres", "meters"}
_RADIANS = {"rad", "radian", "radians"}
_SYSTEMS = {"crs", "srs", "srid", "epsg", "wkid"}
_HEMISPHERES = {"hemisphere", "hem", "hemi", "ns", "ew"}


@frozen
class CoordinateColumns:
    """The columns of one coordinate: its number, then any minutes, seconds and hemisphere."""

    columns: tuple[int, ...]
    letter: str = ""  # a hemisphere that the header gives for every row

    def reader(self) -> Callable[[list[str]], str]:
        return self.text if self.letter or self.columns[1:] else itemgetter(*self.columns)  # quick

    def text(self, cells: list[str]) -> str:
        text = " ".join(cells[at] or "?" for at in self.columns)  # an empty part is refused
        return f"{text} {self.letter}" if self.letter and not hemisphere(text) else text


def axes_by_letters(sample: Sample) -> tuple[CoordinateColumns, CoordinateColumns] | None:
    """Longitude and latitude, where each has its letter. The two have equally many cells."""
    easts, norths, row = sample.lettered("EW"), sample.lettered("NS"), sample.rows[0]
    if len(easts) != 1 or len(norths) != 1 or (size := abs(easts[0] - norths[0])) > 4:
        return None
    for offset in size - 1, 0:  # the letters end the angles, or begin them
        starts = [at - offset for at in easts + norths]
        x, y = (CoordinateColumns(tuple(range(start, start + size))) for start in starts)
        if min(starts) >= 0 and max(starts) + size <= len(row):
            texts = x.text(row), y.text(row)
            if all(hemisphere(text) and not text.isalpha() for text in texts):
                return x, y
    return None


def whole_angles(
    sample: Sample, x: int, y: int, *, is_chosen: bool
) -> tuple[CoordinateColumns, CoordinateColumns]:
    """Longitude and latitude, from their degrees' columns. `is_chosen` says that the user chose."""
    for at in x, y, *sample.named({"unit", "units"}):
        if at < len(sample.header) and _RADIANS & (sample.words(at) | sample.values(at)):
            raise sample.error(f"{sample.quoted(at)} is in radians. Turn them into degrees.")
    xs, ys = _number_columns(sample, x), _number_columns(sample, y)
    are_unlike = len(xs) != len(ys)
    odd = max(xs, ys, key=len)[-1] if are_unlike else x + 1
    may_be_minutes = len(xs) == 1 and all(_is_before_minutes(sample, at, x, y) for at in (x, y))
    if not is_chosen and sample.name(odd) and (are_unlike or may_be_minutes):
        raise sample.error(
            f"it is not clear whether {sample.quoted(odd)} is part of an angle. If it is, "
            f"give decimal degrees in its place. If not, give --columns {x + 1},{y + 1}."
        )
    if are_unlike:
        xs, ys = [x], [y]
    return _with_letter(sample, xs, "EW", is_chosen), _with_letter(sample, ys, "NS", is_chosen)


def is_part_of_an_angle(sample: Sample, at: int) -> bool:
    return _is_named(sample, at, _MINUTES) or _is_named(sample, at, _SECONDS) or sample.is_words(at)


def length_units(sample: Sample, at: int) -> set[str]:
    """Those that the column's header names."""
    return sample.words(at) & _LENGTHS


def says_degrees(sample: Sample, x: int, y: int) -> bool:
    """Does a unit or a column say that x and y are degrees? It refuses what it cannot follow."""
    x_unit, y_unit = length_units(sample, x), length_units(sample, y)
    if x_unit and y_unit and x_unit != y_unit:
        raise sample.error(f"{sample.quoted(x, y)} have different units. Give both in one unit.")
    systems = sample.named(_SYSTEMS)
    units = [at for at in sample.named({"unit", "units"}) if sample.values(at) <= _LENGTHS]
    is_utm = all(100_000 < easting < 900_000 for easting in sample.numbers(x))
    for at in systems + units + (sample.named({"zone"}) if is_utm else []):
        if len(sample.values(at)) > 1:
            raise sample.error(
                f"{sample.quoted(at)} differs from row to row, so the cities are not on one "
                "map. Give them all in one system, such as latitude and longitude."
            )
    return (
        any(is_in_degrees(system) for at in systems for system in sample.values(at))
        or all(_letter_columns(sample, pair) for pair in ("EW", "NS"))
        or all(sample.words(at) & {"deg", "degrees"} for at in (x, y))
    )


def _number_columns(sample: Sample, degrees: int) -> list[int]:
    """With its minutes and seconds: named for the same coordinate, or next to whole degrees."""
    found, axis = [degrees], role(sample.name(degrees))
    for unit in _MINUTES, _SECONDS:
        beside = found[-1] + 1
        named = [at for at, name in enumerate(sample.names) if axis and role(name) == axis]
        parts = [at for at in named if at not in found and _is_named(sample, at, unit)]
        is_bare = words_of(unit.sub("", sample.name(beside))) <= {"1"}  # pandas writes "min.1"
        if is_bare and not _is_named(sample, beside, _SECONDS if unit is _MINUTES else _MINUTES):
            parts += [beside] if beside < len(sample.header) else []
        parts = [at for at in parts if sample.is_numbers(at)]
        if not parts or not sample.is_whole(found[-1]):
            break
        found.append(parts[0])
    return found


def _is_before_minutes(sample: Sample, at: int, x: int, y: int) -> bool:
    """Is the next column called minutes, or could it be minutes of whole degrees by any name?"""
    is_spare = at + 1 not in (x, y) and sample.is_numbers(at + 1)
    would_fit = sample.is_whole(at) and all(0 <= n < 60 for n in sample.numbers(at + 1))
    return is_spare and (would_fit or bool(sample.words(at + 1) & {"min", "mins", "minutes"}))


def _with_letter(
    sample: Sample, columns: list[int], pair: str, is_chosen: bool
) -> CoordinateColumns:
    """`pair` is "NS" or "EW". A column of S alone may be sizes, unless something says more."""
    found = _letter_columns(sample, pair)
    named = [at for at in found if _names_a_hemisphere(sample, at)]
    beside = [at for at in found if at in (columns[-1] + 1, columns[0] - 1)]
    if named or (found and _letter_columns(sample, "NS" if pair == "EW" else "EW")):
        return CoordinateColumns((*columns, (named or beside or found)[0]))
    if not is_chosen and min(sample.numbers(columns[0]), default=0) >= 0:
        _check_for_lost_signs(sample, columns[0], beside, negative=pair[1])
    in_header = {hemisphere(word) for word in sample.words(columns[0])} & set(pair)
    return CoordinateColumns(tuple(columns), pair[1] if in_header == {pair[1]} else "")


def _check_for_lost_signs(sample: Sample, degrees: int, beside: list[int], negative: str) -> None:
    """No angle has a minus sign, so another column might hold it in a way that we cannot read."""
    sign = re.compile(rf"-1?|[NS]?{negative}[EW]?|{'south' if negative == 'S' else 'west'}.*", re.I)
    for at, name in enumerate(sample.names):
        is_signs = at != degrees and any(map(sign.fullmatch, sample.column(at)))
        is_named = words_of(name) & _HEMISPHERES or words_of(name) in ({"n", "s"}, {"e", "w"})
        if is_signs and (is_named or role(name) == role(sample.name(degrees))):
            raise sample.error(
                f"{quoted(name)} seems to give hemispheres, but not as N and S, or E and W. "
                "Make southern latitudes and western longitudes negative."
            )
        if is_signs and at in beside:
            notice(
                f"{sample.where}: the letters under {quoted(name)} were ignored. If they are "
                "hemispheres, call that column hemisphere."
            )


def _letter_columns(sample: Sample, pair: str) -> list[int]:
    return [at for at in sample.lettered(pair) if sample.is_words(at)]


def _names_a_hemisphere(sample: Sample, at: int) -> bool:
    words = sample.words(at)
    is_named = words & {*_HEMISPHERES, "ref", "dir", "direction"} or words <= set("nsew")
    return bool(is_named) or role(sample.name(at)) in DEGREES


def _is_named(sample: Sample, at: int, unit: re.Pattern[str]) -> bool:
    return any(map(unit.search, [sample.name(at)[-200:], *sample.words(at)]))
