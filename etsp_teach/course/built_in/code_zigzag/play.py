"""Plays the merge of the two halves of any cities."""

from etsp_teach.course.built_in.code_zigzag.checks import MERGE
from etsp_teach.course.built_in.code_zigzag.diagnosis import MeshChange, replayed
from etsp_teach.course.built_in.code_zigzag.judge import merge_case
from etsp_teach.course.programming.answers import edge_text
from etsp_teach.course.programming.inputs import halves
from etsp_teach.course.programming.playing import HomeworkRun
from etsp_teach.solving import triangulate
from etsp_teach.support.errors import InputError
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import undirected


def play(run: HomeworkRun) -> None:
    if len(run.points) < 4:
        raise InputError("code-zigzag needs at least 4 different cities, two for each half")
    case = merge_case(run.points)
    left, right = map(tuple, halves(run.points))
    lower, upper = tangents = case["lower"], case["upper"]
    why = f"Your code merges them, from tangent {edge_text(lower)} to tangent {edge_text(upper)}."
    run.begin(MERGE, ev.ShowHalves(left, right, tuple(case["edges"]), (), tangents, why=why))
    steps = []
    for move in run.moves(MERGE, case):
        verb, a, b = move.value
        run.append((ev.AddEdge if verb == "connect" else ev.RemoveEdge)((a, b), line=move.line))
        steps.append(MeshChange(verb == "connect", undirected((a, b))))
    edges = sorted(replayed(set(case["edges"]), steps))
    run.end(ev.EdgesDone(tuple(edges), triangulate(run.points).hull))
