"""The figures of a sheet."""

from copy import deepcopy

from attrs import evolve

from etsp_teach.render.drawing.shapes import Picture
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.tours import Tour

FIGURE_WIDTH = 360


def figure(scene: Scene, title: str, theme: str = "print") -> str:
    """The scene on squared paper, as SVG."""
    return to_svg(on_squared_paper(scene, title, theme))


def on_squared_paper(scene: Scene, title: str, theme: str = "print") -> Picture:
    scene = evolve(scene, grid=True, edges=deepcopy(scene.edges), legend={**scene.legend})
    darker = "guide" if theme == "print" else "mesh"  # or an edge would pass for a grid line
    for role in "faint", "mesh":
        scene.draw(darker, scene.edges.pop(role, []), scene.legend.pop(("pen", role), ""))
    return scene_figure(scene, title, theme=theme, width=FIGURE_WIDTH)


def beside_heuristic_c(ours: Tour, other: Tour, meaning: str) -> Scene:
    """Both tours in one picture."""
    scene = Scene(ours.cities)
    scene.outline("rung", ours.order, "Heuristic C")
    scene.outline("offer", other.order, meaning)
    return scene
