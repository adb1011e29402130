"""An instructor's own worksheet, from their file or their program, made safe to hand out."""

import linecache
import re
from collections.abc import Sequence
from pathlib import Path
from types import ModuleType

import cattrs
from attrs import evolve, frozen
from markupsafe import escape

from etsp_teach.course.assignment import digest
from etsp_teach.course.built_in.break_it.goals import GOALS
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.manifest import Manifest, StudentRecord
from etsp_teach.course.own_worksheets.generators import CheckedGenerator
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.answer_file import MOST_QUESTIONS
from etsp_teach.course.worksheets.problem import QuestionKey
from etsp_teach.course.worksheets.worksheet import StoredKey, Worksheet
from etsp_teach.io.messages import notice, quoted
from etsp_teach.own_methods.loading import load_module
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import counted, listed

MOST_COMPARED = 3  # earlier sheets, if the file is as it was; what it imports may have changed
PAGE, _BYLINE = "sheet.html", re.compile(r'<p class="byline">.*')
UNDO = "Undo the edit, so that all get the same worksheet, or choose another folder with --out."


@frozen
class OwnWorksheet:
    original: Worksheet
    where: str = "the Worksheet"  # for messages: its file and line, if it came from a file
    file_digest: str = ""

    @classmethod
    def load(cls, path: Path, name: str | None = None) -> "OwnWorksheet":
        """Run the file, and take the Worksheet of that name, or else its only one."""
        module = load_module(path)
        lines = linecache.getlines(str(module.__file__))
        found = _worksheets_in(module)
        if not found:
            raise InputError(
                f"{path.name} has no Worksheet. End it with one, as in "
                'SHEET = Worksheet(name="mine", title="My sheet", generators=[my_question])'
            )
        if name is None and len({*map(id, found.values())}) == 1:
            name = next(iter(found))
        last = [*found][-1]
        if name is None or name not in found:
            fault = f"no Worksheet {quoted(name)}" if name else "more than one Worksheet"
            raise InputError(
                f"{_where(path, lines, last)}: the file has {fault}. "
                f"Choose from {listed([*found])}, as in {path.name}:{last}."
            )
        return cls(found[name], _where(path, lines, name), digest("".join(lines)))

    def checked(self) -> Worksheet:
        """The worksheet, with generators that report their own mistakes."""
        if fault := _fault_of(self.original):
            raise InputError(f"{self.where}: {fault}")
        generators = self._generators()
        for generator in generators:
            first, second = (QuestionKey.of(generator(SeededRandom("trial"))) for _ in range(2))
            if first != second:
                raise generator.error(
                    "gave two different problems from one seed, so a lost sheet could not be made "
                    "again. Take every random choice from its argument, and none from `random`."
                )
        return evolve(self.original, generators=generators, goals=GOALS)

    def check_unchanged(self, earlier: Manifest, root: Path) -> set[str]:
        """Refuse a worksheet that no longer gives the sheets that the class already has.

        Return the ids of those whose answers it has mended.
        """
        is_edited = bool(earlier.file_digest) and self.file_digest not in ("", earlier.file_digest)
        sheet = evolve(self.original, generators=self._generators()).in_format(earlier.version)
        records = [record for record in earlier.students if (root / record.key_file).exists()]
        mended: dict[str, list[str]] = {}  # by question
        for count, record in enumerate(records):
            if count >= MOST_COMPARED and self.file_digest and not (is_edited or mended):
                break
            now = sheet.problems(SeededRandom(earlier.secret, sheet.name, record.id))
            then, shown = _stored_questions(record, root), _key_page(record, root)
            if len(now) != len(then):
                raise InputError(
                    f"{self.where}: it has {counted(len(now), 'question', 'questions')}, but the "
                    f"sheets in {root} have {len(then)}. {UNDO}"
                )
            for generator, problem, key in zip(self._generators(), now, then, strict=True):
                has_its_cities = not shown or all(
                    escape(city) in shown for city in problem.coordinates
                )
                new = QuestionKey.of(problem)
                if _asked(new) != _asked(key) or not has_its_cities:
                    raise generator.error(
                        f"no longer gives the cities, question and marks that "
                        f"{quoted(record.id)} has in {root}. {UNDO}"
                    )
                if (new.answer, new.tolerance) != (key.answer, key.tolerance):
                    mended.setdefault(key.title, []).append(record.id)
                    if not _has_its_sheet(sheet, record, earlier.secret, root):
                        raise generator.error(
                            f"gives {quoted(record.id)} another answer, but also another sheet "
                            f"than the one in {root}. {UNDO}"
                        )
        for title, ids in mended.items():
            notice(
                f"The answer to {quoted(title)} has changed on {counted(len(ids), 'sheet')}, so "
                "those keys and the quizzes are made again. Run grade again to mark by them."
            )
        if is_edited and not mended:
            notice(
                f"{self.where}: the file has been edited since {root} was made. Its questions "
                "and answers are the same, and only new copies get any new wording."
            )
        return {student for ids in mended.values() for student in ids}

    def _generators(self) -> list[CheckedGenerator]:
        return [CheckedGenerator(each, self.original.goals) for each in self.original.generators]


def _worksheets_in(module: ModuleType) -> dict[str, Worksheet]:
    """A built-in one may have been imported for its generators, and does not count."""
    return {
        name: value
        for name, value in vars(module).items()
        if isinstance(value, Worksheet) and not any(value is each for each in ASSIGNMENTS.values())
    }


def _where(path: Path, lines: list[str], variable: str) -> str:
    setting = re.compile(rf"\s*{re.escape(variable)}\s*[:=]")
    numbers = [number for number, line in enumerate(lines, 1) if setting.match(line)]
    return f"{path.name}, line {numbers[-1]}" if numbers else path.name


def _fault_of(sheet: Worksheet) -> str:
    if not (isinstance(sheet.name, str) and re.fullmatch(r"[A-Za-z0-9][\w-]*", sheet.name, re.A)):
        return f"the name {sheet.name!r:.40} will not do. Use letters, digits and dashes."
    if sheet.name in ASSIGNMENTS:
        return f"{quoted(sheet.name)} is the name of a built-in assignment. Choose another."
    if not isinstance(sheet.title, str):
        return f"the title must be text, but is {sheet.title!r:.40}."
    if type(sheet).mark is not Worksheet.mark:
        return "it has its own `mark`, but marking runs none of your code. Use a plain Worksheet."
    generators = sheet.generators
    if not (_is_list(generators) and generators and all(map(callable, generators))):
        return "`generators` must be a list of functions, one for each question."
    if len(generators) > MOST_QUESTIONS:
        return f"a sheet holds at most {MOST_QUESTIONS} questions. Make two sheets of it."
    if not (_is_list(sheet.rules) and all(_is_list(r) and len(r) == 2 for r in sheet.rules)):
        return '`rules` must be a list of pairs, as in [("Hull", "what the word means")].'
    return ""


def _is_list(value: object) -> bool:
    return isinstance(value, Sequence) and not isinstance(value, str)


def _asked(key: QuestionKey) -> object:
    """What a student sees. The answer, and the feedback's wording and figure, may differ."""
    return key.labels, key.prompt, key.form, key.marks


def _has_its_sheet(sheet: Worksheet, record: StudentRecord, secret: str, root: Path) -> bool:
    """Is all that the student was shown the same, figures too? Their name may have changed."""
    page = sheet.make(record.student, SeededRandom(secret, sheet.name, record.id)).handout[PAGE]
    path = root / "students" / record.folder / PAGE
    if digest(page) == record.handout.get(PAGE) or not path.is_file():
        return digest(page) == record.handout.get(PAGE)
    now, then = (_BYLINE.sub("", text) for text in (str(page), path.read_text("utf-8", "replace")))
    return now == then


def _key_page(record: StudentRecord, root: Path) -> str:
    """The key's page, which lists each question's coordinates; the stored key does not."""
    page = root / record.key_page
    return page.read_text("utf-8", "replace") if page.is_file() else ""


def _stored_questions(record: StudentRecord, root: Path) -> list[QuestionKey]:
    try:
        return cattrs.structure(record.load_key(root), StoredKey).questions
    except cattrs.BaseValidationError:
        raise InputError(
            f"{root / record.key_file} is damaged. Move it away, and it will be made again."
        ) from None
