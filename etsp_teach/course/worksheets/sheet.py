"""The page that a student is handed."""

from collections.abc import Sequence

from attrs import frozen

from etsp_teach.course.assignment import Student
from etsp_teach.course.worksheets.answers.answer_file import FILE_NAME
from etsp_teach.course.worksheets.answers.answer_forms import HOW_TO_WRITE
from etsp_teach.course.worksheets.form import FormQuestion
from etsp_teach.course.worksheets.problem import Problem
from etsp_teach.course.worksheets.quiz import Rules
from etsp_teach.render.pages import render_page

TEMPLATES = "course/worksheets/templates"
FORM = f"{TEMPLATES}/form.html"
SCRIPTS = [f"{TEMPLATES}/{name}.js" for name in ("form_fields", "form_figure", "form")]


@frozen
class Sheet:
    title: str
    student: Student
    code: str
    problems: Sequence[Problem]
    rules: Rules
    directions: str
    blank_file: str  # the answer file as it is handed out, which the form fills in

    def form(self, scripts: Sequence[str] = SCRIPTS) -> str:
        questions = [*map(FormQuestion.of, self.problems)]
        return self.render(FORM, questions=questions, blank_file=self.blank_file, scripts=scripts)

    def render(self, template: str, **values: object) -> str:
        return render_page(
            template,
            title=self.title,
            student=self.student,
            code=self.code,
            rules=self.rules,
            directions=self.directions,
            how_to_write=HOW_TO_WRITE,
            answer_file=FILE_NAME,
            **values,
        )
