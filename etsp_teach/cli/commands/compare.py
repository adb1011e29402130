"""`compare`: every method on the same cities."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from etsp_teach.cli import console
from etsp_teach.cli.options import add_input, load, load_cities, method_name, running_a_method
from etsp_teach.cli.tables import ABOUT_EFFICIENCY, new_table, print_table
from etsp_teach.cli.targets import check_targets
from etsp_teach.experiments.comparison import (
    VARIANTS,
    Comparison,
    Run,
    compare_variants,
    variant_of,
)
from etsp_teach.render.layouts.chart import with_footnote
from etsp_teach.render.layouts.grid import Cell, side_by_side
from etsp_teach.render.output.figure import Figure
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.render.scenes.results import tour_scene
from etsp_teach.support import wording
from etsp_teach.support.wording import percent, printable


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "--method",
        type=method_name,
        action="append",
        default=[],
        metavar="M",
        help="add a row for your own FILE.py or FILE.py:NAME; may be repeated",
    )
    parser.add_argument(
        "--optimum",
        type=float,
        metavar="LENGTH",
        help="the shortest tour's length, to measure gaps from; for a TSPLIB file, as published",
    )
    parser.add_argument("--svg", metavar="FILE", help="draw the tours side by side")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(args: Namespace) -> None:
    check_targets(args.input, picture=args.svg)
    cities = load_cities(args)
    with running_a_method(args):
        asked = [variant_of(load(method)) for method in dict.fromkeys(args.method)]
        comparison = compare_variants(cities, VARIANTS, asked, args.optimum)
    if not args.json:
        print_comparison(comparison, given=args.optimum is not None)
    if args.svg:
        Figure(picture(comparison)).save(args.svg)
    if args.json:
        console.print_json(as_json(comparison))
    elif args.svg:
        console.wrote(args.svg, "the tours side by side")


def as_json(comparison: Comparison) -> dict[str, object]:
    def row(run: Run) -> dict[str, object]:
        by_rule = {} if run.tsplib_length is None else {"tsplib_length": run.tsplib_length}
        return {
            "method": run.name,
            "length": run.tour.length,
            **by_rule,
            "efficiency": run.tour.efficiency,
            "gap": comparison.gap(run),
            "max_gap": comparison.max_gap(run),
            "seconds": run.seconds,
        }

    return {
        "n": len(comparison.cities),
        "mst": comparison.mst,
        "optimum": comparison.optimum,
        "lower_bound": comparison.lower_bound,
        "methods": [row(run) for run in comparison.runs],
        "skipped": [{"method": name, "reason": why} for name, why in comparison.skipped.items()],
    }


def print_comparison(comparison: Comparison, given: bool) -> None:
    rule = comparison.cities.tsplib_rule
    heading = "max gap" if comparison.optimum is None else "gap"
    table = new_table(
        ["method"], ["length", *([rule] if rule else []), "efficiency", heading, "time"]
    )
    shortest = min(run.tour.length for run in comparison.runs)
    for run in comparison.runs:
        gap = comparison.gap(run)
        table.add_row(
            printable(run.name),
            _length(run.tour.length, comparison),
            *([f"{run.tsplib_length:,}"] if rule else []),
            f"{run.tour.efficiency:.3f}",
            percent(comparison.max_gap(run) if gap is None else gap, 2),
            f"{1000 * run.seconds:,.1f} ms",
            style="bold" if run.tour.length == shortest else None,
        )
    title = f"{_name(comparison)}, MST {_length(comparison.mst, comparison)}"
    print_table(title, table, *_remarks(comparison, given))


def _remarks(comparison: Comparison, given: bool) -> Iterator[str]:
    for reason in dict.fromkeys(comparison.skipped.values()):
        names = [name for name, its_reason in comparison.skipped.items() if its_reason == reason]
        yield f"Skipped as {reason}: {', '.join(names)}."
    if rule := comparison.cities.tsplib_rule:
        yield f"The {rule} column is the length by the file's own rule, which rounds each edge."
    if comparison.optimum is None:
        yield (
            f"No tour is shorter than {wording.at_least(comparison.lower_bound)}, and max gap is "
            "measured from that. For true gaps, give the shortest tour's length with --optimum."
        )
    else:
        length = f"{rule if comparison.rounded else 'unrounded'} length"
        proof = next((run.name for run in comparison.runs if run.is_optimal), "")
        optimum = f"{comparison.optimum:,.10g}" if given else f"that of {proof}"
        yield f"The gap is the share by which the {length} exceeds {optimum}."
    yield ABOUT_EFFICIENCY
    yield "Each time is of one run, and includes the triangulation and the MST."


def picture(comparison: Comparison) -> Picture:
    titles = [run.tour.title for run in comparison.runs]

    proved = next((run for run in comparison.runs if run.is_optimal), None)

    def cell(run: Run) -> Cell:
        tour, gap = run.tour, comparison.gap(run)
        caption = f"length {_length(tour.length, comparison)}, efficiency {tour.efficiency:.3f}"
        caption += (
            f", gap ≤ {comparison.max_gap(run):.1%}" if gap is None else f", gap {percent(gap)}"
        )
        heading = "The shortest tour" if run is proved else tour.title
        if titles.count(tour.title) > 1:  # as when one's own file was copied and changed
            heading = run.name
        return Cell(tour_scene(tour.cities, tour.order), heading, caption)

    cells = [cell(run) for run in comparison.runs]
    title = f"The tour of each method. {_name(comparison)}"
    tours = side_by_side(cells, title, columns=3 if len(cells) in (5, 6, 7, 9) else 4)
    return with_footnote(tours, ABOUT_EFFICIENCY)


def _name(comparison: Comparison) -> str:
    title = printable(comparison.cities.title)
    count = wording.cities(len(comparison.cities))
    return f"{title}: {count}" if title else count


def _length(length: float, comparison: Comparison) -> str:
    """Every length to as many decimals, which suit the size of the map."""
    digits = ".4f" if 0.1 <= comparison.mst < 100 or not length else ".4e"
    if 100 <= comparison.mst < 1e12:
        digits = ",.1f"
    return f"{length:{digits}} {comparison.cities.unit}".rstrip()
