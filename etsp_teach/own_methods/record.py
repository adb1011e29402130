"""The `record` that one's own method is given. Each call is a step, but `watch` and `plot`."""

import operator
import reprlib
from collections.abc import Iterable
from itertools import chain
from math import inf, isfinite
from numbers import Integral, Rational, Real
from typing import Any, Protocol

from etsp_teach.geometry import XY, Cities, Edge, Pair, Point, Triangle, cycle_edges
from etsp_teach.support.limits import COORDINATE
from etsp_teach.trace import events as ev

LONGEST_VALUE, LONGEST_NAME = 120, 32  # characters


class Log(Protocol):
    def add(self, kind: type[ev.OwnEvent], *fields: object, why: object) -> None: ...
    def watch(self, values: dict[str, str]) -> None: ...
    def plot(self, values: list[tuple[str, float]]) -> None: ...


class SilentRecord:
    """For a run with no trace."""

    def __init__(self, cities: Cities) -> None:
        self._size = len(cities)  # and then the added points too

    def add_point(self, x: float, y: float, label: object = None, why: object = None) -> int:
        self._size += 1
        return self._size - 1

    def _ignore(self, /, *arguments: object, **options: object) -> None: ...

    add_edge = remove_edge = show_tour = highlight = watch = plot = _ignore
    show_circle = show_disc = show_line = show_polygon = _ignore


class Record:
    """A city is its index. A place is an index or (x, y). `why` is a sentence for the caption."""

    def __init__(self, cities: Cities, log: Log) -> None:
        self._places, self._log = list(cities.coordinates), log

    def add_point(self, x: float, y: float, label: object = None, why: object = None) -> int:
        """Add a point that is no city. The other calls take its index like a city's."""
        self._places.append(self._place((x, y)))
        self._log.add(ev.AddPoint, self._places[-1], _name(label), why=why)
        return len(self._places) - 1

    def add_edge(self, a: int, b: int, why: object = None, *, group: object = None) -> None:
        self._log.add(ev.AddEdge, self._cities((a, b)), _name(group), why=why)

    def remove_edge(self, a: int, b: int, why: object = None, *, group: object = None) -> None:
        self._log.add(ev.RemoveEdge, self._cities((a, b)), _name(group), why=why)

    def show_tour(self, order: Iterable[int], closed: bool = True, why: object = None) -> None:
        """Show a tour of some or all of the cities, in place of the one shown before."""
        if isinstance(closed, str):
            raise TypeError("closed is True or False. For a reason, write why= before it")
        self._log.add(ev.ShowTour, self._cities(order), bool(closed), why=why)

    def highlight(self, *cities_or_edges: Any, why: object = None) -> None:
        """Mark cities, and edges given as pairs, for this one step."""
        cities: list[int] = []
        edges: list[Pair] = []
        for item in cities_or_edges:
            if type(item) is int or isinstance(item, str | Point) or not _has_items(item):
                cities.append(as_city(item, len(self._places)))
            elif isinstance(item, Triangle):
                edges += cycle_edges(self._cities(item))
            else:
                ends = list(item)
                if len(ends) != 2 or isinstance(ends[0], tuple | list | Edge):
                    raise NoSuchCity(
                        f"{brief(item)} is neither a city nor an edge. To mark all that a list "
                        "holds, put a star before it: highlight(*items)"
                    )
                edges.append(as_edge(ends, len(self._places)))
        self._log.add(ev.Highlight, tuple(cities), tuple(edges), why=why)

    def show_circle(self, a: int, b: int, c: int, why: object = None) -> None:
        """Show the circle through three cities, for this one step."""
        self._log.add(ev.ShowCircle, self._cities((a, b, c)), why=why)

    def show_disc(self, center: Any, radius: float, why: object = None) -> None:
        """Show the circle with this centre and radius, for this one step."""
        if not 0 <= (length := _number(radius)) < inf:
            raise NoSuchCity(f"{brief(radius)} is no radius")
        self._log.add(ev.ShowDisc, self._place(center), length, self._indices([center]), why=why)

    def show_line(self, a: Any, b: Any, why: object = None) -> None:
        """Show the whole line through two places, for this one step."""
        if (start := self._place(a)) == (end := self._place(b)):
            raise NoSuchCity("A line needs two different places")
        self._log.add(ev.ShowGuide, (start, end), self._indices([a, b]), why=why)

    def show_polygon(self, corners: Iterable[Any], why: object = None) -> None:
        """Fill a polygon, or each of a list of polygons, for this one step."""
        items = [list(item) if _has_items(item) else item for item in corners]
        are_several = all(isinstance(item, list) and len(item) > 2 for item in items)
        polygons = items if are_several else [items]
        places = tuple(tuple(map(self._place, polygon)) for polygon in polygons)
        self._log.add(ev.ShowPolygon, places, self._indices(chain(*polygons)), why=why)

    def watch(self, /, **values: object) -> None:
        """Set rows of the live table. They show from the next step on."""
        self._log.watch({name[:LONGEST_VALUE]: _as_text(value) for name, value in values.items()})

    def plot(self, /, **values: float) -> None:
        """Add a value to each of these curves. One that is infinite is left out."""
        numbers = [(_name(name), _number(value)) for name, value in values.items()]
        self._log.plot([(name, number) for name, number in numbers if isfinite(number)])

    def _cities(self, values: Iterable[Any]) -> tuple[int, ...]:
        cities, size = tuple(values), len(self._places)
        for city in cities:  # an endless loop must reach the step limit quickly
            if type(city) is not int or not 0 <= city < size:
                return tuple([as_city(value, size) for value in cities])
        return cities

    def _indices(self, places: Iterable[Any]) -> tuple[int, ...]:
        return tuple(dict.fromkeys(self._cities(p for p in places if not _has_items(p))))

    def _place(self, value: Any) -> XY:
        if not _has_items(value):
            return self._places[as_city(value, len(self._places))]
        numbers = [_number(number) for number in value]
        if len(numbers) != 2 or not all(abs(number) <= COORDINATE for number in numbers):
            raise NoSuchCity(
                f"{brief(value)} is no place. A place is an index, or (x, y) with each between "
                f"-{COORDINATE:g} and {COORDINATE:g}"
            )
        return numbers[0], numbers[1]


def _has_items(value: object) -> bool:
    return hasattr(value, "__iter__") and getattr(value, "ndim", 1) > 0  # as NumPy has it


def _name(value: object) -> str:
    return "" if value is None else str(value)[:LONGEST_NAME]


def _number(value: Any) -> float:
    if not hasattr(value, "__float__"):
        raise NoSuchCity(f"{brief(value)} is no number")
    return float(value)


class NoSuchCity(ValueError):
    """Its message is a whole sentence, but for the full stop."""


def as_city(value: Any, size: int) -> int:
    try:
        city = -1 if isinstance(value, bool) else operator.index(value)
    except TypeError:
        city = -1
    if not 0 <= city < size:
        index = "a whole-number index" if isinstance(value, float) else "an index"
        raise NoSuchCity(f"{brief(value)} is no city. A city is {index}, from 0 to {size - 1}")
    return city


def as_edge(value: Any, size: int) -> Pair:
    try:
        a, b = value
    except (TypeError, ValueError):
        raise NoSuchCity(f"{brief(value)} is no edge. An edge is a pair of cities") from None
    return as_city(a, size), as_city(b, size)


def brief(value: object) -> str:
    try:
        return _BRIEF.repr(value)[:LONGEST_VALUE]
    except ValueError:  # Python refuses to print a number of thousands of digits
        return f"a huge {type(value).__name__}"


def _as_text(value: object) -> str:
    if isinstance(value, Integral) and not isinstance(value, int):  # NumPy's
        return str(value)
    if isinstance(value, Real) and not isinstance(value, Rational):
        return f"{float(value):.6g}"
    return value[:LONGEST_VALUE] if isinstance(value, str) else brief(value)


_BRIEF = reprlib.Repr()
_BRIEF.maxlist = _BRIEF.maxtuple = _BRIEF.maxset = _BRIEF.maxdeque = 12
_BRIEF.maxother = 60
