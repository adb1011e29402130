"""What a public check says when it fails. All below the imports is copied into their file."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from etsp_teach.course.programming.loop_guard import EndlessLoop


class WrongAnswer(AssertionError):
    pass


@contextmanager
def hint(text: str) -> Iterator[None]:
    """Add this hint to a failure, unless the function is not written yet."""
    __tracebackhide__ = True
    try:
        yield
    except NotImplementedError:
        raise
    except WrongAnswer as error:
        raise WrongAnswer(f"{error}\nHint: {text}") from None
    except (Exception, EndlessLoop) as error:
        raise WrongAnswer(f"{type(error).__name__}: {error}\nHint: {text}") from error


def expect(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise WrongAnswer(f"{what} should be {expected}, not {found}.")


def yielded(result: Any, most: int) -> list[tuple[int, ...]]:
    """The first steps that a function yields. A list of them will do too."""

    def should_yield(value: object) -> WrongAnswer:
        return WrongAnswer(f"your function returned {value!r}, and should yield its steps.")

    def steps() -> Iterator[Any]:
        if isinstance(value := (yield from result), tuple):
            raise should_yield(value)

    if result is None or (isinstance(result, tuple | list) and int in map(type, result)):
        raise should_yield(result)
    return [tuple(step) for step in islice(steps(), most)]
