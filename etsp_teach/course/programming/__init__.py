"""Programming assignments: a student writes one of the algorithms, and hidden checks mark it.

    key ─ exercise.call ─▶ runner ─▶ child/ (a subprocess: loads, calls, counts)
                                        │ what it returned
    marks ◀─ feedback ◀─ exercise.judge ◀┘

Each assignment's folder holds its starter, model, hand-out, checks and judge.
"""

from etsp_teach.course.programming.predicates.checks import Predicates
from etsp_teach.course.programming.queue_loop.checks import QueueLoop
from etsp_teach.course.programming.tangents.checks import Tangents
from etsp_teach.course.programming.zigzag.checks import Zigzag

ASSIGNMENTS = (Predicates(), Tangents(), Zigzag(), QueueLoop())

__all__ = ["ASSIGNMENTS"]
