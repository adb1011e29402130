"""A matter of speed in CPython, and no part of any algorithm."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Put off the search for reference cycles until a large result is built.

    As the result grows, the garbage collector would search it again and again, and in vain: we
    make no cycles to speak of. Reference counting frees what we drop, paused or not.
    """
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
