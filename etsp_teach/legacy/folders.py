"""An assignment as an earlier format of the folder has it. Marking goes by the stored key, so only
the making of a copy differs.
"""

from copy import copy

from etsp_teach.course.assignment import Kind
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.programming.programming_assignment import ProgrammingAssignment
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.legacy.format_1 import code_predicates, code_queue, code_tangents, code_zigzag
from etsp_teach.legacy.format_1.edition import FirstEdition

CHECKS = {
    "code-predicates": code_predicates,
    "code-tangents": code_tangents,
    "code-zigzag": code_zigzag,
    "code-queue": code_queue,
}


def in_earlier_format(assignment: Kind, version: int) -> Kind:
    earlier = copy(assignment)
    if isinstance(earlier, Worksheet):
        earlier.edition = FirstEdition(is_built_in=earlier.name in ASSIGNMENTS)
    elif isinstance(earlier, ProgrammingAssignment) and earlier.name in CHECKS:
        earlier.public, earlier.hidden = CHECKS[earlier.name].PUBLIC, CHECKS[earlier.name].HIDDEN
    return earlier
