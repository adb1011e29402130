"""`frames`: a figure a step, or a storyboard of a few."""

from argparse import ArgumentParser, Namespace

from etsp_teach.cli import inputs, output, sources
from etsp_teach.files import write_folder
from etsp_teach.render import export
from etsp_teach.render.figures import FORMATS, Figure
from etsp_teach.render.film import LAYOUTS, Style, storyboard_picture
from etsp_teach.render.frames import DEFAULT_MOST, write_steps
from etsp_teach.render.selection import select, select_within
from etsp_teach.render.story.wording import counted
from etsp_teach.trace import Trace

STORYBOARD_MOST = 12


def add_arguments(parser: ArgumentParser) -> None:
    sources.add_source(parser)
    parser.add_argument("--out", metavar="DIR", required=True, help="the folder to write to")
    parser.add_argument("--format", choices=FORMATS, default="svg", help="default: svg")
    parser.add_argument("--layout", choices=LAYOUTS, default="slide", help="default: slide")
    parser.add_argument("--size", type=sources.size, metavar="WxH", help="such as 1920x1080")
    sources.add_look(parser)
    parser.add_argument("--seconds", type=float, metavar="T", help="for each frame of a GIF")
    parser.add_argument(
        "--storyboard", action="store_true", help="set the steps in one lettered grid"
    )
    parser.add_argument(
        "--across", type=inputs.positive, metavar="N", help="columns of a storyboard"
    )


def run(args: Namespace) -> None:
    style = Style(args.layout, args.theme, args.size, not args.no_zoom)
    if args.format != "gif":
        inputs.refuse(args, ["seconds"], "goes with --format gif")
    if not args.storyboard:
        inputs.refuse(args, ["across"], "goes with --storyboard")
    export.require(args.format)
    trace = sources.load_trace(args)
    if args.storyboard:
        _storyboard(trace, style, args)
        return

    steps, detail = select_within(
        DEFAULT_MOST, "frames", trace, args.steps, args.phase, args.detail
    )
    seconds = 1 if args.seconds is None else args.seconds
    paths = write_steps(trace, steps, args.out, style, args.format, seconds)
    what = f"{counted(len(steps), 'frame')} of {counted(len(trace), 'step')}, at --detail {detail}"
    output.wrote(paths[0] if len(paths) == 1 else args.out, what)
    if args.detail is None and detail != "all":
        output.console().print(f"A finer detail would give more than {DEFAULT_MOST} frames.")


def _storyboard(trace: Trace, style: Style, args: Namespace) -> None:
    if args.steps:
        steps = select(trace, args.steps, args.phase, args.detail or "all")
    else:
        steps, _ = select_within(STORYBOARD_MOST, "steps", trace, None, args.phase, args.detail)
    board = Figure(storyboard_picture(trace, steps, style, args.across))
    [path] = write_folder(args.out, [(f"storyboard.{args.format}", board.encoded(args.format))])
    output.wrote(path, counted(len(steps), "step"))
