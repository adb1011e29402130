"""The subtour ST, and B2, the catalogue of how it grew."""

from collections.abc import Sequence

from etsp_teach.geometry import Pair, cycle_edges
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


class Subtour:
    """A cycle through some of the cities. `after[i]` is the city after i, or None if i is off."""

    def __init__(self, size: int, first: Sequence[int]) -> None:
        self.first = first
        self.b2: dict[Pair, int] = {}
        self.after: list[int | None] = [None] * size
        for i, j in cycle_edges(first):
            self.after[i] = j

    def __len__(self) -> int:
        return len(self.first) + len(self.b2)

    def edges(self) -> list[Pair]:
        return [(i, j) for i, j in enumerate(self.after) if j is not None]

    def insert(self, i: int, j: int, k: int) -> None:
        """Step 4.2: replace edge (i, j) by (i, k) and (k, j), and catalogue that in B2."""
        self.after[i], self.after[k] = k, j
        self.b2[i, j] = k

    def backtrack(self, record: Record | None = None) -> list[int]:
        """Step 5: read the tour out of B2. An edge that is in B2 stands for the two that replaced
        it; an edge that is not has survived, and is the tour's next.
        """
        order = []
        stack = cycle_edges(self.first)[::-1]
        while stack:
            i, j = edge = stack.pop()
            k = self.b2.get(edge)
            if record:
                record(ev.Backtrack(edge, k))
            if k is None:
                order.append(i)
            else:
                stack += (k, j), (i, k)
        return order
