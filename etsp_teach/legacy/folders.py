"""An assignment as an earlier format of the folder has it. Marking goes by the stored key, so only
the making of a copy differs.
"""

from collections.abc import Callable
from copy import copy
from functools import partial

from attrs import evolve

from etsp_teach.course.assignment import Kind
from etsp_teach.course.built_in.code_predicates import cases
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.programming.exercise import Case
from etsp_teach.course.programming.programming_assignment import ProgrammingAssignment
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.legacy.format_1 import code_predicates, code_queue, code_tangents, code_zigzag
from etsp_teach.legacy.format_1.edition import FirstEdition
from etsp_teach.legacy.format_2.edition import SecondEdition

CHECKS = {
    "code-predicates": code_predicates,
    "code-tangents": code_tangents,
    "code-zigzag": code_zigzag,
    "code-queue": code_queue,
}
EDITIONS = {1: FirstEdition, 2: SecondEdition}
# In format 2 these had only the first of today's inputs.
FEWER_INPUTS: dict[str, Callable[[SeededRandom], list[Case]]] = {
    "orientation exactly": partial(cases.turns_with_rounding, count=1),
    "in circle exactly": partial(cases.circles_with_rounding, count=1),
    "orientation: where rounding misleads": cases.turns_with_rounding,
    "in_circle: where rounding misleads": cases.circles_with_rounding,
}
HANDOUT_WORDS = {
    "inputs": "The hidden checks use inputs drawn for you alone.",
    "loading": "A file that fails as it\nis imported earns nothing, and so does one that imports",
    "range": "",
}


def in_earlier_format(assignment: Kind, version: int) -> Kind:
    earlier = copy(assignment)
    if isinstance(earlier, Worksheet):
        earlier.edition = EDITIONS[version](is_built_in=earlier.name in ASSIGNMENTS)
    elif isinstance(earlier, ProgrammingAssignment):
        earlier.shares_hidden_inputs = earlier.checks_loading_at_home = False
        earlier.handout_words = HANDOUT_WORDS
        earlier.public, earlier.hidden = (
            [
                evolve(check, generate=FEWER_INPUTS.get(check.name, check.generate))
                for check in checks
            ]
            for checks in (earlier.public, earlier.hidden)
        )
        if version == 1 and (module := CHECKS.get(earlier.name)):
            earlier.public, earlier.hidden = module.PUBLIC, module.HIDDEN
    return earlier
