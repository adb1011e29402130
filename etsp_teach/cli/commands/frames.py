"""`frames`: a figure a step, or a storyboard of a few."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from etsp_teach.cli import console, options, step_options
from etsp_teach.cli.targets import check_targets
from etsp_teach.render.layouts.step_picture import LAYOUTS
from etsp_teach.render.layouts.storyboard import storyboard_picture
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.output.formats import BY_ENDING, FORMATS, Format, format_named
from etsp_teach.render.output.frames import DEFAULT_MOST, single_file, write_steps
from etsp_teach.render.picture.theme_file import load_theme
from etsp_teach.render.steps import select_within
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import Content, write_file, write_folder
from etsp_teach.support.wording import counted
from etsp_teach.trace import Trace

STORYBOARD_MOST = 12


def add_arguments(parser: ArgumentParser) -> None:
    step_options.add_source(parser)
    parser.add_argument(
        "--out", metavar="DIR", required=True, help="a folder, or one file such as a.pdf"
    )
    parser.add_argument("--format", choices=list(FORMATS), help="default: svg")
    parser.add_argument(
        "--layout", choices=list(LAYOUTS), help="default: slide, but figure under 12cm"
    )
    parser.add_argument("--size", help="such as 1920x1080 (pixels), 6cm or 3.3inx2in")
    parser.add_argument("--text-size", metavar="SIZE", help="of the labels, such as 9pt")
    parser.add_argument("--no-legend", action="store_true", help="leave out the legend")
    parser.add_argument("--no-labels", action="store_true", help="leave out the cities' names")
    step_options.add_look(parser)
    parser.add_argument("--seconds", type=float, metavar="T", help="for each frame of a GIF")
    parser.add_argument(
        "--storyboard", action="store_true", help="set the steps in one lettered grid"
    )
    parser.add_argument(
        "--across", type=options.positive, metavar="N", help="columns of a storyboard"
    )


def run(args: Namespace) -> None:
    style = Style(
        args.layout,
        load_theme(args.theme),
        args.size,
        not args.no_zoom,
        args.text_size,
        legend=not args.no_legend,
        labels=not args.no_labels,
    )
    ending = Path(args.out).suffix.lower().removeprefix(".")
    is_one_file = ending in BY_ENDING and not Path(args.out).is_dir()
    name = args.format or (BY_ENDING[ending].name if is_one_file else "svg")
    if is_one_file and name != BY_ENDING[ending].name:
        raise InputError(f"{args.out} is no name for {name.upper()}; give --out a folder")
    if not FORMATS[name].is_timed:
        options.refuse(args, ["seconds"], "goes with --format gif")
    if not args.storyboard:
        options.refuse(args, ["across"], "goes with --storyboard")
    format = format_named(name)
    check_targets(args.input, args.out if is_one_file else None)
    with step_options.run_to_show(args) as trace:
        _draw(trace, args, style, format, is_one_file)


def _draw(trace: Trace, args: Namespace, style: Style, format: Format, is_one_file: bool) -> None:
    most = STORYBOARD_MOST if args.storyboard else DEFAULT_MOST
    asked = args.detail or ("all" if args.storyboard and args.steps else None)
    steps, detail = select_within(most, "frames", trace, args.steps, args.phase, asked)
    seconds = 1 if args.seconds is None else args.seconds
    if args.storyboard:
        board = storyboard_picture(trace, steps, style, args.across)
        name = f"storyboard.{format.ending}"
        paths = _write(args.out, is_one_file, name, format.encode([board]))
    elif not is_one_file:
        paths = write_steps(trace, steps, args.out, style, format, seconds)
    elif len(steps) == 1 or format.holds_many or format.overlay_writer:
        paths = [write_file(args.out, single_file(trace, steps, style, format, seconds))]
    else:
        raise InputError(f"{args.out} can hold one frame, not {len(steps)}; give --out a folder")

    what = f"{counted(len(steps), 'frame')} of {counted(len(trace), 'step')}, at --detail {detail}"
    console.wrote(paths[0] if len(paths) == 1 else args.out, what)
    if asked is None and detail != "all":
        console.stdout().print(f"A finer detail would give more than {most} frames.")


def _write(out: str, is_one_file: bool, name: str, content: Content) -> list[Path]:
    if is_one_file:
        return [write_file(out, content)]
    return write_folder(out, [(name, content)], prune=False)
