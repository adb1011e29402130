"""The one way to draw a step. Slides, storyboards and pages only lay out what it gives."""

import threading
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from math import inf
from typing import NamedTuple

from etsp_teach.geometry import XY, Pair, cycle_edges
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.labels.painting import Labels
from etsp_teach.render.drawing.labels.placing import SHORT_LIVED, Obstacles
from etsp_teach.render.drawing.legend import in_view
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.drawing.view.edge_index import EdgeIndex
from etsp_teach.render.drawing.view.viewport import Viewport
from etsp_teach.render.drawing.view.zoom import LARGE, AutoZoom
from etsp_teach.render.picture.shapes import Shape
from etsp_teach.render.picture.theme import LIGHT, Theme
from etsp_teach.render.scenes.added_points import pulled_in, view_of
from etsp_teach.render.scenes.mesh_scenes import cut_between
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import Step
from etsp_teach.render.text.captions import caption
from etsp_teach.render.text.pseudocode import Listing, pseudocode
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import undirected

AREAS_KEPT = 4  # for each trace


class Area(NamedTuple):
    """Where on the page a run is drawn, and how."""

    box: Box
    theme: Theme = LIGHT
    zoom: bool = True
    label_size: float = 18
    bounds: Box | None = None  # the part of the plane to show; by default, that of the cities
    labels: Labels = "usual"
    margin: float = 2  # round the cities, in label sizes


class DrawnStep(NamedTuple):
    step: Step
    scene: Scene  # of a large set, it may lack edges that are out of view
    shapes: list[Shape]
    viewport: Viewport  # it maps coordinates to the page, and back
    caption: str
    listing: Listing


class SetUp(NamedTuple):
    """What is the same at every step of a run: where the cities and their labels go."""

    painter: Painter
    zoom: AutoZoom
    mesh: EdgeIndex | None  # of a large set, the edges that a tour is built among


def draw_step(step: Step, area: Area) -> DrawnStep:
    """The result depends on nothing else, and in particular not on what was drawn before."""
    painter, auto_zoom, mesh = set_up(step.trace, area)
    zoom = auto_zoom.at(step.number)
    near = mesh.near(zoom) if mesh and zoom and step.event.phase == "build" else None
    scene = step_scene(step, near)
    shapes = painter.paint(scene, zoom)
    if zoom or step.state.points:  # added points may be far away
        scene.legend = in_view(scene.legend, shapes)
    return DrawnStep(step, scene, shapes, painter.view, caption(step), pseudocode(step))


def draw_choices(step: Step, scene: Scene, area: Area) -> tuple[list[Shape], Viewport]:
    """A question's scene, with all its choices in view. The step's own zoom would tell."""
    painter, zoom, _ = set_up(step.trace, area)
    on_choices = zoom.on(scene.in_play, held=zoom.at(max(1, step.number - 1)))
    return painter.paint(scene, on_choices), painter.view


def set_up(trace: Trace, area: Area) -> SetUp:
    """Worked out once, and kept with the trace. A painter has state, so each thread has its own."""
    return trace.derived(_set_ups)(area, threading.get_ident())


def _set_ups(trace: Trace) -> Callable[[Area, int], SetUp]:
    cities, events = trace.cities, trace.events
    points = [event.place for event in events if type(event) is ev.AddPoint]
    obstacles = _obstacles(trace, [*cities.coordinates, *pulled_in(cities, points)])

    @lru_cache(maxsize=AREAS_KEPT)
    def set_up_in(area: Area, thread: int) -> SetUp:
        painter = Painter(
            cities,
            area.box,
            area.theme,
            obstacles,
            label_size=area.label_size,
            margin=area.margin * area.label_size,
            labels=area.labels,
            is_of_a_run=True,
            bounds=area.bounds or (view_of(cities, points) if points else None),
        )
        zoom = AutoZoom(events, painter, is_on=area.zoom and painter.is_crowded)
        if not zoom.is_on or len(cities) <= LARGE:
            return SetUp(painter, zoom, None)
        lasting = (edge for edge, weight in obstacles.edges.items() if weight > SHORT_LIVED)
        return SetUp(painter, zoom, EdgeIndex(painter.whole, lasting))

    return set_up_in


def _obstacles(trace: Trace, places: list[XY]) -> Obstacles:
    """Every line that the run will draw, with how much it matters that labels keep off it."""
    weights: dict[Pair, float] = defaultdict(float)
    cuts: list[tuple[XY, XY]] = []
    for event in trace:
        match event:
            case ev.CircleTest() | ev.Candidate():
                pass  # most events are these, so they come first
            case ev.Split(axis, left, right):
                at = cut_between(trace.cities, axis, left, right)
                cuts.append(((at, -inf), (at, inf)) if axis == "x" else ((-inf, at), (inf, at)))
            case ev.Kick(added=edges) | ev.Repair(added=edges) | ev.LeastTree(edges):
                for edge in map(undirected, edges):
                    weights.setdefault(edge, SHORT_LIVED)
            case ev.BaseCase(edges=edges) | ev.Exchange(added=edges) | ev.EdgesDone(edges):
                weights.update(dict.fromkeys(map(undirected, edges), 1))
            case ev.ShowMesh(edges) | ev.Explore(edges=edges):
                weights.update(dict.fromkeys(map(undirected, edges), 1))
            case ev.ShowHalves(_, _, edges, hulls):
                sides = [side for hull in hulls for side in cycle_edges(hull)]
                weights.update(dict.fromkeys(map(undirected, [*edges, *sides]), 1))
            case ev.Rung(edge) | ev.Extend(edge) | ev.Flip(new=edge) | ev.AddEdge(edge):
                weights[undirected(edge)] = 1
            case (
                ev.EdgeDelete(edge)
                | ev.TangentStart(edge=edge)
                | ev.TangentStep(edge=edge)
                | ev.RemoveEdge(edge)
                | ev.ShowLine(edge)
            ):
                weights[undirected(edge)] = SHORT_LIVED
            case ev.Insert((i, j), k) | ev.InsertCity((i, j), k):
                weights[undirected((i, k))] = weights[undirected((k, j))] = 1.3
            case ev.ShowTour(order):  # a search may show nearly every edge there is
                for edge in map(undirected, cycle_edges(order)):
                    weights.setdefault(edge, SHORT_LIVED / 3)
            case ev.Highlight(_, edges):
                for edge in map(undirected, edges):
                    weights.setdefault(edge, SHORT_LIVED)
            case ev.Fault(_, edges, _, returned, instead):
                drawn = [*edges, *(returned or ()), *instead]
                weights.update(dict.fromkeys(map(undirected, drawn), 1))
            case ev.Layer(path):
                weights.update(dict.fromkeys(map(undirected, pairwise(path)), 0.7))
            case ev.SubtourStart(order) | ev.FirstTour(order) | ev.BoundStart(order):
                for edge in cycle_edges(order):
                    weights[undirected(edge)] += 1
            case ev.TourDone(order):  # the frame that is most often shown alone
                for edge in cycle_edges(order):
                    weights[undirected(edge)] += 4
    for city in range(len(trace.cities)):
        weights.pop((city, city), None)
    for a, b in [edge for edge in weights if edge[1] >= len(trace.cities)]:
        del weights[a, b]
        cuts.append((places[a], places[b]))
    return Obstacles(weights, cuts)
