"""A worksheet is some rules and some generators of questions. This does the rest."""

from collections.abc import Sequence
from pathlib import Path

import cattrs
from attrs import define, field, frozen

from etsp_teach.course.assignment import (
    Assignment,
    Copy,
    Files,
    Key,
    Mark,
    OtherHomeworkError,
    Student,
    SubmissionError,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.submissions.documents import document_text, text_if_any
from etsp_teach.course.worksheets.answers.answer_file import (
    FILE_NAME,
    read_answer_file,
    write_answer_file,
)
from etsp_teach.course.worksheets.answers.answer_forms import HOW_TO_WRITE
from etsp_teach.course.worksheets.answers.marking import mark_answer
from etsp_teach.course.worksheets.challenges import Goals
from etsp_teach.course.worksheets.edition import TODAY, Edition
from etsp_teach.course.worksheets.problem import Problem, ProblemGenerator, QuestionKey, generate
from etsp_teach.course.worksheets.quiz import Rules, quiz_files
from etsp_teach.course.worksheets.sheet import Sheet
from etsp_teach.render.pages import render_page
from etsp_teach.support.errors import InputError

MOODLE_VARIANTS = 10


@frozen
class StoredKey:
    sheet: str  # a code that is on the sheet and in its answer file
    questions: list[QuestionKey]


@define(kw_only=True)
class Worksheet(Assignment):
    quizzes = ("moodle.xml", "canvas-qti.zip")

    name: str
    title: str
    summary: str = ""
    rules: Rules = ()  # the tie rules among them
    _recipes: Sequence[ProblemGenerator] | None = field(default=None, repr=False)
    generators: Sequence[ProblemGenerator] = field()  # one for each question
    directions: str = ""  # for the printed sheet alone: a quiz is answered in another way
    goals: Goals = field(factory=dict)  # for questions that have a Challenge
    kind: str = "worksheet"
    submission_file: str = FILE_NAME
    edition: Edition = TODAY

    @generators.default
    def _from_recipes(self) -> Sequence[ProblemGenerator]:
        """Instructors' own files may pass the generators under their older name, `recipes`."""
        if self._recipes is None:
            raise TypeError("a Worksheet needs `generators`, with one function for each question")
        return self._recipes

    def problems(self, rng: SeededRandom) -> list[Problem]:
        """Each question has its own random source, so changing one leaves the others alone."""
        with self.edition.in_use():
            return [
                self.edition.problem(generate(generator, rng.fork(str(number))))
                for number, generator in enumerate(self.generators, 1)
            ]

    def make(self, student: Student, rng: SeededRandom) -> Copy:
        with self.edition.in_use():
            return self._copy(student, self.problems(rng), rng)

    def _copy(self, student: Student, problems: list[Problem], rng: SeededRandom) -> Copy:
        key = StoredKey(f"{self.name}-{rng.below(10**6):06}", [*map(QuestionKey.of, problems)])
        page = {"title": self.title, "student": student, "code": key.sheet, "problems": problems}
        blank = [(f"{p.title} ({HOW_TO_WRITE[p.form]})", "") for p in problems]
        solved = [(hint, p.answer) for (hint, _), p in zip(blank, problems, strict=True)]
        heading = self.title, student, key.sheet
        answer_file = write_answer_file(*heading, blank)
        sheet = Sheet(*heading, problems, self.rules, self.directions, answer_file)
        return Copy(
            student=student,
            handout={"sheet.html": self.edition.page(sheet), FILE_NAME: answer_file},
            solution={FILE_NAME: write_answer_file(*heading, solved)},
            key_page=render_page(
                "course/worksheets/templates/key.html",
                keys=key.questions,
                shows_marks=self.edition.shows_marks,
                **page,
            ),
            key=self.edition.stored(cattrs.unstructure(key)),
            max_score=sum(problem.marks for problem in problems),
        )

    def exports(self, copies: Sequence[Copy], rng: SeededRandom) -> Files:
        """The quizzes have variants of their own, so that they give away nobody's homework."""
        variants = [
            self.problems(rng.fork(f"moodle {number}")) for number in range(MOODLE_VARIANTS)
        ]
        with self.edition.in_use():
            return quiz_files(self.name, self.title, self.rules, variants, rng.fork("choices"))

    def file_fault(self, name: str, data: bytes) -> str:
        text = text_if_any(data, name)
        if text is None:
            return (
                f"is not text. Type the answers into {FILE_NAME}, and hand that in as plain text."
            )
        if not read_answer_file(text).answers:
            return f"has no line that begins like 'Q1:'. Write the answers in {FILE_NAME}."
        return ""

    def is_blank(self, name: str, data: bytes) -> bool:
        return not any(read_answer_file(document_text(data, name)).answers.values())

    def mark(self, submission: Path, key: Key) -> list[Mark]:
        stored = cattrs.structure(key, StoredKey)
        try:
            text = document_text((submission / FILE_NAME).read_bytes(), FILE_NAME)
        except InputError as error:
            raise SubmissionError(str(error)) from None
        file = read_answer_file(text, len(stored.questions))
        if not file.answers:
            raise SubmissionError(f"{FILE_NAME} has no line that begins like 'Q1:'.")
        if file.sheet and file.sheet != stored.sheet:
            is_other = file.sheet.rpartition("-")[0] != stored.sheet.rpartition("-")[0]
            raise (OtherHomeworkError if is_other else SubmissionError)(
                f"These answers are for sheet {file.sheet[:40]}, not {stored.sheet}. "
                "If the file is the right one after all, delete its 'sheet:' line."
            )
        return [
            mark_answer(number, question, file.answers.get(number, []), self.goals)
            for number, question in enumerate(stored.questions, 1)
        ]

    def marked_again(self, marks: Sequence[Mark], key: Key) -> list[Mark]:
        questions, again = cattrs.structure(key, StoredKey).questions, []
        for number, (old, question) in enumerate(zip(marks, questions, strict=True), 1):
            # A mark joins the parts of an answer with " / ", which may also be a division.
            readings = [old.written] * bool(old.written), old.written.split(" / ")
            new = mark_answer(number, question, readings[0], self.goals)
            again.append(
                mark_answer(number, question, readings[1], self.goals) if new.held else new
            )
        return again
