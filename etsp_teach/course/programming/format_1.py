"""What a folder of format 1 has in place of the current checks. None of it may ever change."""

from collections.abc import Sequence
from typing import NamedTuple

from etsp_teach.course.programming.exercise import Check


class Format1(NamedTuple):
    """Its public checks have no hints, and their exercises write bare assertions."""

    public: Sequence[Check]
    hidden: Sequence[Check]
