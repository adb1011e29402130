"""Both coordinates in one cell, as in "59.91, 10.75" or "POINT (3 4)". They get a column each."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from attrs import evolve

from etsp_teach.errors import InputError
from etsp_teach.geometry import XY
from etsp_teach.io.maps.angles import hemisphere, is_angle_or_number
from etsp_teach.io.maps.features import axis_names, tell_of_others
from etsp_teach.io.messages import quoted
from etsp_teach.io.numerals import count_numeric, is_number, parse_number
from etsp_teach.io.tables.column_names import both_axes, casefolded, names_axes
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.io.tables.rows import SAMPLE_ROWS, Row, Table

# Well-known text, in which map programs write a shape.
WKT = re.compile(
    r"(?:SRID=(?P<system>\d+);)?(?P<kind>(?:MULTI)?(?:POINT|LINESTRING|POLYGON))"
    r" ?(?:ZM?|M)? ?(?:\((?=[( ]*[-+\d.e]+ +[-+\d.])(?P<numbers>.*)\)|EMPTY)",
    re.I | re.S,
)
_BETWEEN = [
    re.compile(mark)
    for mark in (r"\s*(?:[;|]|/(?=\s|-?\d+\.))\s*", r",\s+", r"\s+", ",", r"(?<=[NSEW])")
]


def two_parts(text: str) -> list[str]:
    """The two coordinates in a text, if it is no more than that.

    >>> two_parts("(1,5; 2)"), two_parts("59°54′ N 10°45′ E"), two_parts("1,5")
    (['1,5', '2'], ['59°54′ N', '10°45′ E'], [])
    """
    if len(text) > 200 or (is_number(text) and not re.search(r"\.\d*[, ]| .*\.", text)):
        return []
    text = text.strip("()[]{} ")
    for between in _BETWEEN:
        cuts = [(text[: at.start()], text[at.end() :]) for at in between.finditer(text)]
        cuts = [cut for cut in cuts if all(is_number(p) or is_angle_or_number(p) for p in cut)]
        if len(cuts) > 1:  # the two angles are written alike
            cuts = [
                cut
                for cut in cuts
                if len({re.sub(r"[-+\d.,]+|[NSEW]", _kind, p) for p in cut}) == 1
            ] or [
                cut
                for cut in cuts
                if all(map(hemisphere, cut)) and cut[0][0].isalpha() == cut[1][0].isalpha()
            ]
        if len(cuts) == 1 and bool(hemisphere(cuts[0][0])) == bool(hemisphere(cuts[0][1])):
            return [*cuts[0]]
    return []


def _kind(piece: re.Match[str]) -> str:
    return "N" if piece[0].isalpha() else "0"


def with_pairs_split(
    table: Table, preamble: Preamble | None, wanted: list[str], coordinates: str | None
) -> tuple[Table, Preamble | None, list[str]]:
    """The same, with two columns in place of one of pairs, unless other columns are meant."""
    top = list(islice(table.rows, SAMPLE_ROWS))
    table = evolve(table, rows=chain(top, table.rows))
    header = preamble.header if preamble else []
    is_settled = any(map(names_axes, [header, *(cells for _, cells in top[:10])]))
    if wanted[-1:] != wanted[-2:-1] or (is_settled and not wanted):
        return table, preamble, wanted
    counts = Counter(at for _, cells in top for at, cell in enumerate(cells[:999]) if _points(cell))
    if not (found := [at for at, count in counts.items() if 2 * count >= len(top) - 1]):
        return table, preamble, wanted
    first = next(n for n, (_, cells) in enumerate(top) if any(map(_points, cells)))
    if first and not header:
        header = top[first - 1][1]
    names = {at: header[at] if at < len(header) else "" for at in found}
    if wanted:
        found = [
            at for at in found if casefolded(wanted[-1]) in (str(at + 1), casefolded(names[at]))
        ]
    elif count_numeric(top[first][1]) >= 2:  # other columns would do, so this must say what it is
        found = [at for at in found if _says_place(names[at], top[first][1][at : at + 1])]
    if not found:
        return table, preamble, wanted
    at = found[0]
    if len(found) > 1:
        raise InputError(
            f"{table.where(top[first][0])}: more than one column holds pairs of coordinates. "
            f"Choose one by giving it twice, as in --columns {at + 1},{at + 1}."
        )
    cells = [row[at] for _, row in top[first:] if at < len(row)]
    header = header or [""] * len(top[first][1])
    header = [*header[:at], *_axes(names[at], cells, table, bool(coordinates)), *header[at + 1 :]]
    if wanted:
        name = [str(int(n) + 1) if n.isdecimal() and int(n[:9]) > at else n for n in wanted[:-2]]
        wanted = [*name, str(at + 1), str(at + 2)]
    rows = _split(table, islice(table.rows, first, None), at)
    return evolve(table, rows=rows), Preamble(header=header), wanted


def _says_place(name: str, cells: list[str]) -> bool:
    is_named = both_axes(name) or re.search("coord|loc|pos|geo|point|gps", name, re.I)
    return bool(is_named) or any(WKT.match(cell) or "°" in cell for cell in cells)


def _points(cell: str) -> list[list[str]]:
    """A line or a polygon has one point that is empty."""
    if not (shape := WKT.fullmatch(cell)):
        return [parts] if (parts := two_parts(cell)) else []
    if "POINT" not in shape["kind"].upper():
        return [[]]
    points = (shape["numbers"] or "").split(",")
    return [[*point.strip("() ").split(), "", ""][:2] for point in points]


def _axes(name: str, cells: list[str], table: Table, is_said: bool) -> list[str]:
    """What to call the two parts. Map sites put the latitude first, and WKT the longitude."""
    pairs = [pair for cell in cells for pair in _points(cell) if pair]
    if pairs and hemisphere(pairs[0][0]):
        return ["longitude", "latitude"][:: 1 if hemisphere(pairs[0][0]) in "EW" else -1]
    if axes := both_axes(name):
        return axes
    if is_said:
        return ["x", "y"]
    if pairs and re.search("[°º˚]", pairs[0][0]):
        return ["latitude", "longitude"]
    places: list[XY] = [(parse_number(x) or 0, parse_number(y) or 0) for x, y in pairs]
    where = f"{table.name}, column {quoted(name)}" if name else table.name
    if shape := WKT.fullmatch(cells[0]):
        return axis_names(shape["system"], places, where)
    return axis_names(None, places, where, is_latitude_first=True)


def _split(table: Table, rows: Iterator[Row], at: int) -> Iterator[Row]:
    others = 0
    for number, cells in rows:
        cell = cells[at] if at < len(cells) else ""
        for point in _points(cell) or [[cell, ""]]:
            others += not point
            if point:
                yield number, [*cells[:at], *point, *cells[at + 1 :]]
    tell_of_others(table.name, others, has_points=True)
