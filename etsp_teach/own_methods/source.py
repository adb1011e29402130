"""A function's name, title and text, and where in that text it is running or has failed."""

import inspect
import linecache
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from textwrap import dedent
from tokenize import TokenError
from traceback import walk_stack, walk_tb
from types import CodeType, FrameType

from etsp_teach.support import progress
from etsp_teach.support.errors import EtspWarning
from etsp_teach.support.wording import printable
from etsp_teach.trace.program import Definition, Program

LONGEST_TITLE = 80
MOST_DECORATORS, MOST_CALLERS = 10, 4
PATIENCE = 4  # seconds


class Source:
    def __init__(self, function: Callable[..., object]) -> None:
        while isinstance(function, partial):
            function = function.func
        function = inspect.unwrap(undecorated(function))
        name = getattr(function, "__name__", type(function).__name__)
        self.name = printable(str(name)).strip("<>")[:LONGEST_TITLE] or "method"
        first_line = (inspect.getdoc(function) or "").partition("\n")[0].removesuffix(".")
        self.title = printable(first_line)[:LONGEST_TITLE] or self.name
        plain = function if inspect.isroutine(function) else type(function).__call__
        self.code: CodeType | None = getattr(plain, "__code__", None)
        self.path = self.code.co_filename if self.code else ""
        linecache.checkcache(self.path)  # the file may have been edited, and imported again
        self.lines = linecache.getlines(self.path, getattr(plain, "__globals__", None))
        self.file = Path(self.path).name if _is_file(self.path) else ""

    def program(self, helpers: Iterable[CodeType] = ()) -> Program:
        """With the text of the function, and of those helpers that stand outside it."""
        found: list[Definition] = []
        helpers = sorted(helpers, key=lambda code: code.co_firstlineno)
        for code in [self.code, *helpers] if self.code else []:
            start = code.co_firstlineno
            is_new = not any(definition.holds(start) for definition in found)
            if is_new and (lines := self._block_at(start)):
                found.append(Definition(start, lines))
        return Program(self.name, self.title, self.file, tuple(found))

    def _block_at(self, start: int) -> tuple[str, ...]:
        try:
            block = inspect.getblock(self.lines[start - 1 :])
        except (TokenError, SyntaxError):  # as for a lambda in the middle of a statement
            block = self.lines[start - 1 : start]
        text = dedent("".join(block).expandtabs(4)).rstrip()
        return tuple(line.rstrip() for line in text.split("\n")) if text else ()


def calls_in(path: str, origin: BaseException | FrameType) -> Iterator[tuple[FrameType, int]]:
    """The calls in one file that led to an error or to a frame, each with its line, last first."""
    if isinstance(origin, BaseException):
        calls: Iterator[tuple[FrameType, int]] = reversed([*walk_tb(origin.__traceback__)])
    else:
        calls = walk_stack(origin)
    return (call for call in calls if call[0].f_code.co_filename == path)


def line_in(path: str, error: BaseException) -> int | None:
    """The last line of that file that the error came through."""
    return next((line for _, line in calls_in(path, error)), None)


def named_calls(path: str, origin: BaseException | FrameType) -> list[tuple[str, int]]:
    """The same, by name. A lambda or a comprehension counts as the function that it is in."""
    found: list[tuple[str, int]] = []
    inner = None
    for frame, line in calls_in(path, origin):
        inner = inner or line
        if not frame.f_code.co_name.startswith("<"):
            found.append((frame.f_code.co_name, inner))
            inner = None
    return found


def called_from(path: str, error: BaseException) -> str:
    """The calls that led to the function which raised the error. A recursion is told once."""
    callers = [
        f"{name} at line {line}" for name, line in dict.fromkeys(named_calls(path, error)[1:])
    ]
    if len(callers) > MOST_CALLERS:
        callers[MOST_CALLERS - 2 : -1] = ["others"]
    return f" It was called from {', which was called from '.join(callers)}." if callers else ""


@contextmanager
def telling_where(path: str, name: str) -> Iterator[None]:
    """While code in this file runs for long, tell anyone who follows progress where it is."""
    thread, done = threading.get_ident(), threading.Event()

    def tell() -> None:
        waited, seconds = 0, PATIENCE
        while not done.wait(seconds - waited):
            frame = sys._current_frames()[thread]
            line = next((line for _, line in calls_in(path, frame)), None)
            inside = "".join(f", in {inner}" for inner, _ in named_calls(path, frame)[:1])
            where = f" It is at line {line}{inside}." if line else ""
            message = f"{name} is still running after {seconds} seconds.{where} Ctrl-C stops it."
            warnings.warn(message, EtspWarning, stacklevel=1)
            waited, seconds = seconds, 3 * seconds

    if progress.is_heard():
        threading.Thread(target=tell, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def undecorated(function: Callable[..., object]) -> Callable[..., object]:
    """What a `wrapper(*args, **kwargs)` calls, if its decorator does not use `functools.wraps`."""
    for _ in range(MOST_DECORATORS):
        if not inspect.isfunction(function) or hasattr(function, "__wrapped__"):
            break
        code = function.__code__
        if code.co_argcount or not code.co_flags & inspect.CO_VARARGS:
            break
        held = inspect.getclosurevars(function).nonlocals.values()
        inner = [value for value in held if inspect.isfunction(value) and value is not function]
        if len(inner) != 1:
            break
        function = inner[0]
    return function


def _is_file(path: str) -> bool:
    """Jupyter gives each cell the path of a file that does not exist."""
    try:
        return Path(path).is_file()
    except OSError:
        return False
