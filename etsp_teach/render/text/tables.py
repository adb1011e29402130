"""The data structure that a tour method is working on, as a small table."""

from collections import Counter
from collections.abc import Sequence
from heapq import nlargest, nsmallest
from itertools import islice
from math import fsum

from attrs import frozen

from etsp_teach.geometry import cycle_edges
from etsp_teach.render.steps import Step
from etsp_teach.render.text.chain_captions import gains_of
from etsp_teach.render.text.plots import Curve, curves
from etsp_teach.support.wording import cities, counted, printable, ratio
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import Entry

HIDDEN = "?"


@frozen
class LiveTable:
    """The first column is a number or a name; `current` is the row that this step touched."""

    title: str
    columns: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    current: int | None = None
    unlisted: int = 0
    curves: Sequence[Curve] = ()  # drawn above it


def live_table(step: Step, most: int = 7, *, secret: bool = False) -> LiveTable | None:
    """At most `most` rows; None during the triangulation, whose structure is the recursion.

    With `secret`, neither the scores nor their order tell which city is next.
    """
    if step.trace.program and step.event.phase not in ("improve", "bound"):
        return _watched(step, most)
    match step.event.phase:
        case "build":
            return _WHILE_BUILDING[step.trace.tour_method.live_table](step, most, secret)
        case "brute-force":
            return _stranded(step, most)
        case "backtrack":
            return _catalogue(step, most)
        case "chains":
            return _chain(step, most)
        case "kicks":
            return _kicks(step, most)
        case "bound":
            return _rounds(step, most)
        case "search":
            return _search_tree(step, most)
        case "improve":
            return _moves(step, most)
        case "result":
            return _summary(step)
    return None


def _queue(step: Step, most: int, secret: bool) -> LiveTable:
    state, event = step.state, step.event
    entries, touched, note = state.queue[:most], None, ""
    if secret:
        entries = nsmallest(most, state.queue, key=lambda entry: (entry.k, entry.i))
    elif isinstance(event, ev.QueuePush):
        touched, note = Entry(event.ratio, *event.edge, event.point), "new"
        if touched not in entries:
            entries[-1], note = touched, f"new, in place {state.queue.index(touched) + 1}"
    elif isinstance(event, ev.QueuePop | ev.QueueDiscard | ev.Insert) and state.popped:
        notes = {"queue_pop": "popped", "queue_discard": "discarded", "insert": "inserted"}
        touched, note = state.popped, notes[event.kind]
        entries = [touched, *entries[: most - 1]]

    def row(entry: Entry) -> tuple[str, ...]:
        stale = entry.k in state.links or entry.j not in state.links.get(entry.i, ())
        remark = note if entry == touched else "stale" if stale else ""
        score = HIDDEN if secret else ratio(entry.ratio)
        return score, step.edge(entry[1:3]), step.name(entry.k), remark

    just_popped = touched is not None and touched is state.popped
    title = f"Queue: {counted(len(state.queue), 'entry', 'entries')}"
    if just_popped:
        title = f"Queue: the popped entry, and {len(state.queue):,} left"
    if secret:
        title += ", order hidden"
    queued = len(entries) - 1 if just_popped else len(entries)
    return LiveTable(
        title,
        ("ratio", "edge", "city", ""),
        [row(entry) for entry in entries],
        entries.index(touched) if touched else None,
        len(state.queue) - queued,
    )


def _catalogue(step: Step, most: int) -> LiveTable:
    """A window on B2, round the entry that is being looked up."""
    edges, edge = list(step.state.b2), getattr(step.event, "edge", None)
    found = edges.index(edge) if edge in step.state.b2 else None
    start = max(0, min((found or 0) - most // 2, len(edges) - most))
    rows = [
        (str(number), step.edge(key), step.name(step.state.b2[key]))
        for number, key in enumerate(edges[start : start + most], start + 1)
    ]
    current = None if found is None else found - start
    title = f"B2: {counted(len(edges), 'insertion')}"
    return LiveTable(title, ("no.", "edge", "city"), rows, current, len(edges) - len(rows))


def _stranded(step: Step, most: int) -> LiveTable:
    point = getattr(step.event, "point", None)
    left = [city for city in step.state.stranded if city == point or city not in step.state.links]
    rows = [(str(number), step.name(city)) for number, city in enumerate(left[:most], 1)]
    current = 0 if left[:1] == [point] else None
    return LiveTable("Stranded cities", ("no.", "city"), rows, current, len(left) - len(rows))


def _scores(step: Step, most: int, secret: bool) -> LiveTable:
    bids, columns = step.state.bids, step.scoring.columns
    best = nlargest if step.scoring.greatest_wins else nsmallest
    head = sorted(bids)[:most] if secret else best(most, sorted(bids), key=lambda c: bids[c][0])
    rows = [
        (HIDDEN if secret else step.score(bids[city][0]), step.name(city), step.edge(bids[city][1]))
        for city in head
    ]
    chosen = 0 if isinstance(step.event, ev.Select) and not secret else None
    return LiveTable(
        f"Off the tour: {cities(len(bids))}", columns, rows, chosen, len(bids) - len(rows)
    )


def _layers(step: Step, most: int, secret: bool) -> LiveTable:
    rows = [(step.length(layer.length), step.edge(layer.path)) for layer in step.state.layers]
    fresh = isinstance(step.event, ev.Layer)
    return _latest("Shortest path of each size", ("length", "path"), rows, most, fresh)


def _path(step: Step, most: int, secret: bool) -> LiveTable:
    recent = step.trace.events[max(0, step.number - most) : step.number]
    edges = [event.edge for event in recent if isinstance(event, ev.Extend)]
    rows = [(step.length(step.state.cities.distance(*edge)), step.edge(edge)) for edge in edges]
    title = f"Path so far: {step.length(step.state.length)}"
    return LiveTable(title, ("length", "latest edges"), rows, len(rows) - 1 if rows else None)


def _start(step: Step, most: int, secret: bool) -> LiveTable:
    rows = [("cities", f"{len(step.trace.cities):,}"), ("length", step.length(step.state.length))]
    return LiveTable("The first tour", ("name", "value"), rows[:most])


_WHILE_BUILDING = {
    "queue": _queue,
    "scores": _scores,
    "layers": _layers,
    "path": _path,
    "start": _start,
}


def _chain(step: Step, most: int) -> LiveTable:
    event = step.event
    assert isinstance(event, ev.ChainLink | ev.ChainGiveUp | ev.ChainClose)
    chain = sum(event.removed, ()) if isinstance(event, ev.ChainClose) else event.chain
    rows = [
        (
            step.length(link.running),
            step.edge(link.joined or ()),
            step.edge(link.broken),
            step.length(link.closed) if link.joined else "",
        )
        for link in gains_of(step, chain)
    ]
    title = f"The chain: {counted(len(rows) - 1, 'link')}"
    return _latest(title, ("gain", "join", "break", "if closed"), rows, most, fresh=True)


def _kicks(step: Step, most: int) -> LiveTable:
    kicks, rows = step.state.kicks, []
    for number, kick in enumerate(kicks[-most:], max(0, len(kicks) - most) + 1):
        gain = -kick.gain + 0 if isinstance(kick, ev.KickUndone) else kick.gain
        outcome = {"kick_kept": "kept", "kick_undone": "undone"}.get(kick.kind)
        rows.append((f"{number:,}", step.length(gain) if outcome else "", outcome or "in repair"))
    title = f"Kicks. The tour: {step.length(step.state.length)}"
    return _latest(title, ("kick", "gain", "outcome"), rows, most, fresh=bool(rows))


def _rounds(step: Step, most: int) -> LiveTable:
    state = step.state
    rows = [
        (str(number), step.length(value), "all pairs" if is_confirmed else "candidates")
        for number, value, is_confirmed in state.rounds
    ]
    title, fresh = f"Towards {step.length(state.length)}", isinstance(step.event, ev.LeastTree)
    return _latest(title, ("round", "value", "over"), rows, most, fresh)


def _search_tree(step: Step, most: int) -> LiveTable:
    """Each branch is indented below the one that it is half of. If there are too many, a
    finished branch stands for all those below it.
    """
    nodes = step.state.nodes
    if len(nodes) > most:
        way = nodes[-1].explored.choices
        nodes = [n for n in nodes if (above := n.explored.choices[:-1]) == way[: len(above)]]
        nodes = nodes[-most:]
    top = min(len(node.explored.choices) for node in nodes)
    rows = []
    for explored, outcome in nodes:
        name = "every tour"
        if explored.choices:
            edge, is_forced = explored.choices[-1]
            name = f"{'with' if is_forced else 'without'} {step.edge(edge)}"
        bound = step.length(explored.bound) if explored.edges else "none"
        fate = outcome.kind if outcome else ""
        fate = {"cut_off": "cut off", "divide": "divided", "better_tour": "a tour"}.get(fate, "")
        rows.append((bound, "· " * (len(explored.choices) - top) + name, fate))
    count = len(step.state.nodes)
    title = f"Search tree: {counted(count, 'branch', 'branches')}"
    return LiveTable(title, ("bound", "branch", "outcome"), rows, len(rows) - 1, count - len(rows))


def _watched(step: Step, most: int) -> LiveTable:
    """The values that one's own method watches or, if there are none, what it has drawn."""
    state, title = step.state, "Watched values"
    rows = [(printable(name), printable(value)) for name, value in state.watched.items()]
    if not rows:
        title, edges = "So far", state.tour_edges() if state.links else [*state.edges]
        edges += [] if state.links else [edge for edge, _ in state.grouped]
        if isinstance(step.event, ev.TourDone):
            title, edges = "Result", cycle_edges(step.event.order)
        elif isinstance(step.event, ev.EdgesDone):
            title = "Result"
        elif isinstance(step.event, ev.Fault) and step.event.returned is not None:
            title, edges = "Returned", list(step.event.returned)
        length = fsum(state.distance(a, b) for a, b in edges)
        rows = [("edges", f"{len(edges):,}")]
        if not state.points or title != "So far":  # whose edges may be of any length
            rows.append(("their length", step.length(length)))
    unlisted = max(0, len(rows) - most)
    return LiveTable(title, ("name", "value"), rows[:most], None, unlisted, curves(step))


def _moves(step: Step, most: int) -> LiveTable:
    moves = step.state.exchanges
    rows = [
        (
            step.length(move.gain),
            "2-opt" if len(move.added) == 2 else "Or-opt",
            step.edges(move.added),
        )
        for move in list(islice(reversed(moves), most))[::-1]
    ]
    fresh = isinstance(step.event, ev.Exchange)
    return _latest(
        f"Moves so far: {len(moves):,}", ("gain", "move", "new edges"), rows, most, fresh
    )


def _summary(step: Step) -> LiveTable:
    counts = {
        "circle tests": ev.CircleTest,
        "edges deleted": ev.EdgeDelete,
        "queue pops": ev.QueuePop,
        "flips": ev.Flip,
        "insertions": ev.Insert,
        "by brute force": ev.BruteInsert,
        "moves": ev.Exchange,
        "chains closed": ev.ChainClose,
        "chains given up": ev.ChainGiveUp,
        "kicks": ev.Kick,
        "kicks kept": ev.KickKept,
        "branches": ev.Explore,
        "branches cut off": ev.CutOff,
    }
    by_type = step.trace.derived(_count_events)
    totals = {
        what: sum(count for its_type, count in by_type.items() if issubclass(its_type, kind))
        for what, kind in counts.items()
    }
    totals["moves"] = len(step.state.exchanges)  # for a chain or a kick is an exchange too
    rows = [(f"{total:,}", what) for what, total in totals.items() if total]
    return LiveTable("The whole run", ("count", "of"), rows or [(f"{len(step.trace):,}", "steps")])


def _count_events(trace: Trace) -> Counter[type[ev.Event]]:
    return Counter(map(type, trace))


def _latest(
    title: str, columns: tuple[str, ...], rows: Sequence[tuple[str, ...]], most: int, fresh: bool
) -> LiveTable:
    return LiveTable(title, columns, rows[-most:], len(rows[-most:]) - 1 if fresh else None)
