"""The drawing of each step of a run, in one box of the page."""

from collections import defaultdict
from itertools import pairwise
from math import inf

from etsp_teach.geometry import XY, Pair, cycle_edges
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.labels import Obstacles
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.drawing.shapes import Shape
from etsp_teach.render.drawing.theme import Theme
from etsp_teach.render.drawing.zoom import AutoZoom
from etsp_teach.render.scenes.mesh_scenes import cut_between
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import undirected


class Stage:
    def __init__(self, trace: Trace, box: Box, theme: Theme, zoom: bool, label_size: float = 18):
        self.painter = Painter(
            trace.cities, box, theme, _clutter(trace), label_size=label_size, margin=2 * label_size
        )
        self.camera = AutoZoom(trace, self.painter) if zoom else None

    def draw(self, scene: Scene, step: int) -> list[Shape]:
        return self.painter.paint(scene, self.camera.at(step) if self.camera else None)

    def draw_question(self, scene: Scene, step: int) -> list[Shape]:
        """Framed on all the choices alike, for the step's own view would point at the answer."""
        camera = self.camera
        zoom = camera.framing(scene.in_play, camera.at(max(1, step - 1))) if camera else None
        return self.painter.paint(scene, zoom)


def _clutter(trace: Trace) -> Obstacles:
    weights: dict[Pair, float] = defaultdict(float)
    cuts: list[tuple[XY, XY]] = []
    for event in trace:
        match event:
            case ev.Split(axis, left, right):
                at = cut_between(trace.cities, axis, left, right)
                cuts.append(((at, -inf), (at, inf)) if axis == "x" else ((-inf, at), (inf, at)))
            case ev.BaseCase(edges=edges) | ev.Exchange(added=edges):
                weights.update(dict.fromkeys(map(undirected, edges), 1))
            case ev.Rung(edge) | ev.Extend(edge) | ev.Flip(new=edge):
                weights[undirected(edge)] = 1
            case ev.EdgeDelete(edge) | ev.TangentStart(edge=edge) | ev.TangentStep(edge=edge):
                weights[undirected(edge)] = 0.3
            case ev.Insert((i, j), k):
                weights[undirected((i, k))] = weights[undirected((k, j))] = 1.3
            case ev.Layer(path):
                weights.update(dict.fromkeys(map(undirected, pairwise(path)), 0.7))
            case ev.SubtourStart(order) | ev.TourDone(order):
                for edge in cycle_edges(order):
                    weights[undirected(edge)] += 1
    return Obstacles({edge: weight for edge, weight in weights.items() if edge[0] != edge[1]}, cuts)
