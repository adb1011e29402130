"""The tables of the paper's section 5: for the terminal, and as rows for JSON and CSV."""

from collections.abc import Iterator
from itertools import zip_longest
from statistics import stdev

from etsp_teach.cli.tables import ABOUT_EFFICIENCY, Rows, new_table, print_table
from etsp_teach.experiments import krolak, published
from etsp_teach.experiments.efficiency import SIZES, Summary, Trial, excess_over_stewart, summarise
from etsp_teach.experiments.estimates import Estimate, mean_of
from etsp_teach.experiments.variants import C_NO_FLIPS, HULL_CHEAPEST, STEWART, C
from etsp_teach.support.wording import percent

SHOWN = 10  # sets, as in the paper


def print_efficiency(trials: list[Trial]) -> None:
    for n in SIZES:
        _print_sets(trials, n)
    table = new_table(["n", "method"], ["ours − paper", "within\nchance?", *_OVER_STEWART])
    for n in SIZES:
        stewart, *others = summarise(trials, n)
        table.add_row(str(n), *_verdict(stewart))
        for summary in others:
            table.add_row(
                "", *_verdict(summary), *map(_share, excess_over_stewart(summary, stewart))
            )
    print_table(
        "Mean efficiency: does ours agree with the paper's?",
        table,
        "Our sets are not the authors', so compare the means, not the rows. Each ± is a 95% "
        'interval. "Within chance" means that it includes zero, which is no proof of equality; '
        "one interval in twenty misses by luck.",
        "The paper's deviations are worked out from its rows; it prints three times as much.",
        ABOUT_EFFICIENCY,
        " ".join(_brute_force(trials)),
    )


_OVER_STEWART = "over Stewart,\nours", "over Stewart,\npaper"


def _columns(trials: list[Trial], n: int) -> dict[str, tuple[float, ...]]:
    ours = {summary.method: summary.ours for summary in summarise(trials, n)}
    return {**ours, "paper: Stewart": published.STEWART[n], "paper: C": published.HEURISTIC_C[n]}


def _print_sets(trials: list[Trial], n: int) -> None:
    columns = _columns(trials, n)
    table = new_table(["set"], columns)
    rows = list(zip_longest(*columns.values()))
    for number, row in enumerate(rows[:SHOWN], 1):
        table.add_row(str(number), *("" if value is None else f"{value:.4f}" for value in row))
    if len(rows) > SHOWN:
        table.add_row(f"{len(rows) - SHOWN} more", "…", "…", "…")
    means = [mean_of(column) for column in columns.values()]
    table.add_row("mean", *(f"{mean.mean:.4f}" for mean in means), style="bold")
    table.add_row("95% interval", *(f"±{mean.margin:.4f}" for mean in means))
    table.add_row("deviation", *(f"{stdev(column):.4f}" for column in columns.values()))
    print_table(f"Efficiency on uniform random sets, n = {n}", table)


def _verdict(summary: Summary) -> tuple[str, str, str]:
    difference = summary.difference
    amount = f"{difference.mean:+.3f} ± {difference.margin:.3f}"
    return summary.method, amount, "yes" if difference.could_be_zero else "no"


def _share(estimate: Estimate) -> str:
    return f"{percent(estimate.mean)} ± {100 * estimate.margin:.1f}"


def _brute_force(trials: list[Trial]) -> Iterator[str]:
    yield "The paper never put more than one city of a set in by brute force."
    for variant, how in (C, "With flips"), (C_NO_FLIPS, "Without flips"):
        counts = [trial.brute_force for trial in trials if trial.method == variant.name]
        most = f", for up to {max(counts)} of their cities" if any(counts) else ""
        yield f"{how}, {sum(map(bool, counts))} of our {len(counts)} sets needed it{most}."


def summary_rows(trials: list[Trial]) -> Rows:
    return [
        {
            "n": n,
            "method": summary.method,
            "sets": len(summary.ours),
            "mean": mean_of(summary.ours).mean,
            "margin": mean_of(summary.ours).margin,
            "paper_mean": mean_of(summary.paper).mean,
            "paper_margin": mean_of(summary.paper).margin,
        }
        for n in SIZES
        for summary in summarise(trials, n)
    ]


def set_rows(trials: list[Trial], n: int) -> Rows:
    """Every set of one size, with the seed that `--random` needs to make it again."""
    seeds = [trial.seed for trial in trials if (trial.n, trial.method) == (n, C.name)]
    columns = {"seed": seeds, **_columns(trials, n)}
    return [
        {"set": number, **dict(zip(columns, row, strict=True))}
        for number, row in enumerate(zip_longest(*columns.values()), 1)
    ]


def print_krolak(results: list[krolak.KrolakResult]) -> None:
    problems = published.PROBLEMS
    table = new_table([""], [f"{problem.number}\n{problem.name}" for problem in problems])
    for heading, variants in ("Stewart", [STEWART, HULL_CHEAPEST]), ("C", [C, C_NO_FLIPS]):
        rows = {v.name: [result for result in results if result.method == v.name] for v in variants}
        printed = (str(result.paper) for result in rows[variants[0].name])
        table.add_row(f"paper: {heading}", *printed, style="bold")
        for name, row in rows.items():
            table.add_row(name, *(f"{result.length:.1f}" for result in row))
            offs = (percent(result.length / result.paper - 1, 2) for result in row)
            table.add_row("  against the paper", *offs, style="dim")
        table.add_row()
    table.add_row("TSPLIB's optimum", *(str(problem.optimum) for problem in problems))
    print_table(
        "Krolak's problems 24 to 28: tour lengths",
        table,
        "hull-cheapest is Stewart's method as the paper words it; stewart is the real one.",
        "The authors did not publish how they reconfigure the triangulation, so our Heuristic C "
        "comes near their lengths but does not equal them.",
        "Our lengths are unrounded. TSPLIB rounds each edge.",
    )


def krolak_rows(results: list[krolak.KrolakResult]) -> Rows:
    return [
        {
            "problem": result.problem.number,
            "name": result.problem.name,
            "method": result.method,
            "length": result.length,
            "paper_length": result.paper,
        }
        for result in results
    ]
