"""`player`: a run as one offline page."""

import webbrowser
from argparse import ArgumentParser, Namespace
from pathlib import Path

from etsp_teach.cli import console, step_options
from etsp_teach.cli.targets import check_targets
from etsp_teach.render.picture.theme_file import load_theme
from etsp_teach.render.player.page import make_player


def add_arguments(parser: ArgumentParser) -> None:
    step_options.add_source(parser)
    step_options.add_homework(parser)
    parser.add_argument("--out", metavar="FILE", required=True, help="the HTML file to write")
    step_options.add_look(parser)
    parser.add_argument("--open", action="store_true", help="open it in a browser")


def run(args: Namespace) -> None:
    theme = load_theme(args.theme)
    check_targets(args.input, args.out)
    check_targets(args.homework, args.out)
    with step_options.run_to_show(args) as trace:
        page = make_player(trace, args.steps, args.phase, args.detail, theme, not args.no_zoom)
        path = page.save(args.out)
        console.wrote(path, f"{page.summary}, {len(page.html) / 1000:,.0f} kB")
        if args.open:
            open_in_browser(path)


def open_in_browser(path: Path) -> None:
    if not webbrowser.open(path.resolve().as_uri()):
        console.note(f"no browser could be started, so open {path} yourself")
