import pytest

from tests.browser import CHROMIUM, chromium, lacking


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        lacking("Chromium is not installed")
    with chromium() as launched:
        yield launched
