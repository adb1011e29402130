"""What the tables of `compare` and `paper` have in common."""

from collections.abc import Iterable

from rich import box
from rich.table import Table

from etsp_teach.cli import console

Rows = list[dict[str, object]]  # a table for JSON or CSV

ABOUT_EFFICIENCY = (
    "Efficiency is length / (1.102 × MST); lower is better. 1.102 × MST is an estimate of the "
    "optimum for random cities, not a bound: only the MST is one."
)


def new_table(words: Iterable[str], numbers: Iterable[str]) -> Table:
    """Columns of words on the left, then columns of numbers. A narrow screen cuts no digit."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for header in words:
        table.add_column(header, overflow="fold")
    for header in numbers:
        table.add_column(header, justify="right", overflow="fold")
    return table


def print_table(title: str, table: Table, *remarks: str) -> None:
    out = console.stdout()
    out.print(title, style="bold")
    out.print(table)
    out.print()
    if remarks:
        out.print("\n".join(remarks), end="\n\n", width=min(out.width, 100))
