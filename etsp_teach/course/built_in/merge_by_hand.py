"""The worksheet on the merge: its tangents, its circle tests, and the zigzag itself."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import accumulate, pairwise, permutations, product

from etsp_teach.course.built_in import shared_rules
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.authoring.city_sets import (
    CLEAR_OF_CIRCLE,
    circle_gap,
    halves_of,
    sheet_cities,
)
from etsp_teach.course.worksheets.authoring.notation import path, paths, worked_determinant
from etsp_teach.course.worksheets.authoring.runs import captions_of, events_of, traced_triangulation
from etsp_teach.course.worksheets.edition import edition
from etsp_teach.course.worksheets.problem import Mistake, Problem, WholeRun
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.geometry import Cities, Pair, Plane, turn
from etsp_teach.render.questions import Question
from etsp_teach.render.scenes.mesh_scenes import zigzag_so_far
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import Step, step_at
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

OBVIOUS = 1.5  # a city further than this from a circle needs no test
FLIPPED_SIGN = (
    "That is what the circle test gives with its sign flipped. Take the three cities on the circle "
    "counterclockwise, and then a positive determinant means inside."
)


def tangent(which: ev.Tangent, rng: SeededRandom) -> Problem | None:
    """A walk of two or three moves, to a tangent that does not simply join the halves' extremes."""
    cities = sheet_cities(rng, 8)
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
    left, right = halves_of(cities)
    extremes = max(left, key=height.__getitem__), max(right, key=height.__getitem__)
    is_level = [height[city] for city in end] == [height[city] for city in extremes]
    if last - first - 1 not in (2, 3) or is_level:
        return None
    return Problem(
        title=f"The {which} tangent",
        prompt=f"The walk starts at {path(cities, (left[-1], right[0]))}, the two cities nearest "
        f"the cut. Which edge is the {which} tangent?",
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
        for a, b in product(*halves_of(cities))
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
    cities = sheet_cities(rng, 4, size=6)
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
    cities = sheet_cities(rng, 8)
    trace, start = _last_merge(cities)
    for number, test in rng.shuffled(events_of(trace, ev.CircleTest, start)):
        if (test.purpose == "winner") != (kind == "winner") or test.inside != inside:
            continue
        is_fair = CLEAR_OF_CIRCLE <= circle_gap(cities, test.circle, test.point) <= OBVIOUS
        if (
            is_fair
            and _has_open_cut(cities)
            and (asked := edition().question(step_at(trace, number)))
        ):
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
    cities = sheet_cities(rng, 8)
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
    cities = sheet_cities(rng, 6)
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
        run=WholeRun.of("merge", cities),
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
    left, right = halves_of(cities)
    return cities[left[-1]].x < cities[right[0]].x


def _is_clear(trace: Trace, first: int, last: int) -> bool:
    tests = [event for event in trace.events[first:last] if isinstance(event, ev.CircleTest)]
    gaps = (circle_gap(trace.cities, test.circle, test.point) for test in tests)
    return _has_open_cut(trace.cities) and all(gap >= CLEAR_OF_CIRCLE for gap in gaps)


def rungs_without_deletion(step: Step, base: Pair) -> Iterator[Pair]:
    """The rungs above a base of the last merge, for one who never deletes an edge."""
    plane, half = step.state.plane, halves_of(step.trace.cities)[0]
    edges = [(a, b) for a, b in sorted(step.state.edges) if (a in half) == (b in half)]

    def candidate(end: int, turning: int) -> int | None:
        near = [b if a == end else a for a, b in edges if end in (a, b)]
        above = [city for city in near if plane.turn(*base, city) > 0]
        firsts = (c for c in above if all(turning * plane.turn(end, c, o) >= 0 for o in above))
        return next(firsts, None)

    while True:
        left, right = base
        on_left, on_right = candidate(left, 1), candidate(right, -1)
        if on_right is not None and (on_left is None or plane.in_circle(*base, on_left, on_right)):
            base = left, on_right
        elif on_left is not None:
            base = on_left, right
        else:
            return
        yield base


def other_rungs(cities: Cities, base: Pair, tried: Collection[Pair]) -> list[Mistake]:
    """The rungs to cities above the base that never become a candidate."""
    left, right = base
    above = [city for city, at in enumerate(cities) if turn(cities[left], cities[right], at) > 0]
    on_left = halves_of(cities)[0]
    rungs = {city: (city, right) if city in on_left else (left, city) for city in above}
    return [
        Mistake(path(cities, rung), f"{cities.labels[city]} is never a candidate on this base.")
        for city, rung in rungs.items()
        if rung not in tried
    ]


def wrong_merges(
    cities: Cities, rungs: Sequence[Pair], without_deletion: Sequence[Pair], deleted: Pair
) -> tuple[list[Mistake], list[Mistake]]:
    """A mistake for each first error, and then the other ways to go on from those errors."""
    by_first_error: dict[tuple[int, Pair], list[Mistake]] = {}
    for wrong in [without_deletion, *_reordered(rungs)]:
        pairs = enumerate(zip(wrong, rungs, strict=False))
        if at := next((n for n, (theirs, right) in pairs if theirs != right), 0):
            why = f"Above the base {path(cities, rungs[at - 1])}, the wrong side has won."
            if wrong is without_deletion:
                why = (
                    f"That is how it goes if nothing is ever deleted. Edge {path(cities, deleted)} "
                    "fails its circle test and must be deleted, so the next neighbour takes over."
                )
            by_first_error.setdefault((at, wrong[at]), []).append(
                Mistake(paths(cities, wrong), why)
            )
    mistakes = [first for first, *_ in by_first_error.values()]
    decoys = [decoy for _, *others in by_first_error.values() for decoy in others]
    return mistakes, decoys


def _reordered(rungs: Sequence[Pair]) -> Iterator[list[Pair]]:
    """The zigzags that climb each half by the same cities, but take their turns in any order."""
    sides = [int(before[0] == after[0]) for before, after in pairwise(rungs)]
    left, right = (
        [rungs[0][side], *(r[side] for r, s in zip(rungs[1:], sides, strict=True) if s == side)]
        for side in (0, 1)
    )
    for turns in sorted(set(permutations(sides))):
        yield [(left[n - k], right[k]) for n, k in enumerate(accumulate(turns, initial=0))]


CIRCLE_TEST = (
    "Circle test",
    "To test S against the circle through P, Q and R, take those three counterclockwise and "
    "subtract S from each. Each then gives a row (x, y, x² + y²). If the determinant of the three "
    "rows is positive, S is inside. A carefully drawn circle will tell you too.",
)

MERGE_BY_HAND = Worksheet(
    name="merge-by-hand",
    title="Tangents and the zigzag merge",
    summary="Walk to the tangents, work the circle test, and merge two triangulations.",
    rules=[shared_rules.TANGENTS, CIRCLE_TEST, shared_rules.ZIGZAG, shared_rules.MERGE_TIES],
    generators=[
        partial(tangent, "lower"),
        partial(tangent, "upper"),
        determinant,
        partial(decision, "survives"),
        partial(decision, "winner"),
        next_rung,
        whole_merge,
    ],
)
