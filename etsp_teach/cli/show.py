"""`show`: a run, told in the terminal."""

from argparse import ArgumentParser, Namespace

from etsp_teach.cli import output, sources
from etsp_teach.cli.stepper import step_through
from etsp_teach.render import terminal
from etsp_teach.render.selection import select, select_within

DEFAULT_MOST = 500


def add_arguments(parser: ArgumentParser) -> None:
    sources.add_source(parser)
    parser.add_argument("--interactive", action="store_true", help="step forward and back by key")


def run(args: Namespace) -> None:
    trace = sources.load_trace(args)
    if args.interactive:
        step_through(trace, select(trace, args.steps, args.phase, args.detail or "all"))
        return
    steps, detail = select_within(DEFAULT_MOST, "steps", trace, args.steps, args.phase, args.detail)
    console = output.console()
    for part in terminal.story(trace, steps):
        console.print(part)
    if len(steps) < len(trace):
        console.print(f"\nThat was {len(steps):,} of {len(trace):,} steps, at --detail {detail}.")
