"""`check`: a tour or a triangulation that any program printed."""

from argparse import ArgumentParser, Namespace

from etsp_teach.cli import console, options
from etsp_teach.cli.targets import check_targets
from etsp_teach.geometry.cities import cities_of
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.figure import Figure
from etsp_teach.render.scenes.results import check_scene
from etsp_teach.solving.bound import QUICK_CITIES
from etsp_teach.solving.checks import KINDS, TOUR, Check, check
from etsp_teach.support.collector import collector_paused
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import bound_sentence, gap

WRONG = 1  # the exit status
FACTS = "length rounded_length claimed_length claim_is_right lower_bound max_gap crossings"
YARDSTICKS = {"nearest-neighbor": "nearest neighbour", "c": "Heuristic C"}


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser, "CITIES")
    parser.add_argument(
        "result", metavar="RESULT", help="what the program printed, or - to pipe it"
    )
    parser.add_argument("--as", dest="kind", choices=KINDS, help="what RESULT is, if in doubt")
    parser.add_argument("--svg", metavar="FILE", help="draw the result, with its faults")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


@collector_paused()
def run(args: Namespace) -> int:
    if args.input is None and args.random is None:
        raise InputError("give the cities and then the result, as in: check cities.txt tour.txt")
    if args.input == args.result == "-":
        raise InputError("only one of the cities and the result can come from standard input")
    for source in args.input, args.result:
        check_targets(source, picture=args.svg)
    cities = options.load_cities(args)
    found = check(cities, args.result, kind=args.kind)
    title = f"A {'valid' if found.valid else 'wrong'} {found.kind} of {cities_of(cities)}"
    if args.svg:
        words = " ".join(found.faults)
        Figure(scene_figure(check_scene(found), title, words)).save(args.svg)
    if args.json:
        console.print_json(_as_json(found))
    else:
        _report(found, title)
        if args.svg:
            console.wrote(args.svg)
    return 0 if found.valid else WRONG


def _as_json(found: Check) -> dict[str, object]:
    facts = {
        "kind": found.kind,
        "valid": found.valid,
        "faults": found.faults,
        "n": len(found.cities),
    }
    if found.kind == TOUR:
        facts |= {name: getattr(found, name) for name in FACTS.split()}
    if found.length is not None:
        facts["all_crossings_counted"] = found.crossed[1]
        facts["best_move"] = found.move and found.move._asdict()
        facts["others"] = found.yardsticks()
    return facts


def _report(found: Check, title: str) -> None:
    out, length, unit = console.stdout(), found.length, found.cities.unit
    out.print(title, style="bold" if found.valid else "bold red")
    how = found.naming.how
    named = f"counted {how}" if how.startswith("from") else f"named {how}"
    out.print(f"The result was read as {found.what}, with the cities {named}.", style="dim")
    for fault in found.faults:
        out.print(f"- {fault}")
    if length is None:
        if found.valid:
            out.print("It is a Delaunay triangulation: no triangle's circle has a city inside.")
        return
    table = console.fact_table()
    table.add_row("length", f"{length:.10g} {unit}")
    table.add_row("edges rounded", str(found.rounded_length))
    if found.claimed_length is not None:
        verdict = "right" if found.claim_is_right else "WRONG: it is neither of those"
        table.add_row("it claims", f"{found.claimed_length:.10g}, which is {verdict}")
    for name, theirs in found.yardsticks().items():
        share = gap(length, theirs)
        than = f"{abs(share):.2%} {'longer' if share > 0 else 'shorter'}"
        table.add_row(
            YARDSTICKS[name], f"{theirs:.7g}; yours is {than if abs(share) > 1e-12 else 'the same'}"
        )
    advice, bound = found.advice(), bound_sentence(found.lower_bound or 0, length, unit)
    if found.cities.places > QUICK_CITIES:
        bound += " For so many cities, that bound is about 10% below the shortest tour."
    console.stdout().print(table)
    out.print(f"{bound}\n{advice}")
