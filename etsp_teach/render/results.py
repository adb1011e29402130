"""Figures of finished things, which need no trace.

A renderer may not import the algorithms, so it knows their results by their fields.
"""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from etsp_teach.geometry import Cities, Edge
from etsp_teach.geometry.cities import cities_of
from etsp_teach.render.scenes.results import mesh_scene, tour_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.support.wording import amount
from etsp_teach.trace.methods import TRIANGULATION_TITLE


@runtime_checkable
class TourLike(Protocol):
    @property
    def cities(self) -> Cities: ...
    @property
    def title(self) -> str: ...
    @property
    def order(self) -> Sequence[int]: ...
    @property
    def length(self) -> float: ...


@runtime_checkable
class TriangulationLike(Protocol):
    @property
    def cities(self) -> Cities: ...
    @property
    def hull(self) -> Sequence[int]: ...
    @property
    def edges(self) -> Sequence[Edge]: ...


Finished = Cities | TourLike | TriangulationLike


def scene_and_title(result: Finished) -> tuple[Scene, str]:
    if isinstance(result, Cities):
        return Scene(result), cities_of(result)
    if isinstance(result, TourLike):
        scene = tour_scene(result.cities, result.order)
        scene.explain(
            "pen", "result", f"tour, of length {amount(result.length, result.cities.unit)}"
        )
        return scene, f"{result.title}: {cities_of(result.cities)}"
    scene = mesh_scene(result.cities, [(a, b) for a, b in result.edges], result.hull)
    return scene, f"{TRIANGULATION_TITLE}: {cities_of(result.cities)}"
