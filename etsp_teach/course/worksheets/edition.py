"""What may differ between one format of a folder and the next, on the same worksheet.

A sheet borrows captions, questions and its way of drawing from render/, where they change as the
slides improve. A late student must get the class's own sheet, so legacy/ has an edition for each
earlier format.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING

from etsp_teach.course.assignment import Key
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Cities, as_cities
from etsp_teach.render.drawing.painter import Painter
from etsp_teach.render.questions import Question, question
from etsp_teach.render.steps import Step
from etsp_teach.render.text.captions import short_caption

if TYPE_CHECKING:
    from etsp_teach.course.worksheets.problem import Problem
    from etsp_teach.course.worksheets.sheet import Sheet


class Edition:
    painter = Painter
    shows_marks = True  # on the key's page

    def caption(self, step: Step) -> str:
        return short_caption(step)

    def question(self, step: Step) -> Question | None:
        return question(step)

    def lettered(self, cities: Cities, rng: SeededRandom) -> Cities:
        """In a random order. If letters followed x, many sheets would have the same answers."""
        places = cities.coordinates
        return as_cities(rng.fork(f"letters of {places}").shuffled(places))

    def problem(self, generated: "Problem") -> "Problem":
        return generated

    def page(self, sheet: "Sheet") -> str:
        return sheet.form()

    def stored(self, key: Key) -> Key:
        return key

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """A generator takes only its random source, so it learns the edition from `edition()`."""
        token = _in_use.set(self)
        try:
            yield
        finally:
            _in_use.reset(token)


TODAY = Edition()
_in_use = ContextVar("edition", default=TODAY)
edition = _in_use.get
