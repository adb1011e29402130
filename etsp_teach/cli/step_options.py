"""The options that say which run to show, which of its steps, and how they should look."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from etsp_teach.cli import options
from etsp_teach.geometry import Cities
from etsp_teach.render.picture.theme import THEMES
from etsp_teach.render.steps import PHASE_NAMES, count_up_to
from etsp_teach.solving.bound import with_bound
from etsp_teach.solving.logs import trace_of_log
from etsp_teach.solving.tour import own_tour_or_triangulation
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError, LimitError, MethodError, StoppedMethod
from etsp_teach.trace import Trace, jsonl
from etsp_teach.trace.events import DETAILS

OF_THE_RUN = ["method", "no_flips", "improve", "cuts", "kicks", "bound", "log"]
STEPS_A_CITY = 3  # at least, in Heuristic C: cities in a line take the fewest, about 3.7


def add_source(parser: ArgumentParser) -> None:
    options.add_input(parser, "SOURCE", "a point file or a saved trace")
    options.add_method(parser)
    parser.add_argument(
        "--log", metavar="FILE", help="play what your program printed; - to pipe it"
    )
    which = parser.add_argument_group("which steps")
    which.add_argument("--steps", metavar="RANGE", help="such as 10-40, or 3,7,20-")
    which.add_argument("--phase", choices=PHASE_NAMES, metavar="P", help=", ".join(PHASE_NAMES))
    which.add_argument("--detail", choices=DETAILS, help="default: the finest that is not too long")


def add_homework(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--homework",
        metavar="FILE.py",
        help="play your code-tangents, code-zigzag or code-queue file, up to its first wrong step",
    )


def add_look(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--theme",
        default="light",
        help=f"{', '.join(THEMES)} or your own FILE.json; default: light",
    )
    parser.add_argument("--no-zoom", action="store_true", help="always show every city")


@contextmanager
def run_to_show(args: Namespace) -> Iterator[Trace]:
    """The trace. If one's own method fails, it is still shown, and the error comes after."""
    try:
        trace, fault = _load_trace(args), None
    except (MethodError, StoppedMethod) as error:
        if error.trace is None:
            raise
        trace, fault = error.trace, error
    try:
        yield trace
    except InputError as error:  # as when the run ended before the steps that were asked for
        if fault is None:
            raise
        raise InputError(f"{fault}\nThe steps so far were not shown: {error}") from error
    if fault:
        raise fault


def _load_trace(args: Namespace) -> Trace:
    if args.input == args.log == "-":
        raise InputError("only one of the cities and the log can come from standard input")
    file = options.load_file(args)
    if getattr(args, "homework", None) is not None:
        return _homework(args, file)
    if file and jsonl.is_trace(file[0]):
        options.refuse(
            args,
            [*OF_THE_RUN, *options.READING],
            f"cannot change {file[1]}, which is a saved trace",
        )
        return Trace.parse(*file)
    cities = options.cities_from(args, file)
    _check_step_count(cities, args)
    trace = _run(cities, args)
    assert trace
    if trace.method is None:
        options.refuse(args, ["bound"], "is for a tour, and not for a triangulation")
    return with_bound(trace) if args.bound else trace


def _check_step_count(cities: Cities, args: Namespace) -> None:
    """If even the shortest run has too many steps to draw, say so before the slow tracing."""
    is_storyboard = getattr(args, "storyboard", False)
    is_all = args.detail == "all" or (is_storyboard and args.steps and not args.detail)
    if args.method not in (None, "c") or args.log or args.phase or not (is_all and "out" in args):
        return
    fewest = STEPS_A_CITY * cities.places if len(cities) <= limits.TRACE_CITIES else 0
    most = limits.STORYBOARD_STEPS if is_storyboard else limits.FRAMES
    if (count := count_up_to(fewest, args.steps)) > most:
        raise LimitError(
            f"too many {'steps for a storyboard' if is_storyboard else 'frames'}: at least "
            f"{count:,}, and the limit is {most:,}. Choose fewer, as in --steps 1-{most}."
        )


def _homework(args: Namespace, file: tuple[bytes, str] | None) -> Trace:
    from etsp_teach.course.built_in.homework_player import play_homework  # slow to import

    options.refuse(args, OF_THE_RUN, "does not go with --homework")
    if file and jsonl.is_trace(file[0]):
        options.refuse(args, options.READING, f"cannot change {file[1]}, which is a saved trace")
        return play_homework(Path(args.homework), Trace.parse(*file).cities)
    return play_homework(Path(args.homework), options.cities_from(args, file))


def _run(cities: Cities, args: Namespace) -> Trace | None:
    if args.log is not None:
        options.refuse(args, ["method", "no_flips", "cuts", "kicks"], "does not go with --log")
        return trace_of_log(cities, args.log, args.improve)
    if callable(method := options.load(args.method or "c")):
        options.refuse(args, ["no_flips"], "is for Heuristic C")
        options.refuse(args, ["kicks"], "is for lin-kernighan")
        return own_tour_or_triangulation(cities, method, args.improve).trace
    return options.solve_as_asked(cities, args, trace=True).trace
