"""A problem instance: where the cities are, and what people call them."""

from collections import Counter
from collections.abc import ItemsView, Iterable, Iterator, Sequence, ValuesView
from functools import cached_property
from itertools import islice
from math import dist
from string import ascii_uppercase
from typing import overload

from attrs import evolve, field, frozen

from etsp_teach.geometry import clipping
from etsp_teach.geometry.coordinates import XY, CitiesLike, checked_coordinates, is_structured
from etsp_teach.geometry.shapes import Point
from etsp_teach.support import hooks, limits, wording
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import printable


@frozen(slots=False, repr=False)
class Cities(Sequence[Point]):
    """A sequence of points, with the names and the TSPLIB distance rule that their file gave.

    Make one with `read_points`, `random_points` or `as_cities`, which check the coordinates.
    """

    coordinates: tuple[XY, ...]
    names: tuple[str, ...] | None = None
    title: str = field(default="", eq=False)
    tsplib_rule: str | None = None
    unit: str = field(default="", eq=False)  # of lengths: "km" for places on Earth
    reading: str = field(default="", eq=False)  # how their file was understood, for people

    def __len__(self) -> int:
        return len(self.coordinates)

    def __iter__(self) -> Iterator[Point]:
        return (Point(x, y) for x, y in self.coordinates)

    @overload
    def __getitem__(self, index: int) -> Point: ...
    @overload
    def __getitem__(self, index: slice) -> "Cities": ...
    def __getitem__(self, index: int | slice) -> "Point | Cities":
        if isinstance(index, slice):
            names = self.names and self.names[index]
            return evolve(self, coordinates=self.coordinates[index], names=names)
        return Point(*self.coordinates[index])

    def __repr__(self) -> str:
        return f"<Cities: {len(self)}{f' from {self.title}' if self.title else ''}>"

    def _repr_svg_(self) -> str | None:
        return hooks.notebook_svg(self)

    def distance(self, a: int, b: int) -> float:
        """The straight-line distance between two cities, by index, whatever the TSPLIB rule. O(1).

        >>> as_cities([(0, 0), (3, 4)]).distance(0, 1)
        5.0
        """
        try:
            return dist(self.coordinates[a], self.coordinates[b])
        except (IndexError, TypeError):
            raise InputError(
                f"expected the indices of two of {len(self)} cities, from 0, but got {a!r:.40} and "
                f"{b!r:.40}"
            ) from None

    @cached_property
    def places(self) -> int:
        """How many cities there are, if those that are equal count once."""
        return len(set(self.coordinates))

    @cached_property
    def bounds(self) -> clipping.Box:
        return clipping.bounds(self.coordinates)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """What people see: the names, else A to Z, else 1 to N. No two are the same."""
        if self.names:
            return told_apart([printable(name) for name in self.names])
        if len(self) <= len(ascii_uppercase):
            return tuple(ascii_uppercase[: len(self)])
        return tuple(str(number) for number in range(1, len(self) + 1))


def as_cities(points: CitiesLike, names: Iterable[str] | None = None) -> Cities:
    """Cities from any (x, y) pairs or complex numbers: a list, a generator, a NumPy array.

    It also takes a DataFrame, a dict of names to points, a list of dicts or of (name, x, y), and
    anything with a `__geo_interface__`.

    >>> as_cities([(0, 0), 3 + 4j], names=["home", "work"])[1]
    Point(x=3.0, y=4.0)
    """
    if isinstance(points, Iterator | ItemsView | ValuesView):
        points = list(islice(points, limits.CITIES + 1))
    if is_structured(points):
        points = hooks.object_cities(points)
    cities = points if isinstance(points, Cities) else Cities(tuple(checked_coordinates(points)))
    if not cities:
        raise InputError("there are no cities; give at least one (x, y) pair")
    if names is None:
        return cities
    texts = tuple(str(name) for name in names)
    if len(texts) != len(cities):
        raise InputError(f"expected {len(cities)} names, one for each city, but got {len(texts)}")
    return evolve(cities, names=texts)


def told_apart(names: list[str]) -> tuple[str, ...]:
    """Number the repeats, "Salem (1)" and "Salem (2)", and the cities with no name."""
    labels = [name or str(number) for number, name in enumerate(names, 1)]
    uses = Counter(labels)
    latest: Counter[str] = Counter()
    for index, name in enumerate(labels):
        if uses[name] > 1:
            while labels[index] in uses:
                latest[name] += 1
                labels[index] = f"{name} ({latest[name]})"
    return tuple(labels)


def cities_of(instance: Cities) -> str:
    """Such as "12 cities (twelve)"."""
    title = printable(instance.title)
    return wording.cities(len(instance)) + (f" ({title})" if title else "")
