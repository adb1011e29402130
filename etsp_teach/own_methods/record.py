"""The `record` that one's own method is given. Each call but `watch` is a step."""

import operator
import reprlib
from collections.abc import Iterable
from numbers import Integral, Rational, Real
from typing import Any, Protocol

from etsp_teach.geometry import Edge, Pair, Point, Triangle, cycle_edges
from etsp_teach.trace import events as ev

LONGEST_VALUE = 120  # characters


class Log(Protocol):
    def add(self, kind: type[ev.OwnEvent], *fields: object, why: object) -> None: ...
    def watch(self, values: dict[str, str]) -> None: ...


class SilentRecord:
    """For a run with no trace."""

    def add_edge(self, a: int, b: int, why: object = None) -> None: ...
    def remove_edge(self, a: int, b: int, why: object = None) -> None: ...
    def show_tour(self, order: Iterable[int], closed: bool = True, why: object = None) -> None: ...
    def highlight(self, *cities_or_edges: Any, why: object = None) -> None: ...
    def show_circle(self, a: int, b: int, c: int, why: object = None) -> None: ...
    def watch(self, /, **values: object) -> None: ...


class Record(SilentRecord):
    """A city is its index. `why` is a sentence for the caption."""

    def __init__(self, size: int, log: Log) -> None:
        self._size, self._log = size, log

    def add_edge(self, a: int, b: int, why: object = None) -> None:
        self._log.add(ev.AddEdge, self._cities((a, b)), why=why)

    def remove_edge(self, a: int, b: int, why: object = None) -> None:
        self._log.add(ev.RemoveEdge, self._cities((a, b)), why=why)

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
            if isinstance(item, Triangle):
                edges += cycle_edges(self._cities(item))
            elif isinstance(item, Iterable) and not isinstance(item, str | Point):
                ends = list(item)
                if len(ends) != 2 or isinstance(ends[0], tuple | list | Edge):
                    raise NoSuchCity(
                        f"{brief(item)} is neither a city nor an edge. To mark all that a list "
                        "holds, put a star before it: highlight(*items)"
                    )
                edges.append(as_edge(ends, self._size))
            else:
                cities.append(as_city(item, self._size))
        self._log.add(ev.Highlight, tuple(cities), tuple(edges), why=why)

    def show_circle(self, a: int, b: int, c: int, why: object = None) -> None:
        """Show the circle through three cities, for this one step."""
        self._log.add(ev.ShowCircle, self._cities((a, b, c)), why=why)

    def watch(self, /, **values: object) -> None:
        """Set rows of the live table. They show from the next step on."""
        self._log.watch({name[:LONGEST_VALUE]: _as_text(value) for name, value in values.items()})

    def _cities(self, values: Iterable[object]) -> tuple[int, ...]:
        return tuple([as_city(value, self._size) for value in values])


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
