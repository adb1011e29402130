"""A quiz question as plain data, ready to be written in a course system's format."""

from collections.abc import Sequence
from typing import NamedTuple

from attrs import frozen


@frozen
class Illustrated:
    """Some HTML, and the one SVG file that it shows."""

    html: str
    file_name: str
    svg: str


class Choice(NamedTuple):
    text: str
    is_right: bool
    feedback: str


@frozen(kw_only=True)
class QuizQuestion:
    title: str
    marks: int
    text: Illustrated
    solution: Illustrated
    choices: Sequence[Choice]  # the right one first
    tolerance: float | None  # for a number that is typed; None for a multiple choice
