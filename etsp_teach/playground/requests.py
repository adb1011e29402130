"""The one function that answers the page, on the student's machine and in a browser alike."""

import binascii
import csv
import io
import json
import warnings
from base64 import b64decode
from collections.abc import Callable

from etsp_teach import limits
from etsp_teach.errors import EtspError, EtspWarning, InputError, MethodError, check_choice
from etsp_teach.geometry import Cities, as_cities, random_points
from etsp_teach.io import parse_points
from etsp_teach.playground import pictures
from etsp_teach.playground.examples import EXAMPLES
from etsp_teach.playground.own_code import OwnCode
from etsp_teach.playground.runs import (
    Run,
    counted_steps,
    gap,
    run_of,
    shortest_tour,
    verdict,
)
from etsp_teach.playground.state import (
    OWN,
    Problem,
    Request,
    as_state,
    check_count,
    cities_of,
    indices_of,
    layers_of,
    numbers,
    problem_of,
)
from etsp_teach.playground.view import View
from etsp_teach.render.api import figure, player
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.player.content import StepContent, listing_markup
from etsp_teach.render.player.page import outline
from etsp_teach.render.questions import question, questions
from etsp_teach.render.scenes.results import tour_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import checked, select_within, step_at
from etsp_teach.render.text.pseudocode import Listing
from etsp_teach.tours import solve, tour_length
from etsp_teach.trace import Trace
from etsp_teach.wording import amount, percent, spreadsheet_text

Answer = dict[str, object]

LINES_ROUND_A_FAULT = 9


class Playground:
    """It keeps only the latest run, so that stepping through it solves nothing again."""

    def __init__(self, own: OwnCode | None = None) -> None:
        self.own = own
        self._latest: tuple[tuple[Problem, int], Run] | None = None
        self._handlers: dict[str, Callable[[Request], Answer]] = {
            "draw": self._draw,
            "optimum": self._optimum,
            "beat": self._beat,
            "outline": self._outline,
            "step": self._step,
            "save": self._save,
            "read": _read,
            "random": _random,
            "example": _example,
            "version": lambda _: {"version": own.check_for_changes() if own else 0},
        }

    def answer(self, text: str | bytes) -> str:
        """JSON in, and JSON out. A request is data: nothing in it is ever run.

        >>> request = {"do": "draw", "cities": [[0, 0], [4, 0], [0, 3]]}
        >>> json.loads(Playground().answer(json.dumps(request)))["length"]
        '12.00'
        """
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", EtspWarning)
            try:
                request = _parsed(text)
                check_choice("request", request.get("do"), self._handlers)
                answer = self._handlers[request["do"]](request)
            except EtspError as error:
                answer = {"error": str(error)}
        notes = [str(each.message) for each in caught if each.category is EtspWarning]
        return json.dumps({**answer, "notes": notes}, allow_nan=False)

    def _draw(self, request: Request) -> Answer:
        """The cities with their triangulation and tour."""
        problem, layers = problem_of(request), layers_of(request)
        indices_of(request, "path", len(problem.cities))
        if not problem.cities:
            return _drawn(Scene(problem.cities), request)
        run, pointer = self._run(problem), None
        if request.get("pointer") is not None:
            x, y = numbers(request["pointer"], 2, "the pointer")
            pointer = x, y
        return {**_drawn(pictures.layered_scene(run, layers, pointer), request), **self._facts(run)}

    def _optimum(self, request: Request) -> Answer:
        """It is slow, so the page asks only once the cities are still."""
        problem = problem_of(request)
        shortest = shortest_tour(problem.cities)
        tour = self._run(problem).tour if shortest else None
        return {"gap": percent(gap(tour.length, shortest)) if tour and shortest else None}

    def _beat(self, request: Request) -> Answer:
        """The tour that the student clicks out; and once it is whole, the two to compare."""
        cities = cities_of(request)
        path = indices_of(request, "path", len(cities))
        drawn = _drawn(pictures.clicked_scene(cities, path), request)
        if not cities or len(path) < len(cities):
            return drawn
        length = tour_length(cities.coordinates, path)
        ours, shortest = solve(cities), shortest_tour(cities)
        tours = {"Heuristic C": ours, "The optimum": shortest}
        others = [
            {
                "title": f"{title}: {amount(tour.length)}",
                "svg": pictures.small_figure(tour_scene(cities, tour.order), title),
            }
            for title, tour in tours.items()
            if tour
        ]
        words = verdict(length, ours, shortest)
        return {**drawn, "length": amount(length), "others": others, "verdict": words}

    def _outline(self, request: Request) -> Answer:
        problem = problem_of(request)
        trace = self._trace(problem)
        shown, detail = select_within(limits.FRAMES, "steps", trace, None, None, None)
        asked = [] if trace.program else [each.step for each in questions(trace)]
        view = View(request, problem.cities).for_the_page()
        facts = self._facts(self._run(problem))
        return {"run": outline(trace, shown, detail, asked), "view": view, **facts}

    def _step(self, request: Request) -> Answer:
        trace = self._trace(problem_of(request))
        step = step_at(trace, checked(request.get("step"), len(trace)))
        content = StepContent(View(request, trace.cities).area, tag_cities=True)
        return content.of(step, question(step))

    def _save(self, request: Request) -> Answer:
        problem, what = problem_of(request), request.get("what")
        check_choice("thing to save", what, ("svg", "csv", "trace", "player"))
        if not problem.cities:
            raise InputError("There is nothing to save yet. Click to add a city.")
        if what == "csv":
            return {"name": "cities.csv", "text": _as_csv(problem.cities)}
        if what == "trace":
            return {"name": "run.jsonl", "text": "".join(self._trace(problem).lines())}
        if what == "player":
            return {"name": "player.html", "text": player(self._trace(problem)).html}
        if request.get("mode") == "steps":
            slide = figure(self._trace(problem), request.get("step"))
            return {"name": f"step-{request.get('step')}.svg", "text": slide.svg}
        if request.get("mode") == "beat":
            path = indices_of(request, "path", len(problem.cities))
            scene = pictures.clicked_scene(problem.cities, path)
        else:
            scene = pictures.layered_scene(self._run(problem), layers_of(request), None)
        return {"name": "cities.svg", "text": to_svg(scene_figure(scene, "Cities and their tour"))}

    def _run(self, problem: Problem) -> Run:
        version = self.own.check_for_changes() if self.own and problem.method == OWN else 0
        if self._latest is None or self._latest[0] != (problem, version):
            self._latest = None  # a long trace is freed before the next is made
            self._latest = (problem, version), run_of(problem, self.own)
        return self._latest[1]

    def _trace(self, problem: Problem) -> Trace:
        if not problem.cities:
            raise InputError("There is no run yet. Click to add a city.")
        run = self._run(problem)
        if run.trace is None:
            raise InputError(str(run.error))
        return run.trace

    def _facts(self, run: Run) -> Answer:
        facts: Answer = {
            "counts": counted_steps(run.trace),
            "labels": run.triangulation.cities.labels,
        }
        if run.tour:
            facts |= {"length": amount(run.tour.length), "tour": run.tour.order}
        if run.error:
            last = len(run.trace) if run.trace else None
            facts["fault"] = {"message": str(run.error), "step": last, **self._where(run.error)}
        return facts

    def _where(self, error: InputError) -> Answer:
        """The line at fault, among its neighbours."""
        if not (self.own and isinstance(error, MethodError) and error.line):
            return {}
        code = Listing("", tuple(self.own.lines()), error.line - 1, first_number=1)
        return {"line": error.line, "code": listing_markup(code.scrolled(LINES_ROUND_A_FAULT))}


def _parsed(text: str | bytes) -> Request:
    try:
        request = json.loads(text)
    except (ValueError, RecursionError):
        request = None
    if not isinstance(request, dict):
        raise InputError("a request must be a JSON object")
    return request


def _drawn(scene: Scene, request: Request) -> Answer:
    view = View(request, scene.cities)
    scene.mark("chosen", indices_of(request, "selected", len(scene.cities)))
    picture = pictures.painted(scene, view, with_grid="grid" in layers_of(request))
    return {**picture, "view": view.for_the_page(), "labels": scene.cities.labels}


def _read(request: Request) -> Answer:
    try:
        data = b64decode(request.get("data", ""), validate=True)
    except (binascii.Error, TypeError, ValueError):
        raise InputError("the file did not arrive whole; drop it in again") from None
    return {"state": as_state(parse_points(data, str(request.get("name"))))}


def _random(request: Request) -> Answer:
    count = request.get("count", 0)
    check_count(count if isinstance(count, int) else 0)
    cities = random_points(count, request.get("seed", 0), request.get("distribution", "uniform"))
    return {"state": as_state(cities)}


def _example(request: Request) -> Answer:
    check_choice("example", request.get("name"), EXAMPLES)
    example = EXAMPLES[request["name"]]
    options = {"method": "c", "flips": example.flips, "improve": False, "cuts": "vertical"}
    return {"state": {**as_state(as_cities(example.cities)), **options}, "point": example.point}


def _as_csv(cities: Cities) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["name", "x", "y"])
    for label, point in zip(cities.labels, cities.coordinates, strict=True):
        writer.writerow([spreadsheet_text(label), *point])
    return text.getvalue()
