"""`paper`: the paper's tables and figures made again, and its conjecture tested."""

import csv
import io
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from etsp_teach.cli import console
from etsp_teach.cli.options import positive, refuse, whole_number
from etsp_teach.cli.paper_report import figures as paper_figures
from etsp_teach.cli.paper_report import scaling as paper_scaling
from etsp_teach.cli.paper_report import tables as paper_tables
from etsp_teach.cli.tables import Rows
from etsp_teach.experiments import efficiency, krolak, scaling
from etsp_teach.render.output.figure import Figure
from etsp_teach.support.files import write_folder

Files = Iterator[tuple[str, str]]


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--sets", type=positive, metavar="K", help=f"sets of each size; default: {efficiency.SETS}")
    add(
        "--seed",
        type=whole_number,
        default=0,
        metavar="S",
        help="the same seed gives the same sets",
    )
    add("--tsplib", type=Path, metavar="DIR", help="a folder with kroA100.tsp to kroE100.tsp")
    add("--out", type=Path, metavar="DIR", help="write the tables as CSV, and the figures")
    add("--json", action="store_true", help="print one JSON object")
    add = parser.add_argument_group("the O(N log N) conjecture").add_argument
    add("--scaling", action="store_true", help="count operations as N grows, in place of the sets")
    add("--max-n", type=positive, metavar="N", help=f"the largest N; default: {scaling.LARGEST}")


def run(args: Namespace) -> None:
    if not args.scaling:
        refuse(args, ["max_n"], "goes with --scaling")
    report = Report(args)
    if args.out:
        # The experiments run as their files are asked for, so a bad folder is refused first.
        written = write_folder(args.out, report.files(), prune=False)
    else:
        written = []
        list(report.files())  # run them, and keep no file
    if args.json:
        console.print_json({"seed": args.seed, **report.tables})
    elif written:
        console.wrote(args.out, ", ".join(path.name for path in written))
    else:
        what = "the plot" if args.scaling else "the paper's four figures"
        console.stdout().print(f"Add --out DIR for {what}, and the tables as CSV.")


class Report:
    """Runs the experiments that were asked for. Each prints its table, then yields its files."""

    def __init__(self, args: Namespace) -> None:
        self.args = args
        self.tables: dict[str, Rows] = {}
        self.problems = krolak.read_problems(args.tsplib) if args.tsplib else None
        self.sizes = scaling.sizes_up_to(args.max_n or scaling.LARGEST)

    def files(self) -> Files:
        with_sets = self.args.sets or not self.args.scaling
        if with_sets:
            yield from self.random_sets()
        if self.problems:
            results = krolak.solve_problems(self.problems)
            if not self.args.json:
                paper_tables.print_krolak(results)
            yield self.keep("krolak", paper_tables.krolak_rows(results))
        elif with_sets:
            hint = f"For the table of Krolak's five problems, add --tsplib DIR. {krolak.WHERE}"
            if self.args.json:
                console.note(hint)
            else:
                console.stdout().print(hint, end="\n\n")
        if self.args.scaling:
            yield from self.conjecture()

    def random_sets(self) -> Files:
        trials = efficiency.run_trials(self.args.sets or efficiency.SETS, self.args.seed)
        if not self.args.json:
            paper_tables.print_efficiency(trials)
        yield self.keep("efficiency", paper_tables.summary_rows(trials))
        if self.args.out:
            for n in efficiency.SIZES:
                yield f"efficiency-{n}.csv", as_csv(paper_tables.set_rows(trials, n))
            for number, picture in enumerate(paper_figures.figures(self.args.seed), 1):
                yield f"figure-{number}.svg", Figure(picture).svg

    def conjecture(self) -> Files:
        if not self.args.max_n:
            console.note("the full count takes about a minute; --max-n 10000 takes seconds.")
        counts = scaling.count_growth(self.sizes, self.args.seed)
        if not self.args.json:
            paper_scaling.print_counts(counts)
        yield self.keep("scaling", paper_scaling.rows(counts))
        if self.args.out:
            yield "scaling.svg", Figure(paper_scaling.plot(counts)).svg

    def keep(self, name: str, rows: Rows) -> tuple[str, str]:
        """The same rows are a key of the JSON object and a CSV file."""
        self.tables[name] = rows
        return f"{name}.csv", as_csv(rows)


def as_csv(rows: Rows) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()
