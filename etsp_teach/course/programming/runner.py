"""Runs a submission in a subprocess, under limits, and reads back what it returned.

This stops accidents from costing anyone else. It is no security sandbox.
"""

import json
import os
import pickle
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from attrs import evolve, field, frozen

from etsp_teach.course.programming.check_process.counter import COUNTS
from etsp_teach.course.programming.exercise import SMALL, Call, Limits
from etsp_teach.io.decoding import decode
from etsp_teach.support.errors import EtspError, InputError

MEMORY = 512 * 2**20
OUTPUT = 4 * 2**20
WALL_CLOCK_FACTOR = 10  # times the processor limit, on the wall clock, for a machine may be busy
KEPT_VARIABLES = ("PATH", "SYSTEMROOT", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "PYTHONHOME")


@frozen
class Failure:
    """Why a call did not return: the name of an exception, or of a limit, or "died"."""

    kind: str = field(converter=str)
    message: str = field(default="", converter=str)
    line: object = None


@frozen
class CallResult:
    """What one call returned. If it failed, `answer` holds the steps that it had made by then."""

    answer: Any = None
    counts: Mapping[str, int] = field(factory=dict)
    failure: Failure | None = None
    returned: Sequence[Any] = ()  # what a `return` gave, if one did


class Runner:
    """Runs one submission's checks, each in a process of its own."""

    def __init__(
        self, submission: Path, given_modules: Mapping[str, str], temp_folder: Path
    ) -> None:
        self.file, self.source = submission.name, _as_python_reads_it(submission.read_bytes())
        self.given_modules = dict(given_modules)
        self.temp_folder = temp_folder
        self.wall_clock_factor = WALL_CLOCK_FACTOR

    def run(self, calls: Sequence[Call], limits: Limits) -> tuple[Failure | None, list[CallResult]]:
        """Why the file did not load, if so; and each call's outcome, up to the first failure."""
        folder = Path(tempfile.mkdtemp(dir=self.temp_folder))
        request, report, output = folder / "request", folder / "report", folder / "output"
        request.write_bytes(pickle.dumps(self._request(calls, limits, folder / "work")))
        with _check_process(self.temp_folder, [request, report], output) as process:
            ending = self._wait(process, output, limits["seconds"])
        if not report.exists() and ending.kind == "died":
            said = output.read_text(encoding="utf-8", errors="replace")[-500:]
            raise EtspError(f"cannot start {sys.executable} to run a submission: {said}")

        outcomes = _read(report)[: len(calls) + 1]
        if ending.kind == "output" and outcomes:
            outcomes = [outcomes[0], CallResult(failure=ending)]
        elif len(outcomes) <= len(calls) and not (outcomes and outcomes[-1].failure):
            outcomes.append(CallResult(failure=ending))
        shutil.rmtree(folder, ignore_errors=True)
        return outcomes[0].failure, outcomes[1:]

    def _request(self, calls: Sequence[Call], limits: Limits, work: Path) -> dict[str, object]:
        work.mkdir()
        return {
            "file": self.file,
            "source": self.source,
            "given_modules": self.given_modules,
            "folder": str(work),
            "calls": [call.as_data() for call in calls],
            "loading": dict(SMALL),
            "limits": dict(limits),
            "seconds": limits["seconds"],
            "memory": MEMORY,
            "file_size": 2 * OUTPUT,
        }

    def _wait(self, process: "subprocess.Popen[bytes]", output: Path, seconds: int) -> Failure:
        """Wait for the end. Return what to blame if the report turns out to be cut short."""
        deadline = time.monotonic() + self.wall_clock_factor * seconds
        while True:
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.01)
            ended = process.poll() is not None
            if output.stat().st_size > OUTPUT:
                return Failure("output")
            if ended:
                return _exit_failure(process.returncode)
            if time.monotonic() > deadline:
                self.wall_clock_factor = 2  # or a submission that always hangs would take minutes
                return Failure("time")


@contextmanager
def runner_for(submission: Path, given_modules: Mapping[str, str]) -> Iterator[Runner]:
    """A runner for this file, with a temporary folder that holds nothing else of the package."""
    with tempfile.TemporaryDirectory(prefix="etsp-teach-", ignore_cleanup_errors=True) as folder:
        shutil.copytree(Path(__file__).with_name("check_process"), Path(folder, "checker"))
        yield Runner(submission, given_modules, Path(folder))


@contextmanager
def _check_process(
    home: Path, files: list[Path], output: Path
) -> Iterator["subprocess.Popen[bytes]"]:
    """The subprocess. However the block ends, it is killed with all that it started."""
    environment = {name: os.environ[name] for name in KEPT_VARIABLES if name in os.environ}
    environment |= {"PYTHONHASHSEED": "0", "PYTHONBREAKPOINT": "0", "PYTHONUTF8": "1"}
    with output.open("wb") as printed:
        process = subprocess.Popen(
            [sys.executable, "-S", "-s", "-m", "checker", *map(str, files)],
            cwd=home,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=printed,
            stderr=printed,
            start_new_session=True,
        )
    try:
        yield process
    finally:
        with suppress(OSError):
            if sys.platform != "win32":
                os.killpg(process.pid, signal.SIGKILL)
            elif process.poll() is None:
                command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
                subprocess.run(command, capture_output=True, check=False)
        process.kill()
        process.wait()


def _as_python_reads_it(source: bytes) -> bytes:
    """Notepad and PowerShell may save as UTF-16, which Python refuses for its zero bytes."""
    if b"\0" not in source:
        return source
    try:
        lines = decode(source, "").split("\n")
    except InputError:
        return source
    lines[:2] = [re.sub(r"^\s*#.*coding[:=].*", "#", line) for line in lines[:2]]
    return "\n".join(lines).encode()


def _exit_failure(code: int) -> Failure:
    if sys.platform != "win32" and -code == signal.SIGXCPU:
        return Failure("time")
    return Failure("died", f"signal {-code}" if code < 0 else f"exit status {code}")


def _read(report: Path) -> list[CallResult]:
    """The report, as far as it is well formed: the submission could have written to it."""
    outcomes: list[CallResult] = []
    with (
        suppress(OSError, ValueError, TypeError, KeyError, OverflowError, RecursionError),
        report.open("rb") as file,
    ):
        for line in file.read(2 * OUTPUT).splitlines():
            data = json.loads(line)
            outcome = CallResult(
                data["answer"], {name: int(data["counts"][name]) for name in COUNTS}
            )
            if data["failure"]:
                return [*outcomes, evolve(outcome, failure=Failure(**data["failure"]))]
            outcomes.append(evolve(outcome, returned=list(data["returned"])))
    return outcomes
