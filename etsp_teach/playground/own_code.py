"""One's own method in the playground: from a file that is watched, or from the page's editor."""

import linecache
import signal
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from types import FrameType

from etsp_teach.own_methods import Function
from etsp_teach.own_methods.loading import function_in, load_method, run_source
from etsp_teach.own_methods.source import calls_in
from etsp_teach.support.errors import InputError, MethodError, StoppedMethod

EDITOR_FILE = "editor.py"
PRESS_RUN = "Press Run to run the editor's code."
NOT_FETCHED = "It could not be fetched from jsDelivr. Check the connection, and press Run again."
NOT_IN_PYODIDE = (
    "This page has only the standard library and those packages of Pyodide that your code names "
    "in an import. For any other, run the playground on your own machine."
)

Guard = Callable[[], AbstractContextManager[object]]


class NotRunYet(InputError):
    """Nothing is wrong, so the page shows it as a hint."""


class OwnCode:
    """The code of the static site's editor. No request can set it: only `run_editor` does."""

    path = EDITOR_FILE

    def __init__(self, guard: Guard = nullcontext) -> None:
        self.guard = guard  # it is held while the code runs
        self.version = 0
        self._loaded: Function | InputError = NotRunYet(PRESS_RUN)

    def function(self) -> Function:
        if isinstance(self._loaded, InputError):
            raise self._loaded.with_traceback(None)
        return self._loaded

    def check_for_changes(self) -> int:
        return self.version

    def run_editor(self, text: str) -> None:
        self._load(lambda: function_in(run_source(text, self.path), None, self.path))

    def lines(self) -> list[str]:
        return [line.rstrip().expandtabs(4) for line in linecache.getlines(self.path)]

    def _load(self, load: Callable[[], Function]) -> None:
        self.version += 1
        try:
            with self.guard():
                self._loaded = load()
        except InputError as error:
            self._loaded = error


class BrowserCode(OwnCode):
    """The editor's code under Pyodide, where worker.js sends SIGINT a few times a second."""

    def __init__(self, should_stop_at: Callable[[int], bool]) -> None:
        super().__init__(self._explained)
        self.should_stop_at = should_stop_at  # it tells the page the line, and asks about Stop
        self.fetch_failed = False  # of a package that the code imports
        signal.signal(signal.SIGINT, self._look_in)

    def _look_in(self, _: int, frame: FrameType | None) -> None:
        call = frame and next(calls_in(self.path, frame), None)
        if call and self.should_stop_at(call[1] or call[0].f_code.co_firstlineno):
            self._loaded = NotRunYet(PRESS_RUN)  # or the next drag would start the loop again
            raise KeyboardInterrupt

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except StoppedMethod as stop:
            raise stop.error from None
        except MethodError as error:
            if not isinstance(error.__cause__, ModuleNotFoundError):
                raise
            why = NOT_FETCHED if self.fetch_failed else NOT_IN_PYODIDE
            raise MethodError(f"{error} {why}", error.trace, error.line) from None


class WatchedFile(OwnCode):
    """It is loaded again whenever it has been saved."""

    def __init__(self, file: Path, name: str | None, guard: Guard) -> None:
        super().__init__(guard)
        self.file, self.name, self.path = file, name, str(file.resolve())
        self._content: bytes | None = None

    def check_for_changes(self) -> int:
        try:
            content = self.file.read_bytes()
        except OSError:  # some editors save by removing the file for a moment
            return self.version
        if content != self._content:
            self._content = content
            self._load(lambda: load_method(self.file, self.name))
        return self.version
