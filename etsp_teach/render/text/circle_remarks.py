"""What a circle test's picture shows and its verdict does not explain."""

from collections.abc import Iterator
from itertools import islice
from math import dist

from etsp_teach.geometry import Triangle, Triple
from etsp_teach.render.drawing.view.axis_index import AxisIndex
from etsp_teach.render.steps import Step
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

FEW = 5  # cities that are worth naming one by one


def circle_remarks(step: Step, test: ev.CircleTest) -> Iterator[str]:
    if test.inside:
        return
    if (turn := step.state.plane.turn(*step.base, test.point)) <= 0:
        where = step.beside(step.base, "below") if turn else "in line with"
        yield f"{step.subject(test.point)} is {where} the base, so it is no candidate."
    if inside := sorted(islice(_inside(step, test.circle), FEW + 1)):
        yield _why_they_do_not_count(step, test, inside)


def _why_they_do_not_count(step: Step, test: ev.CircleTest, inside: list[int]) -> str:
    is_one, part = len(inside) == 1, step.state.calls[-1]
    who = step.subject(inside[0]) if is_one else step.names(inside)
    if len(inside) > FEW:
        who = "Other cities"
    elif not is_one and step.name(inside[0]).isdecimal():
        who = f"Cities {who}"
    fact = f"{who} {'lies' if is_one else 'lie'} inside"
    if test.purpose == "winner":
        return f"{fact}, but only the two candidates take part in this test."
    assert part.halves
    side = 0 if test.purpose == "left" else 1
    if len(inside) <= FEW and set(inside) <= set(part.halves[1 - side].cities):
        other = step.directions("left" if side else "right")
        verb = "belongs" if is_one else "belong"
        return f"{fact}, but {verb} to the {other} half, which finds its own candidate."
    return f"{fact}, but only the next neighbour of {step.name(step.base[side])} counts here."


def _inside(step: Step, through: Triple) -> Iterator[int]:
    """Floats rule out the cities that are far away, and the exact test decides the rest."""
    points, by_x = step.trace.cities.coordinates, step.trace.derived(_by_x)
    circle = Triangle(*through).circumcircle(step.trace.cities)
    (x, y), reach = circle.center, circle.radius * 1.001
    first, end = by_x.between(x - reach, x + reach, float)
    for city in by_x.order[first:end]:
        is_near = city not in through and not dist(points[city], (x, y)) > reach
        if is_near and step.state.plane.in_circle(*through, city):
            yield city


def _by_x(trace: Trace) -> AxisIndex:
    return AxisIndex([x for x, _ in trace.cities.coordinates])
