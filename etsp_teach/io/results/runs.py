"""A result's text as runs: numbers, or labels, that stand together on a line."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from etsp_teach.geometry import Cities
from etsp_teach.io.decoding import decode
from etsp_teach.io.lines import Line, text_to_read
from etsp_teach.io.messages import notice
from etsp_teach.io.tsplib.format import Document, is_tsplib, parse_document
from etsp_teach.io.tsplib.problems import node_ids
from etsp_teach.io.unpacking import unpacked
from etsp_teach.support.errors import InputError

BY_ID, BY_LABEL = "by their ids", "by their labels"
_NUMBER = r"(?:(?<![^\s,\[(])[-−])?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?"
_PIECE = re.compile(rf"(?P<number>{_NUMBER})(?!\w)|(?P<word>\w+)|[\[\](){{}}:=]")
_PLAIN = re.compile(r"[\d \t]*", re.ASCII)
_LIST_NUMBER = re.compile(r"^\s*(\d{1,9})[.):]\s+(?=\S)")
_THOUSANDS = re.compile(r"(?:length|cost|distance)\W{1,3}\d{1,3}(?:,\d{3})+(?![\d,])", re.I)
_NUMPY = re.compile(r"np\.\w+\(([^()]*)\)")


class ItemRun(NamedTuple):
    line: int
    items: list[str]
    words: str = ""  # those before it on its line
    line_words: str = ""  # all that are on its line
    is_remark: bool = False  # it cannot be cities, as when it has a decimal point


class Naming(NamedTuple):
    """A way in which a file may call the cities."""

    how: str
    cities: Mapping[str, int]  # each one's index, by its name

    def count_in(self, runs: Iterable[ItemRun]) -> int:
        return sum(map(self.cities.__contains__, chain.from_iterable(run.items for run in runs)))


class ResultText:
    def __init__(self, data: bytes, name: str) -> None:
        if not data.strip():
            raise InputError(f"{name}: it is empty, so the program printed nothing.")
        text = text_to_read(decode(unpacked(data, name), name), name)
        self.name, self.is_by_index = name, False
        self.document: Document | None = None
        self.all_lines = list(enumerate(text.split("\n"), 1))
        self.lines = [row for row in self.all_lines if row[1].lstrip()[:1] not in "@"]
        text = "\n".join(line for _, line in self.lines)
        if text.lstrip().startswith("{"):
            with suppress(ValueError, RecursionError):
                self._take_json(json.loads(text))
        elif text.lstrip().startswith("[") and "\\u" in text:
            with suppress(ValueError, RecursionError):
                self.lines = [(1, json.dumps(json.loads(text), ensure_ascii=False))]
        elif is_tsplib(text):
            self.document = parse_document(_with_numbers_kept(self.lines), name)
            if "TOUR_SECTION" not in self.document.sections and len(self.document.sections) > 1:
                raise InputError(f"{name}: this is not a tour. Give a file with a TOUR_SECTION.")
            self.lines = self.document.sections.get("TOUR_SECTION", self.document.sections[""])
        self.lines = _without_list_numbers(self.lines)

    def _take_json(self, value: dict[str, object]) -> None:
        self.is_by_index = "n" in value  # as ours is
        key = next((key for key in ("tour", "triangles", "edges") if value.get(key)), None)
        if key:
            length = f"length: {value['length']}" if "length" in value else ""
            self.lines = [(1, length), (1, json.dumps(value[key], ensure_ascii=False))]

    def namings(self, cities: Cities) -> Iterator[Naming]:
        """The likeliest first."""
        size = len(cities)
        ids = [] if self.is_by_index else node_ids(cities)
        if cities.names and ids and ids != list(range(1, size + 1)):
            yield Naming(BY_ID, dict(zip(map(str, ids), range(size), strict=True)))
        for first in (0,) if self.is_by_index else (1, 0):
            yield Naming(f"from {first}", {str(first + city): city for city in range(size)})
        if not all(map(str.isdecimal, cities.labels)):
            labels = (" ".join(_atoms(label)) for label in cities.labels)
            yield Naming(BY_LABEL, dict(zip(labels, range(size), strict=True)))

    def runs(self, naming: Naming) -> list[ItemRun]:
        if naming.how == BY_LABEL:
            return [*self._label_runs(naming.cities)]
        return _without_progress(self.number_runs, naming)

    @cached_property
    def number_runs(self) -> list[ItemRun]:
        runs: list[ItemRun] = []
        for number, line in self.lines:
            if _PLAIN.fullmatch(line):  # as nearly every line is
                runs += [ItemRun(number, items)] if (items := _plain(line.split())) else []
            else:
                runs += _runs_in(number, _tidied(line))
        return self._up_to_the_end_mark(_without_whole_lengths(runs))

    def _up_to_the_end_mark(self, runs: list[ItemRun]) -> list[ItemRun]:
        """TSPLIB ends a tour with -1. Among triangles or edges, it is a corner that is no city."""
        is_of_rows = not self.document and 2 * sum(1 < len(r.items) < 4 for r in runs) > len(runs)
        for place, run in enumerate(runs):
            if "-1" in run.items and not run.line_words and not (is_of_rows and run.items[1:]):
                end = run.items.index("-1")
                rest = [run._replace(items=run.items[end:]), *runs[place + 1 :]]
                more = next((r for r in rest if {*r.items} != {"-1"} and not r.line_words), None)
                if more:
                    notice(
                        f"{self.name}, line {more.line}: only the first tour, which ends with -1, "
                        "was read."
                    )
                return [*runs[:place], *[run._replace(items=run.items[:end])] * (end > 0)]
        return runs

    def _label_runs(self, index: Mapping[str, int]) -> Iterator[ItemRun]:
        """The longest label wins, so that "New York" is not "York"."""
        longest = max(label.count(" ") + 1 for label in index)
        for number, line in self.lines:
            atoms, found, others, at = _atoms(line), [], [], 0
            while at < len(atoms):
                for size in range(min(longest, len(atoms) - at), 0, -1):
                    if (label := " ".join(atoms[at : at + size])) in index:
                        found.append(label)
                        break
                else:
                    others.append(atoms[at])
                at += size
            yield from (run._replace(is_remark=True) for run in _runs_in(number, " ".join(others)))
            if found:
                yield ItemRun(number, found, line_words=" ".join(filter(str.isalpha, others)))


def counts_up(runs: list[ItemRun]) -> bool:
    """Do their first items go 0, 1, 2, … or 1, 2, 3, …?"""
    return any(all(run.items[0] == str(n) for n, run in enumerate(runs, first)) for first in (0, 1))


def _without_progress(runs: list[ItemRun], naming: Naming) -> list[ItemRun]:
    """Less each series of like lines that counts, as "Trying city 7" does, or names few cities.

    A series stays if little else could be the result, for "City 0", "City 1", … is a tour too.
    """
    by_form = defaultdict(list)
    for run in runs:
        if not run.is_remark:
            by_form[run.line_words, run.words, len(run.items)].append(run)
    named = {form: naming.count_in(series) for form, series in by_form.items()}
    all_named, enough = sum(named.values()), len(naming.cities) / 2
    singles = sum(len(series) for (_, _, width), series in by_form.items() if width == 1)
    dropped: set[int] = set()
    for form, series in by_form.items():
        line_words, _, width = form
        is_rest_enough = all_named - named[form] > enough
        if line_words and width == 1 and counts_up(series):
            is_progress = is_rest_enough or singles - len(series) > enough
        else:
            is_progress = is_rest_enough and 2 * named[form] < width * len(series)
        if is_progress and len(series) > 3:
            dropped.update(map(id, series))
            all_named, singles = all_named - named[form], singles - len(series) * (width == 1)
    return [run for run in runs if id(run) not in dropped] if dropped else runs


def _without_whole_lengths(runs: list[ItemRun]) -> list[ItemRun]:
    """Where many rows end in a decimal, such as a length, a whole number there is no city."""
    measured = Counter(
        (run.line_words, len(run.items))
        for run, after in pairwise(runs)
        if after.is_remark and after.line == run.line and not run.is_remark
    )
    for (words, width), count in measured.most_common(1):
        longer = {id(r) for r in runs if (r.line_words, len(r.items)) == (words, width + 1)}
        if count > max(2, len(longer) / 4):
            return [r._replace(items=r.items[:width]) if id(r) in longer else r for r in runs]
    return runs


def _without_list_numbers(lines: list[Line]) -> list[Line]:
    """Less the "1." and "2." of a numbered list, which would pass for cities."""
    marks = [found for _, line in lines if (found := _LIST_NUMBER.match(line))]
    if len(marks) < 3 or any(int(b[1]) != int(a[1]) + 1 for a, b in pairwise(marks)):
        return lines
    return [(number, _LIST_NUMBER.sub("", line)) for number, line in lines]


def _tidied(line: str) -> str:
    line = _THOUSANDS.sub(lambda found: found[0].replace(",", ""), line.partition("#")[0])
    return _NUMPY.sub(r"\1", line)


def _runs_in(number: int, line: str) -> Iterator[ItemRun]:
    """A word, a bracket or a colon ends a run. Commas and arrows do not."""
    pieces = [(piece.lastgroup, piece[0]) for piece in _PIECE.finditer(line)]
    line_words = " ".join(text for kind, text in pieces if kind == "word")
    words, after_decimal = "", False
    named = [(kind, _whole(text) if kind == "number" else None, text) for kind, text in pieces]
    for is_whole, group in groupby(named, lambda piece: piece[1] is not None):
        if is_whole:
            items = [whole for _, whole, _ in group if whole]
            is_flag = after_decimal and len(items) == 1  # as in "486.4 0"
            yield ItemRun(number, items, words, line_words, is_flag)
            words, after_decimal = "", False
            continue
        for kind, _, text in group:
            if after_decimal := kind == "number":
                yield ItemRun(number, [text], words, line_words, is_remark=True)
                words = ""
            elif kind == "word":
                words += f" {text}"


def _plain(items: list[str]) -> list[str]:
    return [item.lstrip("0") or "0" if item[0] == "0" else item for item in items]


def _whole(text: str) -> str | None:
    """NumPy saves 3 as 3.000e+00."""
    value = float(text.replace("−", "-"))
    return str(int(value)) if value.is_integer() and abs(value) < 1e15 else None


def _atoms(text: str) -> list[str]:
    return re.findall(r"\d+\.\d+(?!\w)|\w+", text)


def _with_numbers_kept(lines: list[Line]) -> str:
    by_number = dict(lines)
    return "\n".join(by_number.get(number, "") for number in range(1, lines[-1][0] + 1))
