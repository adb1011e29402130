"""The first wrong step of a tour: a city in the wrong edge, or a move to the wrong city."""

from collections.abc import Sequence

from etsp_teach.course.worksheets.answer_forms import closed_edges
from etsp_teach.course.worksheets.notation import entry, path
from etsp_teach.course.worksheets.part_marks import misplaced, subtour_edges
from etsp_teach.course.worksheets.runs import captions_of, events_of, traced_tour
from etsp_teach.course.worksheets.wrong_steps.step import OPENING, WrongStep
from etsp_teach.geometry import Cities, Pair
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.scenes.tour_scenes import tour_so_far
from etsp_teach.render.steps import step_at
from etsp_teach.tours import Tour
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev


def wrong_insertion(
    cities: Cities, theirs: Sequence[str], right: Sequence[str]
) -> WrongStep | None:
    """For a run of Heuristic C."""
    tour, trace = traced_tour(cities)
    if tour.brute_force or not _agrees(tour, right):
        return None
    inserts = {cities.labels[event.point]: (n, event) for n, event in events_of(trace, ev.Insert)}
    hull = set(right) - set(inserts)
    if subtour_edges(theirs, hull) != subtour_edges(right, hull):
        return _wrong_hull(trace)
    name = misplaced(theirs, right, "".join(inserts))[0]
    number, insert = inserts[name]
    step = step_at(trace, number - 1)  # the pop
    on_tour = {cities.labels[city] for city in step.state.links}
    sides = [edge for edge in subtour_edges(theirs, on_tour | {name}) if name in edge]
    ends = {cities.labels.index(city) for edge in sides for city in edge - {name}}
    i, j = sorted(ends)
    i, j = (i, j) if (i, j) in step.state.tour_edges() else (j, i)
    k = insert.point

    scene = tour_so_far(step)
    for role, whose, (a, b) in ("new", "pops", insert.edge), ("offer", "yours", (i, j)):
        meaning = f"{whose}: {entry(cities, (a, b), k)}, ratio {_ratio(cities, (a, b), k):.2f}"
        scene.draw(role, [(a, k), (k, b)], meaning)
    scene.mark("chosen", [k])
    remark = (
        f"{OPENING} where {name} goes in. It goes into {path(cities, insert.edge)}, but your "
        f"tour has it between {cities.labels[i]} and {cities.labels[j]}."
    )
    return WrongStep(remark, _worked_pop(trace, number, insert, (i, j)), scene)


def wrong_move(cities: Cities, theirs: Sequence[str], right: Sequence[str]) -> WrongStep | None:
    """For a run of nearest neighbour. Their tour is read in the direction that agrees longer."""
    tour, trace = traced_tour(cities, "nearest-neighbor")
    if not _agrees(tour, right):
        return None
    order = [*map(cities.labels.index, theirs)]
    start = order.index(tour.order[0])
    onward = order[start:] + order[:start]
    at, chosen = max(
        next((n, city) for n, city in enumerate(way) if city != tour.order[n])
        for way in (onward, [onward[0], *onward[:0:-1]])
    )
    here, there = tour.order[at - 1 : at + 1]
    number, _ = events_of(trace, ev.Extend)[at - 1]
    scene = step_scene(step_at(trace, number))
    scene.explain("pen", "new", f"nearest: {cities.distance(here, there):.2f}")
    scene.draw("offer", [(here, chosen)], f"yours: {cities.distance(here, chosen):.2f}")
    names = cities.labels
    distances = ", ".join(f"{names[c]} {cities.distance(here, c):.2f}" for c in tour.order[at:])
    return WrongStep(
        f"{OPENING} at {names[here]}. The path goes on to {names[there]}, not {names[chosen]}.",
        [
            f"From {names[here]}, the distances to the cities not yet visited are {distances}.",
            *captions_of(trace, [number]),
        ],
        scene,
    )


def _agrees(tour: Tour, right: Sequence[str]) -> bool:
    """Does this release still find the tour that is in the key?"""
    return closed_edges([tour.cities.labels[city] for city in tour.order]) == closed_edges(right)


def _wrong_hull(trace: Trace) -> WrongStep:
    number, start = events_of(trace, ev.SubtourStart)[0]
    return WrongStep(
        f"{OPENING} the order of the hull, {path(trace.cities, start.order)}. "
        "Cities only ever go in between others, so the tour keeps that order.",
        captions_of(trace, range(number, len(trace)), ev.SubtourStart, ev.Insert),
        step_scene(step_at(trace, number)),
    )


def _worked_pop(trace: Trace, number: int, insert: ev.Insert, theirs: Pair) -> list[str]:
    """The flips so far, the ratios in the queue, and why their entry is not the one."""
    cities, state, k = trace.cities, step_at(trace, number - 1).state, insert.point
    live = [
        ((e.i, e.j), e.k) for e in state.queue if e.k not in state.links and e.j in state.links[e.i]
    ]
    lines = [f"By now the tour is {path(cities, state.tour())}."]
    lines += captions_of(trace, range(1, number), ev.Flip)
    lines += [
        f"{entry(cities, edge, city)} is in the queue, with ratio {_worked(cities, edge, city)}."
        for edge, city in dict.fromkeys([(insert.edge, k), *live])
    ]
    if (theirs, k) not in live:
        lines.append(
            f"Yours, {entry(cities, theirs, k)}, would have ratio {_worked(cities, theirs, k)}. "
            "But it is not in the queue: an edge offers only its connection point."
        )
    name = entry(cities, insert.edge, k)
    return [*lines, f"The least in the queue is {name}, so that pops and goes in."]


def _ratio(cities: Cities, edge: Pair, city: int) -> float:
    return sum(cities.distance(end, city) for end in edge) / cities.distance(*edge)


def _worked(cities: Cities, edge: Pair, city: int) -> str:
    detour = " + ".join(f"{cities.distance(end, city):.2f}" for end in edge)
    return f"({detour}) / {cities.distance(*edge):.2f} ≈ {_ratio(cities, edge, city):.2f}"
