"""Every assignment."""

from etsp_teach.course import programming
from etsp_teach.course.assignment import Assignment
from etsp_teach.course.worksheets.break_it import BREAK_IT
from etsp_teach.course.worksheets.methods import METHODS
from etsp_teach.course.worksheets.queue_loop import QUEUE_LOOP
from etsp_teach.course.worksheets.zigzag import ZIGZAG
from etsp_teach.errors import check_choice

WORKSHEETS = ZIGZAG, QUEUE_LOOP, METHODS, BREAK_IT
ASSIGNMENTS: dict[str, Assignment] = {
    each.name: each for each in (*WORKSHEETS, *programming.ASSIGNMENTS)
}


def assignment_named(name: str) -> Assignment:
    check_choice("assignment", name, ASSIGNMENTS)
    return ASSIGNMENTS[name]
