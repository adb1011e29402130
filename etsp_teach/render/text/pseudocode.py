"""The pseudocode that a step belongs to, with its line. The tour methods' is in methods.py."""

from functools import cache

from attrs import frozen

from etsp_teach.methods import TRIANGULATION_TITLE, Code, run_title
from etsp_teach.render.steps import Directions, Step
from etsp_teach.trace import events as ev


@frozen
class Listing:
    """Two spaces before a line are one level of indentation."""

    title: str
    lines: tuple[str, ...]
    current: int


DELAUNAY: Code = (
    ("sort the cities by x, then y", "sort"),
    ("triangulate(S):", ""),
    ("  if S has at most 3 cities: join them", "base_case"),
    ("  cut S in two; triangulate each half", "split"),
    ("  walk to the {lower} tangent", "lower"),
    ("  walk to the {upper} tangent", "upper"),
    ("  add the {lower} tangent as the base", "first_rung"),
    ("  until the base is the {upper} tangent:", "merge_done"),
    ("    on each side, find a candidate", "candidate"),
    ("      if its circle holds the next neighbour:", "circle_test"),
    ("        delete its edge; try that neighbour", "edge_delete"),
    ("    the candidate with an empty circle wins", "winner"),
    ("    add its rung as the new base", "rung"),
    ("the boundary is the convex hull", "mesh_done"),
)
IMPROVE: Code = (
    ("every city waits for its turn", "improve_start"),
    ("while a city is waiting:", ""),
    ("  among its near neighbours, look for:", ""),
    ("    two edges to swap for shorter (2-opt)", "two_opt"),
    ("    1 to 3 cities to move (Or-opt)", "exchange"),
    ("  the ends of changed edges wait again", ""),
    ("return the tour", "tour_done"),
)


def pseudocode(step: Step) -> Listing:
    trace, event = step.trace, step.event
    if event.phase in ev.PHASES["delaunay"]:
        title, code = TRIANGULATION_TITLE, DELAUNAY
    elif event.phase == "improve" or (trace.improve and event.phase == "result"):
        title, code = "Improvement", IMPROVE
    else:
        title, code = run_title(trace.tour_method.title, trace.flips), trace.tour_method.pseudocode
    return _listing(title, code, _step_name(step), step.directions, trace.flips)


@cache
def _listing(title: str, code: Code, name: str, directions: Directions, flips: bool) -> Listing:
    lines = [text.format(**directions._asdict()) for text, _ in code]
    if not flips:
        lines = [line.replace("flip to a free k, or stop", "stop") for line in lines]
    current = next(index for index, (_, names) in enumerate(code) if name in names.split())
    return Listing(title, tuple(lines), current)


def _step_name(step: Step) -> str:
    match step.event:
        case ev.TangentStart(which) | ev.TangentStep(which) | ev.TangentFound(which):
            return which
        case ev.Rung(_, None):
            return "first_rung"
        case ev.CircleTest("winner"):
            return "winner"
        case ev.Extend() if isinstance(step.previous, ev.Layer):
            return "closing"
        case ev.Extend((_, there)) if len(step.state.links[there]) > 1:
            return "homeward"
        case ev.Exchange(removed) if step.event.phase == "improve" and len(removed) == 2:
            return "two_opt"
    return step.event.kind
