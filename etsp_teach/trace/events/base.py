"""What all events share."""

from collections.abc import Callable, Iterable
from typing import ClassVar, Literal

from attrs import frozen

Axis = Literal["x", "y"]
Side = Literal["left", "right"]
Tangent = Literal["lower", "upper"]
Cycle = tuple[int, ...]
Bid = tuple[int, Cycle, float]  # a city, the tour city or tour edge that suits it best, a score


@frozen
class Event:
    """`kind` names it in a file; `phase` and `detail` say which filters let it through."""

    kind: ClassVar[str]
    phase: ClassVar[str]
    detail: ClassVar[str] = "all"

    def mentions(self) -> list[int]:
        """The cities that this event names."""
        found: list[int] = []
        names: tuple[str, ...] = self.__match_args__  # the fields that are not keywords
        _add_whole_numbers([getattr(self, name) for name in names], found)
        return found


Record = Callable[[Event], object]


def _add_whole_numbers(values: Iterable[object], found: list[int]) -> None:
    for value in values:
        if type(value) is int:
            found.append(value)
        elif type(value) is tuple:
            _add_whole_numbers(value, found)
