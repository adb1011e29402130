"""Writing a TSPLIB tour file."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from etsp_teach.geometry import Cities, CitiesLike, as_cities
from etsp_teach.io.tsplib.distances import checked_order
from etsp_teach.io.tsplib.problems import node_ids, specification_lines
from etsp_teach.support import files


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
