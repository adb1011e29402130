"""`practice`: a page that asks one question at a time, and checks each answer at once."""

from argparse import ArgumentParser, Namespace

from etsp_teach.cli import serving
from etsp_teach.playground.server import Server
from etsp_teach.practice.kinds import KINDS, TOPICS
from etsp_teach.practice.page import LINKED_PATH, PORT, practice_page
from etsp_teach.practice.requests import Practice
from etsp_teach.support.errors import InputError, check_choice

NAMES = [*(topic.name for topic in TOPICS), *KINDS]


def add_arguments(parser: ArgumentParser) -> None:
    what = "a worksheet, such as merge-by-hand, or a kind of question, such as one-tree"
    parser.add_argument("name", nargs="?", metavar="NAME", help=what)
    serving.add_arguments(parser, default_port=str(PORT))


def run(args: Namespace) -> None:
    if args.name is not None:
        check_choice("worksheet or kind of question", args.name, NAMES)
    page = practice_page({"server": {}})
    try:
        server = Server(page, Practice(), PORT if args.port is None else args.port, LINKED_PATH)
    except InputError:
        if args.port is not None:
            raise
        server = Server(page, Practice(), 0, LINKED_PATH)
    words = "That is the practice page's address. Ctrl-C ends it."
    if server.port != PORT:
        words += f"\nThe lessons' links, and any progress made by them, belong to port {PORT}."
        words += " It is in use." * (args.port is None)
    serving.serve(server, args, words, f"#{args.name}" if args.name else "")
