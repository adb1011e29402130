"""Judges `illegal_edges`: the circle test on each edge that has a triangle on both sides."""

from collections.abc import Sequence
from typing import Any

from etsp_teach.course.programming.answers import (
    blank_scene,
    corners,
    edge_text,
    is_cities,
    short_repr,
)
from etsp_teach.course.programming.exercise import AnswerFault, Call, Case, Exercise, statement
from etsp_teach.course.programming.inputs import Points, is_flat, tuples, uniform
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.geometry import Pair, Plane
from etsp_teach.render.layouts.grid import Cell
from etsp_teach.trace.state import undirected

Quadrilateral = tuple[int, int, int, int]  # a triangle, and the far corner beyond its first side


def skewed_case(points: Points) -> Case:
    """A triangulation that is Delaunay for a skewed copy of the points, and so not for them."""
    mesh = divide_and_conquer(Plane([(x + y, y) for x, y in points]))
    return {"points": points, "triangles": sorted(mesh.triangles())}


def quadrilaterals(case: Case) -> dict[Pair, Quadrilateral]:
    corner = corners(case["triangles"])
    inner = [(a, b) for a, b in corner if a < b and (b, a) in corner]
    return {(a, b): (a, b, corner[a, b], corner[b, a]) for a, b in inner}


def illegal(case: Case) -> set[Pair]:
    plane = Plane(case["points"])
    return {edge for edge, four in quadrilaterals(case).items() if plane.in_circle(*four)}


class IllegalEdges(Exercise):
    function = "illegal_edges"
    growth_hint = (
        "Test each edge against one far corner only, and do not search the triangles for it. "
        "One pass can fill a dictionary from each directed edge (a, b) to its third corner."
    )

    def call(self, case: Case) -> Call:
        setup = {"points": tuples(case["points"])}
        return Call(self.function, {"triangles": tuples(case["triangles"])}, "Geometry", setup)

    def assertion(self, case: Case) -> list[str]:
        return [
            statement("expected", sorted(illegal(case))),
            f"found = {self.call(case).expression()}",
            'expect("the illegal edges", sorted({tuple(sorted(e)) for e in found}), expected)',
        ]

    def illustration(self, case: Case) -> list[Cell]:
        return [_cell(case, "Expected", illegal(case))]

    def large_case(self, rng: SeededRandom, size: int) -> Case:
        case = skewed_case(uniform(rng, size))
        return case | {"triangles": rng.shuffled(case["triangles"])}

    def cut_down(self, case: Case, cities: Sequence[int]) -> Case | None:
        points = [tuple(case["points"][city]) for city in sorted(cities)]
        if len(points) < 3 or is_flat(points, range(len(points))):
            return None
        return skewed_case(points)

    def judge(self, case: Case, answer: Any) -> AnswerFault | None:
        truth, size = illegal(case), len(case["points"])
        if not (isinstance(answer, list) and all(is_cities(edge, 2, size) for edge in answer)):
            cells = [*self.illustration(case), _cell(case, "Yours", set())]
            what = f"illegal_edges returned {short_repr(answer)}."
            return AnswerFault(what, "Return a list of pairs of cities.", cells, unfinished=True)
        found = {undirected((a, b)) for a, b in answer}
        if found == truth:
            return None
        edge = min(found - truth or truth - found)
        four = quadrilaterals(case).get(edge)
        cells = [_cell(case, "Expected", truth, four), _cell(case, "Yours", found, four)]
        return AnswerFault(*_explained(case, edge, four), cells, unfinished=found < truth)


def _explained(case: Case, edge: Pair, four: Quadrilateral | None) -> tuple[str, str]:
    if four is None:
        what = f"you list {edge_text(edge)}, which is not an edge between two triangles."
        return what, "A hull edge has no far corner, so it is never illegal."
    plane, circle = Plane(case["points"]), "the circle through {}, {} and {}".format(*four)
    if plane.in_circle(*four):
        return (
            f"you leave out {edge_text(edge)}, though {four[3]} lies inside {circle}.",
            "Look at all three sides of each triangle; its neighbour has the side reversed. If "
            "you do, is the test flipped?",
        )
    if plane.on_circle(*four):
        return (
            f"you list {edge_text(edge)}, but {four[3]} lies exactly on {circle}.",
            "A city on the circle is not inside it, so either diagonal is legal.",
        )
    return (
        f"you list {edge_text(edge)}, but {four[3]} lies outside {circle}.",
        "Is the test flipped? Test the far corner of the triangle across this edge, and no other.",
    )


def _cell(case: Case, heading: str, edges: set[Pair], four: Quadrilateral | None = None) -> Cell:
    scene = blank_scene(case["points"])
    scene.draw("mesh", sorted({*map(undirected, corners(case["triangles"]))} - edges), "legal")
    scene.draw("deleted", sorted(edges), "illegal")
    if four:
        scene.circle(four[:3])
        scene.mark("tested", [four[3]], "far corner")
    return Cell(scene, heading, f"Illegal: {', '.join(map(edge_text, sorted(edges))) or 'none'}.")
