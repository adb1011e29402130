from random import Random
from types import SimpleNamespace

import pytest

from etsp_teach.course import assigning
from tests.browser import CHROMIUM, chromium, lacking


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup():
    """`assign` makes up the same secrets in every run, so a test always meets the same sheets."""
    rng = Random(0)
    assigning.secrets = SimpleNamespace(token_hex=lambda size: rng.randbytes(size).hex())


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        lacking("Chromium is not installed")
    with chromium() as launched:
        yield launched
