"""How the readers refuse a file, and how they tell the user about one that they accept."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from etsp_teach import limits
from etsp_teach.errors import EtspWarning, LimitError

_held: ContextVar[list[str] | None] = ContextVar("held", default=None)


def notice(message: str) -> None:
    held = _held.get()
    if held is None:
        warnings.warn(message, EtspWarning, stacklevel=_own_frames() + 1)
    else:
        held.append(message)


def _own_frames() -> int:
    """How far up the stack our caller is, so that a warning points at their line."""
    frame, depth = inspect.currentframe(), -1
    while frame and frame.f_globals.get("__name__", "").startswith(("etsp_teach.", "contextlib")):
        frame, depth = frame.f_back, depth + 1
    return depth


@contextmanager
def notices_on_success() -> Iterator[None]:
    """Hold notices until the block ends well, so that a refused file gets just one message."""
    held: list[str] = []
    token = _held.set(held)
    try:
        yield
    finally:
        _held.reset(token)
    for message in held:
        notice(message)


def quoted(text: str, most: int = 40) -> str:
    """A piece of the user's file, short and safe to print."""
    return repr(text if len(text) <= most else text[:most] + "...")


def check_limit(where: str, count: int, limit: int, what: str, cure: str) -> None:
    try:
        limits.check(count, limit, what, cure)
    except LimitError as error:
        raise LimitError(f"{where}: {error}") from None


def check_city_count(where: str, count: int) -> None:
    check_limit(where, count, limits.CITIES, "cities", "Use a sample of them.")
