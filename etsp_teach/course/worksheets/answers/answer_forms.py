"""The forms that an answer takes, and the grammar of each. Text outside it is never guessed at.

Reading an answer gives its meaning, so that spellings compare equal. The examples use the letters
X, Y, Z and W, which no city on a sheet has.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from string import ascii_uppercase
from typing import Literal, NamedTuple, TypeVar

Form = Literal[
    "city", "edge", "edges", "rungs", "entry", "entries", "tour", "number", "yes-no", "places"
]
Edge = frozenset[str]
Item = TypeVar("Item")

HOW_TO_WRITE: dict[Form, str] = {
    "city": "a city's letter, like X",
    "edge": "an edge, like X-Y",
    "edges": "edges in any order, like X-Y, Y-Z",
    "rungs": "edges in order, like X-Y, X-Z",
    "entry": "an entry, like X-Z-Y for city Z into edge X-Y",
    "entries": "entries, like X-Z-Y, Y-W-X, or the word none",
    "tour": "the cities in the order of the tour, like X Z Y W",
    "number": "a number",
    "yes-no": "yes or no",
    "places": "each new city's coordinates, like (x, y)",
}

NO_ENTRIES = "none"

# Letters with one and the same link between each two: a dash, an arrow, a comma, a space or none.
_ROUTE = re.compile(r"[A-Z](?:( ?(?:--?>?|>|,) ?| |)[A-Z](?:\1[A-Z])*)?")
_EDGE_IN_WORDS = re.compile(r"([A-Z]) TO ([A-Z])")
_EDGE_AND_LOSER = re.compile(r"(.+?) (?:\((.+) IS DELETED\)|REPLACES (.+))")
_ENTRY_IN_WORDS = re.compile(r"([A-Z]) (?:INTO|FOR) (.+)")
_NUMBER = r"[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)"
_ARITHMETIC = r"[-+\d(][\d.,() ]*[-+*/×÷][-+*/×÷\d.,() ]+"
_RESULT = re.compile(rf"(?:{_ARITHMETIC}[=≈] ?)*({_NUMBER})( ?%)?")
_COORDINATE = r"(-?\d+(?:\.\d+)?)"
_PLACE = re.compile(rf"(?:([A-Z]) ?(?:= ?)?)?\( ?{_COORDINATE}(?: ?, ?| ){_COORDINATE} ?\)")
_BARE_PLACE = re.compile(rf"(){_COORDINATE}(?: ?, ?| ){_COORDINATE}")
_OUTSIDE_BRACKETS = r"(?![^()]*\))"


class WrittenEntry(NamedTuple):
    city: str
    edge: Edge


class Refused(ValueError):
    """An answer that was understood, and breaks a rule of its question. The message says which."""


class Unreadable(ValueError):
    """The text is outside the grammar. The message, if any, says what is amiss."""


def meaning(form: Form, text: str, labels: str, aliases: Mapping[str, str] | None = None) -> object:
    """What the text says, as a value that is equal for equal answers.

    >>> meaning("edge", "B-G", "ABG") == meaning("edge", "(g, b)", "ABG")
    True
    >>> meaning("tour", "A B C D", "ABCD") == meaning("tour", "c > b > a > d > c", "ABCD")
    True
    """
    readers: dict[Form, Callable[[], object]] = {
        "city": lambda: _city(_plain(text, labels), labels, aliases or {}),
        "edge": lambda: _edge(_plain(text, labels), labels),
        "entry": lambda: _entry(_plain(text, labels), labels),
        "edges": lambda: set(edges(text, labels)),
        "entries": lambda: entries(text, labels),
        "rungs": lambda: rungs(text, labels),
        "tour": lambda: tour_edges(text, labels),
        "number": lambda: number(text),
        "yes-no": lambda: _yes_or_no(_plain(text)),
        "places": lambda: places(text, labels),
    }
    return readers[form]()


def edges(text: str, labels: str) -> list[Edge]:
    """The edges named, in order. The path X-Y-Z is X-Y and Y-Z."""
    paths = _list_of(_edge_or_path, _plain(text, labels), labels)
    return [edge for path in paths for edge in path]


def rungs(text: str, labels: str) -> list[Edge]:
    """A zigzag is no path, so each rung is written out."""
    return _list_of(_edge, _plain(text, labels), labels)


def entries(text: str, labels: str) -> set[WrittenEntry]:
    text = _plain(text, labels)
    return set() if text == NO_ENTRIES.upper() else set(_list_of(_entry, text, labels))


def tour(text: str, labels: str) -> list[str]:
    """Every city once, from a route or from a list of all the tour's edges."""
    try:
        cities = _route(_plain(text, labels), labels)
    except Unreadable:
        cities = _walk_round(edges(text, labels))
    if len(cities) > 1 and cities[0] == cities[-1]:
        cities.pop()
    for city in labels:
        if cities.count(city) != 1:
            fault = "more than once" if city in cities else "nowhere"
            raise Unreadable(f"A tour visits each city once, but {city} appears {fault}.")
    return cities


def tour_edges(text: str, labels: str) -> set[Edge]:
    """A tour is its edges, wherever it starts and whichever way it runs."""
    return closed_edges(tour(text, labels))


def closed_edges(cities: Sequence[str]) -> set[Edge]:
    return {frozenset(edge) for edge in pairwise([*cities, cities[0]])}


def number(text: str, *, may_be_percent: bool = True) -> float:
    """A number, perhaps as the result of some arithmetic.

    >>> number("(4.2 + 4) / 7 = 1.17"), number("+48"), number("1,24")
    (1.17, 48.0, 1.24)
    """
    found = _RESULT.fullmatch(_plain(text))
    if not found or (found[2] and not may_be_percent):
        raise Unreadable
    return float(found[1].replace(",", "."))


def places(text: str, labels: str) -> list[tuple[int, int]]:
    """The new cities. If they are named, it is by the letters that follow `labels`."""
    text = re.sub(r"^\[(.*)\]$", r"\1", _plain(text))
    if bare := _BARE_PLACE.fullmatch(text):
        found = [bare.groups()]
    elif re.fullmatch(rf"{_PLACE.pattern}(?:[,;]? ?{_PLACE.pattern})*", text):
        found = _PLACE.findall(text)
    else:
        raise Unreadable
    new_labels = ascii_uppercase[len(labels) :]
    if any(name not in ("", label) for (name, _, _), label in zip(found, new_labels, strict=False)):
        raise Unreadable
    if not all(float(value).is_integer() for _, *place in found for value in place):
        raise Refused("Coordinates must be whole numbers.")
    return [(int(float(x)), int(float(y))) for _, x, y in found]


def _plain(text: str, labels: str = "") -> str:
    """In capitals, with one kind of dash and of arrow, and with no full stop at the end."""
    for word in re.findall(r"\b[A-Z][a-z]+\b", text):
        if word != "Edge" and set(word.upper()) <= set(labels):  # "Ed" may be a name, or an edge
            raise Unreadable
    text = re.sub("[‐‑‒–—−]", "-", text).replace("→", "->")
    return " ".join(text.upper().split()).removesuffix(".")


def _route(text: str, labels: str) -> list[str]:
    text = re.sub(r"^\( ?(.*?) ?\)$", r"\1", text)
    if not _ROUTE.fullmatch(text):
        raise Unreadable
    cities: list[str] = re.findall("[A-Z]", text)
    if unknown := [city for city in cities if city not in labels]:
        raise Unreadable("" if text.isalpha() else f"There is no city {unknown[0]} here.")
    return cities


def _different(text: str, labels: str, count: int) -> list[str]:
    cities = _route(text, labels)
    if not len(cities) == len(set(cities)) == count:
        raise Unreadable
    return cities


def _edge(text: str, labels: str) -> Edge:
    if not (both := _EDGE_AND_LOSER.fullmatch(text)):
        return _lone_edge(text, labels)
    edge = _lone_edge(both[1], labels)
    if edge == _lone_edge(both[2] or both[3], labels):
        raise Unreadable
    return edge


def _lone_edge(text: str, labels: str) -> Edge:
    text = _EDGE_IN_WORDS.sub(r"\1-\2", text.removeprefix("EDGE "))
    return frozenset(_different(text, labels, 2))


def _edge_or_path(text: str, labels: str) -> list[Edge]:
    with suppress(Unreadable):
        return [_edge(text, labels)]
    if "-" not in text:  # "W X Y Z" may be one path, or two edges
        raise Unreadable
    return [_lone_edge(a + b, labels) for a, b in pairwise(_route(text, labels))]


def _entry(text: str, labels: str) -> WrittenEntry:
    if worded := _ENTRY_IN_WORDS.fullmatch(text):
        text = worded[1].join(_lone_edge(worded[2], labels))
    start, city, end = _different(text, labels, 3)
    return WrittenEntry(city, frozenset((start, end)))


def _list_of(read: Callable[[str, str], Item], text: str, labels: str) -> list[Item]:
    """Commas or semicolons part the items. So do spaces, if no item has one of its own."""
    items = []
    for part in re.split(rf" ?[,;]{_OUTSIDE_BRACKETS} ?", text.removesuffix(",")):
        try:
            items.append(read(part, labels))
        except Unreadable:
            items += [read(word, labels) for word in re.split(f" {_OUTSIDE_BRACKETS}", part)]
    return items


def _walk_round(listed: list[Edge]) -> list[str]:
    """The cities of the one closed path that these edges make."""
    cities, unused = sorted(listed[0]), listed[1:]
    while onward := next((edge for edge in unused if cities[-1] in edge), None):
        unused.remove(onward)
        cities += onward - {cities[-1]}
    if unused or cities[0] != cities[-1]:
        raise Unreadable("Those edges do not make one closed tour.")
    return cities


def _city(text: str, labels: str, aliases: Mapping[str, str]) -> str:
    """A city by its letter, or by an alias: a word such as "left", or its entry or edge."""
    for alias, city in aliases.items():
        if text == _plain(alias):
            return city
        for read in _entry, _lone_edge:
            with suppress(Unreadable):
                if read(text, labels) == read(_plain(alias), labels):
                    return city
    return _different(text, labels, 1)[0]


def _yes_or_no(text: str) -> bool:
    if text not in ("YES", "Y", "NO", "N"):
        raise Unreadable
    return text.startswith("Y")
