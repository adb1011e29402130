"""The local server's guards, and the files of the static site."""

import json
import os
import re
import signal
import socket
import zipfile
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from etsp_teach.cli.main import main
from etsp_teach.playground.own_code import WatchedFile
from etsp_teach.playground.page import playground_page
from etsp_teach.playground.requests import Playground
from etsp_teach.playground.server import Server, time_limit
from etsp_teach.playground.site import CODEMIRROR, NPM_INSTALL, PYODIDE
from etsp_teach.playground.state import RunSettings
from etsp_teach.support import limits
from tests.helpers import ROOT
from tests.playground.homes import local_playground
from tests.runs import hostile_cities

DRAW = json.dumps({"do": "draw", "cities": [[0, 0], [4, 0], [0, 3]]})


@pytest.fixture(scope="module")
def address():
    with local_playground() as (_, printed):
        yield urlsplit(printed)


def send(address, method, path, body=None, **headers):
    connection = HTTPConnection(address.netloc, timeout=30)
    try:
        connection.request(method, path, body, {k.replace("_", "-"): v for k, v in headers.items()})
        response = connection.getresponse()
        return response.status, response.read().decode()
    finally:
        connection.close()


def test_it_serves_its_page_and_answers_it(address):
    assert address.hostname == "127.0.0.1" and len(address.query) > 25
    assert "tour-length" in send(address, "GET", f"/?{address.query}")[1]
    status, text = send(address, "POST", f"/answer?{address.query}", DRAW)
    assert (status, json.loads(text)["length"]) == (200, "12.00")


def test_it_listens_on_the_loopback_address_alone_with_a_new_token_each_time():
    page = playground_page(RunSettings(hostile_cities()), {"server": {"file": None}})
    with Server(page, Playground()) as first, Server(page, Playground()) as second:
        assert first.socket.getsockname()[0] == "127.0.0.1" and first.token != second.token


@pytest.mark.parametrize("query", ["", "token=", "token=wrong", "token=%C3%A9", "token=%ff"])
def test_a_request_without_the_token_is_refused(address, query):
    assert send(address, "GET", f"/?{query}")[0] == 403
    assert send(address, "POST", f"/answer?{query}", DRAW)[0] == 403


@pytest.mark.parametrize("host", ["example.test", "example.test:{port}", "127.0.0.1:1", ""])
def test_a_request_that_names_another_host_is_refused(address, host):
    assert send(address, "GET", f"/?{address.query}", Host=host.format(port=address.port))[0] == 403


@pytest.mark.parametrize("path", ["/README.md", "/../README.md", "/etsp_teach/", "/worker.js"])
def test_it_serves_no_file(address, path):
    assert send(address, "GET", f"{path}?{address.query}")[0] == 404


@pytest.mark.parametrize(
    ("length", "status"),
    [(limits.REQUEST_BYTES + 1, 413), ("9" * 5000, 413), (-1, 411)],
    ids=range(3),
)
def test_a_request_too_large_is_refused_unread(address, length, status):
    assert (
        send(address, "POST", f"/answer?{address.query}", Content_Length=str(length))[0] == status
    )


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
def test_ctrl_c_ends_it_cleanly_though_a_browser_is_connected():
    with local_playground() as (process, printed):
        address = urlsplit(printed)
        connection = HTTPConnection(address.netloc)
        connection.request("GET", f"/?{address.query}")
        connection.getresponse().read()
        process.send_signal(signal.SIGINT)
        assert (process.wait(30), process.stderr.read()) == (0, "")
        connection.close()


def test_a_busy_port_gets_one_message(capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        assert main(["playground", "--no-open", "--port", str(busy.getsockname()[1])]) == 2
    assert re.fullmatch(r"error: cannot listen on port \d+: .*--port.*\n", capsys.readouterr().err)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--random 301", "the limit is 300"),
        ("--method absent.py", "no such file"),
        ("--port 70000", "cannot listen"),
        ("--assets .", "goes with --site"),
        ("--seed 3", "goes with"),
        ("--site out --port 1", "not for --site"),
        ("--site out --assets .", NPM_INSTALL),
    ],
)
def test_bad_options_are_named(arguments, words, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["playground", "--no-open", *arguments.split()]) == 2
    assert words in capsys.readouterr().err and not list(tmp_path.iterdir())


@pytest.mark.parametrize("indent", ["", "    "], ids=["on loading", "on running"])
@pytest.mark.slow
def test_an_endless_loop_is_stopped_at_its_line_and_the_next_save_runs(
    indent, tmp_path, monkeypatch
):
    file, request = tmp_path / "mine.py", DRAW.replace("}", ', "method": "own"}')
    playground = Playground(WatchedFile(file, None, time_limit))
    file.write_text(f"def mine(cities):\n    n = 0\n{indent}while True: n = 1\n")
    with monkeypatch.context() as patch:
        patch.setattr(limits, "METHOD_SECONDS", 1)
        fault = json.loads(playground.answer(request))["fault"]
    assert "stopped after 1 seconds" in fault["message"] and fault["line"] == 3
    file.write_text("def mine(cities):\n    return [0, 2, 1]\n")
    assert json.loads(playground.answer(request))["tour"] == [0, 2, 1]


def test_the_site_pins_its_versions_and_holds_no_model_solution(tmp_path):
    assert main(["playground", "--site", str(tmp_path)]) == 0
    page = (tmp_path / "index.html").read_text("utf-8")
    assert set(re.findall(r"https://[^\s\"]+", page)) == {
        f"https://cdn.jsdelivr.net/npm/{package.name}@{package.version}/"
        for package in (PYODIDE, CODEMIRROR)
    }
    names = zipfile.ZipFile(tmp_path / "etsp_teach.zip").namelist()
    assert "lib/etsp_teach/playground/requests.py" in names
    assert not [name for name in names if "/course/" in name or name.endswith("model.py")]
    assert NPM_INSTALL in (ROOT / "docs" / "playground.md").read_text("utf-8")


def test_a_site_replaces_no_file_of_someone_elses(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    assert main(["playground", "--site", str(tmp_path)]) == 2
    assert (tmp_path / "index.html").read_text() == "mine"
