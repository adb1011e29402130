"""How large the player is, and how soon a step appears."""

import tempfile
from pathlib import Path
from statistics import median

import etsp_teach as et
from tests.benchmarks.measure import Row
from tests.browser import CHROMIUM, chromium

# Far jumps, so that most have a chunk to unpack. Each ends when its frame has been painted.
JUMPS = """async (total) => {
  const waits = [];
  for (let jump = 1; jump <= 150; jump++) {
    const step = 1 + ((jump * 1237) % total), start = performance.now();
    location.hash = `step=${step}`;
    const position = document.getElementById("position");
    do await new Promise(requestAnimationFrame);
    while (!position.textContent.startsWith(`Step ${step} `));
    await new Promise((painted) => setTimeout(painted));
    waits.push(performance.now() - start);
  }
  return waits;
}"""


def jumps(settings):
    """The player of kroB100 at full detail (or of random cities), by the wall clock."""
    path = settings.tsplib / "kroB100.tsp"
    if settings.quick or not path.exists():
        cities = et.random_points(6 if settings.quick else 100)
    else:
        cities = et.read_points(path)
    trace = et.solve(cities, trace=True).trace
    with tempfile.TemporaryDirectory() as folder:
        saved = et.player(trace, detail="all").save(Path(folder, "player.html"))
        yield Row("the file", saved.stat().st_size / 1e6, "MB", 3, f"{len(trace):,} steps")
        if CHROMIUM:
            with chromium() as browser:
                page = browser.new_page()
                page.goto(saved.as_uri())
                waits = page.evaluate(JUMPS, len(trace))
            yield Row("a jump to a step, median", median(waits), "ms")
            yield Row("a jump to a step, slowest", max(waits), "ms", 100)
