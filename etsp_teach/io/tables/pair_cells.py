"""Both coordinates in one cell, as in "59.91, 10.75" or "POINT (3 4)". They get a column each."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from attrs import evolve

from etsp_teach.io.maps.angles import hemisphere, is_angle, match_angle, without_repeats
from etsp_teach.io.maps.features import axis_names, tell_of_others
from etsp_teach.io.messages import quoted
from etsp_teach.io.numerals import count_numeric, is_number
from etsp_teach.io.tables.column_names import DEGREES, PLANE, both_axes, casefolded, names_axes
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.io.tables.rows import SAMPLE_ROWS, Row, Table
from etsp_teach.io.tables.sample import Sample

# Well-known text, in which map programs write a shape.
WKT = re.compile(
    r"""(?:SRID=(?P<system>\d+);)?
        (?P<kind> (?:MULTI)?(?:POINT|LINESTRING|POLYGON) | GEOMETRYCOLLECTION ) \ ?(?:ZM?|M)?\ ?
        (?: \( (?=[(\ ]* (?:[-+\d.e]+\ +[-+\d.]|POLYGON|LINE|POINT|MULTI))
            (?P<inside>.*) \) | EMPTY )""",
    re.IGNORECASE | re.DOTALL | re.VERBOSE,
)
# What may stand between the two, the surest first. After a hemisphere, nothing need.
_BETWEEN = [r"\s*(?:[;|]|/(?=\s|-?\d+\.))\s*", r",\s+", r"\s+", ",", r"(?<=[NSEW])"]
_PLAIN_PAIR = re.compile(r"(-?\d+(?:\.\d+)?), (-?\d+(?:\.\d+)?)")  # the usual case, read quickly
_PLACE = re.compile("coord|loc|pos|geo|point|gps", re.I)


def two_parts(text: str) -> list[str]:
    """The two coordinates in a text, if it is no more than that.

    >>> two_parts("(1,5; 2)"), two_parts("59°54′ N 10°45′ E"), two_parts("1,5")
    (['1,5', '2'], ['59°54′ N', '10°45′ E'], [])
    """
    if plain := _PLAIN_PAIR.fullmatch(text):
        return list(plain.groups())
    if len(text) > 200 or (is_number(text) and not re.search(r"\.\d*[, ]| .*\.", text)):
        return []
    text = without_repeats(text).strip("()[]{} ")
    for between in _BETWEEN:
        cuts = [[text[: at.start()], text[at.end() :]] for at in re.finditer(between, text)]
        cuts = [cut for cut in cuts if all(is_number(p) or match_angle(p) for p in cut)]
        cuts = [[a, b] for a, b in cuts if _letter_places(a) == _letter_places(b)]
        if len(cuts) > 1:  # as in "59 54 10 45"
            cuts = [[a, b] for a, b in cuts if len(a.split()) == len(b.split())]
        if len(cuts) == 1:
            return cuts[0]
    return []


def _letter_places(angle: str) -> tuple[bool, bool]:
    return angle[0].isalpha(), bool(hemisphere(angle))


def with_pairs_split(
    table: Table, preamble: Preamble | None, wanted: list[str], coordinates: str | None
) -> tuple[Table, Preamble | None, list[str]]:
    """The same, with two columns in place of one of pairs, unless other columns are meant."""
    top = list(islice(table.rows, SAMPLE_ROWS))
    table = evolve(table, rows=chain(top, table.rows))
    header = preamble.header if preamble else []
    is_named = any(map(names_axes, [header, *(cells for _, cells in top[:10])]))
    are_other_columns_meant = wanted[-1] != wanted[-2] if wanted else is_named
    if are_other_columns_meant or not (found := _columns_of_pairs(top)):
        return table, preamble, wanted
    first = next(n for n, (_, cells) in enumerate(top) if any(map(_points, cells[:999])))
    header = header or (top[first - 1][1] if first else [""] * len(top[0][1]))
    sample = Sample(header, [cells for _, cells in top[first:]], table.where(top[first][0]))
    if wanted:
        asked = casefolded(wanted[-1])
        found = [at for at in found if asked in (str(at + 1), casefolded(sample.name(at)))]
    elif count_numeric(sample.rows[0]) >= 2:  # other columns would do, so this must say what it is
        found = [at for at in found if _says_place(sample, at)]
    if not found:
        return table, preamble, wanted
    at = found[0]
    if len(found) > 1:
        raise sample.error(
            "more than one column holds pairs of coordinates. "
            f"Choose one by giving it twice, as in --columns {at + 1},{at + 1}."
        )
    axes = _axes(sample.name(at), sample.column(at), table.name, bool(coordinates))
    if wanted:  # a column of names further right has moved by one
        name = [str(int(n) + 1) if n.isdecimal() and int(n[:9]) > at else n for n in wanted[:-2]]
        wanted = [*name, str(at + 1), str(at + 2)]
    rows = _split(
        islice(table.rows, first, None), at, table.name, bool(WKT.match(sample.column(at)[0]))
    )
    header = [*map(sample.name, range(at)), *axes, *header[at + 1 :]]
    return evolve(table, rows=rows), Preamble(header=header), wanted


def _columns_of_pairs(top: list[Row]) -> list[int]:
    counts = Counter(at for _, cells in top for at, cell in enumerate(cells[:999]) if _points(cell))
    return [at for at, count in counts.items() if 2 * count >= len(top) - 1]


def _says_place(sample: Sample, at: int) -> bool:
    name, cell = sample.name(at), sample.column(at)[0]
    return bool(both_axes(name) or _PLACE.search(name) or WKT.match(cell) or "°" in cell)


def _points(cell: str) -> list[list[str]]:
    """A line or a polygon has one point with no parts, and an empty shape one with a blank."""
    if not (shape := WKT.fullmatch(cell)):
        return [parts] if (parts := two_parts(cell)) else []
    if not shape["inside"]:
        return [[""]]
    if shape["kind"].upper() == "GEOMETRYCOLLECTION":
        parts = re.split(r"\s*,\s*(?=[A-Z])", shape["inside"].strip(), flags=re.I)
        return [point for part in parts for point in _points(part)]
    if "POINT" not in shape["kind"].upper():
        return [[]]
    return [[*point.strip("() ").split(), "", ""][:2] for point in shape["inside"].split(",")]


def _axes(name: str, cells: list[str], file: str, is_said: bool) -> list[str]:
    """What to call the two parts. Map sites put the latitude first, and WKT the longitude."""
    pairs = [pair for cell in cells for pair in _points(cell) if pair[1:]]
    tell_of_others(file, 0 if pairs else len(cells), has_points=bool(pairs))
    if letter := hemisphere(pairs[0][0]):
        return DEGREES if letter in "EW" else DEGREES[::-1]
    if both_axes(name) or is_said:
        return both_axes(name) or PLANE
    if is_angle(pairs[0][0]):
        return DEGREES[::-1]
    shape, where = WKT.fullmatch(cells[0]), f"{file}, column {quoted(name)}" if name else file
    return axis_names(shape["system"] if shape else None, pairs, where, is_latitude_first=not shape)


def _split(rows: Iterator[Row], at: int, file: str, is_wkt: bool) -> Iterator[Row]:
    sizes = Counter[int]()
    for number, cells in rows:
        cell = cells[at] if at < len(cells) else ""
        for point in _points(cell) or [[cell] if is_wkt and not cell else [cell, ""]]:
            sizes[len(point)] += 1
            if point[1:]:
                yield number, [*cells[:at], *point, *cells[at + 1 :]]
    tell_of_others(file, sizes[0], has_points=True, unplaced=sizes[1])
