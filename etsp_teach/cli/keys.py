"""Key presses, one at a time and by name."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

NAMES = {
    "\r": "enter",
    "\n": "enter",
    "\x7f": "backspace",
    "\b": "backspace",
    "\x1b": "escape",
}
ESCAPES = {
    "A": "up", "B": "down", "C": "right", "D": "left", "5~": "page up", "6~": "page down",
    "H": "home", "1~": "home", "7~": "home", "F": "end", "4~": "end", "8~": "end",
}  # fmt: skip
WINDOWS = {
    "H": "up", "P": "down", "M": "right", "K": "left", "I": "page up", "Q": "page down",
    "G": "home", "O": "end",
}  # fmt: skip
_KEY = re.compile(r"\x1b[\[O]([0-9;]*[A-Za-z~])|.", re.DOTALL)


def named(typed: str) -> list[str]:
    r"""
    >>> named("\x1b[Cq\r")
    ['right', 'q', 'enter']
    """
    return [ESCAPES.get(k[1], "") if k[1] else NAMES.get(k[0], k[0]) for k in _KEY.finditer(typed)]


@contextmanager
def keyboard() -> Iterator[Iterator[str]]:
    """The terminal's keys; or, if what we print goes to no terminal, those on standard input."""
    if not sys.stdout.isatty() and not sys.stdin.isatty():
        yield iter(named(sys.stdin.read()))
        return
    with _terminal_keys() as keys:
        yield keys


if sys.platform == "win32":
    import msvcrt

    @contextmanager
    def _terminal_keys() -> Iterator[Iterator[str]]:
        def press() -> str:
            key = msvcrt.getwch()
            if key == "\x03":
                raise KeyboardInterrupt
            return WINDOWS.get(msvcrt.getwch(), "") if key in "\0\xe0" else NAMES.get(key, key)

        yield iter(press, None)

else:
    import termios
    import tty

    @contextmanager
    def _terminal_keys() -> Iterator[Iterator[str]]:
        # Standard input may have been spent on the cities.
        terminal = (
            os.dup(sys.stdin.fileno()) if sys.stdin.isatty() else os.open("/dev/tty", os.O_RDONLY)
        )
        settings = termios.tcgetattr(terminal)
        try:
            tty.setcbreak(terminal, termios.TCSANOW)
            bursts = iter(lambda: os.read(terminal, 1024), b"")
            yield (key for burst in bursts for key in named(burst.decode(errors="replace")))
        finally:
            termios.tcsetattr(terminal, termios.TCSADRAIN, settings)
            os.close(terminal)
