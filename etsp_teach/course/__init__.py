"""Course work: a different copy of an assignment for each student, and its marking.

api.py         `assign` and `grade`, as public functions
assigning.py   from a roster to a folder of copies and keys, with copy_writer.py and workers.py
grading/       from submissions to marks, a gradebook and feedback
assignments/   the content, with a folder for each assignment
worksheets/    the engine for sheets
programming/   the engine for programs
submissions/   whose work it is, and which file
systems/       the file formats of Canvas, Moodle and their like
assignment.py  what every assignment provides

The names in `__all__` are public. Each is imported when it is first used, for Gradescope imports
this package without the libraries that worksheets need.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from etsp_teach.course.api import Assigned, Graded, assign, grade
    from etsp_teach.course.worksheets.city_sets import random_cities
    from etsp_teach.course.worksheets.figures import draw
    from etsp_teach.course.worksheets.notation import path
    from etsp_teach.course.worksheets.problem import Mistake, Problem
    from etsp_teach.course.worksheets.worksheet import Worksheet

__all__ = [
    "Assigned",
    "Graded",
    "Mistake",
    "Problem",
    "Worksheet",
    "assign",
    "draw",
    "grade",
    "path",
    "random_cities",
]

_HOMES = {
    "Assigned": "api",
    "Graded": "api",
    "assign": "api",
    "grade": "api",
    "random_cities": "worksheets.city_sets",
    "draw": "worksheets.figures",
    "path": "worksheets.notation",
    "Mistake": "worksheets.problem",
    "Problem": "worksheets.problem",
    "Worksheet": "worksheets.worksheet",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
