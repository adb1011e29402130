"""Loads a submission, makes the calls of one check, and reports what each returned.

It is given inputs and limits only. Whether an answer is right is decided outside.
The report is JSON Lines: one line for the loading, then one for each call.
"""

import json
import os
import pickle
import random
import site
import sys
import threading
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from numbers import Rational
from pathlib import Path
from traceback import walk_stack, walk_tb
from types import FrameType, ModuleType
from typing import Any, NoReturn

from . import given, limits
from .counter import OperationCounter

MOST_ITEMS = 20_000  # in one answer
RECURSION = 5000


class CheckRun:
    def __init__(self, request: dict[str, Any], report: Path) -> None:
        self.request = request
        self.report = report.open("w", encoding="ascii")
        self.process = os.getpid()
        self.module = ModuleType(Path(request["file"]).stem)
        self.counter = OperationCounter(request["loading"], self.stop)
        self.answer: Any = None  # it grows step by step, so a run that is stopped has it too
        self.returned: list[object] = []  # what a `return` gave, if one did
        self.main_thread = threading.get_ident()

    def run(self) -> NoReturn:
        try:
            self.load()
            for call in self.request["calls"]:
                self.call(**call)
        except BaseException as error:
            self.finish({"kind": type(error).__name__, **self.described(error)})
        self.finish(None)

    def load(self) -> None:
        # These are copies, so changing one gains nothing.
        for name, source in self.request["given_modules"].items():
            if name.encode() in self.request["source"]:
                sys.modules[name] = ModuleType(name)
                exec(source, vars(sys.modules[name]))
        sys.modules[self.module.__name__] = self.module
        self.module.__file__ = self.request["file"]
        code = compile(self.request["source"], self.request["file"], "exec", dont_inherit=True)
        with self.counter:
            exec(code, vars(self.module))
        self.write(None)

    def call(
        self, function: str, tool: str, setup: list[Any], arguments: list[Any], take: int | None
    ) -> None:
        self.counter, self.answer = OperationCounter(self.request["limits"], self.stop), None
        self.returned = []
        if not callable(theirs := getattr(self.module, function, None)):
            self.finish({"kind": "missing", "message": function})
        arguments = self.counter.with_cities(arguments)
        if tool:
            given_object = getattr(given, tool)(*setup)
            arguments.insert(0, self.counter.proxy(given_object))
            self.answer = getattr(given_object, "steps", None)  # a mesh keeps its own account
        with self.counter:
            result = theirs(*arguments)
            if self.answer is None:
                self.collect(result, take)
            elif isinstance(result, Iterator):
                self.drain(result, [], None)
        self.write(None)

    def collect(self, result: object, take: int | None) -> None:
        if isinstance(result, Iterable) and not isinstance(result, str | bytes | Mapping):
            self.answer = []
            self.drain(self.noting_return(result), self.answer, take)
        else:
            self.answer = result
        if not isinstance(result, Iterator):
            self.returned = [plain(self.answer, 1)]

    def noting_return(self, items: Any) -> Iterator[object]:
        if (value := (yield from items)) is not None:
            self.returned = [plain(value, 1)]

    def drain(self, items: Iterable[object], into: list[object], take: int | None) -> None:
        for item in islice(items, take):
            into.append(plain(item))  # now, for the next step may change the same list
            if len(into) > MOST_ITEMS:
                self.stop("items")

    def described(self, error: BaseException) -> dict[str, object]:
        if isinstance(error, SyntaxError):
            return {"message": error.msg, "line": error.lineno}
        line = self.their_line(reversed([*walk_tb(error.__traceback__)]))
        error.__traceback__ = None  # this frees the memory of a run that had too much
        return {"message": str(error)[:300], "line": line}

    def stop(self, limit: str) -> NoReturn:
        calls = walk_stack(sys._current_frames()[self.main_thread])
        self.finish({"kind": limit, "line": self.their_line(calls)})

    def their_line(self, calls: Iterable[tuple[FrameType, int]]) -> int | None:
        """As own_methods/source.py finds it, which this process must not be able to import."""
        file = self.request["file"]
        return next((line for frame, line in calls if frame.f_code.co_filename == file), None)

    def finish(self, failure: dict[str, object] | None) -> NoReturn:
        try:
            if failure:
                self.write(failure)
            sys.stdout.flush()
        finally:
            os._exit(0)  # at once: the submission's threads and exit handlers get no say

    def write(self, failure: dict[str, object] | None) -> None:
        if os.getpid() == self.process:  # not a copy that the submission forked
            line = {"answer": plain(self.answer), "counts": self.counter.counts, "failure": failure}
            self.report.write(json.dumps(line | {"returned": self.returned}) + "\n")
            self.report.flush()


def plain(value: object, depth: int = 2) -> object:
    """JSON data for an answer. What is no number, and no short nest of them, gives its type."""
    if value is None or isinstance(value, bool | float):
        return value
    if isinstance(value, int) and value.bit_length() < 1000:
        return int(value)
    if isinstance(value, Rational) and value in (-1, 0, 1):  # a sign, worked out in fractions
        return float(value)
    if isinstance(value, str):
        return value[:40]
    if isinstance(value, list | tuple | set | frozenset) and depth:
        return [plain(item, depth - 1) for item in list(value)]
    return f"<{type(value).__name__}>"


def main(request_file: str, report_file: str) -> NoReturn:
    request = pickle.loads(Path(request_file).read_bytes())
    run = CheckRun(request, Path(report_file))
    try:
        prepare(request, run)
    except Exception:
        run.report.close()
        Path(report_file).unlink()  # with no report, the failure is known to be ours
        raise
    run.run()


def prepare(request: dict[str, Any], run: CheckRun) -> None:
    os.chdir(request["folder"])
    random.seed(0)  # so that one program always earns one mark
    site.setquit()  # `exit()` should mean what it does at home
    sys.argv[:] = [request["file"]]
    sys.setrecursionlimit(RECURSION)
    limits.watch_the_clock(request["seconds"], run.stop)
    limits.limit_resources(request["seconds"], request["memory"], request["file_size"])
    limits.hide_other_code()
    limits.give_up_root()


if __name__ == "__main__":
    main(*sys.argv[1:])
