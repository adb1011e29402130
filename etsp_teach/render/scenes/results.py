"""Scenes of finished things, which need no trace."""

from collections.abc import Iterable, Sequence
from typing import Any

from etsp_teach.geometry import XY, Border, Cities, Pair, Point, cycle_edges
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.trace.state import undirected

MOST_CROSSINGS = 50  # that are marked


def tour_scene(cities: Cities, order: Sequence[int]) -> Scene:
    scene = Scene(cities)
    scene.tint("inside", order)
    scene.outline("result", order)
    return scene


def mesh_scene(cities: Cities, edges: Iterable[Pair], hull: Sequence[int]) -> Scene:
    scene = Scene(cities)
    scene.draw("mesh", edges, "Delaunay edge")
    sides = {*scene.edges.get("mesh", ())}
    closed = (hull[0], hull[-1]) in sides or (hull[-1], hull[0]) in sides
    scene.outline("hull", hull if closed else [*hull, *hull[-2:0:-1]], "convex hull")
    return scene


def two_tours_scene(
    cities: Cities, first: Sequence[int], second: Sequence[int], meanings: tuple[str, str]
) -> Scene:
    """The edges that two tours share are quiet, and those where they differ stand out."""
    ours, theirs = ({undirected(edge) for edge in cycle_edges(order)} for order in (first, second))
    scene = Scene(cities)
    scene.draw("hull", ours & theirs, "in both")
    scene.draw("result", ours - theirs, meanings[0])
    scene.draw("deleted", theirs - ours, meanings[1])
    return scene


def add_voronoi(scene: Scene, vertices: Sequence[Point], borders: Iterable[Border]) -> None:
    points = scene.cities.coordinates
    for border in borders:
        (a, b), (dx, dy) = border.edge, border.direction
        start, end = (
            None if vertex is None else (vertices[vertex].x, vertices[vertex].y)
            for vertex in (border.start, border.end)
        )
        scene.explain("pen", "voronoi", "Voronoi border")
        # A border lies on its edge's bisector. Measuring along that from the edge's middle keeps
        # it true even when one end is too far away to have a pixel.
        x, y = (points[a][0] + points[b][0]) / 2, (points[a][1] + points[b][1]) / 2
        reach = 1e5 * max(abs(points[a][0] - points[b][0]), abs(points[a][1] - points[b][1]))
        near = [
            p if p and max(abs(p[0] - x), abs(p[1] - y)) < reach else None for p in (start, end)
        ]
        if near[0] and near[1]:
            scene.strokes.append(("voronoi", near[0], near[1]))
        elif near[0] or near[1]:
            direction = (dx, dy) if near[0] else (-dx, -dy)
            scene.rays.append(("voronoi", near[0] or near[1] or (x, y), direction))
        elif not _beyond(start, (x, y), (dx, dy)) and not _beyond(end, (x, y), (-dx, -dy)):
            scene.rays += [("voronoi", (x, y), (dx, dy)), ("voronoi", (x, y), (-dx, -dy))]


def _beyond(place: XY | None, origin: XY, direction: XY) -> bool:
    if place is None:
        return False
    return (place[0] - origin[0]) * direction[0] + (place[1] - origin[1]) * direction[1] > 0


def check_scene(found: Any) -> Scene:
    """A `Check`: the result with its faults or, for a valid tour, with what would shorten it."""
    scene, is_tour = Scene(found.cities), found.kind == "tour"
    marked = [edge for defect in found.defects for edge in defect.edges]
    crossing: list[Pair] = []
    if is_tour and found.valid:
        scene.tint("inside", found.order)
        marked = [*found.move.removed] if found.move else []
        crossing = [edge for pair in found.crossed[0][:MOST_CROSSINGS] for edge in pair]
        scene.draw("new", found.move.added if found.move else (), "add, to shorten it")
    taken, edges = (
        set(map(undirected, marked)),
        [edge for edge in found.edges if edge[0] != edge[1]],
    )
    crossing = [edge for edge in dict.fromkeys(crossing) if undirected(edge) not in taken]
    plain = [edge for edge in edges if undirected(edge) not in taken]
    scene.draw("tour" if is_tour else "mesh", plain, "tour" if is_tour else "edge")
    scene.draw("trial", crossing, "crossing")
    scene.draw("deleted", marked, "remove" if found.valid else "edge at fault")
    scene.name(city for edge in marked for city in edge)
    for defect in found.defects:
        scene.mark("tested", defect.cities[:MOST_CROSSINGS], "city at fault")
        scene.draw("offer", defect.missing, "missing edge")
        if defect.circle:
            scene.circle(defect.circle, "circle that is not empty")
    return scene
