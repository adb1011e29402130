"""Limits that the subprocess puts on itself. They stop accidents, and are no security sandbox."""

import os
import stat
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from .counter import STANDARD_LIBRARY

TICK = 0.25  # seconds between two looks at the clock
IDLE_TICKS = 8
NOBODY = 65534


def limit_resources(seconds: int, memory: int, file_size: int) -> None:
    """Ask the system for hard limits. Windows has none of these, and macOS none on memory."""
    if sys.platform != "win32":
        import resource

        for kind, most in (
            (resource.RLIMIT_CPU, seconds + 1),  # for a loop in C, which shuts out the watchdog
            (resource.RLIMIT_AS, memory),
            (resource.RLIMIT_FSIZE, file_size),
            (resource.RLIMIT_CORE, 0),
        ):
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (most, most + 1))


def watch_the_clock(seconds: int, stop: Callable[[str], NoReturn]) -> None:
    """Stop a run that has had its processor time, or that uses none because it is waiting.

    Neither depends on how busy the machine is, as the time of day would.
    """

    def watch() -> None:
        before, idle = 0.0, 0
        while idle < IDLE_TICKS:
            sleep(TICK)
            used = time.process_time() - time.thread_time()
            if used > seconds:
                stop("time")
            before, idle = used, idle + 1 if used - before < 0.001 else 0
        stop("waiting")

    sleep = time.sleep
    threading.Thread(target=watch, daemon=True).start()


def give_up_root() -> None:
    """Gradescope starts us as root. Become nobody, provided that nobody can still import."""
    if sys.platform != "win32" and os.geteuid() == 0:
        library = Path(STANDARD_LIBRARY).resolve()
        if all(folder.stat().st_mode & stat.S_IXOTH for folder in [library, *library.parents]):
            with suppress(OSError):
                os.chown(".", NOBODY, NOBODY)
                os.setgroups([])
                os.setgid(NOBODY)
                os.setuid(NOBODY)


def hide_other_code() -> None:
    """Leave only the standard library to import, and say so to whoever asks for this package."""

    class ImportBlocker:
        def find_spec(self, name: str, *where: object) -> None:
            if name.partition(".")[0] == "etsp_teach":
                raise ImportError("etsp_teach cannot be used here: the work must be your own")

    home = Path(__file__).parent.parent
    sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != home.resolve()]
    sys.meta_path.insert(0, ImportBlocker())  # type: ignore[arg-type, unused-ignore]
    for name in [name for name in sys.modules if name.partition(".")[0] == __package__]:
        del sys.modules[name]
