"""The rules that the sheet prints, and its questions in order."""

from functools import partial

from etsp_teach.course.assignments import shared_rules
from etsp_teach.course.assignments.merge_by_hand.questions import (
    decision,
    determinant,
    next_rung,
    tangent,
    whole_merge,
)
from etsp_teach.course.worksheets.worksheet import Worksheet

CIRCLE_TEST = (
    "Circle test",
    "To test S against the circle through P, Q and R, take those three counterclockwise and "
    "subtract S from each. Each then gives a row (x, y, x² + y²). If the determinant of the three "
    "rows is positive, S is inside. A carefully drawn circle will tell you too.",
)

MERGE_BY_HAND = Worksheet(
    name="merge-by-hand",
    title="Tangents and the zigzag merge",
    summary="Walk to the tangents, work the circle test, and merge two triangulations.",
    rules=[shared_rules.TANGENTS, CIRCLE_TEST, shared_rules.ZIGZAG, shared_rules.MERGE_TIES],
    generators=[
        partial(tangent, "lower"),
        partial(tangent, "upper"),
        determinant,
        partial(decision, "survives"),
        partial(decision, "winner"),
        next_rung,
        whole_merge,
    ],
)
