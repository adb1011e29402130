"""The Python files that go out: the starter, the model solution and the public checks."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from textwrap import indent, wrap

from attrs import frozen

from etsp_teach.course.programming.exercise import SMALL, Case, CodeCheck
from etsp_teach.course.programming.runner import OUTPUT
from etsp_teach.support.wording import printable

HERE = Path(__file__).parent
YOUR_WORK = "# Your work starts here.\n"
END_OF_DOCSTRING = '"""\n\n'
PUBLIC_HEADING = '''"""Public checks. In this folder, run: python -m pytest

Marking uses other inputs, degenerate and large ones among them. Add tests of your own.
"""
'''


@frozen
class Sources:
    """One assignment's files. `folder` has starter.py and model.py; students get `module`.py."""

    folder: Path
    module: str

    def starter(self) -> str:
        return _text(self.folder / "starter.py")

    def model(self) -> str:
        """The starter's given part, then the model's functions: one file, as a student hands in."""
        given, _, _ = self.starter().partition(YOUR_WORK)
        _, _, work = _text(self.folder / "model.py").partition(YOUR_WORK)
        return given + YOUR_WORK + work

    def given_modules(self) -> dict[str, str]:
        """What a hand-out has beside its starter, by module name.

        A starter with a `Geometry` that works needs nothing, and given.py would hold its answers.
        """
        if "class Geometry:" in self.starter():
            return {}
        return {"given": _text(HERE / "check_process" / "given.py")}

    def public_checks(
        self, examples: Sequence[tuple[CodeCheck, list[Case]]], checks_loading: bool
    ) -> dict[str, str]:
        """A file of plain pytest functions, and the given objects if the starter lacks them."""
        tests, tools, functions = "", set(), set()
        watching = f'@watching("{self.module}.py", {SMALL["lines"]:_})'
        for check, cases in examples:
            name = re.sub(r"\W+", "_", check.name.lower())
            decorator = _hint_decorator(check.hint) + watching
            for number, case in enumerate(cases, 1):
                call = check.exercise.call(case)
                body = "\n".join([*call.preparation(), *check.exercise.assertion(case)])
                tests += f"\n\n{decorator}\ndef test_{name}_{number}():\n{indent(body, '    ')}\n"
                functions.add(call.function)
                if call.tool:
                    tools.add(call.tool)

        given = self.given_modules()
        _, _, guard_file = _text(HERE / "loop_guard.py").partition(END_OF_DOCSTRING)
        library_imports, _, guard = guard_file.partition("\n\n\n")
        if "@hint(" in tests:
            guard += "\n\n" + _text(HERE / "hints.py").partition("\n\n\n")[2]
        if "islice(" in guard + tests:
            library_imports += "\nfrom itertools import islice"
        imports = [library_imports, ""]
        imports += [f"from {name} import {', '.join(sorted(tools))}" for name in given]
        own = functions if given else functions | tools
        imports.append(f"from {self.module} import {', '.join(sorted(own))}\n")
        if checks_loading:  # before their file is imported here, where it could end pytest itself
            more, _, loader = (
                _text(HERE / "load_check.py").partition(END_OF_DOCSTRING)[2].partition("\n\n\n")
            )
            lines = {*library_imports.splitlines(), *more.splitlines()}
            arguments = f'"{self.module}", {[*given]}, {SMALL["seconds"]}, {OUTPUT:_}'
            imports[:2] = [
                *sorted(lines, key=lambda line: (line.startswith("from"), line)),
                f"\n\n{loader}\n\nload_as_marking_does({arguments})\n",
            ]
        files = {f"{name}.py": text for name, text in given.items()}
        files[f"test_{self.module}.py"] = "\n".join([PUBLIC_HEADING, *imports, "", guard]) + tests
        return files


def with_id_line(source: str, student_id: str) -> str:
    """The file with an `id:` line under its docstring, so that it may be renamed on the way."""
    line = f"# Keep the next line: it says whose work this is.\n# id: {printable(student_id)}\n"
    return source.replace(END_OF_DOCSTRING, f"{END_OF_DOCSTRING}{line}\n", 1)


@cache
def _hint_decorator(hint: str) -> str:
    lines = "".join(f"    {line!r}\n" for line in wrap(hint, 84, drop_whitespace=False))
    return f"@hint(\n{lines})\n" if hint else ""


@cache
def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
