"""Every assignment, in the order that `assign --list` shows them."""

from etsp_teach.course.assignment import Assignment
from etsp_teach.course.built_in.break_it.worksheet import BREAK_IT
from etsp_teach.course.built_in.code_predicates.checks import CodePredicates
from etsp_teach.course.built_in.code_queue.checks import CodeQueue
from etsp_teach.course.built_in.code_tangents.checks import CodeTangents
from etsp_teach.course.built_in.code_zigzag.checks import CodeZigzag
from etsp_teach.course.built_in.compare_by_hand import COMPARE_BY_HAND
from etsp_teach.course.built_in.merge_by_hand import MERGE_BY_HAND
from etsp_teach.course.built_in.queue_by_hand import QUEUE_BY_HAND
from etsp_teach.course.built_in.tour_contest.contest import TourContest
from etsp_teach.support.errors import check_choice

ASSIGNMENTS: dict[str, Assignment] = {
    assignment.name: assignment
    for assignment in (
        MERGE_BY_HAND,
        QUEUE_BY_HAND,
        COMPARE_BY_HAND,
        BREAK_IT,
        CodePredicates(),
        CodeTangents(),
        CodeZigzag(),
        CodeQueue(),
        TourContest(),
    )
}


def assignment_named(name: str) -> Assignment:
    check_choice("assignment", name, ASSIGNMENTS)
    return ASSIGNMENTS[name]
