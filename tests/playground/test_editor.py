"""The site's editor, when its code never ends, overflows the stack, or imports a package."""

import hashlib
import json
import re

import pytest

from etsp_teach.support.bundling import zipped
from tests.browser import expect
from tests.playground.actions import (
    BY_X,
    GOOD,
    PATIENCE,
    TWELVE,
    by_x,
    fragment,
    has_the_tour_of_solve,
    run_code,
)
from tests.playground.homes import ASSETS, HAS_ASSETS, NO_ASSETS, IsolatingHost, idle, static_site

ENDLESS = BY_X + "    record.add_edge(0, 1)\n    print('so far')\n    while True: pass\n"
WHEEL = zipped({"numpy/__init__.py": b"ANSWER = 42\n", "numpy-1.dist-info/METADATA": b""})


@pytest.fixture(scope="module")
def isolated(browser, tmp_path_factory):
    """The editor on a host that isolates it, where a wheel of ours stands in for NumPy."""
    if not HAS_ASSETS:
        pytest.skip(NO_ASSETS)
    folder = tmp_path_factory.mktemp("isolated")
    with static_site(folder, "--assets", ASSETS, handler=IsolatingHost) as address:
        file = next(folder.rglob("pyodide-lock.json"))
        lock = json.loads(file.read_bytes())
        lock["packages"]["numpy"]["sha256"] = hashlib.sha256(WHEEL).hexdigest()
        file.write_text(json.dumps(lock))
        page = browser.new_page()
        page.context.route("https://**", lambda route: route.abort())
        page.goto(f"{address}#{fragment(TWELVE, method='own')}")
        idle(page)
        yield page
        page.close()


def runs_correct_code(page):
    run_code(page, GOOD)
    has_the_tour_of_solve(page, method=by_x)


def stop_at(page, line):
    expect(page.locator("#loading")).to_contain_text(re.compile(f"is running, at line {line}"))
    page.click("#stop-code")


def test_stop_names_the_line_and_keeps_the_steps(isolated):
    run_code(isolated, ENDLESS)
    stop_at(isolated, 5)
    expect(isolated.locator(".CodeMirror .fault")).to_contain_text("line 5")
    isolated.get_by_role("button", name="Show it").click()
    expect(isolated.locator("#position")).to_have_text("Step 2 of 2")
    isolated.click("[data-mode=edit]")
    idle(isolated)
    isolated.keyboard.press("a")  # which must not start the loop again
    expect(isolated.locator("#fault")).to_contain_text("Press Run")
    runs_correct_code(isolated)


def test_stop_names_a_line_outside_the_method(isolated):
    run_code(isolated, "n = 0\nwhile True: pass\n")
    stop_at(isolated, 2)
    expect(isolated.locator(".CodeMirror .fault")).to_contain_text("line 2")


def test_stop_ends_code_that_swallows_the_interrupt(isolated):
    loop = "while True:\n    try:\n        while True: pass\n    except: pass\n"
    run_code(isolated, loop)
    stop_at(isolated, 3)
    expect(isolated.locator("#message")).to_have_text("Stopped.")
    runs_correct_code(isolated)


def test_any_host_shows_the_line_and_what_was_printed_during_a_run(visit, site):
    page = visit(f"{site}#{fragment(TWELVE, method='own')}")
    idle(page)
    run_code(page, ENDLESS)
    stop_at(page, 5)
    expect(page.locator("#message")).to_have_text("Stopped.")
    expect(page.locator("#printed")).to_have_text("so far")


def test_correct_code_runs_after_a_stack_overflow(isolated):
    recursion = "from functools import cache\n@cache\ndef _deep(n): return _deep(n + 1)\n"
    run_code(isolated, recursion + BY_X + "    return _deep(0)\n")
    message = isolated.locator("#message.bad")
    expect(message).to_contain_text("line 3: The recursion went too deep", timeout=PATIENCE)
    runs_correct_code(isolated)


def test_a_package_is_fetched_or_the_fault_says_why_not(isolated):
    fault, code = isolated.locator(".CodeMirror .fault"), "import numpy\nprint(numpy.ANSWER)\n"
    run_code(isolated, code + GOOD)
    expect(fault).to_contain_text(re.compile("line 1.*numpy.*could not be fetched"))
    run_code(isolated, BY_X + "    import no_such_package\n")
    expect(fault).to_contain_text(re.compile("line 3.*no_such_package.*packages of Pyodide"))

    isolated.context.route(
        "https://cdn.jsdelivr.net/pyodide/v*/full/numpy-*.whl",
        lambda route: route.fulfill(body=WHEEL, headers={"Access-Control-Allow-Origin": "*"}),
    )
    run_code(isolated, code + GOOD)
    expect(isolated.locator("#printed")).to_have_text("42")
    has_the_tour_of_solve(isolated, method=by_x)
