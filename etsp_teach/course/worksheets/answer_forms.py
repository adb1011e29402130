"""The forms that an answer takes. Reading one gives its meaning, so that spellings compare equal.

The examples use the letters X, Y, Z and W, which no city on a sheet has.
"""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Literal

from etsp_teach.course.worksheets import free_text
from etsp_teach.io.numerals import parse_number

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
    "entries": "entries, like X-Z-Y, Y-W-X, or the word none",
    "tour": "the cities in the order of the tour, like X Z Y W",
    "number": "a number",
    "yes-no": "yes or no",
    "places": "each new city's coordinates, like (x, y)",
}

NO_ENTRIES = "none"
TWO_ANSWERS = "It seems to give more than one answer."

_PATH = re.compile(r"\b[A-Z](?:-+>?[A-Z])+\b")
_NUMBER = r"(?:\d+(?:[.,]\d+)*|\.\d+)"
_ARITHMETIC = re.compile(rf"-?{_NUMBER}(?:[ ()]*[-+*/×÷][- ()]*{_NUMBER})+")
# A sign compared with zero, a count of decimals, and a dash that follows a city's letter.
_NO_RESULT = re.compile(r"[<>] ?0(?![.,]?\d)|\b\d ?(?:D\.?P\b|DECIMAL)|\b[A-H](?:-| - )")
_YES_OR_NO = re.compile(r"^\W*(NO)\b|\b(YES|Y|N|TRUE|FALSE)\b|\b(NO)\b(?! [A-Z])")
_FATE = re.compile(r"\b(?:(STAYS?|SURVIVES?|KEPT|REMAINS?)|GOES|DELETED?|REMOVED?)\b")


class Refused(ValueError):
    """An answer that cannot be marked. The message says why."""


class Unreadable(Refused):
    """The text is no answer of this form. The message, if any, says what is amiss."""


def meaning(form: Form, text: str, labels: str, aliases: Mapping[str, str] | None = None) -> object:
    """What the text says, as a value that is equal for equal answers.

    >>> meaning("edge", "B-G", "ABG") == meaning("edge", "the tangent is g b", "ABG")
    True
    >>> meaning("tour", "A B C D", "ABCD") == meaning("tour", "c > b > a > d > c", "ABCD")
    True
    """
    readers: dict[Form, Callable[[], object]] = {
        "city": lambda: _city(text, labels, aliases or {}),
        "edge": lambda: _group(text, labels, 2),
        "entry": lambda: _group(text, labels, 3),
        "edges": lambda: set(edges(text, labels)),
        "entries": lambda: _entries(text, labels),
        "rungs": lambda: edges(text, labels),
        "tour": lambda: tour_edges(text, labels),
        "number": lambda: numbers(text),
        "yes-no": lambda: _yes_or_no(text),
        "places": lambda: places(text),
    }
    return readers[form]()


def edges(text: str, labels: str) -> list[Group]:
    """The edges named, in order. The path X-Y-Z is X-Y and Y-Z."""
    return _grouped(_cities(_PATH.sub(_as_edges, _claim(text)), labels), 2)


def tour_edges(text: str, labels: str) -> set[Group]:
    """A tour is its edges, wherever it starts and whichever way it runs."""
    cities = _cities(_claim(text), labels)
    if len(cities) >= 2 * (len(labels) - 1):  # edge by edge, perhaps without the last
        listed = set(_grouped(cities, 2))
        ends = frozenset(city for city, count in Counter(cities).items() if count == 1)
        return listed | {ends} if len(ends) == 2 and len(listed) < len(labels) else listed
    if len(cities) > 1 and cities[0] == cities[-1]:
        cities.pop()
    for city in labels:
        if cities.count(city) != 1:
            fault = "more than once" if city in cities else "nowhere"
            raise Unreadable(f"A tour visits each city once, but {city} appears {fault}.")
    return {frozenset(edge) for edge in pairwise([*cities, cities[0]])}


def numbers(text: str) -> list[float]:
    """Each number that is given as the result. Words and working are passed over.

    >>> numbers("C: (4.2 + 4) / 7 = 1.17"), numbers("+48 (inside)"), numbers("1.2 (1,24)")
    ([1.17], [48.0], [1.2, 1.24])
    """
    text = free_text.without_reasons(free_text.plain(text))
    if re.search(r"±|\+/?-", text):
        raise Unreadable(TWO_ANSWERS)
    text = re.sub(r"\b(?:MINUS|NEGATIVE) (?=\d)", "-", _NO_RESULT.sub(" ", text))
    text = re.sub(r"(?<=\d)[ %]*\([^()]*=[^()]*\)", " ", text)  # working that follows the result
    for side in reversed(re.split("[=≈]", _ARITHMETIC.sub(" ", text))):
        if written := re.findall(rf"(?:- ?)?{_NUMBER}", side):
            values = [parse_number(each.replace(" ", "")) for each in written]
            if None in values or re.search(r"\bNOT -?\d", side):
                break
            return [value for value in values if value is not None]
    raise Unreadable


def places(text: str) -> list[tuple[int, int]]:
    written = re.findall(r"-?\d+(?:\.\d+)?", free_text.without_reasons(free_text.plain(text)))
    values = [float(each) for each in written]
    if not values or len(values) % 2:
        raise Unreadable
    if not all(value.is_integer() for value in values):
        raise Unreadable("Coordinates must be whole numbers.")
    return [(int(x), int(y)) for x, y in zip(values[::2], values[1::2], strict=True)]


def _claim(text: str) -> str:
    return free_text.claim(free_text.plain(text))


def _cities(claim: str, labels: str) -> list[str]:
    """Whatever is not a letter only separates, be it a dash, an arrow or a coordinate."""
    cities = list("".join(free_text.city_words(claim, labels)))
    if not cities or free_text.is_denial(claim):
        raise Unreadable
    if unknown := [city for city in cities if city not in labels]:
        raise Unreadable(f"There is no city {unknown[0]} here.")
    return cities


def _grouped(cities: list[str], size: int) -> list[Group]:
    found = [frozenset(cities[start : start + size]) for start in range(0, len(cities), size)]
    if any(len(group) != size for group in found):
        raise Unreadable
    return found


def _as_edges(path: re.Match[str]) -> str:
    return " ".join(f"{a} {b}" for a, b in pairwise(re.findall("[A-Z]", path[0])))


def _group(text: str, labels: str, size: int) -> Group:
    """One city, edge or entry. Its cities may be named again, as in "X-Y (Y wins)"."""
    cities = frozenset(_cities(_claim(text), labels))
    if len(cities) != size:
        raise Unreadable(TWO_ANSWERS if len(cities) > size else "")
    return cities


def _city(text: str, labels: str, aliases: Mapping[str, str]) -> str:
    """A city by its letter, or by an alias: a word such as "left", or its entry or rung."""
    claim = _claim(text)
    meant = {city for word, city in aliases.items() if re.search(rf"\b{word.upper()}\b", claim)}
    if not meant or free_text.city_words(claim, labels) or free_text.is_denial(claim):
        named = set(_cities(claim, labels))
        meant |= {city for alias, city in aliases.items() if {*alias.split("–")} == named} or named
    if len(meant) > 1:
        raise Unreadable(TWO_ANSWERS)
    return meant.pop()


def _entries(text: str, labels: str) -> set[Group]:
    claim = _claim(text)
    says_none = re.search(r"\b(?:NONE|NOTHING|NO (?:NEW )?ENTR(?:Y|IES))\b", free_text.plain(text))
    if says_none and not free_text.city_words(claim.replace("NO ", ""), labels):
        return set()
    if re.search(r"\bNONE\b", claim):
        raise Unreadable(TWO_ANSWERS)
    cities = _cities(claim, labels)
    if len(cities) == 5 and re.search(r"\b(?:FOR|INTO)\b", claim):  # "Z for X-Y and Y-W"
        cities.insert(3, cities[0])
    return set(_grouped(cities, 3))


def _yes_or_no(text: str) -> bool:
    """Yes or no, or what becomes of the edge. If it says both, they must agree."""
    text = free_text.without_reasons(free_text.plain(text))
    said = {"".join(word)[0] in "YT" for word in _YES_OR_NO.findall(text)}
    if fate := _FATE.search(text):
        clause = re.split("[,;:.(]", _YES_OR_NO.sub("", text[: fate.start()]))[-1]
        said.add(bool(fate[1]) != free_text.is_denial(clause))
    if len(said) != 1:
        raise Unreadable(TWO_ANSWERS if said else "")
    return said.pop()
