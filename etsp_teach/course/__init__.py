"""Course work: a different copy of an assignment for each student, and its marking.

assignment.py    what every assignment provides
api.py           `assign` and `grade`, as public functions
handing_out/     from a roster to a folder of copies and keys
class_handout/   the one page in which each student finds their copy
grading/         from submissions to marks, a gradebook and feedback
built_in/        the content of our own assignments
own_worksheets/  an instructor's worksheet, loaded and checked
worksheets/      the engine for sheets
programming/     the engine for programs
submissions/     whose work it is, and which file
systems/         the file formats of Canvas, Moodle and their like

The names in `__all__` are public. Each is imported when it is first used, for Gradescope imports
this package without the libraries that worksheets need.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from etsp_teach.course.api import Assigned, Graded, assign, grade
    from etsp_teach.course.worksheets.authoring.city_sets import random_cities
    from etsp_teach.course.worksheets.authoring.notation import path
    from etsp_teach.course.worksheets.figures import draw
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
    "random_cities": "worksheets.authoring.city_sets",
    "draw": "worksheets.figures",
    "path": "worksheets.authoring.notation",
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
