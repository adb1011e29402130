"""What all events share."""

from collections.abc import Callable, Iterator
from typing import ClassVar, Literal

from attrs import astuple, frozen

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
        return list(_whole_numbers(astuple(self, recurse=False)))


Record = Callable[[Event], object]


def _whole_numbers(values: tuple[object, ...]) -> Iterator[int]:
    for value in values:
        if isinstance(value, tuple):
            yield from _whole_numbers(value)
        elif type(value) is int:
            yield value
