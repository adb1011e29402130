"""The forms that an answer takes. Reading one gives its meaning, so that spellings compare equal.

The examples use the letters X, Y, Z and W, which no city on a sheet has.
"""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import Literal

from etsp_teach.instances.text import parse_number

Form = Literal[
    "city", "edge", "edges", "rungs", "entry", "entries", "tour", "number", "yes-no", "places"
]
Group = frozenset[str]  # the cities of an edge or of a queue entry, whose order says nothing

HOW_TO_WRITE: dict[Form, str] = {
    "city": "a city's letter, like X",
    "edge": "an edge, like X-Y",
    "edges": "edges in any order, like X-Y, Y-Z",
    "rungs": "edges in order, like X-Y, X-Z",
    "entry": "an entry, like X-Z-Y for city Z into edge X-Y",
    "entries": "one or more entries, like X-Z-Y, Y-W-X",
    "tour": "the cities in the order of the tour, like X Z Y W",
    "number": "a number",
    "yes-no": "yes or no",
    "places": "each new city's coordinates, like (x, y)",
}

_FILLER = re.compile(
    r"\b(and|to|then|the|in|into|via|is|edges?|city|cities|point|entry|entries|rungs?|tour|wins)\b",
    re.I,
)
_PATH = re.compile(r"[A-Z](?:[-–—]+>?[A-Z])+")
_WORDS_ROUND_A_NUMBER = re.compile(r"about|approx\w*\.?|per ?cent|units?|longer|[%~]|\.$", re.I)
_YES = {"yes", "y", "true", "stays", "survives", "kept"}
_NO = {"no", "n", "false", "goes", "deleted"}


class Unreadable(ValueError):
    """The text is no answer of this form. The message, if any, says what is amiss."""


def meaning(form: Form, text: str, labels: str) -> object:
    """What the text says, as a value that is equal for equal answers.

    >>> meaning("edge", "B-G", "ABG") == meaning("edge", "g b", "ABG")
    True
    >>> meaning("tour", "A B C D", "ABCD") == meaning("tour", "c > b > a > d > c", "ABCD")
    True
    """
    readers: dict[Form, Callable[[], object]] = {
        "city": lambda: _one(groups(text, labels, 1)),
        "edge": lambda: _one(groups(text, labels, 2)),
        "entry": lambda: _one(groups(text, labels, 3)),
        "edges": lambda: set(groups(text, labels, 2)),
        "entries": lambda: set(groups(text, labels, 3)),
        "rungs": lambda: groups(text, labels, 2),
        "tour": lambda: tour_edges(text, labels),
        "number": lambda: number(text),
        "yes-no": lambda: _yes_or_no(text),
        "places": lambda: sorted(places(text)),
    }
    return readers[form]()


def groups(text: str, labels: str, size: int) -> list[Group]:
    """The cities named, `size` at a time. As edges, the path X-Y-Z is X-Y and Y-Z."""
    if size == 2:
        text = _PATH.sub(_as_edges, text.upper())
    cities = _cities(text, labels)
    found = [frozenset(cities[start : start + size]) for start in range(0, len(cities), size)]
    if any(len(group) != size for group in found):
        raise Unreadable
    return found


def tour_edges(text: str, labels: str) -> set[Group]:
    """A tour is its edges, wherever it starts and whichever way it runs."""
    cities = _cities(text, labels)
    if len(cities) > 1 and cities[0] == cities[-1]:
        cities.pop()
    for city in labels:
        if cities.count(city) != 1:
            fault = "more than once" if city in cities else "nowhere"
            raise Unreadable(f"A tour visits each city once, but {city} appears {fault}.")
    return {frozenset(edge) for edge in pairwise([*cities, cities[0]])}


def number(text: str) -> float:
    """The number, or what comes after the last equals sign of some working."""
    result = _WORDS_ROUND_A_NUMBER.sub("", re.split("[=≈]", text)[-1]).strip(' "“”')
    value = parse_number(re.sub(r"^[-–—−]\s*", "-", result))
    if value is None:
        raise Unreadable
    return value


def places(text: str) -> list[tuple[int, int]]:
    numbers = [float(n) for n in re.findall(r"-?\d+(?:\.\d+)?", re.sub("[–—−]", "-", text))]
    if not numbers or len(numbers) % 2:
        raise Unreadable
    if not all(value.is_integer() for value in numbers):
        raise Unreadable("Coordinates must be whole numbers.")
    return [(int(x), int(y)) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]


def _cities(text: str, labels: str) -> list[str]:
    """Whatever is not a letter only separates, be it a dash, an arrow or a coordinate."""
    words = re.findall("[A-Z]+", _FILLER.sub(" ", text).upper())
    if not words:
        raise Unreadable
    for word in words:
        if strangers := [letter for letter in word if letter not in labels]:
            raise Unreadable(f"There is no city {strangers[0]} here." if len(word) <= 2 else "")
    return list("".join(words))


def _as_edges(path: re.Match[str]) -> str:
    return " ".join(a + b for a, b in pairwise(re.findall("[A-Z]", path[0])))


def _one(found: list[Group]) -> Group:
    if len(found) != 1:
        raise Unreadable
    return found[0]


def _yes_or_no(text: str) -> bool:
    """The first word decides, so that a reason may follow."""
    first = re.findall("[a-z]+", text.lower())[:1]
    if not first or first[0] not in _YES | _NO:
        raise Unreadable
    return first[0] in _YES
