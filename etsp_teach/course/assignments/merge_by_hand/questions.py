"""The questions on the merge."""

from collections.abc import Iterator
from itertools import pairwise, product

from etsp_teach.course.assignments.merge_by_hand.wrong_answers import (
    other_rungs,
    rungs_without_deletion,
    wrong_merges,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.city_sets import random_cities
from etsp_teach.course.worksheets.determinants import worked_determinant
from etsp_teach.course.worksheets.near_ties import CLEAR_OF_CIRCLE, circle_gap
from etsp_teach.course.worksheets.notation import path, paths
from etsp_teach.course.worksheets.problem import Mistake, Problem, Run
from etsp_teach.course.worksheets.runs import captions_of, events_of, traced_triangulation
from etsp_teach.geometry import Cities, Pair, Plane, turn
from etsp_teach.render.questions import Question, question
from etsp_teach.render.scenes.mesh_scenes import zigzag_so_far
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import step_at
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

OBVIOUS = 1.5  # a city further than this from a circle needs no test
FLIPPED_SIGN = (
    "That is what the circle test gives with its sign flipped. Take the three cities on the circle "
    "counterclockwise, and then a positive determinant means inside."
)


def tangent(which: ev.Tangent, rng: SeededRandom) -> Problem | None:
    """A walk of two or three moves, to a tangent that does not simply join the halves' extremes."""
    cities = random_cities(rng, 8)
    if not _has_open_cut(cities):
        return None
    trace, start = _last_merge(cities)
    first = next(
        at for at, event in events_of(trace, ev.TangentStart, start) if event.which == which
    )
    last, result = events_of(trace, ev.TangentFound, first)[0]
    end = result.edge
    outward = -1 if which == "lower" else 1
    height = [outward * y for _, y in cities.coordinates]
    extremes = max(range(4), key=height.__getitem__), max(range(4, 8), key=height.__getitem__)
    is_level = [height[city] for city in end] == [height[city] for city in extremes]
    if last - first - 1 not in (2, 3) or is_level:
        return None
    return Problem(
        title=f"The {which} tangent",
        prompt=f"The walk starts at {path(cities, (3, 4))}, the two cities nearest the cut. "
        f"Which edge is the {which} tangent?",
        scene=step_scene(step_at(trace, first)),
        form="edge",
        answer=path(cities, end),
        mistakes=list(_not_tangents(cities, outward, extremes)),
        working=captions_of(trace, range(first + 1, last + 1)),
        solution=step_scene(step_at(trace, last)),
    )


def _not_tangents(cities: Cities, outward: int, extremes: Pair) -> Iterator[Mistake]:
    side, most = ("above", "highest") if outward > 0 else ("below", "lowest")
    plane = Plane(cities.coordinates)
    outside = {
        (a, b): [city for city in range(8) if plane.turn(a, b, city) == outward]
        for a, b in product(range(4), range(4, 8))
    }
    # From the outside in, which puts the lines that look most like the tangent first.
    for line in sorted(outside, key=lambda line: (line != extremes, len(outside[line]))):
        beyond = outside[line]
        if len(beyond) == 6:
            yield Mistake(path(cities, line), "That is the other tangent: a sign is flipped.")
        elif beyond:
            why = f"{cities.labels[beyond[0]]} lies {side} that line, so the walk goes on."
            if line == extremes:
                why = f"The tangent need not join the {most} city of each half. {why}"
            yield Mistake(path(cities, line), why)


def determinant(rng: SeededRandom) -> Problem | None:
    cities = random_cities(rng, 4, size=6)
    a, b, c, tested = rng.shuffled(range(4))
    circle = (a, b, c) if turn(cities[a], cities[b], cities[c]) > 0 else (a, c, b)
    if not CLEAR_OF_CIRCLE <= circle_gap(cities, circle, tested) <= OBVIOUS:
        return None
    value, working = worked_determinant(cities, circle, tested)
    scene, solution = Scene(cities), Scene(cities)
    for each in scene, solution:
        each.outline("mesh", circle)
        each.mark("tested", [tested], "tested city")
    solution.circle(circle, "circle")
    return Problem(
        title="The circle test",
        marks=2,
        prompt=f"The triangle {path(cities, circle)} runs counterclockwise. What is the "
        f"determinant that tests {cities.labels[tested]} against its circle?",
        scene=scene,
        form="number",
        answer=str(value),
        mistakes=[Mistake(str(-value), FLIPPED_SIGN)],
        working=working,
        solution=solution,
    )


def decision(kind: str, rng: SeededRandom) -> Problem | None:
    """One circle test of a zigzag. Its outcome is chosen once, so neither is the safe guess."""
    inside = bool(rng.fork("outcome").below(2))
    cities = random_cities(rng, 8)
    trace, start = _last_merge(cities)
    for number, test in rng.shuffled(events_of(trace, ev.CircleTest, start)):
        if (test.purpose == "winner") != (kind == "winner") or test.inside != inside:
            continue
        is_fair = CLEAR_OF_CIRCLE <= circle_gap(cities, test.circle, test.point) <= OBVIOUS
        if is_fair and _has_open_cut(cities) and (asked := question(step_at(trace, number))):
            return _decision_problem(trace, asked, test)
    return None


def _decision_problem(trace: Trace, asked: Question, test: ev.CircleTest) -> Problem:
    is_winner = asked.kind == "winner"
    names = [trace.cities.labels[option.city] for option in asked.options]
    answers = names if is_winner else ["yes", "no"]
    _, working = worked_determinant(trace.cities, test.circle, test.point)
    prompt = asked.prompt
    if is_winner:
        prompt = f"The candidates are {' and '.join(names)}. {prompt}"
    return Problem(
        title="Which candidate wins?" if is_winner else "Does the edge survive?",
        prompt=prompt,
        scene=asked.scene,
        form="city" if is_winner else "yes-no",
        answer=answers[asked.answer],
        aliases=_candidate_aliases(trace.cities, test) if is_winner else {},
        mistakes=[Mistake(answers[1 - asked.answer], FLIPPED_SIGN)],
        working=[*working, asked.reason],
        solution=step_scene(step_at(trace, asked.step)),
    )


def _candidate_aliases(cities: Cities, test: ev.CircleTest) -> dict[str, str]:
    """A candidate may be named by its side, or by the rung that it would make."""
    left, right, on_left = test.circle
    aliases = {
        "left": on_left,
        "right": test.point,
        path(cities, (on_left, right)): on_left,
        path(cities, (left, test.point)): test.point,
    }
    return {alias: cities.labels[city] for alias, city in aliases.items()}


def next_rung(rng: SeededRandom) -> Problem | None:
    """A rung that takes one deletion, and that comes out wrong without it."""
    cities = random_cities(rng, 8)
    trace, start = _last_merge(cities)
    rungs = events_of(trace, ev.Rung, start)[:-1]  # the last is the upper tangent, which is drawn
    for (first, base), (last, rung) in pairwise(rungs):
        events = trace.events[first:last]
        deleted = [event.edge for event in events if isinstance(event, ev.EdgeDelete)]
        offered = [event for event in events if isinstance(event, ev.Candidate)]
        if len(deleted) != 1 or any(candidate.point is None for candidate in offered):
            continue
        left, right = base.edge
        on_left, on_right = (
            [c.point for c in offered if c.side == side and c.point is not None]
            for side in ("left", "right")
        )
        step = step_at(trace, first)
        without_deletion = next(rungs_without_deletion(step, base.edge))
        if without_deletion == rung.edge or not _is_clear(trace, first, last):
            continue
        gone = f"Edge {path(cities, deleted[0])} fails its circle test and must be deleted"
        wrong = {without_deletion: f"That is the rung if nothing is ever deleted. {gone} first."}
        for edge in [*product(on_left, [right]), *product([left], on_right)]:
            why = f"{gone}, so" if deleted[0][1] in edge else "In the last circle test,"
            wrong.setdefault(edge, f"{why} that candidate drops out.")
        solution = step_scene(step_at(trace, last))
        solution.draw("deleted", deleted, "deleted")
        return Problem(
            title="The next rung",
            marks=3,
            prompt=f"The base is {path(cities, base.edge)}. Find each side's candidate, and then "
            "the winner. Which edge is the next rung?",
            scene=zigzag_so_far(step, base.edge),
            form="edge",
            answer=path(cities, rung.edge),
            mistakes=[Mistake(path(cities, e), why) for e, why in wrong.items() if e != rung.edge],
            decoys=other_rungs(cities, base.edge, wrong),
            working=captions_of(trace, range(first + 1, last + 1)),
            solution=solution,
        )
    return None


def whole_merge(rng: SeededRandom) -> Problem | None:
    """Two triangles, merged by five rungs and one deletion, without which the rungs differ."""
    cities = random_cities(rng, 6)
    trace, _ = _last_merge(cities)
    numbers, rungs = zip(
        *((number, rung.edge) for number, rung in events_of(trace, ev.Rung)), strict=True
    )
    deleted = [event.edge for _, event in events_of(trace, ev.EdgeDelete)]
    if len(rungs) != 5 or len(deleted) != 1 or not _is_clear(trace, numbers[0], numbers[-1]):
        return None
    step = step_at(trace, numbers[0])
    without_deletion = (rungs[0], *rungs_without_deletion(step, rungs[0]))
    if without_deletion == rungs:
        return None
    mistakes, decoys = wrong_merges(cities, rungs, without_deletion, deleted[0])
    solution = step_scene(step_at(trace, numbers[-1] + 1))
    solution.draw("deleted", deleted, "deleted")
    return Problem(
        title="A whole merge",
        marks=6,
        run=Run.of("merge", cities),
        prompt=f"The first rung is the lower tangent, {path(cities, rungs[0])}. List all the "
        "rungs in the order that they are added, from that one to the upper tangent.",
        scene=zigzag_so_far(step, rungs[0]),
        form="rungs",
        answer=paths(cities, rungs),
        mistakes=mistakes,
        decoys=decoys,
        working=captions_of(
            trace, range(numbers[0], numbers[-1] + 1), ev.CircleTest, ev.EdgeDelete, ev.Rung
        ),
        solution=solution,
    )


def _last_merge(cities: Cities) -> tuple[Trace, int]:
    """A run, and how many of its steps come before the merge of its two halves."""
    trace = traced_triangulation(cities)
    return trace, events_of(trace, ev.TangentStart)[-2][0] - 1


def _has_open_cut(cities: Cities) -> bool:
    """Can the cut be drawn without touching a city?"""
    half = len(cities) // 2
    return cities[half - 1].x < cities[half].x


def _is_clear(trace: Trace, first: int, last: int) -> bool:
    tests = [event for event in trace.events[first:last] if isinstance(event, ev.CircleTest)]
    gaps = (circle_gap(trace.cities, test.circle, test.point) for test in tests)
    return _has_open_cut(trace.cities) and all(gap >= CLEAR_OF_CIRCLE for gap in gaps)
