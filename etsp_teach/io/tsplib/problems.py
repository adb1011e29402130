"""TSPLIB problem files, in and out."""

import re
from collections.abc import Iterator
from pathlib import Path

from attrs import evolve

from etsp_teach.geometry import Cities, CitiesLike, as_cities
from etsp_teach.io.coordinates import parse_coordinates
from etsp_teach.io.lines import Line
from etsp_teach.io.messages import check_city_count, notice, quoted
from etsp_teach.io.numerals import count_numeric, whole_number
from etsp_teach.io.places import Options, PlaceList, cities_from_places
from etsp_teach.io.tsplib.distances import DEFAULT_RULE, RULES
from etsp_teach.io.tsplib.format import NO_SECTION, Document, check_dimension, parse_document
from etsp_teach.support import files, progress
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import printable

_REFUSED_KEYWORDS = {
    ("TYPE", "TOUR"): "a tour, which lists cities but not their places",
    ("TYPE", "ATSP"): "an asymmetric problem (ATSP)",
    ("TYPE", "SOP"): "an asymmetric, sequential ordering problem (SOP)",
    ("TYPE", "HCP"): "a Hamiltonian cycle problem (HCP)",
    ("EDGE_WEIGHT_TYPE", "EUC_3D"): "a 3-D problem (EUC_3D)",
    ("EDGE_WEIGHT_TYPE", "MAN_3D"): "a 3-D problem (MAN_3D)",
    ("EDGE_WEIGHT_TYPE", "MAX_3D"): "a 3-D problem (MAX_3D)",
    ("NODE_COORD_TYPE", "THREED_COORDS"): "a 3-D problem (THREED_COORDS)",
}
_REFUSED_SECTIONS = {"EDGE_WEIGHT_SECTION": "a distance matrix", "TOUR_SECTION": "a tour"}
MATRIX = "EXPLICIT"
_CURE = "Give a problem whose cities have x and y, in a NODE_COORD_SECTION."
_NON_EUCLIDEAN_NOTICES = {
    "GEO": "GEO coordinates are latitude and longitude, but the tour is planned on the flat "
    "numbers, with latitude as x.",
    "MAN_2D": "distances are MAN_2D, but the tour is planned on straight-line distances.",
    "MAX_2D": "distances are MAX_2D, but the tour is planned on straight-line distances.",
}
# Some readers split a file wherever a keyword stands before a colon or a line's end.
_KEYWORD_ENDING = re.compile(r"(NAME|COMMENT|TYPE|DIMENSION|CAPACITY|FORMAT|SECTION|EOF)(?= ?:|$)")


def tsplib_cities(text: str, name: str, options: Options) -> Cities:
    if options.wanted:
        raise InputError(f"{name}: a TSPLIB file's columns are id, x and y. Leave out --columns.")
    document = parse_document(text, name)
    rule = _rule(document)
    rows = _coordinate_rows(document)
    check_city_count(name, len(rows))
    ids, xs, ys, names = zip(*_cities(rows, name), strict=True)
    check_dimension(document, len(rows))

    def where(city: int) -> str:
        return f"{name}, line {rows[city][0]}"

    is_turned, is_map = options.coordinates == "latlon", options.coordinates not in (None, "xy")
    points = parse_coordinates(*((ys, xs) if is_turned else (xs, ys)), where)
    _warn_of_ignored_parts(document, rule)
    if len(set(ids)) < len(ids):
        notice(f"{name}: some ids are repeated, so tours number the cities by their order, from 1.")
    # Tours go by the ids, so names can stand in for them only where those are 1 to N.
    labels = names if all(names) and ids == tuple(map(str, range(1, len(ids) + 1))) else ids
    in_degrees = is_map or (False if rule == "GEO" else None)
    cities = cities_from_places(
        PlaceList(name, points, labels, where, "columns 2 and 3", in_degrees), options
    )
    title = document.keywords.get("NAME", (0, ""))[1]
    return evolve(cities, title=title, tsplib_rule=None if is_map or rule == MATRIX else rule)


def write_tsplib(path: files.PathLike, cities: CitiesLike) -> Path:
    """Write a problem whose coordinates read back exactly. TSPLIB has ids but no names."""
    return files.write_file(path, _problem_lines(as_cities(cities), Path(path).stem))


def node_ids(cities: Cities) -> list[int]:
    """What TSPLIB files call the cities: their own ids if they have any, else 1 to N."""
    ids = [number for number in map(whole_number, cities.names or ()) if number is not None]
    return ids if len(set(ids)) == len(cities) else list(range(1, len(cities) + 1))


def specification_lines(title: str, kind: str, count: int) -> Iterator[str]:
    title = _KEYWORD_ENDING.sub(lambda match: match[0].lower(), printable(title[:200]))
    yield f"NAME : {title or 'cities'}\n"
    yield f"COMMENT : {files.SIGNATURE}\n"
    yield f"TYPE : {kind}\n"
    yield f"DIMENSION : {count}\n"


def _problem_lines(cities: Cities, default_title: str) -> Iterator[str]:
    yield from specification_lines(cities.title or default_title, "TSP", len(cities))
    yield f"EDGE_WEIGHT_TYPE : {cities.tsplib_rule or DEFAULT_RULE}\n"
    yield "NODE_COORD_SECTION\n"
    for node, (x, y) in zip(node_ids(cities), cities.coordinates, strict=True):
        yield f"{node} {repr(x).removesuffix('.0')} {repr(y).removesuffix('.0')}\n"
    yield "EOF\n"


def _rule(document: Document) -> str:
    for (keyword, value), what in _REFUSED_KEYWORDS.items():
        if document.word(keyword) == value:
            raise InputError(f"{document.where(keyword)}: this is {what}. {_CURE}")
    rule = document.word("EDGE_WEIGHT_TYPE") or DEFAULT_RULE
    if rule not in (*RULES, MATRIX):
        raise InputError(
            f"{document.where('EDGE_WEIGHT_TYPE')}: EDGE_WEIGHT_TYPE {quoted(rule)} cannot be "
            f"used. In its place, write one of {', '.join(RULES)}."
        )
    return rule


def _coordinate_rows(document: Document) -> list[Line]:
    outside, rows = document.sections[NO_SECTION], document.sections.get("NODE_COORD_SECTION")
    rows = rows or document.sections.get("DISPLAY_DATA_SECTION", rows)
    for section, what in _REFUSED_SECTIONS.items():
        if section in document.sections and not rows:
            raise InputError(f"{document.name}: this is {what} ({section}). {_CURE}")
    if rows is None and document.word("EDGE_WEIGHT_TYPE") != MATRIX:
        rows, outside = outside, []
    for number, line in outside:
        words = line.split()
        if len(words) in (2, 3) and count_numeric(words) == len(words):
            raise InputError(
                f"{document.name}, line {number}: these numbers stand above NODE_COORD_SECTION. "
                "Move them below it, or delete them."
            )
    if rows and rows[-1][1].strip() == "-1":  # other sections end so
        rows.pop()
    if not rows:
        raise InputError(f"{document.name}: found no cities. {_CURE}")
    return rows


def _cities(rows: list[Line], name: str) -> Iterator[tuple[str, str, str, str]]:
    """Each one's id, x, y and any name."""
    for number, line in progress.track("Reading", rows, len(rows)):
        cells = _cells(line.partition("#")[0])
        is_3d = len(cells) > 3 and count_numeric(cells[1:4]) == 3
        if is_3d or len(cells) < 3 or (node := whole_number(cells[0])) is None:
            cure = "A 3-D problem cannot be used." if is_3d else "Correct the row, or delete it."
            raise InputError(
                f"{name}, line {number}: expected a whole-number id, x and y, but got "
                f"{quoted(line.strip())}. {cure}"
            )
        yield str(node), cells[1], cells[2], " ".join(cells[3:]).strip('"')


def _cells(line: str) -> list[str]:
    """Blanks part the values, unless a spreadsheet has put semicolons or commas there."""
    cells = line.split()
    if len(cells) >= 3 and cells[0][-1] not in ",;":
        return cells
    parts = line.split(";" if ";" in line else ",")
    return [part.strip() for part in parts] if len(parts) >= 3 else cells


def _warn_of_ignored_parts(document: Document, rule: str) -> None:
    if rule in _NON_EUCLIDEAN_NOTICES:
        notice(
            f"{document.name}: {_NON_EUCLIDEAN_NOTICES[rule]} "
            f"Its TSPLIB length follows the {rule} rule."
        )
    if rule == MATRIX:
        notice(
            f"{document.name}: its distance matrix (EXPLICIT) is ignored. Distances are measured "
            "between the coordinates, so the published optimum does not apply."
        )
    if "FIXED_EDGES_SECTION" in document.sections:
        notice(
            f"{document.name}: the fixed edges (FIXED_EDGES_SECTION) are ignored, so the tour "
            "need not use them, and the published optimum does not apply."
        )
    if (kind := document.word("TYPE")) not in ("", "TSP"):
        notice(f"{document.where('TYPE')}: only the places of this {kind:.20} problem are used.")
