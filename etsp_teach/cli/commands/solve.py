"""`solve`: a tour."""

from argparse import ArgumentParser, Namespace
from typing import cast

from attrs import evolve
from rich.table import Table

from etsp_teach.bounds.branch_and_bound import TIE
from etsp_teach.cli import console, options
from etsp_teach.cli.tables import ABOUT_EFFICIENCY
from etsp_teach.cli.targets import check_targets
from etsp_teach.geometry.cities import cities_of
from etsp_teach.io import read_tour, tsplib_length, write_tour
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.figure import Figure
from etsp_teach.render.results import scene_and_title
from etsp_teach.render.scenes.results import two_tours_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.solving import Tour
from etsp_teach.solving.bound import lower_bound, with_bound
from etsp_teach.support import wording
from etsp_teach.support.errors import UnfinishedProof
from etsp_teach.tours import tour_length
from etsp_teach.trace import events as ev
from etsp_teach.trace.methods import METHODS

SPELT_OUT = 100  # cities of the tour that are printed


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    options.add_method(parser)
    parser.add_argument("--against", metavar="FILE", help="show the gap to this TSPLIB tour")
    parser.add_argument("--trace", metavar="FILE", help="save every step, as JSON Lines")
    parser.add_argument("--tour", metavar="FILE", help="save the tour, in TSPLIB's format")
    parser.add_argument("--svg", metavar="FILE", help="draw the tour")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(args: Namespace) -> None:
    check_targets(args.input, args.trace, args.tour, picture=args.svg)
    cities = options.load_cities(args)
    other = read_tour(args.against, cities) if args.against else None
    try:
        tour = options.solve_as_asked(cities, args, trace=bool(args.trace))
    except UnfinishedProof as stop:
        _report_all(stop.tour, stop.bound, other, args)
        raise KeyboardInterrupt(
            "The tour is the best so far, and may not be the shortest."
        ) from None
    bound = None
    if args.bound and tour.trace:
        tour = evolve(tour, trace=(trace := with_bound(tour.trace)))
        bound = cast(ev.BoundDone, trace.events[-1]).length
    elif args.bound:
        bound = lower_bound(cities).length
    if bound and args.method in METHODS and METHODS[args.method].is_optimal:
        bound = max(bound, tour.length * (1 - TIE))  # the proof is a better bound
    _report_all(tour, bound, other, args)


def _report_all(
    tour: Tour, bound: float | None, other: tuple[int, ...] | None, args: Namespace
) -> None:
    cities, facts = tour.cities, _facts(tour, other)
    if bound is not None:
        facts |= {"lower_bound": bound, "max_gap": max(0.0, wording.gap(tour.length, bound))}

    title = f"{tour.title}: {cities_of(cities)}"
    if tour.trace:
        tour.trace.save(args.trace)
    if args.tour:
        write_tour(args.tour, cities, tour.order)
    if args.svg:
        scene, _ = scene_and_title(tour)
        if other:
            scene = _both_tours(tour, other)
        Figure(scene_figure(scene, title)).save(args.svg)

    if args.json:
        console.print_json({"n": len(cities), "method": tour.method, "tour": tour.order, **facts})
        return
    console.stdout().print(title, style="bold")
    console.stdout().print(_report(tour, facts, args.method or "c"))
    if bound is not None:
        console.stdout().print(wording.bound_sentence(bound, tour.length, cities.unit))
    elif args.method == "branch-and-bound":
        console.stdout().print("This tour is proved to be the shortest.")
    console.stdout().print(ABOUT_EFFICIENCY, style="dim")
    for path in filter(None, [tour.trace and args.trace, args.tour, args.svg]):
        console.wrote(path)


def _both_tours(tour: Tour, other: tuple[int, ...]) -> Scene:
    ours, theirs = (
        wording.amount(tour_length(tour.cities.coordinates, order), tour.cities.unit)
        for order in (tour.order, other)
    )
    meanings = f"only in this tour ({ours})", f"only in the given tour ({theirs})"
    scene = two_tours_scene(tour.cities, tour.order, other, meanings)
    if len(scene.legend) == 1:
        scene.explain("pen", "hull", f"both tours, which are the same ({ours})")
    return scene


def _facts(tour: Tour, other: tuple[int, ...] | None) -> dict[str, float]:
    cities = tour.cities
    facts: dict[str, float] = {
        "length": tour.length,
        "mst": tour.mst,
        "efficiency": tour.efficiency,
        "brute_force": tour.brute_force,
    }
    if cities.tsplib_rule:
        facts["tsplib_length"] = tsplib_length(cities, tour.order)
    if other:
        ours, theirs = tour.length, tour_length(cities.coordinates, other)
        if cities.tsplib_rule and (rounded := tsplib_length(cities, other)):
            ours, theirs = facts["tsplib_length"], rounded
        facts |= {"against_length": theirs, "gap": wording.gap(ours, theirs)}
    return facts


def _report(tour: Tour, facts: dict[str, float], method: str) -> Table:
    report, unit = console.fact_table(), tour.cities.unit
    report.add_row("length", wording.amount(tour.length, unit))
    if "tsplib_length" in facts:
        rule = tour.cities.tsplib_rule
        report.add_row("TSPLIB length", f"{facts['tsplib_length']} (rounded by the rule {rule})")
    if "gap" in facts:
        theirs = facts["against_length"]
        shown = theirs if isinstance(theirs, int) else wording.amount(theirs, unit)
        report.add_row("gap", f"{facts['gap']:+.2%} against the given tour, of length {shown}")
    report.add_row("MST", wording.amount(tour.mst, unit))
    report.add_row("efficiency", f"{tour.efficiency:.4f}")
    if method in METHODS and METHODS[method].works_on_triangulation:
        report.add_row("brute force", wording.cities(tour.brute_force))
    route = console.spelt_out(tour.cities, tour.order, SPELT_OUT, "see --tour or --json")
    report.add_row("tour", route)
    return report
