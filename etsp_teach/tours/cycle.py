"""A whole tour in a list, which 2-opt moves can rearrange."""

from collections.abc import Sequence

from etsp_teach.geometry import Plane


class TourList:
    """`order[position[city]] == city`."""

    def __init__(self, order: Sequence[int]) -> None:
        self.order = list(order)
        self.position = [0] * (max(order) + 1)
        for position, city in enumerate(order):
            self.position[city] = position

    def beside(self, city: int, direction: int) -> int:
        """The next city, going forwards (1) or backwards (-1)."""
        return self.order[(self.position[city] + direction) % len(self.order)]

    def two_opt(self, a: int, b: int, c: int, d: int) -> None:
        """Replace a-b and c-d, which run the same way round, by a-c and b-d.

        ... a  b ---> c  d ...    becomes    ... a  c ---> b  d ...
        """
        if self.beside(a, 1) != b:
            a, b, c, d = d, c, b, a
        size = len(self.order)
        inner = (self.position[c] - self.position[b]) % size + 1
        if 2 * inner <= size:  # reversing either stretch gives the same cycle: take the shorter
            self._reverse(self.position[b], inner)
        else:
            self._reverse(self.position[d], size - inner)

    def _reverse(self, start: int, count: int) -> None:
        order, position = self.order, self.position
        head = min(count, len(order) - start)  # the rest wraps round to the front of the list
        stretch = (order[start : start + head] + order[: count - head])[::-1]
        for first, cities in (start, stretch[:head]), (0, stretch[head:]):
            order[first : first + len(cities)] = cities
            for place, city in enumerate(cities, first):
                position[city] = place


def counterclockwise(plane: Plane, order: list[int]) -> list[int]:
    """The tour, reversed if it turns right at its leftmost city, which is a corner of the hull."""
    corner = order.index(min(order, key=plane.points.__getitem__))
    turn = plane.turn(order[corner - 1], order[corner], order[(corner + 1) % len(order)])
    return order[::-1] if turn < 0 else order
