"""A live page on the student's own machine.

It serves one page from memory, and answers that page's requests. Any other page in the browser can
also reach the loopback address, so each request must name our host and hold our random token.
"""

import ctypes
import os
import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from urllib.parse import parse_qs

from etsp_teach.own_methods.run import TooLong
from etsp_teach.playground.answering import Answerer
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError

LOOPBACK = "127.0.0.1"
HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Content-Security-Policy": "default-src 'none'; script-src 'unsafe-inline'; "
    "style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'",
}


class Server(ThreadingTCPServer):
    daemon_threads = True  # so that Ctrl-C need not wait for the browser to hang up
    allow_reuse_address = os.name != "nt"  # there it would let two servers share a port

    def __init__(self, page: str, python: Answerer, port: int = 0, linked_path: str = "") -> None:
        """A link to `linked_path` leads on to the page, though it cannot know the token."""
        self.page, self.python = page.encode(errors="replace"), python
        self.linked_path = linked_path
        self.token = secrets.token_urlsafe(16)
        self.one_at_a_time = threading.Lock()
        try:
            super().__init__((LOOPBACK, port), Handler)
        except (OSError, OverflowError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(
                f"cannot listen on port {port}: {cause}. Choose another with --port, or leave "
                "that out to be given a free one."
            ) from None
        self.port: int = self.socket.getsockname()[1]
        self.address = f"http://{LOOPBACK}:{self.port}/?token={self.token}"


class Handler(BaseHTTPRequestHandler):
    server: Server
    protocol_version = "HTTP/1.1"  # one connection serves a whole drag
    disable_nagle_algorithm = True  # or each answer would wait 40 ms behind its headers
    timeout = 600

    def handle(self) -> None:
        with suppress(ConnectionError):  # the tab was closed
            super().handle()

    def do_GET(self) -> None:
        if self.path == self.server.linked_path and self._names_our_host():
            # The browser follows this, but does not show it to the page that linked here.
            self._send(HTTPStatus.SEE_OTHER, "text/plain", b"", Location=self.server.address)
        elif self._is_allowed("/"):
            self._send(HTTPStatus.OK, "text/html", self.server.page)

    def do_POST(self) -> None:
        if not self._is_allowed("/answer"):
            return
        length = self.headers.get("Content-Length", "")
        if not (length.isascii() and length.isdecimal()):
            self._refuse(HTTPStatus.LENGTH_REQUIRED, "A request must give its length.")
        elif len(length) > 12 or int(length) > limits.REQUEST_BYTES:
            why = f"A request may have at most {limits.REQUEST_BYTES:,} bytes."
            self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, why)
        else:
            request = self.rfile.read(int(length))
            with self.server.one_at_a_time:
                answer = self.server.python.answer(request)
            self._send(HTTPStatus.OK, "application/json", answer.encode())

    def log_message(self, format: str, *args: object) -> None:
        """A drag makes hundreds of requests, and each holds the token."""

    def _names_our_host(self) -> bool:
        """Another site's name may be made to lead here, but the browser then sends that name."""
        hosts = [f"{name}:{self.server.port}" for name in (LOOPBACK, "localhost")]
        return self.headers.get("Host") in hosts

    def _is_allowed(self, path: str) -> bool:
        asked_for, _, query = self.path.partition("?")
        token = parse_qs(query).get("token", [""])[0].encode(errors="replace")
        if not self._names_our_host():
            self._refuse(HTTPStatus.FORBIDDEN, "Open the address that the terminal shows.")
        elif not secrets.compare_digest(token, self.server.token.encode()):
            why = "Open the address that the terminal shows, with its token. It changes each time."
            self._refuse(HTTPStatus.FORBIDDEN, why)
        elif asked_for != path:
            self._refuse(HTTPStatus.NOT_FOUND, "There is no such page.")
        else:
            return True
        return False

    def _refuse(self, status: HTTPStatus, why: str) -> None:
        self.close_connection = True  # for the request's body has not been read
        self._send(status, "text/plain", why.encode())

    def _send(self, status: HTTPStatus, kind: str, body: bytes, **more: str) -> None:
        self.send_response(status)
        content = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body))}
        for name, value in (HEADERS | content | more).items():
            self.send_header(name, value)
        if self.close_connection:
            self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(body)


class TooSlow(TooLong):
    def __str__(self) -> str:
        return f"It was stopped after {limits.METHOD_SECONDS} seconds. It may be in an endless loop"


@contextmanager
def time_limit() -> Iterator[None]:
    """Stop one's own code if it runs too long, so that the next save of its file can be run."""
    thread = ctypes.c_ulong(threading.get_ident())
    # Python has no other way to raise an exception in a thread that is busy.
    interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
    timer = threading.Timer(limits.METHOD_SECONDS, interrupt, [thread, ctypes.py_object(TooSlow)])
    timer.daemon = True
    timer.start()
    try:
        try:
            yield
        finally:
            timer.cancel()
    except (
        TooSlow
    ) as error:  # it came while no method was running, as when its result was being checked
        raise InputError(f"{error}.") from None
