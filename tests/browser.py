"""The machine's own Chromium, driven by Playwright."""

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


def expect(*arguments):
    """Playwright's own. It is imported late, for the quick tests are collected without it."""
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    return expect(*arguments)
