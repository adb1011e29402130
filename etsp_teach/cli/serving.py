"""Serving a live page until Ctrl-C, for `playground` and `practice`."""

import webbrowser
from argparse import Namespace, _ActionsContainer
from contextlib import suppress
from threading import Thread

from etsp_teach.cli import console, options
from etsp_teach.playground.server import Server


def add_arguments(group: _ActionsContainer, default_port: str) -> None:
    group.add_argument(
        "--port", type=options.whole_number, metavar="P", help=f"default: {default_port}"
    )
    group.add_argument("--no-open", action="store_true", help="do not open a browser")


def serve(server: Server, args: Namespace, words: str, fragment: str = "") -> None:
    """The address comes first, on a line of its own, so that a program can read it."""
    with server, suppress(KeyboardInterrupt):
        print(server.address + fragment, flush=True)
        console.stdout().print(words)
        if not args.no_open:  # some browsers do not return until they are closed
            Thread(target=_open, args=[server.address + fragment], daemon=True).start()
        server.serve_forever()


def _open(address: str) -> None:
    if not webbrowser.open(address):
        console.note("no browser could be started, so open that address yourself")
