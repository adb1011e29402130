"""The machine's own Chromium, driven by Playwright."""

import os
import shutil
from contextlib import contextmanager

NAMES = "chromium", "chromium-browser", "google-chrome"
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


def lacking(why):
    """Skip the test. In CI, which installs all that it needs, fail it."""
    import pytest

    (pytest.fail if os.environ.get("CI") else pytest.skip)(why)
