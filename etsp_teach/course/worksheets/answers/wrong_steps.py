"""The first wrong decision of a whole merge or run, with its working and its figure.

A key holds only the cities, so the run is made again here. No mark depends on it.
"""

from collections.abc import Sequence
from itertools import zip_longest

from attrs import frozen

from etsp_teach.course.worksheets.answers.answer_forms import Edge, closed_edges
from etsp_teach.course.worksheets.answers.part_marks import misplaced, subtour_edges
from etsp_teach.course.worksheets.authoring.city_sets import halves_of
from etsp_teach.course.worksheets.authoring.notation import entry, path, worked_determinant
from etsp_teach.course.worksheets.authoring.runs import (
    captions_of,
    events_of,
    traced_tour,
    traced_triangulation,
)
from etsp_teach.geometry import Cities, Pair, Plane
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.scenes.tour_scenes import tour_so_far
from etsp_teach.render.steps import step_at
from etsp_teach.solving import Tour
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

OPENING = "The first decision that went wrong is"


@frozen
class WrongStep:
    remark: str
    working: Sequence[str]
    scene: Scene


Test = tuple[int, ev.CircleTest]  # with the number of its step


def wrong_rung(cities: Cities, theirs: Sequence[Edge], right: Sequence[Edge]) -> WrongStep | None:
    """Both lists begin with the lower tangent."""
    trace = traced_triangulation(cities)
    rungs = events_of(trace, ev.Rung)[-len(right) :]
    if [{cities.labels[city] for city in rung.edge} for _, rung in rungs] != [*map(set, right)]:
        return None  # the key was made by a release that merges in another way
    at = next(n for n, (a, b) in enumerate(zip_longest(theirs, right)) if a != b)
    if at == len(right):
        last, top = rungs[-1]
        remark = f"{OPENING} to go on after {path(cities, top.edge)}, the upper tangent."
        return WrongStep(remark, captions_of(trace, [last + 1]), step_scene(step_at(trace, last)))

    (first, base), (last, rung) = rungs[at - 1 : at + 1]
    drawn = [*map(cities.labels.index, theirs[at])] if at < len(theirs) else []
    drawn.sort(key=cities.coordinates.__getitem__)
    remark = (
        f"{OPENING} on the base {path(cities, base.edge)}. Rung {at + 1} is "
        f"{path(cities, rung.edge)}, "
        + (f"not {path(cities, drawn)}." if drawn else "but your list stops before it.")
    )
    new = [city for city in drawn if city not in base.edge]
    tests = [(n, test) for n, test in events_of(trace, ev.CircleTest, rungs[0][0]) if n < last]
    test = _test_against(cities, tests, base.edge, new[0]) if len(new) == 1 else None
    if drawn and not test:
        remark += (
            f" {cities.labels[new[0]]} is no candidate on this base."
            if len(new) == 1
            else " A new rung keeps just one end of the base."
        )
    test = test or next(((n, t) for n, t in tests if n > first and t.purpose == "winner"), None)
    step = _worked_test(trace, remark, test, last)
    if drawn:
        step.scene.draw("offer", [(drawn[0], drawn[1])], "your rung")
    return step


def _test_against(cities: Cities, tests: list[Test], base: Pair, chosen: int) -> Test | None:
    """The earliest test that, taken the other way, makes this city the winner."""
    plane = Plane(cities.coordinates)
    if plane.turn(*base, chosen) <= 0:
        return None
    on_base = [(number, test) for number, test in tests if test.circle[:2] == base]
    winner = [(number, test) for number, test in on_base if test.purpose == "winner"]
    has_lost = any(chosen in (test.circle[2], test.point) for _, test in winner)
    for number, test in tests:
        end, candidate = int(test.purpose == "right"), test.circle[2]
        if test.purpose == "winner" or not test.inside or test.circle[end] != base[end]:
            continue
        is_rival = has_lost and (chosen in halves_of(cities)[0]) == (test.purpose == "right")
        is_above = plane.turn(*base, candidate) > 0
        # They kept the edge: either they took its candidate, or theirs beat that one.
        if chosen == candidate or (
            is_rival and is_above and plane.in_circle(*base, candidate, chosen)
        ):
            return number, test
    if has_lost:
        return winner[0]
    return next(((n, test) for n, test in on_base if test.point == chosen), None)


def _worked_test(trace: Trace, remark: str, test: Test | None, rung_step: int) -> WrongStep:
    if not test:  # only one side had a candidate
        scene = step_scene(step_at(trace, rung_step))
        return WrongStep(remark, captions_of(trace, [rung_step]), scene)
    number, event = test
    cities = trace.cities
    value, arithmetic = worked_determinant(cities, event.circle, event.point)
    scene = step_scene(step_at(trace, number))
    scene.explain("pen", "circle", f"circle: determinant {value}".replace("-", "−"))
    deletes = event.inside and event.purpose != "winner"
    numbers = [number, number + 1, rung_step] if deletes else [number, rung_step]
    opening = (
        f"On the base {path(cities, event.circle[:2])}, test {cities.labels[event.point]} "
        f"against the circle through {path(cities, event.circle)}."
    )
    return WrongStep(remark, [opening, *arithmetic, *captions_of(trace, numbers)], scene)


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
