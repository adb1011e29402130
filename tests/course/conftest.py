import json
import shutil
from pathlib import Path

import pytest

from etsp_teach.cli.main import main
from etsp_teach.course.worksheets import worksheet
from tests.course.instructor import NAME, roster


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
