"""The first wrong rung of a merge, and the circle test that rules it out."""

from collections.abc import Sequence
from itertools import zip_longest

from etsp_teach.course.worksheets.answer_forms import Edge
from etsp_teach.course.worksheets.determinants import worked_determinant
from etsp_teach.course.worksheets.notation import path
from etsp_teach.course.worksheets.runs import captions_of, events_of, traced_triangulation
from etsp_teach.course.worksheets.wrong_steps.step import OPENING, WrongStep
from etsp_teach.geometry import Cities, Pair, Plane
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import step_at
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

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
    drawn = sorted(map(cities.labels.index, theirs[at])) if at < len(theirs) else []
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
    step = _worked(trace, remark, test, last)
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
        is_rival = has_lost and (chosen < len(cities) // 2) == (test.purpose == "right")
        is_above = plane.turn(*base, candidate) > 0
        # They kept the edge: either they took its candidate, or theirs beat that one.
        if chosen == candidate or (
            is_rival and is_above and plane.in_circle(*base, candidate, chosen)
        ):
            return number, test
    if has_lost:
        return winner[0]
    return next(((n, test) for n, test in on_base if test.point == chosen), None)


def _worked(trace: Trace, remark: str, test: Test | None, rung_step: int) -> WrongStep:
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
