"""The command line: find the command, run it, and turn any trouble into one message.

Each command is a module with `add_arguments(parser)` and `run(args)`. Only the one that is asked
for is imported, so that `--help` is quick.
"""

import argparse
import codecs
import gc
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from etsp_teach.support.collector import collector_paused
from etsp_teach.support.errors import EtspError, EtspWarning
from etsp_teach.support.version import VERSION

COMMANDS = {
    "demo": "a guided first run: start here",
    "solve": "find a tour of the cities",
    "triangulate": "find their Delaunay triangulation",
    "check": "check a tour or a triangulation that any program printed",
    "show": "tell a run step by step, in the terminal",
    "frames": "draw a run: a figure a step, or a storyboard",
    "player": "write a run as one offline page, to step through and predict",
    "playground": "move the cities in a browser, and step through what happens",
    "practice": "answer questions in a browser, and have each checked at once",
    "compare": "run every method on the same cities",
    "paper": "reproduce the paper's tables and figures, and test its conjecture",
    "assign": "make a different assignment for each student",
    "grade": "mark submissions, and write feedback",
}
ABOUT = "Delaunay triangulation and Heuristic C for the travelling salesman, step by step."
STAND_INS = dict(zip("–−─×…≈←→“”▁▂▃▄▅▆▇█", '---x~=<>""__..--^^', strict=True)) | {"±": "+-"}
BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 2, 130, 141


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"error: {message}. See {self.prog} --help.\n")


def main(argv: Sequence[str] | None = None) -> int:
    codecs.register_error("etsp-teach", _stand_in)
    for stream in sys.stdout, sys.stderr:
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="etsp-teach")
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except BrokenPipeError:
        _abandon_output()
        return CLOSED_PIPE
    except KeyboardInterrupt as stop:
        print(f"Stopped. {str(stop) or 'No file was left half written.'}", file=sys.stderr)
        return INTERRUPTED
    except EtspError as error:
        return _fail(str(error))
    except MemoryError:
        return _fail("out of memory. Try fewer cities.")
    except OSError as error:
        _abandon_output()
        return _fail(f"{error.filename or 'cannot write the output'}: {error.strerror or error}")
    return status


def _run(argv: list[str]) -> int:
    parser = Parser(prog="etsp-teach", description=ABOUT, epilog="Try: etsp-teach demo")
    parser.add_argument("--version", action="version", version=f"etsp-teach {VERSION}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", dest="command")
    for name, summary in COMMANDS.items():
        description = f"{summary[0].upper()}{summary[1:]}."
        # An abbreviation that works today would break when a later release adds an option.
        command = commands.add_parser(
            name, help=summary, description=description, allow_abbrev=False
        )
        if argv[:1] == [name]:
            _command(name).add_arguments(command)
    args = parser.parse_args(argv)
    if args.command is None:
        parser.print_help()
        return 0

    from etsp_teach.cli import console

    with warnings.catch_warnings(), console.progress_bars():
        warnings.simplefilter("default", EtspWarning)
        warnings.showwarning = lambda message, *_, **__: console.note(str(message))
        return int(_command(args.command).run(args) or 0)


def _command(name: str) -> ModuleType:
    """What is imported stays to the end, so the search for reference cycles can pass over it."""
    module = f"etsp_teach.cli.commands.{name}"
    if module not in sys.modules:
        with collector_paused():
            import_module(module)
            gc.freeze()
    return sys.modules[module]


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    """For a character that the terminal cannot show."""
    assert isinstance(error, UnicodeEncodeError)
    return STAND_INS.get(error.object[error.start], "?"), error.start + 1


def _fail(message: str) -> int:
    plain = "".join(c if c.isprintable() or c == "\n" else "?" for c in message)
    print(f"error: {plain}", file=sys.stderr)
    return BAD_INPUT


def _abandon_output() -> None:
    """Python flushes standard output as it exits, and would complain a second time."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
