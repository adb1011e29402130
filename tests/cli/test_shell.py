"""A command that we print runs as it stands, in the user's shell."""

import subprocess
import sys

import pytest

from etsp_teach.cli import shell
from tests.helpers import run_cli


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ([r".\.venv\Scripts\python.exe", "grade", r"C:\hw1\students"], None),
        (
            ["etsp-teach", r"My Course\hw 1", "Ann's,(2)"],
            'etsp-teach "My Course\\hw 1" "Ann\'s,(2)"',
        ),
        ([r"C:\Program Files\python.exe", "-m"], r'& "C:\Program Files\python.exe" -m'),
        (["etsp-teach", "$hw's"], "etsp-teach '$hw''s'"),
    ],
)
def test_windows_gets_its_own_quoting(words, line, monkeypatch):
    monkeypatch.setattr(shell, "IS_WINDOWS", True)
    assert shell.command_line(words) == (line or " ".join(words))


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a POSIX shell")
@pytest.mark.slow
def test_the_command_that_assign_prints_runs_with_no_environment_activated(tmp_path):
    printed = run_cli("assign", "merge-by-hand", "--out", "Ann's  $hw", cwd=tmp_path).stdout
    command = printed.partition("To mark the work: ")[2]
    ended = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)
    assert ended.returncode == 0 and "0 / 15" in ended.stdout, ended.stderr
