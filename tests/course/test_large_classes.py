"""Workers, and a late student's run, change nothing but the time."""

import json
import os
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pytest

from etsp_teach.course import assign
from etsp_teach.course.assignment import Student
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.handing_out import workers
from etsp_teach.course.programming.programming_assignment import ProgrammingAssignment
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.worksheet import Worksheet
from tests.course.instructor import NAME, roster, snapshot

pytestmark = pytest.mark.usefixtures("cli")

CLASS = [Student(f"s{number}", "", {"login": f"l{number}"}) for number in range(5)]
SCRIPT = """\
from etsp_teach.course import assign
from etsp_teach.course.handing_out import workers
workers.cores, workers.LEAST_SHARE = lambda: 2, 1
print("once", flush=True)
assign({!r}, "hw", "roster.csv")
"""


def calls_of(monkeypatch, owner, name):
    calls, original = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: calls.append(given) or original(*given))
    return calls


def contents(folder):
    """A manifest that has been read and written again has 15.0 for 15."""
    files = snapshot(Path(folder))
    return {name: json.loads(data) if "manifest" in name else data for name, data in files.items()}


@pytest.fixture
def made_here(monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    monkeypatch.setattr(workers, "LEAST_SHARE", 1)
    return calls_of(monkeypatch, workers, "make_copy")


def assert_the_usual_copies(name, version=2):
    with workers.copies_of(ASSIGNMENTS[name], version, "x", CLASS) as copies:
        made = [*copies]
    usual = ASSIGNMENTS[name].in_format(version)
    assert made == [usual.make(each, SeededRandom("x", name, each.id)) for each in CLASS]
    assert made[4].student.identifiers == {"login": "l4"}


@pytest.mark.parametrize(("name", "version"), [(NAME, 2), ("code-predicates", 1)])
@pytest.mark.slow
def test_workers_make_the_same_copies(made_here, name, version):
    Path("pickle.py").write_text("raise SystemExit")  # the current folder is not on their path
    assert_the_usual_copies(name, version)
    assert not made_here


@pytest.mark.parametrize("start", ["raise SystemExit(1)", "print('Welcome!')", None])
def test_what_workers_do_not_deliver_is_made_here(made_here, monkeypatch, start):
    if start:
        monkeypatch.setattr(workers, "START", start)
    else:
        monkeypatch.setattr(sys, "executable", str(Path("no-python").resolve()))
    assert_the_usual_copies("code-predicates")
    assert len(made_here) == len(CLASS)


def test_leaving_early_ends_the_workers(made_here, monkeypatch):
    sent = calls_of(monkeypatch, workers.Worker, "send")
    with pytest.raises(KeyboardInterrupt), workers.copies_of(ASSIGNMENTS[NAME], 2, "x", CLASS * 99):
        raise KeyboardInterrupt
    assert [worker.process.poll() is not None for worker, _ in sent] == [True, True]


@pytest.mark.slow
def test_a_script_needs_no_main_guard():
    roster("s1", "s2")
    Path("script.py").write_text(SCRIPT.format("code-predicates"))
    ended = subprocess.run([sys.executable, "script.py"], capture_output=True, check=True)
    assert (ended.stdout.split(), ended.stderr) == ([b"once"], b"")
    assert len([*Path("hw/students").iterdir()]) == 2


@pytest.mark.skipif(os.name == "nt", reason="it signals a process group")
@pytest.mark.slow
def test_ctrl_c_leaves_no_file_and_no_process():
    command = [sys.executable, "-m", "etsp_teach", "assign", "code-queue", "--out", "hw"]
    command += roster(*(f"s{number}" for number in range(2000)))
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as run:
        while run.poll() is None and not any(Path().glob("hw/*/students")):
            time.sleep(0.05)
        os.killpg(run.pid, signal.SIGINT)
        assert run.communicate()[1] == b"Stopped. No file was left half written.\n"
    assert not Path("hw").exists()
    with pytest.raises(ProcessLookupError):
        os.killpg(run.pid, 0)


@pytest.mark.parametrize("name", [NAME, "code-predicates"])
@pytest.mark.slow
def test_a_run_that_is_stopped_while_it_moves_the_files_is_ended_by_the_next(
    cli, monkeypatch, name
):
    def replace(draft, target, usual=Path.replace):
        if "s2" in Path(target).parts:
            raise KeyboardInterrupt
        return usual(draft, target)

    options = "assign", name, *roster("s1", "s2"), "--out"
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "replace", replace)
        assign(name, "hw", "roster.csv")
    cli(*options, "hw")
    cli(*options, "whole", "--secret", contents("hw")["instructor/manifest.json"]["secret"])
    assert contents("hw") == contents("whole")


@pytest.mark.parametrize(
    "lost",
    [
        *["students/s2/sheet.html", "students/s2/answers.txt", "instructor/keys/s2.html"],
        *["instructor/keys/s2.json", "instructor/solutions/s2/answers.txt"],
    ],
)
def test_a_late_run_makes_only_what_is_missing(cli, hw, monkeypatch, lost):
    before = (hw / lost).read_bytes()
    (hw / lost).unlink()
    made, exported = (calls_of(monkeypatch, Worksheet, name) for name in ("make", "exports"))
    cli("assign", NAME, *roster("s1", "s2", "s3", "s4"), "--out", hw)
    assert [student.id for _, student, _ in made] == ["s2", "s4"] and not exported
    assert (hw / lost).read_bytes() == before


def test_each_quiz_is_listed_and_comes_back_if_lost(cli):
    exports = [*map(Path, cli("assign", NAME, "--out", "hw")["exports"])]
    assert [path.name for path in exports] == [*Worksheet.quizzes]
    before = contents("hw")
    for path in exports:
        path.unlink()
        assert cli("assign", NAME, "--out", "hw")["exports"] == [*map(str, exports)]
        assert contents("hw") == before


def test_a_late_run_gives_gradescope_the_whole_class(cli, monkeypatch):
    Path("roster.csv").write_text("id,email\ns1,a@example.org\n")
    options = "code-predicates", "--roster", "roster.csv", "--secret", "x", "--out"
    cli("assign", *options, "late")
    Path("roster.csv").write_text("id,email\ns1,a@example.org\ns2,b@example.org\n")
    cli("assign", *options, "whole")
    made, exported = (calls_of(monkeypatch, ProgrammingAssignment, n) for n in ("make", "exports"))
    cli("assign", *options, "late")
    assert len(made) == 1
    assert exported[0][1][0].student.identifiers == {"id": "s1", "email": "a@example.org"}
    assert contents("late") == contents("whole")
    assert "keys/1.json" in zipfile.ZipFile("late/instructor/gradescope.zip").namelist()


def test_a_shuffle_that_is_cut_short_leaves_later_choices_alone():
    whole, part = SeededRandom("x"), SeededRandom("x")
    pool = [*range(20)]
    order = [pool.pop(whole.below(len(pool))) for _ in range(20)]
    assert part.sample(range(20), 3) == order[:3]
    assert part.below(2**64) == whole.below(2**64)
