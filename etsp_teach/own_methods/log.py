"""A run that any program printed. Each line that starts with @ is a call on `record`."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import PurePath
from typing import Any

from etsp_teach.geometry import Cities
from etsp_teach.io.lines import Line
from etsp_teach.own_methods.record import NoSuchCity, Record
from etsp_teach.own_methods.run import LONGEST_WHY, OwnRun, TooLong
from etsp_teach.support.wording import printable
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev
from etsp_teach.trace.program import Definition, Program

# What follows each call. Only those with "..." take any number of arguments.
FORMS = {
    "add_edge": "A B",
    "remove_edge": "A B",
    "show_tour": "A B C ...",
    "highlight": "A B-C ...",
    "show_circle": "A B C",
    "add_point": "X Y",
    "show_disc": "X,Y RADIUS",
    "show_line": "X,Y X,Y",
    "show_polygon": "A B X,Y ...",
    "watch": "NAME=VALUE ...",
    "plot": "NAME=NUMBER ...",
}
OPTIONS = {"add_edge": "group", "remove_edge": "group", "add_point": "label", "show_tour": "closed"}
PAGE, WIDEST = 200, 120  # lines of the log that are shown together, and their characters

_NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_ARGUMENT = re.compile(rf"\s*(?:(\d+)-(\d+)|({_NUMBER}),({_NUMBER})|({_NUMBER}))(?=\s|$)")
_CITY = r"\d+(?!\d|\.\d)"
_LINK = r"\s*(?:,|--?>?|→)\s*"
_LISTED = re.compile(
    rf"[\[({{]?\s*{_CITY}(?:(?:{_LINK}|\s+){_CITY})*(?:{_LINK})?(?:\s*[])}}]|(?=\s|$))"
)
_MORE_CITIES = re.compile(r"(?:[\[,→]|-+>)\s*\d|\d+,\s*\d")  # where a caption should begin
_NAMED = re.compile(r"""\s*([^\s=]+)=(?:"([^"]*)"|(\S*))""")


class LogRun(OwnRun):
    """Its slides show the log where they would show the source."""

    def __init__(self, cities: Cities, name: str, lines: list[Line]) -> None:
        super().__init__(self.play, cities, traced=True)
        self.lines, self.line = lines, 0
        self.source.file = self.source.title = printable(PurePath(name).name)
        self.source.name = "the log"

    def play(self) -> None:
        record = Record(self.cities, self)
        for number, text in self.lines:
            self.line = number
            if text.lstrip().startswith("@"):
                try:
                    _call(record, text.strip()[1:], self.cities.labels)
                except (ValueError, OverflowError, TooLong) as error:
                    self.fail(f"{error}.{self._remark}", line=self.line)

    def add(self, kind: type[ev.OwnEvent], *fields: Any, why: object) -> None:
        self._count_call()
        self.append(kind(*fields, why=str(why)[:LONGEST_WHY], line=self.line))

    def _trace(self, events: list[ev.Event], improve: bool = False) -> Trace:
        last = max((getattr(event, "line", None) or 0 for event in events), default=0)
        texts = [
            text[:WIDEST].expandtabs(4).rstrip() for _, text in self.lines[: last + PAGE // 10]
        ]
        pages = (
            Definition(at + 1, tuple(texts[at : at + PAGE])) for at in range(0, len(texts), PAGE)
        )
        program = Program("log", self.source.title, self.source.file, tuple(pages))
        method = "log" if self.is_tour else None
        return Trace(self.cities, tuple(events), method, improve=improve, program=program)


def _call(record: Record, text: str, labels: Sequence[str]) -> None:
    name, rest = [*text.split(None, 1), "", ""][:2]
    if name not in FORMS:
        raise NoSuchCity(f"There is no call @{name[:40]}. Choose from {', '.join(FORMS)}")
    form, method = FORMS[name], getattr(record, name)
    by_number = ", with each city's number from 0" * form.startswith("A B")
    usage = NoSuchCity(f"Write this call as: @{name} {form}{by_number}")
    if "=" in form:
        values, rest = _named(rest if "=" in rest else "=".join(rest.split(None, 1)))
        if not values or rest:
            raise usage
        method(**{key: _number_or_text(value) for key, value in values.items()})
        return
    if name == "show_tour" and (found := _LISTED.match(rest)):  # as a language prints a list
        rest = " ".join([*re.findall(r"\d+", found[0]), rest[found.end() :]])
    given, rest = _arguments(rest, name)
    if "..." in form:
        words = re.findall(r"\w+", rest)
        are_labels = words and not given and {*words} <= {*labels}
        if are_labels or _MORE_CITIES.match(rest.strip()):
            raise usage
    elif len(given) != len(form.split()):
        raise usage
    if name == "show_tour" and len(given) > 2 and given[0] == given[-1]:
        given.pop()  # the way home is understood
    options: dict[str, object] = {}
    if (found := _NAMED.match(rest)) and found[1] == OPTIONS.get(name):
        value, rest = found[2] or found[3], rest[found.end() :]
        options[found[1]] = value.lower() not in ("0", "false") if name == "show_tour" else value
    method(
        *([given] if name in ("show_tour", "show_polygon") else given), why=rest.strip(), **options
    )


def _arguments(text: str, name: str) -> tuple[list[Any], str]:
    """Those at the start of the text, and the rest. A place may also be two plain numbers."""
    form, found, ends = FORMS[name], list[Any](), [0]
    while match := _ARGUMENT.match(text, ends[-1]):
        parts = [_number_or_text(part) for part in match.groups() if part]
        found.append(parts[0] if len(parts) == 1 else tuple(parts))
        ends.append(match.end())
    plain = len(form.replace(",", " ").split())
    if form.startswith("X,Y") and len(found) >= plain and tuple not in map(type, found[:plain]):
        rest = found[2] if name == "show_disc" else tuple(found[2:4])
        return [tuple(found[:2]), rest], text[ends[plain] :]
    count = len(found) if "..." in form else min(len(found), len(form.split()))
    return found[:count], text[ends[count] :]


def _named(text: str) -> tuple[dict[str, str], str]:
    values = {}
    while found := _NAMED.match(text):
        values[found[1]], text = found[2] or found[3] or "", text[found.end() :]
    return values, text.strip()


def _number_or_text(text: str) -> object:
    for number in int, float:
        with suppress(ValueError):
            return number(text)
    return text
