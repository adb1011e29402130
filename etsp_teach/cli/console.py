"""Results go to standard output; notes and progress bars go to standard error."""

import json
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rich.console import Console
from rich.table import Table

from etsp_teach.geometry.cities import Cities
from etsp_teach.support import progress
from etsp_teach.support.wording import printable

if TYPE_CHECKING:
    from rich.progress import Progress

PATIENCE = 0.7  # seconds before a job is long enough to deserve a bar
LOG_EVERY = 5  # seconds between lines of progress, where standard error is no terminal


class PlainConsole(Console):
    """Takes every string as plain text, so that a city may be called "[/bold]" or ":smile:"."""

    def __init__(self, stderr: bool = False) -> None:
        super().__init__(stderr=stderr, markup=False, emoji=False, highlight=False)

    def on_broken_pipe(self) -> None:
        raise BrokenPipeError


def stdout() -> Console:
    """The console for results. Style with rich.text.Text, for markup is off."""
    _clear_the_way()
    return PlainConsole()


def note(message: str) -> None:
    _clear_the_way()
    PlainConsole(stderr=True).print(f"note: {printable(message)}", style="yellow", soft_wrap=True)


def say_first(message: str) -> None:
    """It waits for other output or for a slow job, so that a refusal is still one message."""
    _bars.unsaid.append(printable(message))


def _clear_the_way() -> None:
    _bars.hide()
    _bars.say_what_waits()


def wrote(path: object, what: str = "") -> None:
    """Name a file that was written, on one line, so that it can be copied."""
    stdout().print(f"Wrote {printable(str(path))}{what and f' ({what})'}", soft_wrap=True)


def fact_table() -> Table:
    """Rows of a name and a value."""
    table = Table.grid(padding=(0, 2))
    table.add_column(style="cyan", no_wrap=True)
    table.add_column(overflow="fold")
    return table


def spelt_out(cities: Cities, order: Sequence[int], most: int, hint: str) -> str:
    """The first few labels, and where to find the rest."""
    labels = [cities.labels[city] for city in order[:most]]
    text = (", " if any(" " in label for label in labels) else " ").join(labels)
    return text if len(order) <= most else f"{text} … and {len(order) - most:,} more ({hint})"


def print_json(value: object) -> None:
    _clear_the_way()
    print(json.dumps(value, allow_nan=False))


@contextmanager
def progress_bars() -> Iterator[None]:
    _bars.quiet_since, _bars.unsaid = time.monotonic(), []
    try:
        with progress.listening(_bars.update):
            yield
    finally:
        _bars.hide()


class Bars:
    """A bar for each job in progress. It appears once a run is slow, and leaves no trace."""

    def __init__(self) -> None:
        self.display: Progress | None = None
        self.unsaid: list[str] = []
        self.quiet_since = time.monotonic()

    def update(self, job: str, done: int, total: int) -> None:
        waited = time.monotonic() - self.quiet_since
        if waited > PATIENCE:
            self.say_what_waits()
        if sys.stderr.isatty():
            if waited > PATIENCE:
                self._draw(job, done, total)
        elif waited > LOG_EVERY and done < total:
            filled = 20 * done // total
            print(f"{job} [{'#' * filled:<20}] {done / total:.0%}", file=sys.stderr)
            self.quiet_since = time.monotonic()

    def say_what_waits(self) -> None:
        while self.unsaid:
            PlainConsole(stderr=True).print(self.unsaid.pop(0), style="dim", soft_wrap=True)

    def hide(self) -> None:
        if self.display:
            self.display.stop()
        self.display, self.quiet_since = None, time.monotonic()

    def _draw(self, job: str, done: int, total: int) -> None:
        if self.display is None:
            from rich.progress import Progress

            self.display = Progress(
                console=PlainConsole(stderr=True), transient=True, redirect_stdout=False
            )
            self.display.start()
        tasks = [task.id for task in self.display.tasks if task.description == job]
        task = tasks[0] if tasks else self.display.add_task(job)
        self.display.update(task, completed=done, total=total, visible=done < total)


_bars = Bars()
