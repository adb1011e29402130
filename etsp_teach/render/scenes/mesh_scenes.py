"""The steps of the triangulation. As in the paper, the left half is solid and the right hollow."""

from itertools import pairwise
from math import inf

from etsp_teach.geometry import Cities, Pair
from etsp_teach.render.scenes.results import mesh_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import Merge, Part


def mesh_step(step: Step) -> Scene:
    event, merge = step.event, step.state.merge
    if isinstance(event, ev.Sort):
        scene = Scene(step.trace.cities)
        scene.draw("link", pairwise(event.order), "sorted order")
        return scene
    if isinstance(event, ev.MeshDone):
        return mesh_scene(step.trace.cities, step.state.edges, event.hull)
    if merge and event.phase == "zigzag":
        return _zigzag_step(step, merge)

    scene = part_at_hand(step)
    if isinstance(event, ev.BaseCase):
        scene.draw("new", event.edges, "new edge")
        scene.name(event.points)
    elif isinstance(event, ev.Split):
        scene.name([*event.left, *event.right])
    elif merge:
        _add_tangent_walk(scene, step, merge)
    return scene


def part_at_hand(step: Step) -> Scene:
    """The edges so far, with the part of the plane that this call works on, and its cut."""
    scene, calls = Scene(step.trace.cities, other_dots="quiet"), step.state.calls
    part, members = calls[-1], set(calls[-1].cities)
    scene.is_settled = False
    scene.draw("faint", [edge for edge in step.state.edges if edge[0] not in members])
    scene.draw("mesh", [edge for edge in step.state.edges if edge[0] in members])

    box = [-inf, -inf, inf, inf]
    for outer, inner in pairwise(calls):
        first = outer.halves is not None and inner is outer.halves[0]
        side = (2 if first else 0) if outer.axis == "x" else (1 if first else 3)
        box[side] = _cut_position(step, outer)
    left, bottom, right, top = box
    if len(calls) > 1:
        scene.boxes.append(("part", (left, bottom, right, top)))
        scene.explain("dot", "quiet", "not in this part")

    if part.halves is None or part.hull:
        scene.dot("solid", part.cities)
        return scene
    scene.dot("solid", part.halves[0].cities, f"{step.directions.left} half")
    scene.dot("hollow", part.halves[1].cities, f"{step.directions.right} half")
    at = _cut_position(step, part)
    ends = ((at, bottom), (at, top)) if part.axis == "x" else ((left, at), (right, at))
    scene.strokes.append(("cut", *ends))
    scene.explain("pen", "cut", "cut")
    return scene


def zigzag_so_far(step: Step, base: Pair) -> Scene:
    """The halves, the rungs up to the base, and the tangent where the zigzag will end."""
    scene, merge = part_at_hand(step), step.state.merge
    assert merge
    scene.draw("rung", merge.rungs[: merge.rungs.index(base)], "rung")
    if merge.rungs[-1] != merge.tangents["upper"]:
        scene.draw("tangent", [merge.tangents["upper"]], f"{step.directions.upper} tangent")
    scene.draw("base", [base], "base")
    scene.name(base)
    return scene


def add_candidate(scene: Scene, end: int, city: int) -> None:
    scene.draw("trial", [(end, city)])
    scene.mark("candidate", [city], "candidate")


def cut_between(cities: Cities, axis: ev.Axis, left: ev.Cycle, right: ev.Cycle) -> float:
    points, along = cities.coordinates, "xy".index(axis)
    return (points[left[-1]][along] + points[right[0]][along]) / 2


def _cut_position(step: Step, part: Part) -> float:
    assert part.halves
    return cut_between(step.trace.cities, part.axis, part.halves[0].cities, part.halves[1].cities)


def _add_tangent_walk(scene: Scene, step: Step, merge: Merge) -> None:
    event = step.event
    assert isinstance(event, ev.TangentStart | ev.TangentStep | ev.TangentFound)
    for half in merge.left, merge.right:
        scene.outline("hull", half.hull or (), "hull")
    if event.which == "upper" and "lower" in merge.tangents:
        scene.draw("tangent", [merge.tangents["lower"]], f"{step.directions.lower} tangent")
    scene.name(event.edge)
    if isinstance(event, ev.TangentStep):
        end = 0 if event.previous[0] != event.edge[0] else 1
        scene.endless.append(("before", event.previous))
        scene.explain("pen", "before", "line before")
        scene.arrow("hull", (event.previous[end], event.edge[end]))
        scene.mark("candidate", [event.edge[end]])
        scene.name(event.previous)
    else:
        scene.endless.append(("guide", event.edge))
    if isinstance(event, ev.TangentFound):
        scene.draw("new", [event.edge], f"{step.directions(event.which)} tangent")
    else:
        scene.draw("trial", [event.edge], "line to try")


def _zigzag_step(step: Step, merge: Merge) -> Scene:
    event = step.event
    if isinstance(event, ev.MergeDone):
        scene = part_at_hand(step)
        scene.outline("hull", event.hull, "hull")
        scene.draw("result", merge.rungs, "rungs of this merge")
        scene.name(step.base)
        return scene
    if isinstance(event, ev.Rung):
        return _rung(step, merge, event)

    scene = zigzag_so_far(step, step.base)
    if isinstance(event, ev.EdgeDelete):
        scene.draw("deleted", [event.edge], "deleted")
        scene.circle((*step.base, event.edge[1]), "circle")
        scene.mark("tested", [event.witness], "inside the circle")
        scene.name(event.edge)
        return scene
    for side, city in merge.candidates.items():
        elsewhere = isinstance(event, ev.CircleTest) and event.purpose not in (side, "winner")
        if city is not None and not elsewhere:
            add_candidate(scene, step.base[0 if side == "left" else 1], city)
    if isinstance(event, ev.CircleTest):
        scene.circle(event.circle, "circle")
        scene.mark("tested", [event.point], "tested city")
    return scene


def _rung(step: Step, merge: Merge, event: ev.Rung) -> Scene:
    if event.winner is None:
        scene = part_at_hand(step)
        if event.edge != merge.tangents["upper"]:
            scene.draw("tangent", [merge.tangents["upper"]], f"{step.directions.upper} tangent")
    else:
        scene = zigzag_so_far(step, merge.rungs[-2])
        winner = event.edge[0 if event.winner == "left" else 1]
        scene.tint("gained", (*merge.rungs[-2], winner))
        scene.mark("chosen", [winner], "winner")
        scene.explain("pen", "base", "old base")
    scene.draw("new", [event.edge], "new rung")
    scene.name(event.edge)
    return scene
