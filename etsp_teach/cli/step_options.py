"""The options that say which run to show, which of its steps, and how they should look."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from etsp_teach.cli import options
from etsp_teach.render.drawing.theme import THEMES
from etsp_teach.render.steps import PHASE_NAMES
from etsp_teach.trace import Trace, jsonl
from etsp_teach.trace.events import DETAILS


def add_source(parser: ArgumentParser) -> None:
    options.add_input(parser, "SOURCE", "a point file or a saved trace")
    options.add_method(parser)
    which = parser.add_argument_group("which steps")
    which.add_argument("--steps", metavar="RANGE", help="such as 10-40, or 3,7,20-")
    which.add_argument("--phase", choices=PHASE_NAMES, metavar="P", help=", ".join(PHASE_NAMES))
    which.add_argument("--detail", choices=DETAILS, help="default: the finest that is not too long")


def add_look(parser: ArgumentParser) -> None:
    parser.add_argument("--theme", choices=list(THEMES), default="light", help="default: light")
    parser.add_argument("--no-zoom", action="store_true", help="always show every city")


def load_trace(args: Namespace) -> Trace:
    file = options.load_file(args)
    if file and jsonl.is_trace(file[0]):
        fixed = ["method", "no_flips", "improve", "cuts", "columns", "skip_rows", "encoding"]
        options.refuse(args, fixed, f"cannot change {file[1]}, which is a saved trace")
        return Trace.parse(*file)
    trace = options.solve_as_asked(options.cities_from(args, file), args, trace=True).trace
    assert trace
    return trace


def size(text: str) -> tuple[int, int]:
    if match := re.fullmatch(r"(\d{1,6})\s*[x×,]\s*(\d{1,6})", text.lower(), re.ASCII):
        return int(match[1]), int(match[2])
    raise ArgumentTypeError(f"expected pixels, such as 1920x1080, but got {text!r:.40}")
