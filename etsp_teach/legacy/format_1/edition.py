"""A worksheet of format 1: a page that is only read, where each question is worth one mark."""

from collections.abc import Set
from itertools import chain
from math import dist

from attrs import evolve

from etsp_teach.course.assignment import Key
from etsp_teach.course.worksheets.figures import figure
from etsp_teach.course.worksheets.problem import Problem
from etsp_teach.course.worksheets.sheet import Sheet
from etsp_teach.geometry import XY, Pair
from etsp_teach.geometry.clipping import Box, clip_segment
from etsp_teach.legacy.wording import BY_QUESTION, FrozenWording
from etsp_teach.render.drawing.curves import Curves, curves_of
from etsp_teach.render.drawing.labels.painting import MOST_LABELS, PlacedLabels
from etsp_teach.render.drawing.labels.placing import gap_to
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.picture.shapes import Shape
from etsp_teach.render.scenes.scene import Scene


class FirstPainter(Painter):
    """Lines leave the squared paper, and a label's backing covers any line that crosses it."""

    def curves(self, scene: Scene) -> Curves:
        return curves_of(evolve(scene, grid=False), self.view)

    def label_layers(
        self, labels: PlacedLabels, bold: Set[int], edges: dict[str, list[Pair]], curves: Curves
    ) -> tuple[list[Shape], list[Shape]]:
        lines = [*chain(*curves.lines.values())] if len(self.view.points) <= MOST_LABELS else []
        crossed = {
            city
            for city, place in labels.places.items()
            if any(clip_segment(*line, place.box) for line in lines)
            or any(_is_on_circle(*circle, place.box) for circle in curves.circles)
        }
        return [], labels.shapes(bold, labels.on_lines(edges) | crossed)


def _is_on_circle(centre: XY, radius: float, box: Box) -> bool:
    left, top, right, bottom = box
    corners = (left, top), (left, bottom), (right, top), (right, bottom)
    return gap_to(box, centre) < radius < max(dist(centre, corner) for corner in corners)


class FirstEdition(FrozenWording):
    painter = FirstPainter
    shows_marks = False
    by_question = BY_QUESTION | {
        "A flip": BY_QUESTION["A flip"] | {"mark tested": "connection point, taken"}
    }
    off_the_tour, nothing_offered = "free", "this edge offers nothing"
    push, push_that = "Queue {} for edge {}", "Queue that"

    def problem(self, generated: Problem) -> Problem:
        return evolve(super().problem(generated), marks=1)

    def page(self, sheet: Sheet) -> str:
        figures = [figure(problem.scene, problem.title) for problem in sheet.problems]
        return sheet.render("legacy/format_1/sheet.html", problems=sheet.problems, figures=figures)

    def stored(self, key: Key) -> Key:
        for question in key["questions"]:
            del question["marks"], question["has_part_marks"], question["run"]
        return key
