"""Hands a Voronoi diagram to the renderer, which may not import the algorithms."""

from etsp_teach.delaunay import Voronoi
from etsp_teach.geometry import XY
from etsp_teach.render.scenes.results import add_voronoi
from etsp_teach.render.scenes.scene import Scene


def draw_voronoi(scene: Scene, voronoi: Voronoi) -> None:
    def place(vertex: int | None) -> XY | None:
        return None if vertex is None else (voronoi.vertices[vertex].x, voronoi.vertices[vertex].y)

    add_voronoi(
        scene,
        (
            ((b.edge.a, b.edge.b), place(b.start), place(b.end), b.direction)
            for b in voronoi.borders
        ),
    )
