"""A programming assignment: a starter file, a model, and the checks that mark it."""

import inspect
import json
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path, PurePosixPath

from etsp_teach.course.assignment import Assignment, Copy, Files, Key, Mark, Student
from etsp_teach.course.programming.exercise import GROWTH_SECONDS, SMALL, CodeCheck
from etsp_teach.course.programming.gradescope import gradescope_zip
from etsp_teach.course.programming.marking import mark_file
from etsp_teach.course.programming.runner import MEMORY, OUTPUT
from etsp_teach.course.programming.sources import Sources, with_id_line
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.submissions.documents import text_if_any
from etsp_teach.render.layouts.grid import side_by_side
from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.pages import render_page


class ProgrammingAssignment(Assignment):
    """`module` names the student's file. Its starter, model and hand-out lie beside the subclass.

    The public checks are written out with their answers, so each needs a unique one.
    """

    kind = "programming"
    not_compared = ("handout.html",)  # the public checks tell whose copy it is
    exports_read_files = False
    module: str
    public: Sequence[CodeCheck]
    hidden: Sequence[CodeCheck]
    has_steps = True  # which `player --homework` can show
    # An earlier format of the folder differs in these.
    shares_hidden_inputs = checks_loading_at_home = True
    handout_words: Mapping[str, str] = {
        "inputs": "The hidden checks use the same inputs for the whole class.",
        "loading": "A file that fails as it\nis imported is held for your instructor, and so is "
        "one that imports a package such as NumPy or",
        "range": " Each coordinate is 0, or has a size\nbetween 1e-60 and 1e60.",
    }

    def __init__(self) -> None:
        self.submission_file = f"{self.module}.py"
        self.sources = Sources(Path(inspect.getfile(type(self))).parent, self.module)

    def make(self, student: Student, rng: SeededRandom) -> Copy:
        hidden_from = rng.for_the_class() if self.shares_hidden_inputs else rng
        key = json.loads(_key_text(tuple(self.hidden), hidden_from))
        examples = [
            (check, check.generate(rng.fork(f"public {check.name}"))) for check in self.public
        ]
        check, cases = examples[0]
        figure = to_svg(side_by_side(check.exercise.illustration(cases[0]), self.title))
        starter, model = self.sources.starter(), self.sources.model()
        page = {"title": self.title, "assignment": self, "student": student, "key": key}
        page |= {"seconds": SMALL["seconds"], "growth_seconds": GROWTH_SECONDS}
        page |= {"memory": MEMORY // 2**20, "output": OUTPUT // 2**20}
        template = f"course/built_in/{self.sources.folder.name}/handout.html"
        handout = {
            "handout.html": render_page(template, figure=figure, **page),
            self.submission_file: with_id_line(starter, student.id),
            **self.sources.public_checks(examples, self.checks_loading_at_home),
        }
        return Copy(
            student=student,
            handout=handout,
            solution={self.submission_file: with_id_line(model, student.id)},
            key_page=render_page("course/programming/templates/key.html", model=model, **page),
            key=key,
            max_score=sum(check.marks for check in self.hidden),
        )

    def exports(self, copies: Sequence[Copy], rng: SeededRandom) -> Files:
        return {"gradescope.zip": gradescope_zip(self, copies)}

    def file_fault(self, name: str, data: bytes) -> str:
        # An editor or a mail program may have made zigzag.py.txt of zigzag.py.
        is_renamed = self.module in name and PurePosixPath(name).suffix in ("", ".txt")
        if is_renamed or name.endswith((".py", ".ipynb")):
            return ""
        return f"is not a Python file. Hand in {self.submission_file} itself."

    def is_attempt(self, data: bytes) -> bool:
        names = "|".join(check.exercise.function for check in self.hidden)
        return bool(re.search(rf"\bdef\s+({names})\b", text_if_any(data, "") or ""))

    def mark(self, submission: Path, key: Key) -> list[Mark]:
        exercises = {check.exercise.function: check.exercise for check in self.hidden}
        return mark_file(
            submission / self.submission_file, key, exercises, self.sources.given_modules()
        )


@lru_cache(maxsize=1)  # a class shares one key, so it is made once
def _key_text(checks: Sequence[CodeCheck], rng: SeededRandom) -> str:
    return json.dumps({"checks": [check.stored(rng.fork(check.name)) for check in checks]})
