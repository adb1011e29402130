"""What a picture shows, by meaning. It knows nothing of pixels or colours."""

from collections.abc import Iterable, Sequence
from typing import Literal

from attrs import define, field

from etsp_teach.geometry import XY, Cities, Pair, Triple, cycle_edges
from etsp_teach.geometry.clipping import Box

Family = Literal["pen", "tint", "dot", "mark"]


@define
class Scene:
    """Each `role` is a key of a table in picture/theme.py. A `meaning` goes in the legend.

    >>> from etsp_teach.geometry import as_cities
    >>> scene = Scene(as_cities([(0, 0), (4, 0), (0, 3)]))
    >>> scene.draw("tour", [(0, 1), (1, 2)], "path")
    >>> scene.mark("chosen", [2], "last city")
    """

    cities: Cities
    grid: bool = False  # squared paper with numbered axes, for work by hand
    is_settled: bool = True  # false while a merge may yet delete edges round the cities in play
    other_dots: str = "solid"
    edges: dict[str, list[Pair]] = field(factory=dict)
    arrows: list[tuple[str, Pair]] = field(factory=list)
    endless: list[tuple[str, Pair]] = field(factory=list)  # whole lines through two cities
    strokes: list[tuple[str, XY, XY]] = field(factory=list)  # between places; may be infinite
    lanes: list[tuple[str, XY, XY, float]] = field(factory=list)  # strokes, moved so far sideways
    rays: list[tuple[str, XY, XY]] = field(factory=list)  # from a place, in a direction
    regions: list[tuple[str, Sequence[int]]] = field(factory=list)
    areas: list[tuple[str, Sequence[XY]]] = field(factory=list)  # polygons of places
    boxes: list[tuple[str, Box]] = field(factory=list)  # may be infinite
    circles: list[Triple] = field(factory=list)
    rings: list[tuple[str, XY, float]] = field(factory=list)  # each with its centre and radius
    spots: list[tuple[XY, str]] = field(factory=list)  # places that are no city, with a label
    spot_marks: list[tuple[str, XY]] = field(factory=list)
    dots: dict[int, str] = field(factory=dict)
    marks: dict[int, str] = field(factory=dict)
    in_play: dict[int, None] = field(factory=dict)  # always labelled, in bold; an ordered set
    legend: dict[tuple[Family, str], str] = field(factory=dict)

    def draw(self, role: str, edges: Iterable[Pair], meaning: str = "") -> None:
        if edges := list(edges):
            self.edges.setdefault(role, []).extend(edges)
            self.explain("pen", role, meaning)

    def outline(self, role: str, cycle: Sequence[int], meaning: str = "") -> None:
        self.draw(role, cycle_edges(cycle), meaning)

    def arrow(self, role: str, edge: Pair, meaning: str = "") -> None:
        self.draw(role, [edge], meaning)
        self.arrows.append((role, edge))

    def tint(self, role: str, cycle: Sequence[int], meaning: str = "") -> None:
        if len(cycle) > 2:
            self.regions.append((role, cycle))
            self.explain("tint", role, meaning)

    def circle(self, through: Triple, meaning: str = "") -> None:
        self.circles.append(through)
        self.explain("pen", "circle", meaning)

    def ring(self, role: str, centre: XY, radius: float, meaning: str = "") -> None:
        self.rings.append((role, centre, radius))
        self.explain("pen", role, meaning)

    def dot(self, role: str, cities: Iterable[int], meaning: str = "") -> None:
        if dots := dict.fromkeys(cities, role):
            self.dots.update(dots)
            self.explain("dot", role, meaning)

    def mark(self, role: str, cities: Iterable[int], meaning: str = "") -> None:
        if marks := dict.fromkeys(cities, role):
            self.marks.update(marks)
            self.name(marks)
            self.explain("mark", role, meaning)

    def name(self, cities: Iterable[int]) -> None:
        self.in_play.update(dict.fromkeys(cities))

    def explain(self, family: Family, role: str, meaning: str) -> None:
        if meaning:
            self.legend[family, role] = meaning
