"""The page in both its homes. A console error or an outside request fails a test."""

import pytest

from tests.playground.actions import TWELVE, follow
from tests.playground.homes import (
    ASSETS,
    HAS_ASSETS,
    NO_ASSETS,
    idle,
    local_playground,
    static_site,
)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if not HAS_ASSETS:
        pytest.skip(NO_ASSETS)
    with static_site(tmp_path_factory.mktemp("host"), "--assets", ASSETS) as address:
        yield address


@pytest.fixture(scope="module")
def local():
    with local_playground() as (_, address):
        yield address


def opened(browser, address, trouble):
    page = browser.new_context(has_touch=True, viewport={"width": 1280, "height": 720}).new_page()
    host = address[: address.index("/", len("http://"))]
    allowed = host, f"blob:{host}", "data:"
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(error))
    page.context.on("request", lambda r: r.url.startswith(allowed) or trouble.append(r.url))
    page.goto(address)
    return page


@pytest.fixture(scope="module", params=["local", "site"])
def home(request, browser):
    """One page for all of a home's tests, for Pyodide takes seconds to start."""
    trouble = []
    page = opened(browser, request.getfixturevalue(request.param), trouble)
    yield page, trouble
    page.context.close()


@pytest.fixture
def page(home):
    page, trouble = home
    page.set_viewport_size({"width": 1280, "height": 720})
    idle(page)
    follow(page, TWELVE)
    page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
    yield page
    found, trouble[:] = trouble[:], []
    assert not found


@pytest.fixture
def visit(browser):
    pages, trouble = [], []

    def open_page(address):
        pages.append(opened(browser, address, trouble))
        return pages[-1]

    open_page.trouble = trouble
    yield open_page
    for page in pages:
        page.context.close()
    assert not trouble
