"""The files that the page saves. Each is answered as its name and its text."""

import csv
import io
from collections.abc import Callable

from etsp_teach.errors import InputError, check_choice
from etsp_teach.geometry import Cities
from etsp_teach.playground import pictures
from etsp_teach.playground.runs import Run
from etsp_teach.playground.state import Answer, Problem, Request, indices_of, layers_of, problem_of
from etsp_teach.render.api import figure, player
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.svg import to_svg
from etsp_teach.wording import spreadsheet_text


def saved(request: Request, run_of: Callable[[Problem], Run]) -> Answer:
    problem, what = problem_of(request), request.get("what")
    check_choice("thing to save", what, ("svg", "csv", "trace", "player"))
    if not problem.cities:
        raise InputError("There is nothing to save yet. Click to add a city.")
    if what == "csv":
        return {"name": "cities.csv", "text": _as_csv(problem.cities)}
    if what == "trace":
        return {"name": "run.jsonl", "text": "".join(run_of(problem).steps().lines())}
    if what == "player":
        return {"name": "player.html", "text": player(run_of(problem).steps()).html}
    if request.get("mode") == "steps":
        slide = figure(run_of(problem).steps(), request.get("step"))
        return {"name": f"step-{request.get('step')}.svg", "text": slide.svg}
    if request.get("mode") == "beat":
        path = indices_of(request, "path", len(problem.cities))
        scene = pictures.clicked_scene(problem.cities, path)
    else:
        scene = pictures.layered_scene(run_of(problem), layers_of(request), None)
    return {"name": "cities.svg", "text": to_svg(scene_figure(scene, "Cities and their tour"))}


def _as_csv(cities: Cities) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["name", "x", "y"])
    for label, point in zip(cities.labels, cities.coordinates, strict=True):
        writer.writerow([spreadsheet_text(label), *point])
    return text.getvalue()
