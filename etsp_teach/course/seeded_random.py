"""Random choices that are the same on every Python version and every machine.

The `random` module promises that only for `random()`: `sample`, `shuffle` and `randrange` have all
changed between releases. A sheet that was handed out must come out the same next year.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from hashlib import sha256
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
_from_bytes = int.from_bytes  # looked up once, for a class takes millions of choices


class SeededRandom:
    """SHA-256 of the seed and a counter. The seed cannot be worked out from the results.

    >>> SeededRandom("secret", "s001").below(10**9) == SeededRandom("secret", "s001").below(10**9)
    True
    """

    def __init__(self, *seed: str) -> None:
        self._parts = seed
        self._seed = sha256(json.dumps(seed).encode()).hexdigest()
        self._pattern = f"{self._seed} %d".encode()
        self._counter = 0

    def fork(self, purpose: str) -> "SeededRandom":
        """A source of its own for one purpose, whatever has been taken from this one."""
        return SeededRandom(self._seed, purpose)

    def for_the_class(self) -> "SeededRandom":
        """From one student's source, whose seed ends with their id: one for all to fork from."""
        return _shared(*self._parts[:-1])

    def below(self, bound: int) -> int:
        """An integer from 0 to bound - 1. With 256 bits to start from, the bias is negligible."""
        self._counter += 1
        return _from_bytes(sha256(self._pattern % self._counter).digest(), "big") % bound

    def integer(self, low: int, high: int) -> int:
        """An integer from low to high, both included."""
        return low + self.below(high - low + 1)

    def random(self) -> float:
        """A float in [0, 1)."""
        return self.below(2**53) / 2**53

    def choice(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        return [*self.shuffling(items)]

    def shuffling(self, items: Iterable[Item]) -> Iterator[Item]:
        """The order of `shuffled`, worked out only as far as it is read.

        Later choices are the same however far that is, for the whole shuffle is counted now.
        """
        pool = list(items)
        first, self._counter = self._counter + 1, self._counter + len(pool)
        return (
            pool.pop(_from_bytes(sha256(self._pattern % counter).digest(), "big") % len(pool))
            for counter in range(first, self._counter + 1)
        )

    def sample(self, items: Iterable[Item], count: int) -> list[Item]:
        """The first so many of `shuffled`."""
        return [*islice(self.shuffling(items), count)]


@lru_cache(maxsize=1)
def _shared(*seed: str) -> SeededRandom:
    return SeededRandom(*seed).fork("the class")
