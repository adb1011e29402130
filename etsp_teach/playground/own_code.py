"""One's own method in the playground: from a file that is watched, or from the page's editor."""

import linecache
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from etsp_teach.own_methods import Function
from etsp_teach.own_methods.loading import function_in, load_method, run_source
from etsp_teach.support.errors import InputError

EDITOR_FILE = "editor.py"

Guard = Callable[[], AbstractContextManager[object]]


class NotRunYet(InputError):
    """Nothing is wrong, so the page shows it as a hint."""


class OwnCode:
    """The code of the static site's editor. No request can set it: only `run_editor` does."""

    path = EDITOR_FILE

    def __init__(self, guard: Guard = nullcontext) -> None:
        self.guard = guard  # it is held while the code runs
        self.version = 0
        self._loaded: Function | InputError = NotRunYet("Press Run to run the editor's code.")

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
