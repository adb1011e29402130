"""Most of a frame is as it was in the frame before, so the painters remember what they work out."""

from collections.abc import Callable
from typing import Generic, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """A dictionary that works out a value the first time that it is asked for.

    >>> squares = Memo(lambda number: number * number)
    >>> squares[3], squares
    (9, {3: 9})
    """

    def __init__(self, work_out: Callable[[Key], Value]) -> None:
        self.work_out = work_out

    def __missing__(self, key: Key) -> Value:
        value = self[key] = self.work_out(key)
        return value


class Latest(Generic[Key, Value]):
    """Remembers one value, for a key that may be a long list. Comparing is quicker than hashing.

    >>> total = Latest(sum)
    >>> total([1, 2]), total([1, 2]), total([3, 4])
    (3, 3, 7)
    """

    def __init__(self, work_out: Callable[[Key], Value]) -> None:
        self.work_out = work_out
        self.known: tuple[Key, Value] | None = None

    def __call__(self, key: Key) -> Value:
        if self.known is None or self.known[0] != key:
            self.known = key, self.work_out(key)
        return self.known[1]
