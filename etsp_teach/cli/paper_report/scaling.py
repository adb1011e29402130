"""The counts that test the conjecture: as a table, as rows for JSON and CSV, and as a plot."""

from collections.abc import Callable, Iterator
from math import log2

from attrs import asdict

from etsp_teach.cli.tables import Rows, new_table, print_table
from etsp_teach.experiments.scaling import Count, n_log_n, series
from etsp_teach.geometry import XY
from etsp_teach.render.layouts.chart import Chart, SeriesStyle, chart_grid, with_footnote
from etsp_teach.render.picture.shapes import Picture

HOW_TO_READ = (
    "A count is O(N log N) if its ratio to N log N levels off or falls. A brute-force insertion "
    "scans about N edges, so the conjecture has room for only about log N of them. Each count is "
    "from one set of cities, and logarithms are to base 2."
)
SERIES_STYLES = {
    "uniform": SeriesStyle("blue", "disc"),
    "clustered": SeriesStyle("red", "square"),
    "grid": SeriesStyle("green", "triangle"),
}
X_LABEL = "N, the number of cities"


def rows(counts: list[Count]) -> Rows:
    return [asdict(count) for count in counts]


def print_counts(counts: list[Count]) -> None:
    per = "per\nN log N"
    headers = ["N", "circle\ntests", per, "pushes\nand pops", per, "brute\nforce", f"work {per}"]
    table = new_table(["cities"], headers)
    for (distribution, flips), runs in series(counts).items():
        if table.rows:
            table.add_row()
        names = [distribution, "with flips" if flips else "no flips"]
        for count in runs:
            cells = [names.pop(0) if names else "", f"{count.n:,}"]
            for shown, work in [
                (count.circle_tests, count.circle_tests),
                (count.queue_operations, count.queue_operations),
                (count.brute_force, count.scanned),
            ]:
                cells += f"{shown:,}", f"{work / n_log_n(count.n):.2f}"
            table.add_row(*cells)
    remarks = HOW_TO_READ, _stranded(counts), *_stopped(counts)
    print_table("Is Heuristic C O(N log N)?", table, *remarks)


def _stranded(counts: list[Count]) -> str:
    flipped, unflipped = (series(counts)["uniform", flips][-1] for flips in (True, False))
    return (
        f"In the largest uniform runs, brute force took {flipped.brute_force:,} of {flipped.n:,} "
        f"cities with flips and {unflipped.brute_force:,} of {unflipped.n:,} without. Any steady "
        "share, however small, makes the time quadratic in the end."
    )


def _stopped(counts: list[Count]) -> Iterator[str]:
    largest = max(count.n for count in counts)
    early = [
        f"{distribution} {'with' if flips else 'without'} flips at {runs[-1].n:,}"
        for (distribution, flips), runs in series(counts).items()
        if runs[-1].n < largest
    ]
    if early:
        yield f"Stopped early, as the work of brute force grows with N²: {', '.join(early)}."


def plot(counts: list[Count]) -> Picture:
    """The counts above, each with the curve that it should follow; their ratios below."""
    sizes = sorted({count.n for count in counts})
    meshes = [count for count in counts if count.flips]  # flips do not change the circle tests

    def lines(
        of: list[Count], value: Callable[[Count], float]
    ) -> list[tuple[SeriesStyle, list[XY]]]:
        return [
            (
                SERIES_STYLES[distribution]._replace(dashed=not flips),
                [(c.n, value(c)) for c in runs],
            )
            for (distribution, flips), runs in series(of).items()
        ]

    def counted(
        heading: str, of: list[Count], value: Callable[[Count], int], each: str = "N log N"
    ) -> Chart:
        guide = [(n, log2(n) if each == "log N" else n_log_n(n)) for n in sizes]
        return Chart(heading, "count", X_LABEL, lines(of, value), True, (each, guide))

    def ratio(heading: str, of: list[Count], value: Callable[[Count], int], what: str) -> Chart:
        ratios = lines(of, lambda count: value(count) / n_log_n(count.n))
        return Chart(heading, f"{what} / (N log N)", X_LABEL, ratios)

    above = [
        counted("(a) Circle tests", meshes, lambda c: c.circle_tests),
        counted("(b) Queue pushes and pops", counts, lambda c: c.queue_operations),
        counted("(c) Brute-force insertions", counts, lambda c: c.brute_force, "log N"),
    ]
    below = [
        ratio("(d) Circle tests, as a ratio", meshes, lambda c: c.circle_tests, "count"),
        ratio("(e) Pushes and pops, as a ratio", counts, lambda c: c.queue_operations, "count"),
        ratio("(f) Brute-force work, as a ratio", counts, lambda c: c.scanned, "insertions × N"),
    ]
    key = {
        **SERIES_STYLES,
        "with flips": SeriesStyle("ink", None),
        "without flips": SeriesStyle("ink", None, True),
    }
    grid = chart_grid([above, below], key, "Heuristic C's operations against N log N", HOW_TO_READ)
    return with_footnote(grid, " ".join([HOW_TO_READ, *_stopped(counts)]))
