"""The program as a process: pipes, signals, full disks and a real terminal."""

import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from etsp_teach.cli.interactive import positions
from etsp_teach.cli.keys import named
from tests.helpers import run_cli
from tests.runs import run

PROGRAM = [sys.executable, "-m", "etsp_teach"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


class Terminal:
    """The program on a pseudo-terminal of 80 by 24."""

    def __init__(self, *arguments, **environment):
        self.ours, self.theirs = os.openpty()
        settings = {"TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24", "PYTHONUTF8": "1"}
        inherited = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
        streams = dict.fromkeys(["stdin", "stdout", "stderr"], self.theirs)
        command = [*PROGRAM, *map(str, arguments)]
        self.process = subprocess.Popen(command, env=inherited | settings | environment, **streams)

    def read_until(self, *texts):
        """Until these have all come, in this order. Output arrives in pieces of any size."""
        import select

        seen, pattern = b"", ".*".join(map(re.escape, texts)).encode()
        while not re.search(pattern, seen, re.S):
            assert select.select([self.ours], [], [], 60)[0], f"no {texts!r} in {seen!r}"
            seen += os.read(self.ours, 65536)
        return seen.decode(errors="replace")


@pytest.mark.parametrize(
    ("keys", "step"),
    [
        ("\x1b[C\x1b[Cn", 40),
        ("nn\x1b[D", 20),
        ("b", 10),
        ("\x1b[F", 200),
        ("G\x1b[5~", 100),
        ("G\x1bOH", 10),
        ("72\r", 70),
        ("799\x7f\rn", 90),
        ("5\x1bn", 20),
        ("nqn", 20),
    ],
)
def test_where_keys_lead(keys, step):
    assert list(positions(range(10, 201, 10), iter(named(keys))))[-1] == (step, "")


@posix
def test_stepping_in_a_terminal_which_is_left_as_it_was(tmp_path):
    import termios

    terminal = Terminal("show", run("demo").save(tmp_path / "demo.jsonl"), "--interactive")
    terminal.read_until("q quit")
    os.write(terminal.ours, b"135\r\x1b[D")
    # Each key draws a screen, and only the last of them is checked.
    screen = terminal.read_until("Step 134 of 236", "q quit").rpartition("Step 134 of 236")[2]
    assert re.search(r"1\.0208.*K–E.*popped", screen) and "pop the entry" in screen
    os.write(terminal.ours, b"q")
    terminal.read_until("\x1b[?1049l")
    assert terminal.process.wait() == 0
    assert termios.tcgetattr(terminal.theirs)[3] & termios.ECHO


@pytest.mark.parametrize(("name", "detail"), [("crowded", "summary"), ("capitals", "changes")])
@pytest.mark.slow
def test_stepping_by_piped_keys_fits_a_small_screen(tmp_path, name, detail):
    path = run(name).save(tmp_path / "run.jsonl")
    ended = run_cli(
        "show", path, "--interactive", "--detail", detail, stdin="n" * 150, env={"LINES": "24"}
    )
    screens = ended.stdout.split("╭─ Step")[1:]
    assert len(screens) == 151 and max(screen.count("\n") for screen in screens) <= 24


@posix
@pytest.mark.parametrize("no_colour", [True, False])
def test_no_color_is_respected(no_colour):
    terminal = Terminal("show", "--random", 4, **({"NO_COLOR": "1"} if no_colour else {}))
    assert (
        bool(re.search(r"\x1b\[(\d+;)*3\dm", terminal.read_until("tour is finished"))) != no_colour
    )
    terminal.process.wait()


@posix
@pytest.mark.slow
def test_a_long_run_shows_a_bar_and_ctrl_c_leaves_nothing(tmp_path):
    terminal = Terminal("frames", "--random", 300, "--detail", "all", "--out", tmp_path / "frames")
    terminal.read_until("Drawing frames")
    terminal.process.send_signal(signal.SIGINT)
    assert "Traceback" not in terminal.read_until("Stopped.")
    assert terminal.process.wait() == 130 and not list(tmp_path.iterdir())


@posix
@pytest.mark.parametrize(
    "command", ["show --random 60 --detail all", "triangulate --random 9000 --json"]
)
def test_a_closed_pipe_ends_quietly(command):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, *command.split()], **pipes) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_full_disk_gets_one_line(options):
    with Path("/dev/full").open("w") as full:
        command = [*PROGRAM, "solve", "--random", "9", *options]
        ended = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert ended.returncode == 2 and ended.stderr.count("\n") == 1 and "No space" in ended.stderr


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_terminal_without_our_dashes_still_reads_well(encoding):
    command = [*PROGRAM, "show", "--random", "7"]
    environment = {**os.environ, "PYTHONIOENCODING": encoding}
    text = subprocess.run(command, env=environment, capture_output=True, check=True).stdout
    assert "?" not in text.decode(encoding) and b"tour is finished" in text


def test_help_imports_nothing_heavy():
    script = "import sys; from etsp_teach.cli.main import main; main([]); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert not {"rich", "attrs", "svgwrite", "jinja2"} & set(loaded.stdout.split())
