"""The figures of a sheet."""

from collections.abc import Iterable, Sequence
from copy import deepcopy
from itertools import chain

from attrs import evolve

from etsp_teach.course.worksheets.edition import edition
from etsp_teach.geometry import Cities, as_cities
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.render.picture.theme import THEMES
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.solving import Tour
from etsp_teach.support.errors import InputError

FIGURE_WIDTH = 360


def draw(
    cities: Cities,
    *,
    edges: Iterable[Iterable[int]] = (),
    tour: Sequence[int] = (),
    marked: Iterable[int] = (),
) -> Scene:
    """A figure for a question: the cities, with any edges, a tour, and rings round some of them."""
    scene, pairs, marked = Scene(as_cities(cities)), [(a, b) for a, b in edges], [*marked]
    for city in chain(*pairs, tour, marked):
        if city not in range(len(scene.cities)):
            raise InputError(
                f"expected the index of one of {len(scene.cities)} cities, from 0, "
                f"but got {city!r:.40}"
            )
    scene.draw("mesh", pairs)
    if tour:
        scene.outline("result", tour)
    scene.mark("chosen", marked)
    return scene


def figure(scene: Scene, title: str, theme: str = "print") -> str:
    """The scene on squared paper, as SVG."""
    return to_svg(on_squared_paper(scene, title, theme))


def on_squared_paper(scene: Scene, title: str, theme: str = "print") -> Picture:
    scene = evolve(scene, grid=True, edges=deepcopy(scene.edges), legend={**scene.legend})
    darker = "guide" if theme == "print" else "mesh"  # or an edge would pass for a grid line
    for role in "faint", "mesh":
        scene.draw(darker, scene.edges.pop(role, []), scene.legend.pop(("pen", role), ""))
    return scene_figure(
        scene, title, theme=THEMES[theme], width=FIGURE_WIDTH, painter=edition().painter
    )


def beside_heuristic_c(ours: Tour, other: Tour, meaning: str) -> Scene:
    """Both tours in one picture."""
    scene = Scene(ours.cities)
    scene.outline("rung", ours.order, "Heuristic C")
    scene.outline("offer", other.order, meaning)
    return scene
