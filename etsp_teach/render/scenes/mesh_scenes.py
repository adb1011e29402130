"""The steps of the triangulation. As in the paper, the left half is solid and the right hollow."""

from itertools import pairwise
from math import inf

from etsp_teach.geometry import Cities, Pair
from etsp_teach.render.scenes.results import mesh_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.story.moment import Moment
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import Merge, Part


def mesh_step(now: Moment) -> Scene:
    event, merge = now.event, now.state.merge
    if isinstance(event, ev.Sort):
        scene = Scene(now.trace.cities)
        scene.draw("link", pairwise(event.order), "sorted order")
        return scene
    if isinstance(event, ev.MeshDone):
        return mesh_scene(now.trace.cities, now.state.edges, event.hull)
    if merge and event.phase == "zigzag":
        return _zigzag_step(now, merge)

    scene = part_at_hand(now)
    if isinstance(event, ev.BaseCase):
        scene.draw("new", event.edges, "new edge")
        scene.name(event.points)
    elif isinstance(event, ev.Split):
        scene.name([*event.left, *event.right])
    elif merge:
        _add_tangent_walk(scene, now, merge)
    return scene


def part_at_hand(now: Moment) -> Scene:
    """The edges so far, with the part of the plane that this call works on, and its cut."""
    scene, calls = Scene(now.trace.cities, other_dots="quiet"), now.state.calls
    part, members = calls[-1], set(calls[-1].cities)
    scene.draw("faint", [edge for edge in now.state.edges if edge[0] not in members])
    scene.draw("mesh", [edge for edge in now.state.edges if edge[0] in members])

    box = [-inf, -inf, inf, inf]
    for outer, inner in pairwise(calls):
        first = outer.halves is not None and inner is outer.halves[0]
        side = (2 if first else 0) if outer.axis == "x" else (1 if first else 3)
        box[side] = _cut_position(now, outer)
    left, bottom, right, top = box
    if len(calls) > 1:
        scene.boxes.append(("part", (left, bottom, right, top)))
        scene.explain("dot", "quiet", "not in this part")

    if part.halves is None or part.hull:
        scene.dot("solid", part.cities)
        return scene
    scene.dot("solid", part.halves[0].cities, f"{now.compass.left} half")
    scene.dot("hollow", part.halves[1].cities, f"{now.compass.right} half")
    at = _cut_position(now, part)
    ends = ((at, bottom), (at, top)) if part.axis == "x" else ((left, at), (right, at))
    scene.strokes.append(("cut", *ends))
    scene.explain("pen", "cut", "cut")
    return scene


def zigzag_so_far(now: Moment, base: Pair) -> Scene:
    """The halves, the rungs up to the base, and the tangent where the zigzag will end."""
    scene, merge = part_at_hand(now), now.state.merge
    assert merge
    scene.draw("rung", merge.rungs[: merge.rungs.index(base)], "rung")
    if merge.rungs[-1] != merge.tangents["upper"]:
        scene.draw("tangent", [merge.tangents["upper"]], f"{now.compass.upper} tangent")
    scene.draw("base", [base], "base")
    scene.name(base)
    return scene


def add_candidate(scene: Scene, end: int, city: int) -> None:
    scene.draw("trial", [(end, city)])
    scene.mark("candidate", [city], "candidate")


def cut_between(cities: Cities, axis: ev.Axis, left: ev.Cycle, right: ev.Cycle) -> float:
    points, along = cities.coordinates, "xy".index(axis)
    return (points[left[-1]][along] + points[right[0]][along]) / 2


def _cut_position(now: Moment, part: Part) -> float:
    assert part.halves
    return cut_between(now.trace.cities, part.axis, part.halves[0].cities, part.halves[1].cities)


def _add_tangent_walk(scene: Scene, now: Moment, merge: Merge) -> None:
    event = now.event
    assert isinstance(event, ev.TangentStart | ev.TangentStep | ev.TangentFound)
    for half in merge.left, merge.right:
        scene.outline("hull", half.hull or (), "hull")
    if event.which == "upper" and "lower" in merge.tangents:
        scene.draw("tangent", [merge.tangents["lower"]], f"{now.compass.lower} tangent")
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
        scene.draw("new", [event.edge], f"{now.compass(event.which)} tangent")
    else:
        scene.draw("trial", [event.edge], "line to try")


def _zigzag_step(now: Moment, merge: Merge) -> Scene:
    event = now.event
    if isinstance(event, ev.MergeDone):
        scene = part_at_hand(now)
        scene.outline("hull", event.hull, "hull")
        scene.draw("result", merge.rungs, "rungs of this merge")
        scene.name(now.base)
        return scene
    if isinstance(event, ev.Rung):
        return _rung(now, merge, event)

    scene = zigzag_so_far(now, now.base)
    if isinstance(event, ev.EdgeDelete):
        scene.draw("deleted", [event.edge], "deleted")
        scene.circle((*now.base, event.edge[1]), "circle")
        scene.mark("tested", [event.witness], "inside the circle")
        scene.name(event.edge)
        return scene
    for side, city in merge.candidates.items():
        elsewhere = isinstance(event, ev.CircleTest) and event.purpose not in (side, "winner")
        if city is not None and not elsewhere:
            add_candidate(scene, now.base[0 if side == "left" else 1], city)
    if isinstance(event, ev.CircleTest):
        scene.circle(event.circle, "circle")
        scene.mark("tested", [event.point], "tested city")
    return scene


def _rung(now: Moment, merge: Merge, event: ev.Rung) -> Scene:
    if event.winner is None:
        scene = part_at_hand(now)
        if event.edge != merge.tangents["upper"]:
            scene.draw("tangent", [merge.tangents["upper"]], f"{now.compass.upper} tangent")
    else:
        scene = zigzag_so_far(now, merge.rungs[-2])
        winner = event.edge[0 if event.winner == "left" else 1]
        scene.tint("gained", (*merge.rungs[-2], winner))
        scene.mark("chosen", [winner], "winner")
        scene.explain("pen", "base", "old base")
    scene.draw("new", [event.edge], "new rung")
    scene.name(event.edge)
    return scene
