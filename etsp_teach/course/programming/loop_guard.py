"""Ends an endless loop in a public check. All below this docstring is copied into their file.

Folders of format 1 get the same text, so it must not change.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any


class EndlessLoop(BaseException):
    """Not an Exception, so that `except Exception` in the loop cannot swallow it."""


@contextmanager
def watching(file: str, most: int) -> Iterator[None]:
    """Count the lines that `file` runs and the calls that it makes, and fail after `most`."""
    steps = 0

    def on_call(frame: FrameType, event: str, value: object) -> Any:
        nonlocal steps
        steps += 1
        if not frame.f_code.co_filename.endswith((f"/{file}", f"\\{file}")):
            return None
        last_line, last_opcode = frame.f_lineno, -1
        # Before Python 3.12, `while True: pass` is one opcode, which starts no new line.
        frame.f_trace_opcodes = sys.version_info < (3, 12)

        def on_step(frame: FrameType, event: str, value: object) -> Any:
            nonlocal steps, last_line, last_opcode
            if event == "opcode" and frame.f_lasti != last_opcode:
                last_opcode = frame.f_lasti
            elif event in ("line", "opcode"):
                steps += 1
                # Fail as the loop goes round, which is outside any `try` in its body.
                if steps > most and frame.f_lineno <= last_line:
                    where = f"{file}, line {frame.f_lineno}"
                    raise EndlessLoop(f"this seems to be an endless loop ({where})")
                last_line = frame.f_lineno
            return on_step

        return on_step

    debugger = sys.gettrace()
    sys.settrace(debugger or on_call)  # there can be only one, and a debugger needs it more
    try:
        yield
    finally:
        sys.settrace(debugger)
