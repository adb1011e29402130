"""The triangulation in a result: rows of three cities or of two, as Triangle has them or plain."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from etsp_teach.geometry import Cities, Triple
from etsp_teach.io.results.runs import ItemRun, Naming, ResultText
from etsp_teach.io.tsplib.problems import node_ids
from etsp_teach.support import files
from etsp_teach.support.errors import InputError


class MeshReading(NamedTuple):
    naming: Naming
    rows: list[ItemRun]  # each a triangle, or each an edge
    is_numbered: bool  # as in Triangle's files, and so surely no tour
    strangers: int  # items that are no city


def best_mesh(text: ResultText, cities: Cities) -> MeshReading | None:
    """None if the text has no such rows, or they are not mostly made of these cities."""
    readings = []
    for naming in text.namings(cities):
        rows, is_numbered = _rows([run for run in text.runs(naming) if not run.is_remark], naming)
        items = sum(len(run.items) for run in rows)
        strangers = items - naming.count_in(rows)
        if 2 * strangers < items or (is_numbered and not rows):
            readings.append(MeshReading(naming, rows, is_numbered, strangers))
            if not strangers:
                break
    return min(readings, key=lambda reading: reading.strangers, default=None)


def check_widths(reading: MeshReading, name: str) -> None:
    widths = Counter(len(run.items) for run in reading.rows)
    for run in reading.rows if len(widths) > 1 else ():
        if len(run.items) != (width := widths.most_common(1)[0][0]):
            what = "three cities" if width == 3 else "two cities"
            raise InputError(f"{name}, line {run.line}: expected {what}. Is the file cut short?")


def _rows(runs: list[ItemRun], naming: Naming) -> tuple[list[ItemRun], bool]:
    runs = [run for run in runs if not run.line_words or len(run.items) > 1]
    if not (runs := _of_one_form(runs, naming)):
        return [], False
    head, rest = runs[0].items, runs[1:]
    width = Counter(len(run.items) for run in rest or runs).most_common(1)[0][0]
    corners = 2 if head[1:] in (["0"], ["1"]) else 3 if head[1:2] in (["3"], ["6"]) else 0
    is_counted = len(head) == corners and (corners == 3 or head[0] == str(len(rest)))
    if corners and (width > corners or head == ["0", "3", "0"]) and _are_numbered(rest, is_counted):
        return [run._replace(items=run.items[1 : 1 + corners]) for run in rest], True
    if width == 4 and _are_numbered(runs, False):
        return [run._replace(items=run.items[1:]) for run in runs], False
    is_count = len(head) < width or (head[1:] == [str(len(rest))] and width == 2 < len(rest))
    is_count &= not any(head[-1] in run.items for run in rest) or len(head) < width
    rows = rest if is_count else runs
    return [run for run in rows if len(run.items) > 1 or run is rows[-1]] * (width in (2, 3)), False


def _of_one_form(runs: list[ItemRun], naming: Naming) -> list[ItemRun]:
    """A program may print its flips or its hull too, or both its triangles and its edges.

    We keep the series that is nearest to 2N triangles or 3N edges, and bare numbers before any
    with words. An odd row of bare numbers is kept as well, for it may be a count or a fault.
    """
    by_form, size = defaultdict(list), len(naming.cities)
    for run in runs:
        by_form[run.line_words, len(run.items)].append(run)
    enough = max(1, size / 3)
    long = [form for form, rows in by_form.items() if len(rows) > enough and form[1] > 1]
    if not long or len(by_form) == 1:
        return runs

    def unlikeness(form: tuple[str, int]) -> tuple[bool, float]:
        words, width = form
        return bool(words), abs(len(by_form[form]) / (3 if width == 2 else 2) - size)

    best = min(long, key=unlikeness)
    kept = {best, *(form for form in by_form if not form[0] and form not in long)}
    return [run for run in runs if (run.line_words, len(run.items)) in kept]


def _are_numbered(rows: list[ItemRun], is_counted: bool) -> bool:
    """Does each start with its own number? A row or two may have been lost."""
    numbers = [int(run.items[0][:20]) for run in rows if run.items[0].isdecimal()]
    is_rising = len(numbers) == len(rows) and all(a < b for a, b in pairwise(numbers))
    is_long = len(rows) > 2 or (is_counted and all(len(run.items) == 4 for run in rows))
    return is_rising and is_long and max(numbers, default=0) <= len(rows) + 2


def write_ele(path: files.PathLike, cities: Cities, triangles: Iterable[Triple]) -> Path:
    """As Triangle writes it: with the cities' own ids if they have any, else 1 to N."""
    ids, rows = node_ids(cities), list(triangles)
    lines = [
        f"{number} {ids[a]} {ids[b]} {ids[c]}\n"
        for number, (a, b, c) in enumerate(rows, int(0 not in ids))
    ]
    return files.write_file(path, [f"{len(rows)} 3 0\n", *lines, f"# {files.SIGNATURE}\n"])
