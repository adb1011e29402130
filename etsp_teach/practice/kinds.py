"""The kinds of question, in the order of the lessons. Lessons link to them by name."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from etsp_teach.course.built_in.break_it.worksheet import BREAK_IT
from etsp_teach.course.built_in.compare_by_hand import COMPARE_BY_HAND
from etsp_teach.course.built_in.merge_by_hand import MERGE_BY_HAND
from etsp_teach.course.built_in.queue_by_hand import QUEUE_BY_HAND
from etsp_teach.course.worksheets.challenges import Goals
from etsp_teach.course.worksheets.problem import ProblemGenerator
from etsp_teach.course.worksheets.quiz import Rules
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.practice.moves_and_bounds import (
    ONE_TREE,
    PENALTIES,
    TWO_OPT,
    one_tree_bound,
    one_tree_edges,
    two_opt_move,
)


class QuestionKind(NamedTuple):
    name: str
    title: str
    parts: Sequence[ProblemGenerator]  # each gets the same random choices, and so the same cities
    rules: Rules
    goals: Goals | None = None


class Topic(NamedTuple):
    name: str
    title: str
    kinds: Sequence[QuestionKind]


DETERMINANT = (
    "Determinant",
    "Multiply each row's x² + y² by the cross product of the next two rows, going round from the "
    "last row to the first, and add up the three results. The cross product of (a, b) and (c, d) "
    "is ad − bc.",
)


def _from(sheet: Worksheet, *questions: tuple[str, ...]) -> Topic:
    """Each question has a name, a title, and the terms of the sheet's rules that it needs."""
    rules = dict([*sheet.rules, DETERMINANT])
    kinds = [
        QuestionKind(name, title, [generator], [(term, rules[term]) for term in terms], sheet.goals)
        for (name, title, *terms), generator in zip(questions, sheet.generators, strict=True)
    ]
    return Topic(sheet.name, sheet.title, kinds)


def _tree_and_bound(has_penalty: bool) -> list[ProblemGenerator]:
    return [partial(one_tree_edges, has_penalty), partial(one_tree_bound, has_penalty)]


TOPICS = [
    _from(
        MERGE_BY_HAND,
        ("lower-tangent", "The lower tangent", "Tangents"),
        ("upper-tangent", "The upper tangent", "Tangents"),
        ("circle-test", "The circle test", "Circle test", "Determinant"),
        ("edge-survives", "Does the edge survive?", "Zigzag", "Circle test", "Determinant"),
        ("winner", "Which candidate wins?", "Zigzag", "Circle test", "Determinant"),
        ("next-rung", "The next rung", "Zigzag", "Circle test", "Determinant"),
        ("whole-merge", "A whole merge", "Zigzag", "Circle test", "Determinant"),
    ),
    _from(
        QUEUE_BY_HAND,
        ("cost-ratio", "A cost ratio", "Entries"),
        ("first-pop", "Which entry pops?", "Entries", "The loop"),
        ("stale-entries", "The next insertion", "Entries", "The loop"),
        ("new-entries", "What joins the queue?", "Entries", "The loop"),
        ("flip", "A flip", "Entries", "Flips"),
        ("read-b2", "Reading the tour out of B2", "The loop"),
        ("whole-run", "A whole run", "Entries", "The loop", "Flips", "Ties"),
    ),
    _from(
        COMPARE_BY_HAND,
        ("spanning-tree", "The minimum spanning tree", "Minimum spanning tree (MST)"),
        ("efficiency", "Efficiency", "Efficiency"),
        ("mst-bound", "How bad can it be?", "Efficiency"),
        ("nearest-neighbor", "Nearest neighbour", "Nearest neighbour"),
        ("farthest-insertion", "Farthest insertion", "Farthest insertion"),
        ("stewart", "Stewart's choice", "Stewart"),
        ("two-tours", "Two methods compared"),
    ),
    Topic(
        "bounds",
        "How short can a tour be?",
        [
            QuestionKind("two-opt", "A 2-opt move that gains", [two_opt_move], [TWO_OPT]),
            QuestionKind(
                "one-tree", "The 1-tree and its bound", _tree_and_bound(False), [ONE_TREE]
            ),
            QuestionKind(
                "penalty", "A 1-tree with a penalty", _tree_and_bound(True), [ONE_TREE, PENALTIES]
            ),
        ],
    ),
    _from(
        BREAK_IT,
        ("high-tangent", "A tangent that misses the lowest city", "Divide", "Tangents", "Ties"),
        ("force-a-deletion", "Force a deletion", "Divide", "Zigzag", "Ties"),
        ("force-a-crossing", "Make a tour cross itself", "Nearest neighbour", "Ties"),
        ("strand-a-city", "Strand a city", "Entries", "The loop", "Ties"),
        ("beat-heuristic-c", "Beat Heuristic C", "Entries", "The loop", "Flips", "Ties"),
    ),
]
KINDS = {kind.name: kind for topic in TOPICS for kind in topic.kinds}
