"""`playground`: a page on which to move the cities, and step through what happens."""

from argparse import ArgumentParser, Namespace
from itertools import chain
from pathlib import Path

from etsp_teach.cli import console, options, serving
from etsp_teach.cli.commands.demo import CITIES
from etsp_teach.io import decode, read_bytes
from etsp_teach.own_methods.loading import file_and_name
from etsp_teach.playground.own_code import WatchedFile
from etsp_teach.playground.page import playground_page
from etsp_teach.playground.requests import Playground
from etsp_teach.playground.server import Server, time_limit
from etsp_teach.playground.site import PYODIDE, playground_files
from etsp_teach.playground.state import OWN, RunSettings, check_count
from etsp_teach.practice.page import practice_files
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import write_folder


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser, what="a point file to start with")
    options.add_method(parser, searches=False)
    serving.add_arguments(parser.add_argument_group("on this machine"), default_port="a free one")
    site = parser.add_argument_group("as a static site, for a class that installs nothing")
    site.add_argument("--site", metavar="DIR", help="write files for any web host, and end")
    site.add_argument(
        "--assets", type=Path, metavar="DIR", help="copy Pyodide and the editor from an npm install"
    )


def run(args: Namespace) -> None:
    has_input = args.input is not None or args.random is not None
    if not has_input:
        unused = ["seed", "distribution", *options.READING]
        options.refuse(args, unused, "goes with a file of cities or with --random")
    cities = options.load_cities(args) if has_input else CITIES
    check_count(len(cities))
    in_file = file_and_name(args.method or "")
    code = decode(*read_bytes(in_file[0])) if in_file else None
    method = OWN if in_file else args.method or "c"
    start = RunSettings(cities, method, not args.no_flips, args.improve, args.cuts or "vertical")
    if args.site is None:
        options.refuse(args, ["assets"], "goes with --site")
        _serve(start, in_file, args)
        return
    options.refuse(args, ["port"], "is for a playground on this machine, not for --site")
    if in_file and in_file[1]:
        raise InputError("the site's editor runs a file's only public function; leave out :NAME")
    practice = practice_files(PYODIDE.address(args.assets))
    write_folder(args.site, chain(playground_files(start, code, args.assets), practice))
    console.wrote(args.site, "put this folder on any web host")
    console.stdout().print(
        "To try it, run this in that folder, and open the address that it prints:"
    )
    console.stdout().print("  python -m http.server --bind 127.0.0.1")


def _serve(start: RunSettings, in_file: tuple[Path, str | None] | None, args: Namespace) -> None:
    own = WatchedFile(*in_file, guard=time_limit) if in_file else None
    page = playground_page(start, {"server": {"file": own.file.name if own else None}})
    watching = f"It runs {own.file} again whenever you save it. " if own else ""
    words = f"That is the playground's address. {watching}Ctrl-C ends it."
    serving.serve(Server(page, Playground(own), args.port or 0), args, words)
