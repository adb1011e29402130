"""Long jobs say how far they are. Nothing is shown unless someone is listening."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Listener = Callable[[str, int, int], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    """Send the reports made inside this block to `listener`, or to nobody."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def is_heard() -> bool:
    return _listener.get() is not None


def report(job: str, done: int, total: int) -> None:
    if listener := _listener.get():
        listener(job, done, total)


def track(job: str, items: Iterable[Item], total: int) -> Iterator[Item]:
    """Yield the items, with a report after every few."""
    stride = max(1, total // 200)
    for done, item in enumerate(items):
        if done % stride == 0:
            report(job, done, total)
        yield item
    report(job, total, total)
