"""Counts a submission's operations, and stops it at the first limit that it passes.

Three things are counted, so that work which escapes one count lands in another:

    lines        of the submission's own code, each time that one runs
    questions    put to the object that it is given, which alone knows where the cities are
    comparisons  of cities or ratios, also inside `min`, `sort`, `index` and `in`

The public checks count lines with ../loop_guard.py instead. That one is copied into the student's
folder, and raises an exception for pytest to show. This one must be impossible to catch.
"""

import operator
import sys
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path
from types import FrameType
from typing import Any, NoReturn

from .given import Ratio

COUNTS = ("lines", "questions", "comparisons")
STANDARD_LIBRARY = str(Path(threading.__file__).parent)
_NOT_THEIRS = (STANDARD_LIBRARY, str(Path(__file__).parent), "<frozen ")
_COMPARISONS = ("__eq__", "__ne__", "__lt__", "__le__", "__gt__", "__ge__")
_MOST_PRINTED = 100
_settrace = sys.settrace


class OperationCounter:
    """`stop` is told which count is over. It does not raise, for a submission could catch that."""

    def __init__(self, limits: dict[str, int], stop: Callable[[str], NoReturn]) -> None:
        self.limits, self.stop = limits, stop
        self.counts = dict.fromkeys(COUNTS, 0)
        self._cities: dict[int, int] = {}
        self._city_type = _counted_int(partial(self.count, "comparisons"))
        self._ratio_proxy = _ratio_proxy_maker(partial(self.count, "comparisons"))

    def count(self, what: str) -> None:
        self.counts[what] += 1
        if self.counts[what] > self.limits[what]:
            self.stop(what)

    def __enter__(self) -> None:
        counts, most = self.counts, self.limits["lines"]

        def on_line(frame: FrameType, event: str, value: object) -> Any:
            if event == "line":
                counts["lines"] += 1
                if counts["lines"] > most:
                    self.stop("lines")
            return on_line

        def on_call(frame: FrameType, event: str, value: object) -> Any:
            return None if frame.f_code.co_filename.startswith(_NOT_THEIRS) else on_line

        sys.settrace = lambda function: None  # the count cannot be switched off
        threading.settrace(on_call)
        _settrace(on_call)

    def __exit__(self, *error: object) -> None:
        _settrace(None)

    def with_cities(self, value: Any) -> Any:
        """The same data, with each whole number as a city whose comparisons are counted."""
        if type(value) is int:
            if value not in self._cities:
                self._cities[value] = self._city_type(value)
            return self._cities[value]
        if type(value) in (list, tuple):
            return type(value)(map(self.with_cities, value))
        if type(value) is dict:
            return dict(map(self.with_cities, value.items()))
        return value

    def proxy(self, tool: object) -> object:
        """A proxy that counts each use of the tool's public names, and hides the coordinates."""

        def counted(method: Callable[..., object]) -> Callable[..., object]:
            names_a_city = method.__name__ != "turn"

            def question(*arguments: object, **named: object) -> object:
                self.count("questions")
                plain = {name: _uncounted(value) for name, value in named.items()}
                answer = method(*map(_uncounted, arguments), **plain)
                if isinstance(answer, Ratio):
                    return self._ratio_proxy(answer)
                return self.with_cities(answer) if names_a_city else answer

            return question

        def offered(name: str) -> object:
            def look(_: object) -> object:
                self.count("questions")
                return _brief_copy(getattr(tool, name))  # a mesh's own steps are the answer

            value = getattr(tool, name)
            return staticmethod(counted(value)) if callable(value) else property(look)

        names = [name for name in dir(tool) if not name.startswith("_")]
        return type(type(tool).__name__, (), {name: offered(name) for name in names})()


def _brief_copy(items: Any) -> object:
    """A long one prints as its length, or a print in a loop would pass the limit on output."""
    kind = type(items)
    if len(items) > _MOST_PRINTED:
        kind = type(kind.__name__, (kind,), {"__repr__": lambda self: f"<{len(self)} items>"})
    return kind(items)


def _counted_int(count: Callable[[], None]) -> type[int]:
    def counted(name: str) -> Callable[[int, object], object]:
        compare = getattr(int, name)

        def comparison(self: int, other: object) -> object:
            count()
            return compare(self, other)

        return comparison

    methods = {name: counted(name) for name in _COMPARISONS}
    return type("int", (int,), {**methods, "__hash__": int.__hash__, "__slots__": ()})


def _ratio_proxy_maker(count: Callable[[], None]) -> Callable[[Ratio], object]:
    """Makes stand-ins for ratios that hold no number, so that every comparison comes here."""
    values: dict[int, float] = {}  # by the stand-in's id
    kept = []  # alive, so that no other object gets one of those ids

    def counted(name: str) -> Callable[[object, object], object]:
        compare = getattr(operator, name)

        def comparison(self: object, other: object) -> object:
            count()
            return compare(values[id(self)], values.get(id(other), other))

        return comparison

    methods = {
        **{name: counted(name) for name in _COMPARISONS},
        "__hash__": lambda self: hash(Ratio(values[id(self)])),
        "__repr__": lambda self: repr(Ratio(values[id(self)])),
        "__format__": lambda self, spec: format(Ratio(values[id(self)]), spec),
        "__copy__": lambda self: self,
        "__deepcopy__": lambda self, memo: self,
    }
    stand_in = type("Ratio", (), methods)

    def proxy(ratio: Ratio) -> object:
        kept.append(stand_in())
        values[id(kept[-1])] = ratio._value
        return kept[-1]

    return proxy


def _uncounted(value: object) -> object:
    return int(value) if isinstance(value, int) else value
