"""The Python files that go out: the starter, the model solution and the public checks."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from textwrap import indent

from etsp_teach.course.programming.exercise import SMALL, Case, Check
from etsp_teach.geometry.cities import printable

HERE = Path(__file__).parent
YOUR_WORK = "# Your work starts here.\n"
END_OF_DOCSTRING = '"""\n\n'
PUBLIC_HEADING = '''"""Public checks. In this folder, run: python -m pytest

Marking uses other inputs, degenerate and large ones among them. Add tests of your own.
"""
'''


@cache
def starter(module: str) -> str:
    return _text(f"{module}/starter.py")


@cache
def model(module: str) -> str:
    """The starter's given part, then the model's functions: one file, as a student hands in."""
    given, _, _ = starter(module).partition(YOUR_WORK)
    _, _, work = _text(f"{module}/model.py").partition(YOUR_WORK)
    return given + YOUR_WORK + work


def signed(source: str, student_id: str) -> str:
    """The file with an `id:` line under its docstring, so that it may be renamed on the way."""
    line = f"# Keep the next line: it says whose work this is.\n# id: {printable(student_id)}\n"
    return source.replace(END_OF_DOCSTRING, f"{END_OF_DOCSTRING}{line}\n", 1)


def given_modules(module: str) -> dict[str, str]:
    """What a hand-out has beside its starter, by module name.

    A starter with a `Geometry` that works needs nothing, and given.py would hold its answers.
    """
    return {} if "class Geometry:" in starter(module) else {"given": _text("child/given.py")}


def public_checks(module: str, examples: Sequence[tuple[Check, list[Case]]]) -> dict[str, str]:
    """A file of plain pytest functions, and the given objects if the starter lacks them."""
    tests, tools, functions = [], set(), set()
    watched = f'@watching("{module}.py", {SMALL["lines"]:_})'
    for check, cases in examples:
        name = re.sub(r"\W+", "_", check.name.lower())
        for number, case in enumerate(cases, 1):
            call = check.exercise.call(case)
            body = "\n".join([*call.preparation(), *check.exercise.assertion(case)])
            tests.append(f"\n\n{watched}\ndef test_{name}_{number}():\n{indent(body, '    ')}\n")
            tools |= {call.tool} - {""}
            functions.add(call.function)

    given = given_modules(module)
    _, _, guard = _text("loop_guard.py").partition(END_OF_DOCSTRING)
    library, _, guard = guard.partition("\n\n\n")
    imports = [library + "\nfrom itertools import islice" * ("islice(" in "".join(tests)) + "\n"]
    imports += [f"from {name} import {', '.join(sorted(tools))}" for name in given]
    own = functions if given else functions | tools
    imports.append(f"from {module} import {', '.join(sorted(own))}\n")
    files = {f"{name}.py": text for name, text in given.items()}
    text = "\n".join([PUBLIC_HEADING, *imports, "", guard]) + "".join(tests)
    return files | {f"test_{module}.py": text}


@cache
def _text(name: str) -> str:
    return (HERE / name).read_text(encoding="utf-8")
