"""What the package raises and warns. Each message names the cause and, where it can, the cure."""

from collections.abc import Collection
from numbers import Integral
from typing import Any


class EtspError(Exception):
    """The base of every error that is raised on purpose."""


class InputError(EtspError, ValueError):
    """A file, a value or an option cannot be used as given."""


class TraceError(InputError):
    """A trace is damaged, or was saved by a newer release."""


class LimitError(InputError):
    """The job is larger than a documented limit."""


class MethodError(InputError):
    """One's own method failed, or returned a wrong result.

    `trace` has the steps so far, and a last one that draws the fault. It is None if the function
    never ran, or has too many cities to trace. `line` is the line at fault, if that is known.
    A run that meets the step limit keeps only its first steps.
    """

    def __init__(self, message: str, trace: Any = None, line: int | None = None) -> None:
        super().__init__(message)
        self.trace, self.line = trace, line


class StoppedMethod(KeyboardInterrupt):
    """Ctrl-C has stopped one's own method. `error` names the line, and has the steps so far."""

    def __init__(self, error: MethodError) -> None:
        super().__init__(str(error))
        self.error, self.trace, self.line = error, error.trace, error.line


class UnfinishedProof(KeyboardInterrupt):
    """Ctrl-C has stopped branch and bound. `tour` is the best so far, and `bound` is a length
    that no tour is shorter than.
    """

    def __init__(self, message: str, tour: Any, bound: float) -> None:
        super().__init__(message)
        self.tour, self.bound = tour, bound


class OutputError(EtspError, OSError):
    """A file could not be written. What stood there before is unchanged."""


class MissingExtraError(EtspError, ImportError):
    """The job needs an optional dependency."""

    @classmethod
    def needed_for(cls, job: str, extra: str) -> "MissingExtraError":
        return cls(
            f"{job} needs the '{extra}' extra. In the folder that you installed etsp_teach from, "
            f'run: python -m pip install ".[{extra}]"'
        )


class EtspWarning(UserWarning):
    """The job went ahead, but there is something that the user should know."""


def check_choice(what: str, value: object, choices: Collection[str]) -> None:
    """Refuse a value that is not among the choices, and list them."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {what} {value!r}; choose from {', '.join(choices)}")


def whole_number(what: str, value: object, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} must be a whole number, {least} or more, but got {value!r}")
    return int(value)
