"""Each algorithm in a few lines, and the line that a step belongs to."""

from attrs import frozen

from etsp_teach.render.steps import Step
from etsp_teach.trace import events as ev
from etsp_teach.wording import run_name


@frozen
class Listing:
    """Two spaces before a line are one level of indentation."""

    title: str
    lines: tuple[str, ...]
    current: int


# A line lists the steps that it stands for: kinds of event, some with a qualifier.
Code = tuple[tuple[str, str], ...]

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
HEURISTIC_C: Code = (
    ("file each edge's connection points in B1", "b1_build"),
    ("tour ← the hull; offer each of its edges", "subtour_start"),
    ("while the queue is not empty:", ""),
    ("  pop the entry (i, j, k) of least ratio", "queue_pop"),
    ("  if stale: discard; if k is taken, re-offer", "queue_discard"),
    ("  else: insert k; offer (i, k) and (k, j)", "insert"),
    ("insert stranded cities by brute force", "stranded brute_try brute_insert uncross"),
    ("backtrack through B2; return the tour", "backtrack tour_done"),
    ("offer(i, j):", ""),
    ("  k ← the connection point of (i, j) in B1", "b1_lookup"),
    ("  if k is taken: flip to a free k, or stop", "flip no_flip"),
    ("  push (i, j, k), with its cost ratio", "queue_push"),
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


def _insertion(start: str, bid: str, choice: str) -> Code:
    return (
        (f"tour ← {start}", "subtour_start"),
        ("while a city is off the tour:", ""),
        (f"  each finds its {bid}", "rescore"),
        (f"  k ← the city {choice}", "select"),
        ("  insert k where it adds least", "insert"),
        ("return the tour", "tour_done"),
    )


BEST_EDGE, NEAREST = "edge of least added length", "nearest city on the tour"
CODES: dict[str, Code] = {
    "c": HEURISTIC_C,
    "stewart": _insertion("the convex hull", BEST_EDGE, "of least cost ratio"),
    "hull-cheapest": _insertion("the convex hull", BEST_EDGE, "that adds least"),
    "nearest-insertion": _insertion("the first city", NEAREST, "nearest to the tour"),
    "farthest-insertion": _insertion("the first city", NEAREST, "farthest from the tour"),
    "nearest-neighbor": (
        ("path ← the first city", "path_start"),
        ("while a city is unvisited:", ""),
        ("  go on to the nearest such city", "extend"),
        ("go back to the first city", "homeward"),
        ("return the tour", "tour_done"),
    ),
    "exact": (
        ("start every path at the first city", "path_start"),
        ("for each size of set, from 1 up:", ""),
        ("  for each set S, and each k in S:", ""),
        ("    best[S, k] ← min best[S−k, j] + d(j, k)", "layer"),
        ("add the way home to each best[all, k]", "closing"),
        ("follow the least of those back", "extend homeward"),
        ("return the tour", "tour_done"),
    ),
}


def pseudocode(step: Step) -> Listing:
    trace, event = step.trace, step.event
    if event.phase in ev.PHASES["delaunay"] or trace.method is None:
        title, code = run_name(None), DELAUNAY
    elif event.phase == "improve" or (trace.improve and event.phase == "result"):
        title, code = "Improvement", IMPROVE
    else:
        title, code = run_name(trace.method, trace.flips), CODES[trace.method]
    lines = [text.format(**step.directions._asdict()) for text, _ in code]
    if not trace.flips:
        lines = [line.replace("flip to a free k, or stop", "stop") for line in lines]
    name = _step_name(step)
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
