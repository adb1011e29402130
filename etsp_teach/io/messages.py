"""How the readers refuse a file, and how they tell the user about one that they accept."""

import inspect
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from etsp_teach import limits
from etsp_teach.errors import EtspWarning, InputError, LimitError

_OPTION = r"--(columns|coordinates) (?!asks|gives)(\w+(?:,\w+)*)"

_pending_notices: ContextVar[list[str] | None] = ContextVar("pending", default=None)


def notice(message: str) -> None:
    pending = _pending_notices.get()
    if pending is None:
        warnings.warn(message, EtspWarning, stacklevel=_package_stack_depth() + 1)
    else:
        pending.append(message)


def _package_stack_depth() -> int:
    """How far up the stack our caller is, so that a warning points at their line."""
    frame, depth = inspect.currentframe(), -1
    while frame and frame.f_globals.get("__name__", "").startswith(("etsp_teach.", "contextlib")):
        frame, depth = frame.f_back, depth + 1
    return depth


@contextmanager
def notices_on_success(given: str | None = None) -> Iterator[None]:
    """Hold notices until the block ends well, so that a refused file gets just one message.

    If --coordinates was `given`, a notice that offers it is dropped.
    """
    pending: list[str] = []
    token = _pending_notices.set(pending)
    try:
        yield
    finally:
        _pending_notices.reset(token)
    for message in dict.fromkeys(pending):
        if not (given and re.search("--coordinates|coordinates=", message)):
            notice(message)


@contextmanager
def options_as_arguments() -> Iterator[None]:
    """For cities from Python, a cure such as --columns 1,2 is worded as the call that does it."""

    def worded(message: str) -> str:
        message = re.sub(r"; pass over a [a-z ]*title with --skip-rows", "", message)
        return re.sub(rf"{_OPTION}(?: {_OPTION})?", call, message)

    def call(options: re.Match[str]) -> str:
        arguments = (f'{name}="{value}"' for name, value in re.findall(_OPTION, options[0]))
        return f"read_points(data, {', '.join(arguments)})"

    try:
        yield
    except InputError as error:
        raise type(error)(worded(str(error))) from None
    pending = _pending_notices.get() or []
    pending[:] = map(worded, pending)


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
