"""Points that one's own method adds, and its groups of edges.

A scene is first made as if the points were cities. Only cities have a place in the viewport, so
whatever touches a point is then moved to the parts of the scene that take coordinates.
"""

from collections import defaultdict
from collections.abc import Sequence
from math import dist, isfinite

from etsp_teach.geometry import XY, Cities, Pair, Triangle
from etsp_teach.geometry.clipping import Box, bounds, contains, direction, grown
from etsp_teach.render.picture.theme import GROUP_PENS
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step
from etsp_teach.support.wording import listed, printable

NEAR, FAR = 0.3, 1e4  # in widths of the set of cities
MOST_NAMED = 12


def add_groups(scene: Scene, step: Step) -> None:
    """Lines that join the same two cities lie side by side. One of no group keeps the middle."""
    state, sharing = step.state, defaultdict(list)
    pens = {name: GROUP_PENS[n % len(GROUP_PENS)] for n, name in enumerate(state.groups)}
    for edge, name in state.grouped:
        sharing[edge].append(name)
    for (a, b), names in sorted(sharing.items()):
        is_taken = (a, b) in state.edges or b in state.links.get(a, ())
        for place, name in enumerate(name for name in pens if name in names):
            lane = (place // 2 + 1) * (-1) ** place if is_taken else place - (len(names) - 1) / 2
            if lane:
                scene.lanes.append((pens[name], *within_reach(step, (a, b)), lane))
            else:
                scene.draw(pens[name], [(a, b)])
    shown = {name for _, name in state.grouped}
    for pen in GROUP_PENS:
        if names := [printable(name) for name in pens if pens[name] == pen and name in shown]:
            scene.explain("pen", pen, listed(names, 3))


def move_points(scene: Scene, step: Step) -> None:
    size, state = len(scene.cities), step.state
    for role, edges in scene.edges.items():
        scene.strokes += [(role, *within_reach(step, e)) for e in sorted(edges) if max(e) >= size]
        edges[:] = [edge for edge in edges if max(edge) < size]
    for role, cycle in scene.regions:
        if max(cycle) >= size:
            scene.areas.append((role, pulled_in(scene.cities, [*map(state.place, cycle)])))
    scene.regions = [region for region in scene.regions if max(region[1]) < size]
    for three in scene.circles:
        if max(three) >= size:
            circle = Triangle(0, 1, 2).circumcircle([*map(state.place, three)])
            if all(map(isfinite, [*circle.center, circle.radius])):
                scene.ring("circle", (circle.center.x, circle.center.y), circle.radius)
    scene.circles = [three for three in scene.circles if max(three) < size]
    scene.arrows = [arrow for arrow in scene.arrows if max(arrow[1]) < size]
    scene.endless = [line for line in scene.endless if max(line[1]) < size]
    for index, point in enumerate(state.points, size):
        is_named = index in scene.in_play or (point.label and len(state.points) <= MOST_NAMED)
        scene.spots.append((point.place, step.name(index) if is_named else ""))
        if role := scene.marks.pop(index, ""):
            scene.spot_marks.append((role, point.place))
        scene.dots.pop(index, None)
        scene.in_play.pop(index, None)
    view = view_of(scene.cities, [point.place for point in state.points])
    if any(contains(view, point.place) for point in state.points):
        scene.explain("dot", "spot", "added point")


def view_of(cities: Cities, points: Sequence[XY]) -> Box:
    """The cities, and the points that are near them. Far ones would shrink the cities to a dot."""
    reach = grown(cities.bounds, NEAR * _width(cities))
    near = [point for point in points if contains(reach, point)]
    return bounds([cities.bounds[:2], cities.bounds[2:], *near])


def within_reach(step: Step, edge: Pair) -> tuple[XY, XY]:
    start, end = pulled_in(step.trace.cities, [*map(step.state.place, edge)])
    return start, end


def pulled_in(cities: Cities, places: Sequence[XY]) -> list[XY]:
    """A place too far away to have a pixel comes nearer, in the same direction."""
    (x, y), reach = cities.coordinates[0], FAR * _width(cities)

    def nearer(place: XY) -> XY:
        dx, dy = direction((x, y), place)
        return x + reach * dx, y + reach * dy

    return [nearer(place) if dist((x, y), place) > reach else place for place in places]


def _width(cities: Cities) -> float:
    left, bottom, right, top = cities.bounds
    return max(right - left, top - bottom) or 1.0
