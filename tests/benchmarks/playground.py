"""How soon the playground's picture follows the pointer."""

import io
import tempfile
from contextlib import ExitStack, redirect_stdout
from pathlib import Path
from statistics import median

from tests.benchmarks.measure import Row
from tests.browser import CHROMIUM, chromium
from tests.playground import homes

# From the moment of each move until the new picture has been painted.
TIMER = """() => {
  window.waits = [];
  let moved = null;
  addEventListener("pointermove", (event) => (moved = event.timeStamp), true);
  new MutationObserver(() => {
    const since = moved;
    moved = null;
    if (since) requestAnimationFrame(() => setTimeout(() => waits.push(performance.now() - since)));
  }).observe(document.getElementById("drawing"), { childList: true });
}"""


def waits(browser, address, moves):
    page = browser.new_page()
    page.goto(address)
    homes.idle(page)
    x, y = homes.dot(page, 0)
    page.mouse.move(x, y)
    page.mouse.down()
    homes.idle(page)
    page.evaluate(TIMER)
    for move in range(1, moves + 1):
        page.mouse.move(x - 5 * move, y + 2 * move)
        page.wait_for_function("count => waits.length >= count", arg=move, polling=10)
    found = page.evaluate("waits")
    page.close()
    return found


def drags(settings):
    """A drag among 50 random cities, from the pointer's move to the paint, by the wall clock."""
    if not CHROMIUM:
        yield Row("the playground", note="skipped: Chromium is not installed")
        return
    with ExitStack() as stack:
        browser = stack.enter_context(chromium())
        places = [("locally", stack.enter_context(homes.local_playground("--random", 50))[1], 30)]
        if homes.HAS_ASSETS and not settings.quick:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            with redirect_stdout(io.StringIO()):
                site = homes.static_site(folder, "--random", 50, "--assets", homes.ASSETS)
                places.append(("under Pyodide", stack.enter_context(site), 100))
        for where, address, goal in places:
            found = waits(browser, address, 5 if settings.quick else 80)
            yield Row(f"{where}, median", median(found), "ms", goal, f"slowest {max(found):.0f} ms")
