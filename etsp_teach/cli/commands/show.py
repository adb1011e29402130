"""`show`: a run, told in the terminal."""

from argparse import ArgumentParser, Namespace

from etsp_teach.cli import console, step_options
from etsp_teach.cli.interactive import step_through
from etsp_teach.render.output import terminal
from etsp_teach.render.steps import select, select_within
from etsp_teach.trace import Trace

DEFAULT_MOST = 500


def add_arguments(parser: ArgumentParser) -> None:
    step_options.add_source(parser)
    parser.add_argument("--interactive", action="store_true", help="step forward and back by key")


def run(args: Namespace) -> None:
    with step_options.run_to_show(args) as trace:
        _show(trace, args)


def _show(trace: Trace, args: Namespace) -> None:
    if args.interactive:
        step_through(trace, select(trace, args.steps, args.phase, args.detail or "all"))
        return
    steps, detail = select_within(DEFAULT_MOST, "steps", trace, args.steps, args.phase, args.detail)
    out = console.stdout()
    for part in terminal.transcript(trace, steps):
        out.print(part)
    if len(steps) < len(trace):
        out.print(f"\nThat was {len(steps):,} of {len(trace):,} steps, at --detail {detail}.")
