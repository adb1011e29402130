import compileall
import gc
import json
import os
import shutil
import signal
from collections.abc import Iterator
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest

from etsp_teach.cli.main import main
from etsp_teach.course.handing_out import assign
from etsp_teach.course.worksheets import worksheet
from tests.browser import CHROMIUM, chromium
from tests.course.instructor import NAME, roster
from tests.course.sums import sums  # noqa: F401 (a fixture)
from tests.helpers import NO_SHARED, ROOT, SHARED


def pytest_configure():
    # A shell's background job ignores Ctrl-C, and the programs that tests start would too.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # Or each of those programs would compile the package anew, where Python saves no bytecode.
    compileall.compile_dir(ROOT / "etsp_teach", quiet=2)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    gc.freeze()  # or every search for cycles would go through all the tests and their imports
    for item in items:
        if {"browser", "compiled"} & {*getattr(item, "fixturenames", ())}:  # Chromium, pdflatex
            item.add_marker("slow")


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    """A test meets the same inputs in every run, whichever tests ran before it."""
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    if used_up := [name for name, value in parameters.items() if isinstance(value, Iterator)]:
        pytest.fail(f"An iterator works only once, so make it inside the test: {used_up}")
    rng = Random(0)  # for the secrets that `assign` makes up
    assign.secrets = SimpleNamespace(token_hex=lambda size: rng.randbytes(size).hex())


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _failed_if_skipped((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _failed_if_skipped((yield))


def _failed_if_skipped(report):
    """.ci/run installs all that the tests need. Only other people's data may be absent there."""
    if report.skipped and os.environ.get("ETSP_TEACH_NO_SKIPS"):
        reason = report.longrepr[2]
        if SHARED.is_dir() or NO_SHARED not in reason:
            report.outcome, report.longrepr = "failed", f"No test may be skipped here. {reason}"
    return report


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with chromium() as launched:
        yield launched


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs commands in a fresh folder. `cli.said` is the last one's standard error."""
    monkeypatch.setattr(worksheet, "MOODLE_VARIANTS", 1)
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        """The JSON that a command prints, or its message if it is refused."""
        assert main([*map(str, arguments), "--json"]) == status
        out, run.said = capsys.readouterr()
        return run.said if status == 2 else json.loads(out)

    return run


@pytest.fixture
def hw(cli):
    """A worksheet for three, whose right answers are handed in under in/."""
    cli("assign", NAME, *roster("s1", "s2", "s3"), "--out", "hw")
    shutil.copytree("hw/instructor/solutions", "in")
    return Path("hw")
