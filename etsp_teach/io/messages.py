"""How the readers refuse a file, and how they tell the user about one that they accept."""

import inspect
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from etsp_teach.support import limits
from etsp_teach.support.errors import EtspWarning, InputError, LimitError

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
def notices_on_success(given: str | None = None, *, in_python: bool = False) -> Iterator[None]:
    """Hold notices until the block ends well, so that a refused file gets just one message.

    If --coordinates was `given`, a notice that offers it is dropped.
    """
    pending: list[str] = []
    token, worded = _pending_notices.set(pending), _for_python if in_python else str
    try:
        yield
    except InputError as error:
        error.args = (worded(str(error)),)
        raise
    finally:
        _pending_notices.reset(token)
    for message in dict.fromkeys(pending):
        if not (given and "--coordinates" in message):
            notice(worded(message))


def _for_python(message: str) -> str:
    """An object has no lines to skip, and a cure such as --columns 1,2 is a call."""
    message = re.sub(r"; pass over a [a-z ]*title with --skip-rows", "", message)
    message = re.sub(
        r"--(columns|coordinates|leave-out) ([\d,]*\d|latlon|lonlat|xy)", r'\1="\2"', message
    ).replace("leave-out=", "leave_out=")
    message = message.replace('" coordinates=', '", coordinates=').replace("--columns", "columns")
    return re.sub(r'(\w+="[\w,]+"(, \w+="\w+")?)', r"read_points(data, \1)", message)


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
