"""One bug costs a fair part of the marks, and a public check finds it first."""

import sys
from types import ModuleType

import pytest

from tests.course.built_in.near_misses import NEAR_MISSES, walk
from tests.course.built_in.other_solutions import SOLUTIONS
from tests.course.programs import (
    BY_MODULE,
    MODULES,
    altered,
    copy_of,
    key_of,
    lost,
    mark,
    run_public_checks,
)

STUDENTS = [f"s{number}" for number in range(1, 9)]


def public_failures(module, source, student):
    """What each failing public check says. They run here, for pytest is slow to start."""
    files = copy_of(module, student).handout | {f"{module}.py": source}
    with pytest.MonkeyPatch.context() as patch:
        for name in "given", module, f"test_{module}":
            patch.setitem(sys.modules, name, loaded := ModuleType(name))
            text = files.get(f"{name}.py", "").replace("1_000_000", "20_000")
            text = text.replace("\nload_as_marking_does(", "\n# (")  # test_loading.py runs that
            exec(compile(text, f"/{name}.py", "exec"), vars(loaded))
    failures = []
    for name, test in vars(loaded).items():
        try:
            if name.startswith("test_"):
                test()
        except AssertionError as error:
            failures.append(str(error))
    return failures


@pytest.mark.parametrize("secret", "abc")
@pytest.mark.parametrize("name", NEAR_MISSES)
@pytest.mark.slow
def test_a_near_miss_earns_a_fair_part_and_never_all(name, secret):
    miss = NEAR_MISSES[name]
    marks = mark(miss.module, miss.source, key_of(miss.module, secret=secret))
    assert miss.least <= sum(each.score for each in marks) < 20, list(lost(marks))
    assert any(miss.loses in check for check in lost(marks))


@pytest.mark.parametrize("name", NEAR_MISSES)
@pytest.mark.slow
def test_a_near_miss_fails_at_home_with_its_hint(name):
    miss = NEAR_MISSES[name]
    for student in STUDENTS:
        failures = public_failures(miss.module, miss.source, student)
        assert any(miss.hint in failure.partition("\nHint: ")[2] for failure in failures), student


@pytest.mark.parametrize("module", MODULES)
@pytest.mark.slow
def test_right_solutions_pass_at_home(module):
    sources = [BY_MODULE[module].sources.model(), SOLUTIONS[module]]
    if module == "predicates":  # the starter's Geometry is part of the file
        sources[1] = sources[0] + sources[1]
    if module == "tangents":
        sources += [altered(module, *walk(loop)) for loop in ("while", "if")]
    for student in STUDENTS:
        for source in sources:
            assert public_failures(module, source, student) == []


def test_pytest_shows_what_is_wrong_and_the_hint(tmp_path):
    said = run_public_checks("tangents", NEAR_MISSES["no outer loop"].source, tmp_path)
    assert "the last line of [(" in said and "Hint: A move of one end can free the other" in said
