"""The files that the page saves. Each is answered as its name and its text."""

import csv
import io
from collections.abc import Callable

from etsp_teach.geometry import Cities
from etsp_teach.playground import pictures
from etsp_teach.playground.runs import ShownRun
from etsp_teach.playground.state import (
    Answer,
    Request,
    RunSettings,
    indices_of,
    layers_of,
    settings_of,
)
from etsp_teach.render.api import figure, player
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.svg import to_svg
from etsp_teach.support.errors import InputError, check_choice
from etsp_teach.support.wording import spreadsheet_text


def saved(request: Request, run_of: Callable[[RunSettings], ShownRun]) -> Answer:
    settings, what = settings_of(request), request.get("what")
    check_choice("thing to save", what, ("svg", "csv", "trace", "player"))
    if not settings.cities:
        raise InputError("There is nothing to save yet. Click to add a city.")
    if what == "csv":
        return {"name": "cities.csv", "text": _as_csv(settings.cities)}
    if what == "trace":
        return {"name": "run.jsonl", "text": "".join(run_of(settings).steps().lines())}
    if what == "player":
        return {"name": "player.html", "text": player(run_of(settings).steps()).html}
    if request.get("mode") == "steps":
        slide = figure(run_of(settings).steps(), request.get("step"))
        return {"name": f"step-{request.get('step')}.svg", "text": slide.svg}
    if request.get("mode") == "beat":
        path = indices_of(request, "path", len(settings.cities))
        scene = pictures.clicked_scene(settings.cities, path)
    else:
        scene = pictures.layered_scene(run_of(settings), layers_of(request), None)
    return {"name": "cities.svg", "text": to_svg(scene_figure(scene, "Cities and their tour"))}


def _as_csv(cities: Cities) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["name", "x", "y"])
    for label, point in zip(cities.labels, cities.coordinates, strict=True):
        writer.writerow([spreadsheet_text(label), *point])
    return text.getvalue()
