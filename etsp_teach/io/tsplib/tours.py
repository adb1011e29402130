"""TSPLIB tour files, in and out."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from etsp_teach.geometry import Cities, CitiesLike, as_cities
from etsp_teach.io.decoding import decode
from etsp_teach.io.lines import Line, text_to_read
from etsp_teach.io.messages import notice, notices_on_success, quoted
from etsp_teach.io.numerals import whole_number
from etsp_teach.io.source import Source, read_bytes
from etsp_teach.io.tsplib.distances import checked_order
from etsp_teach.io.tsplib.format import NO_SECTION, Document, check_dimension, parse_document
from etsp_teach.io.tsplib.problems import node_ids, specification_lines
from etsp_teach.io.unpacking import unpacked
from etsp_teach.support import files
from etsp_teach.support.errors import InputError

Visit = tuple[int, int]  # a line's number, and an id on it

_CURE = "Check that the tour is complete and belongs to these cities."


def read_tour(source: Source, cities: CitiesLike) -> tuple[int, ...]:
    """A TSPLIB tour, or a bare list of ids, as indices into `cities`."""
    cities = as_cities(cities)
    data, name = read_bytes(source)
    with notices_on_success():
        document = parse_document(text_to_read(decode(unpacked(data, name), name), name), name)
        visits = _first_tour(_tour_rows(document), name, len(cities))
        if len(visits) == len(cities) + 1:
            visits = _without_extra_number(visits)
        check_dimension(document, len(visits))
        if len(visits) != len(cities):
            raise InputError(f"{name}: the tour has {len(visits)} cities of {len(cities)}. {_CURE}")
        return _indices(visits, cities, name)


def write_tour(path: files.PathLike, cities: CitiesLike, order: Iterable[int]) -> Path:
    """Write a TSPLIB tour, under the cities' own ids if they have any, else 1 to N."""
    cities = as_cities(cities)
    return files.write_file(path, _tour_lines(cities, checked_order(order, len(cities))))


def _tour_lines(cities: Cities, order: list[int]) -> Iterator[str]:
    ids = node_ids(cities)
    yield from specification_lines(f"{cities.title or 'cities'}.tour", "TOUR", len(cities))
    yield "TOUR_SECTION\n"
    yield from (f"{ids[city]}\n" for city in order)
    yield "-1\nEOF\n"


def _tour_rows(document: Document) -> list[Line]:
    if "TOUR_SECTION" in document.sections:
        return document.sections["TOUR_SECTION"]
    if len(document.sections) > 1 or not document.sections[NO_SECTION]:
        raise InputError(f"{document.name}: this is not a tour. Give a file with a TOUR_SECTION.")
    return document.sections[NO_SECTION]


def _first_tour(rows: list[Line], name: str, count: int) -> list[Visit]:
    words = ((number, word) for number, line in rows for word in line.replace(",", " ").split())
    visits: list[Visit] = []
    for number, word in words:
        if word in ("-1", "−1", "EOF"):
            break
        if (node := whole_number(word)) is None:
            raise InputError(
                f"{name}, line {number}: expected a city's id, but got {quoted(word)}. "
                "Correct it, or delete it."
            )
        if len(visits) > count:
            raise InputError(f"{name}, line {number}: the tour has over {count} cities. {_CURE}")
        visits.append((number, node))
    if more := next((number for number, word in words if word not in ("-1", "EOF")), None):
        notice(f"{name}, line {more}: only the first tour, which ends with -1, was read.")
    return visits


def _without_extra_number(visits: list[Visit]) -> list[Visit]:
    """Some tours spell out the return to their start, and Concorde's begin with the count."""
    first, *others = (node for _, node in visits)
    is_own_line = visits[0][0] < visits[1][0]
    if first == others[-1]:
        return visits[:-1]
    return visits[1:] if first == len(others) and is_own_line else visits


def _indices(visits: list[Visit], cities: Cities, name: str) -> tuple[int, ...]:
    index_of = {node: city for city, node in enumerate(_numbering(visits, cities, name))}
    order: dict[int, None] = {}
    for number, node in visits:
        if node not in index_of:
            raise InputError(f"{name}, line {number}: there is no city {node}. {_CURE}")
        if index_of[node] in order:
            raise InputError(f"{name}, line {number}: city {node} is visited twice. {_CURE}")
        order[index_of[node]] = None
    return tuple(order)


def _numbering(visits: list[Visit], cities: Cities, name: str) -> Iterable[int]:
    """The cities' ids, unless the tour plainly counts positions instead."""
    ids, visited = node_ids(cities), {node for _, node in visits}
    for first in (0, 1):
        positions = range(first, first + len(cities))
        if visited == set(positions) and visited != set(ids):
            notice(f"{name}: the tour was taken to number the cities by their order, from {first}.")
            return positions
    return ids
