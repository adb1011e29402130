"""What the playground's page asks of Python."""

from collections.abc import Callable

from etsp_teach.playground import loading, pictures, saving
from etsp_teach.playground.answering import Answerer
from etsp_teach.playground.own_code import BrowserCode, NotRunYet, OwnCode
from etsp_teach.playground.runs import (
    ShownRun,
    counted_steps,
    gap_fact,
    run_of,
    shortest_tour,
    verdict,
)
from etsp_teach.playground.state import (
    OWN,
    Answer,
    Request,
    RunSettings,
    cities_of,
    indices_of,
    layers_of,
    numbers,
    settings_of,
)
from etsp_teach.playground.view import View
from etsp_teach.render.player.content import StepContent, listing_markup
from etsp_teach.render.player.page import outline
from etsp_teach.render.questions import question, questions
from etsp_teach.render.scenes.results import tour_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import checked, select_within, step_at
from etsp_teach.render.text.pseudocode import Listing
from etsp_teach.solving import solve
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError, MethodError
from etsp_teach.support.wording import amount
from etsp_teach.tours import tour_length
from etsp_teach.trace import Trace

LINES_ROUND_A_FAULT = 9


class Playground(Answerer):
    """It keeps only the latest run, so that stepping through it solves nothing again.

    >>> '"length": "12.00"' in Playground().answer('{"do": "draw", "cities": [[0,0],[4,0],[0,3]]}')
    True
    """

    def __init__(self, own: OwnCode | None = None) -> None:
        self.own = own
        self._latest: tuple[tuple[RunSettings, int], ShownRun] | None = None
        self.handlers = {
            "draw": self._draw,
            "optimum": self._optimum,
            "beat": self._beat,
            "outline": self._outline,
            "step": self._step,
            "save": lambda request: saving.saved(request, self._run),
            "read": loading.from_file,
            "random": loading.at_random,
            "example": loading.from_example,
            "version": lambda _: {"version": own.check_for_changes() if own else 0},
        }

    def _draw(self, request: Request) -> Answer:
        """The cities with their triangulation and tour."""
        settings, layers = settings_of(request), layers_of(request)
        indices_of(request, "path", len(settings.cities))
        if not settings.cities:
            return _drawn(Scene(settings.cities), request)
        run, pointer = self._run(settings), None
        if request.get("pointer") is not None:
            x, y = numbers(request["pointer"], 2, "the pointer")
            pointer = x, y
        return {**_drawn(pictures.layered_scene(run, layers, pointer), request), **self._facts(run)}

    def _optimum(self, request: Request) -> Answer:
        """It is slow, so the page asks only once the cities are still."""
        settings = settings_of(request)
        tour = self._run(settings).tour if settings.cities else None
        return gap_fact(tour) if tour else {"gap": None}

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
                "title": f"{title}: {amount(tour.length, cities.unit)}",
                "svg": pictures.small_figure(tour_scene(cities, tour.order), title),
            }
            for title, tour in tours.items()
            if tour
        ]
        words = verdict(length, ours, shortest)
        return {**drawn, "length": amount(length, cities.unit), "others": others, "verdict": words}

    def _outline(self, request: Request) -> Answer:
        settings = settings_of(request)
        trace = self._trace(settings)
        shown, detail = select_within(limits.FRAMES, "steps", trace, None, None, None)
        asked = [] if trace.program else [each.step for each in questions(trace)]
        view = View(request, settings.cities).for_the_page()
        facts = self._facts(self._run(settings))
        return {"run": outline(trace, shown, detail, asked), "view": view, **facts}

    def _step(self, request: Request) -> Answer:
        trace = self._trace(settings_of(request))
        step = step_at(trace, checked(request.get("step"), len(trace)))
        content = StepContent(View(request, trace.cities).area, tag_cities=True)
        return content.of(step, question(step))

    def _run(self, settings: RunSettings) -> ShownRun:
        version = self.own.check_for_changes() if self.own and settings.method == OWN else 0
        if self._latest is None or self._latest[0] != (settings, version):
            self._latest = None  # a long trace is freed before the next is made
            self._latest = (settings, version), run_of(settings, self.own)
        return self._latest[1]

    def _trace(self, settings: RunSettings) -> Trace:
        if not settings.cities:
            raise InputError("There is no run yet. Click to add a city.")
        return self._run(settings).steps()

    def _facts(self, run: ShownRun) -> Answer:
        facts: Answer = {
            "counts": counted_steps(run.trace),
            "labels": run.triangulation.cities.labels,
        }
        if run.tour:
            facts |= {
                "length": amount(run.tour.length, run.tour.cities.unit),
                "tour": run.tour.order,
            }
        if run.error:
            last = len(run.trace) if run.trace else None
            words = {"message": str(run.error), "isHint": isinstance(run.error, NotRunYet)}
            facts["fault"] = {**words, "step": last, **self._where(run.error)}
        return facts

    def _where(self, error: InputError) -> Answer:
        """The line at fault, among its neighbours."""
        if not (self.own and isinstance(error, MethodError) and error.line):
            return {}
        code = Listing("", tuple(self.own.lines()), error.line - 1, first_number=1)
        return {"line": error.line, "code": listing_markup(code.scrolled(LINES_ROUND_A_FAULT))}


def in_browser(should_stop_at: Callable[[int], bool]) -> Playground:
    """The site's worker calls this."""
    return Playground(BrowserCode(should_stop_at))


def _drawn(scene: Scene, request: Request) -> Answer:
    view = View(request, scene.cities)
    scene.mark("chosen", indices_of(request, "selected", len(scene.cities)))
    picture = pictures.painted(scene, view, with_grid="grid" in layers_of(request))
    return {**picture, "view": view.for_the_page(), "labels": scene.cities.labels}
