"""A question as the form shows it: a figure to click, and what the script needs to make fields.

Nothing here reads a problem's answer, aliases or mistakes, so the fields cannot give it away.
"""

from math import ceil, floor

from attrs import frozen
from markupsafe import Markup

from etsp_teach.course.worksheets.answers.answer_forms import NO_ENTRIES
from etsp_teach.course.worksheets.figures import on_squared_paper
from etsp_teach.course.worksheets.problem import Problem
from etsp_teach.geometry import Cities, as_cities
from etsp_teach.render.drawing.view.viewport import Viewport
from etsp_teach.render.output.svg import INHERITED
from etsp_teach.render.picture.shapes import Disc, Picture
from etsp_teach.render.player.content import with_city_tags


@frozen
class FormQuestion:
    problem: Problem
    marks: float
    frame: dict[str, str]  # the attributes of the figure's <svg>
    drawing: Markup
    fields: dict[str, object]  # as JSON, for form.js

    @classmethod
    def of(cls, problem: Problem) -> "FormQuestion":
        picture = on_squared_paper(problem.scene, problem.title)
        return cls(
            problem,
            marks=problem.marks,
            frame={"viewBox": f"0 0 {picture.width:g} {picture.height:g}", **INHERITED},
            drawing=Markup("".join(with_city_tags([*picture.shapes]))),  # its text is escaped
            fields=_fields(problem, picture),
        )


def _fields(problem: Problem, picture: Picture) -> dict[str, object]:
    cities = problem.scene.cities
    if problem.challenge or problem.form == "places":
        return {"form": "places", "paper": _paper(cities, picture), **_new_cities(problem)}
    none = {"none": NO_ENTRIES} if problem.form == "entries" else {}
    return {"form": problem.form, "labels": [*cities.labels], **none}


def _new_cities(problem: Problem) -> dict[str, object]:
    """Only a challenge says how many places it wants, and where they may be."""
    if not (challenge := problem.challenge):
        return {}
    given = len(challenge.cities)
    labels = as_cities([(x, 0) for x in range(given + challenge.count)]).labels
    return {
        "added": [*labels[given:]],
        "limits": [(axis[0], axis[-1]) for axis in challenge.ranges],
        "taken": challenge.cities,
    }


def _paper(cities: Cities, picture: Picture) -> dict[str, object] | None:
    """The coordinates of the top left pixel, a pixel's length, and the whole x and y in view."""
    dots = [each for each in picture.shapes if isinstance(each, Disc) and each.city is not None]
    if not 1 < len(dots) == len(cities):
        return None
    xs, ys = [dot.x for dot in dots], [dot.y for dot in dots]
    # The figure's own viewport is the one that takes the cities' bounds to those of their dots.
    view = Viewport(cities.coordinates, cities.bounds, (min(xs), min(ys), max(xs), max(ys)), (0, 0))
    left, bottom, right, top = cities.bounds
    return {
        "corner": [round(value, 4) for value in view.place((0, 0))],
        "pixel": float(f"{view.span / view.scale:.6g}"),
        "limits": [(ceil(left), floor(right)), (ceil(bottom), floor(top))],
    }
