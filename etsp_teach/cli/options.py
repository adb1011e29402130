"""The options that say which cities to use, and how to solve them."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout

from etsp_teach.cli import console
from etsp_teach.geometry import DISTRIBUTIONS, Cities, random_points
from etsp_teach.io import parse_points, read_bytes
from etsp_teach.io.tables.columns import COORDINATES
from etsp_teach.own_methods import Function
from etsp_teach.own_methods.loading import file_and_name, load_method
from etsp_teach.solving import Tour, solve
from etsp_teach.support.errors import EtspError, InputError, MethodError, StoppedMethod
from etsp_teach.trace.events import CUTS
from etsp_teach.trace.methods import METHODS

READING = ["columns", "coordinates", "skip_rows", "leave_out", "encoding"]


def add_input(parser: ArgumentParser, name: str = "INPUT", what: str = "a point file") -> None:
    parser.add_argument("input", nargs="?", metavar=name, help=f"{what}, or - for standard input")
    made = parser.add_argument_group("random cities, in place of a file")
    made.add_argument("--random", type=positive, metavar="N", help="how many")
    made.add_argument("--seed", type=int, metavar="S", help="the same seed gives the same cities")
    made.add_argument("--distribution", choices=list(DISTRIBUTIONS), help="default: uniform")
    read = parser.add_argument_group("reading a file, when the guess is wrong")
    read.add_argument("--columns", metavar="[NAME,]X,Y", help="by header, or by number from 1")
    read.add_argument("--coordinates", choices=COORDINATES, help="what the two numbers are")
    read.add_argument("--skip-rows", type=int, metavar="N", help="lines to pass over at the top")
    read.add_argument("--leave-out", metavar="N,M", help="cities to leave out, counted from 1")
    read.add_argument("--encoding", metavar="NAME", help="such as cp1252 or shift_jis")


def add_method(parser: ArgumentParser, searches: bool = True) -> None:
    how = parser.add_argument_group("the algorithm")
    how.add_argument(
        "--method",
        type=method_name,
        metavar="M",
        help=f"{', '.join(METHODS)}, or your own as FILE.py or FILE.py:NAME; default: c",
    )
    how.add_argument("--no-flips", action="store_true", help="Heuristic C never flips an edge")
    how.add_argument("--improve", action="store_true", help="finish with 2-opt and Or-opt moves")
    how.add_argument(
        "--cuts", choices=CUTS, help="how the triangulation divides; default: vertical"
    )
    if searches:
        how.add_argument(
            "--kicks", type=whole_number, metavar="K", help="for lin-kernighan; default: 0"
        )
        how.add_argument("--bound", action="store_true", help="then find a lower bound")


def load_cities(args: Namespace) -> Cities:
    file = load_file(args)
    return cities_from(args, file)


def load_file(args: Namespace) -> tuple[bytes, str] | None:
    """The input's content and name, or None if the cities are random."""
    if (args.input is None) == (args.random is None):
        raise InputError("give either a file of cities or --random N, such as --random 25")
    if args.input is None:
        refuse(args, READING, "is for a file, not for --random")
        return None
    refuse(args, ["seed", "distribution"], "goes with --random, not with a file")
    return read_bytes(args.input)


def cities_from(args: Namespace, file: tuple[bytes, str] | None) -> Cities:
    if file is None:
        return random_points(args.random, args.seed or 0, args.distribution or "uniform")
    given = {name: getattr(args, name) for name in READING}
    said = {name: value for name, value in given.items() if value is not None}
    return told(parse_points(*file, **said))


def told(cities: Cities) -> Cities:
    """Say how a file was understood, for a person can catch what no rule can."""
    console.say_first(cities.reading)
    return cities


def load(method: str) -> str | Function:
    """The name of one of our methods, or the function that FILE.py or FILE.py:NAME means."""
    in_file = file_and_name(method)
    return load_method(*in_file) if in_file else method


@contextmanager
def running_a_method(args: Namespace) -> Iterator[None]:
    """One's own method may print, which must not spoil --json. And it may fail, which is when
    its --trace is wanted most.
    """
    try:
        with redirect_stdout(sys.stderr if getattr(args, "json", False) else sys.stdout):
            yield
    except (MethodError, StoppedMethod) as error:
        if error.trace and getattr(args, "trace", None):
            try:
                error.trace.save(args.trace)
            except EtspError as unsaved:
                raise InputError(f"{error}\nThe steps so far were not saved: {unsaved}") from error
            console.note(f"{args.trace} has the steps so far, and a last one that draws the fault.")
        raise


def solve_as_asked(cities: Cities, args: Namespace, trace: bool) -> Tour:
    with running_a_method(args):
        method, cuts = load(args.method or "c"), args.cuts or "vertical"
        flips, kicks = not args.no_flips, args.kicks or 0
        return solve(cities, method, flips, args.improve, trace, cuts=cuts, kicks=kicks)


def refuse(args: Namespace, options: list[str], why: str) -> None:
    """An option that would be ignored is a mistake to point out."""
    for option in options:
        if getattr(args, option) is not None and getattr(args, option) is not False:
            raise InputError(f"--{option.replace('_', '-')} {why}; leave it out")


def method_name(text: str) -> str:
    name = text.replace("neighbour", "neighbor")
    if name in METHODS or file_and_name(text):
        return name if name in METHODS else text
    raise ArgumentTypeError(
        f"invalid choice: {text!r:.40} (choose from {', '.join(METHODS)}, or give FILE.py)"
    )


def positive(text: str) -> int:
    return whole_number(text, least=1)


def whole_number(text: str, least: int = 0) -> int:
    if not text.isdecimal() or len(text) > 30 or int(text) < least:
        raise ArgumentTypeError(f"expected a whole number from {least} up, but got {text!r:.40}")
    return int(text)
