"""A step's pseudocode, with its line. The tour methods' is in trace/methods.py."""

from functools import cache, lru_cache

from attrs import frozen

from etsp_teach.render.steps import Directions, Step
from etsp_teach.support.wording import printable
from etsp_teach.trace import events as ev
from etsp_teach.trace.methods import BOUND_TITLE, TRIANGULATION_TITLE, Code, run_title
from etsp_teach.trace.program import Program

COLUMNS, SPARE_ROWS = 44, 4  # of source in the player: its width, and its room for lines that wrap


@frozen
class Listing:
    """Our pseudocode, or the source of one's own method. With no source, it has no lines."""

    title: str
    lines: tuple[str, ...]
    current: int | None
    first_number: int | None = None  # of its first line in the file, if this is source

    def scrolled(self, rows: int, wraps: bool = True) -> "Listing":
        """At most so many lines, with the current one among them; fewer, if long source wraps."""
        start, most = first_in_view(len(self.lines), rows, self.current), rows + SPARE_ROWS
        if wraps and self.first_number is not None:
            while rows > 1 and _rows_taken(self.lines[start : start + rows]) > most:
                rows -= 1
                start = first_in_view(len(self.lines), rows, self.current)
        return Listing(
            self.title,
            self.lines[start : start + rows],
            None if self.current is None else self.current - start,
            None if self.first_number is None else self.first_number + start,
        )


def _rows_taken(lines: tuple[str, ...]) -> int:
    widths = ((len(line) + len(line.lstrip())) // 2 for line in lines)  # indents are halved
    return sum(1 + width // COLUMNS for width in widths)


def first_in_view(count: int, rows: int, current: int | None) -> int:
    """Scrolling goes by half a page, so that steps close together leave the text where it is.

    With no current line, the run is over, and the end is in view.

    >>> [first_in_view(40, 12, line) for line in (0, 8, 9, 14, 15, 39, None)]
    [0, 0, 6, 6, 12, 28, 28]
    """
    last, half = max(0, count - rows), max(1, rows // 2)
    if current is None:
        return last
    return max(0, min(last, (current - rows // 4) // half * half))


DELAUNAY: Code = (
    ("sort the cities by x, then y", "sort"),
    ("triangulate(S):", ""),
    ("  if S has at most 3 cities: join them; return", "base_case"),
    ("  cut S in two; triangulate each half", "split"),
    ("  walk to the {lower} tangent", "lower"),
    ("  walk to the {upper} tangent", "upper"),
    ("  add the {lower} tangent as the base", "first_rung"),
    ("  until the base is the {upper} tangent:", "merge_done"),
    ("    on each side, find a candidate, if any", "candidate"),
    ("      while its circle holds the next neighbour:", "circle_test"),
    ("        delete its edge; try that neighbour", "edge_delete"),
    ("    if there is one candidate, it wins", ""),
    ("    else {left} wins unless its circle holds {right}", "winner"),
    ("    add the winner's rung as the new base", "rung"),
    ("the boundary is the convex hull", "mesh_done"),
)
IMPROVE: Code = (
    ("every city waits for its turn", "improve_start"),
    ("while a city is waiting:", ""),
    ("  take one; near it, look for:", ""),
    ("    two edges to swap for shorter (2-opt)", "two_opt"),
    ("    1 to 3 cities to move (Or-opt)", "exchange"),
    ("  make the first move found; its cities wait", ""),
    ("swap any two edges that still cross (2-opt)", ""),
    ("return the tour", "tour_done"),
)
BOUND: Code = (
    ("every city's penalty ← 0", "bound_start"),
    ("for each round:", ""),
    ("  find the least 1-tree of the candidates", "least_tree"),
    ("  value ← its length, less 2 × the penalties", ""),
    ("  now and then: find it over all pairs", "confirm"),
    ("  raise the penalty at 3 or more edges,", "penalise"),
    ("    and lower it at 1 edge", ""),
    ("return the highest value over all pairs", "bound_done"),
)


def pseudocode(step: Step) -> Listing:
    trace, event = step.trace, step.event
    if event.phase in ev.PHASES["delaunay"]:
        title, code = TRIANGULATION_TITLE, DELAUNAY
    elif event.phase == "bound":
        title, code = BOUND_TITLE, BOUND
    elif event.phase == "improve" or (trace.improve and event.phase == "result"):
        title, code = "Improvement", IMPROVE
    elif trace.program:
        return _source(trace.program, event.line if isinstance(event, ev.OwnEvent) else None)
    else:
        title, code = run_title(trace.tour_method.title, trace.flips), trace.tour_method.pseudocode
    return _listing(title, code, _step_name(step), step.directions, trace.flips)


def _source(program: Program, line: int | None) -> Listing:
    """The function that holds this line, or else the method itself."""
    title = printable(program.title)
    if not program.source:
        return Listing(title, (), None)
    holding = [each for each in program.source if line and each.holds(line)]
    definition = (holding or program.source)[0]
    current = line - definition.first_line if line and holding else None
    return Listing(title, _printable_lines(definition.lines), current, definition.first_line)


@lru_cache(maxsize=16)
def _printable_lines(lines: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(" " * (len(line) - len(line.lstrip(" "))) + printable(line) for line in lines)


@cache
def _listing(title: str, code: Code, name: str, directions: Directions, flips: bool) -> Listing:
    lines = [text.format(**directions._asdict()) for text, _ in code]
    if not flips:
        lines = [line.replace("flip to a new k, or stop", "stop") for line in lines]
        lines = [line for line in lines if "the flip" not in line]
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
        case ev.QueueDiscard(reason="taken"):
            return "taken"
        case ev.QueuePush() if isinstance(step.previous, ev.QueuePush):
            return "second_push"
        case ev.ChainLink((_, _)):
            return "first_link"
        case ev.Layer(path) if len(path) == 2:
            return "first_layer"
        case ev.Extend() if isinstance(step.previous, ev.Layer):
            return "closing"
        case ev.Extend((_, there)) if len(step.state.links[there]) > 1:
            return "homeward"
        case ev.Exchange(removed) if step.event.phase == "improve" and len(removed) == 2:
            return "two_opt"
    return step.event.kind
