"""The pictures of the page's cities, other than the steps of their run."""

from collections.abc import Container, Sequence
from itertools import pairwise

from etsp_teach.geometry import XY, Cities, Plane, Triple
from etsp_teach.playground.runs import ShownRun
from etsp_teach.playground.view import View
from etsp_teach.render.drawing.labels.placing import Obstacles
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.picture.shapes import Shape
from etsp_teach.render.picture.theme import PENS
from etsp_teach.render.player.content import Content, StepContent
from etsp_teach.render.scenes.results import add_voronoi
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.solving import Triangulation


def layered_scene(run: ShownRun, layers: Container[str], pointer: XY | None) -> Scene:
    triangulation = run.triangulation
    scene = Scene(triangulation.cities)
    if "triangulation" in layers:
        scene.draw("mesh", sorted(triangulation.mesh.edges()), "Delaunay edge")
    if "tour" in layers and run.tour and triangulation.cities.places > 1:
        scene.tint("inside", run.tour.order)
        # The tree's bold line would hide a bold tour, and be hidden by it.
        scene.outline("tour" if "mst" in layers else "result", run.tour.order, "tour")
    if "mst" in layers:
        scene.draw("tree", [(a, b) for a, b in triangulation.mst_edges], "minimum spanning tree")
    if "voronoi" in layers:
        voronoi = triangulation.voronoi()
        add_voronoi(scene, voronoi.vertices, voronoi.borders)
    if "circle" in layers and pointer and (corners := triangle_at(triangulation, pointer)):
        scene.circle(corners, "circumcircle")
    return scene


def triangle_at(triangulation: Triangulation, place: XY) -> Triple | None:
    here = len(triangulation.cities)
    turn = Plane([*triangulation.cities.coordinates, place]).turn
    for a, b, c in triangulation.mesh.triangles():
        if turn(a, b, here) >= 0 and turn(b, c, here) >= 0 and turn(c, a, here) >= 0:
            return a, b, c
    return None


def clicked_scene(cities: Cities, path: Sequence[int]) -> Scene:
    """The tour that the student is clicking out."""
    scene = Scene(cities, other_dots="hollow")
    scene.dot("solid", path)
    if len(path) == len(cities):
        scene.tint("inside", path)
        scene.outline("tour", path, "your tour")
    else:
        scene.draw("tour", pairwise(path), "your path")
        scene.mark("candidate", path[-1:], "its end")
        scene.explain("dot", "hollow", "still to visit")
    return scene


def painted(scene: Scene, view: View, with_grid: bool) -> Content:
    """The drawing and the legend, as the player has them for a step."""
    area, theme = view.area, view.area.theme
    shapes: list[Shape] = [view.frame(theme)]
    if with_grid:
        shapes.append(view.grid(theme))
    if scene.cities:
        # The circle is no obstacle, or the labels would dodge the pointer.
        weights = {e: PENS[role].width / 1.5 for role, edges in scene.edges.items() for e in edges}
        painter = Painter(
            scene.cities,
            area.box,
            theme,
            Obstacles(weights),
            label_size=area.label_size,
            margin=view.margin,
            bounds=area.bounds,
        )
        shapes += painter.paint(scene)
    return StepContent(area, tag_cities=True).picture(scene, shapes)


def small_figure(scene: Scene, title: str) -> str:
    return to_svg(scene_figure(scene, title, width=340))
