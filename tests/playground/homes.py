"""The playground's two homes, each started as a user would start it, on the loopback address."""

import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from etsp_teach.cli.main import main
from tests.helpers import ROOT

ASSETS = ROOT / ".ci"
HAS_ASSETS = (ASSETS / "node_modules" / "pyodide").is_dir()
NO_ASSETS = "Pyodide and CodeMirror are not in .ci/node_modules, where .ci/run installs them"


@contextmanager
def local_playground(*arguments, name="playground"):
    """Its process, and the address that it prints first."""
    command = [sys.executable, "-m", "etsp_teach", name, "--no-open", *map(str, arguments)]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, cwd=ROOT
    ) as process:
        try:
            yield process, process.stdout.readline().strip()
        finally:
            process.kill()


class PlainHost(SimpleHTTPRequestHandler):
    """A host that knows few media types, as many do."""

    def guess_type(self, path):
        known = str(path).endswith((".html", ".js", ".css"))
        return super().guess_type(path) if known else "application/octet-stream"

    def log_message(self, *_):
        pass


class IsolatingHost(PlainHost):
    """One that sends the two headers with which a page may share memory with its worker."""

    def end_headers(self):
        self.send_header("Cross-Origin-Opener-Policy", "same-origin")
        self.send_header("Cross-Origin-Embedder-Policy", "require-corp")
        super().end_headers()


@contextmanager
def static_site(folder, *arguments, handler=PlainHost):
    """The address of a site that is not at its host's root."""
    site = folder / "a course" / "week 3"
    assert main(["playground", "--site", str(site), *map(str, arguments)]) == 0
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=folder)) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{host.server_port}/a%20course/week%203/"
        finally:
            host.shutdown()


def idle(page):
    """Wait until Python has answered all that the page has asked, and the address is written."""
    page.wait_for_function(
        "() => !underWay && mapping && location.hash === fragmentOf(state)", timeout=120_000
    )


def dot(page, city):
    box = page.locator(f'#drawing [data-city="{city}"]').bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
