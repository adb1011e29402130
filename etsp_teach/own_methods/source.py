"""The name, the title and the text of a function, be it in a file, a notebook or an editor."""

import inspect
import linecache
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from textwrap import dedent
from tokenize import TokenError
from traceback import walk_stack, walk_tb
from types import CodeType, FrameType

from etsp_teach.support.wording import printable
from etsp_teach.trace.program import Definition, Program

LONGEST_TITLE = 80
MOST_DECORATORS = 10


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
