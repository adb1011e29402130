r"""Pasted lists. A pair of numbers in brackets is a city, wherever it stands, and takes the name
before it: A(1, 2), B = (3|4), \coordinate (C) at (5,6).
"""

import re
from collections.abc import Iterator

from etsp_teach.io.lines import Line, count_lines
from etsp_teach.io.messages import check_city_count, notice, quoted
from etsp_teach.io.numerals import count_numeric, is_numeric
from etsp_teach.io.tables import comments
from etsp_teach.io.tables.column_names import PLANE, both_axes, names_axes
from etsp_teach.io.tables.pair_cells import WKT, two_parts
from etsp_teach.io.tables.preamble import Preamble, lone_count
from etsp_teach.io.tables.rows import SAMPLE_ROWS, SPACES, Row, Table
from etsp_teach.support.errors import InputError

_FULL_WIDTH = str.maketrans("（），；", "(),;")  # as East Asian keyboards type them
_GROUP = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")  # the innermost brackets
# The usual pair and the usual name. The general rules give the same, but more slowly.
_PLAIN_PAIR = re.compile(r"(-?\d{1,20}(?:\.\d+)?)[,;|] ?(-?\d{1,20}(?:\.\d+)?)")
_PLAIN_NAME = re.compile(r"[,; ]*([A-Z]\d*|)[ =:]*")
_TWO_NUMBERS = re.compile(r"(?<![\w.=])[-+−]?\.?\d[\d.]*[\s,;|]+[-+−]?\.?\d")
_HALF_A_PAIR = re.compile(r"[(\[] *[-+−]?[\d.]+ *[)\]] *(?:[,;\]]|$)")
_STARTS_A_PAIR = re.compile(r"\s*[-+−]?\.?\d[^,;|:\s]*[,;|:\s]+\S")
_TEX_MARKUP = re.compile(
    r"\\(?:left|right)\b|\\(?= )|[$]|(?<=\d)cm\b|_\{(\w+)\}"
)  # cm is TikZ's unit
_TIKZ_NAME_BEFORE = re.compile(r"\(([^()]+)\)\s*at\s*$")
_TIKZ_NAME_AFTER = re.compile(r"^[^;,]*?\{([^{}\\]+)\}|^/(\w+)|^ *coordinate *\((\w+)\)")
_NOT_A_NAME = re.compile(
    r"\\\w+|\[[^\[\]]*\]|--|\b(?:Point|array|tuple)\s*$|^\W*(?:and|to)\b|\bat$"
)
_NOT_READ = {
    re.compile(r"\\frac|(?:sqrt|\bcos|\bsin)[({]"): "this has a formula. Write it as a number.",
    re.compile(r"[^\w\s] ?\+ ?\(|\s\+\(|shift ?= ?\{?\(|\{scope\}.*(?:shift|scale|rotate)"): (
        "this has a shift, so its pairs are not places. Give each city's own coordinates."
    ),
    re.compile(r"(?:^|[)\]],?)\s*(?:\.\.\.|…)"): (
        'cities were left out at "...". Give them all; in NumPy, print the array\'s tolist().'
    ),
}


def is_pasted_list(sample: list[str]) -> bool:
    """Do more pairs of numbers stand in brackets than outside them? A quoted one is a cell."""
    lines = [line[:2000].translate(_FULL_WIDTH) for line in sample]
    if any(WKT.search(line) or re.search(r'"[(\[][^"]*\d[)\]]"', line) for line in lines):
        return False
    pairs = sum(bool(_cells(group)) for line in lines for group in _GROUP.findall(line))
    return pairs > sum(len(_TWO_NUMBERS.findall(_GROUP.sub("()", line))) for line in lines)


def pasted_table(lines: Iterator[Line], text: str, name: str) -> tuple[Table, Preamble]:
    check_city_count(name, text.count("(") // (1 + ("\\" in text)))  # TikZ brackets its names too
    if _has_open_bracket(re.sub(r"(?:^|\s)(?:#|%|//)(?!\d).*", "", text)):  # outside comments
        raise InputError(
            f"{name}, line {count_lines(text.rstrip())}: the file ends before every bracket is "
            "closed. Check that it is complete, and close them."
        )
    preamble, axes, rows = Preamble(), PLANE, list[Row]()
    for number, line in lines:
        code = "" if comments.is_comment(line) else comments.without_trailing_comment(line)
        code = _TEX_MARKUP.sub(r"\1", code).strip().translate(_FULL_WIDTH)
        found = list(_cities_in(code, f"{name}, line {number}"))
        if not rows and (said := both_axes(re.split(r"\d", line)[0])):
            axes = said
        elif not rows and not found and (count := lone_count(code.split())) is not None:
            preamble.count, preamble.count_line = count, number
        elif not found and re.search(r"\d", code) and not _is_tikz(code):
            notice(f"{name}, line {number}: left out, for it has no pair in brackets.")
        elif not rows and not found:
            comments.warn_of_comment_on_axes([(number, line)], name)
        rows += [(number, cells) for cells in found]
        check_city_count(name, len(rows))
    _tidy_names(rows, name)
    is_x_and_y = len(rows) == 2 and names_axes([cells[0] for _, cells in rows])
    if all(len(cells) == 3 for _, cells in rows) and not is_x_and_y:
        preamble.header = ["name", *axes]
    else:  # as in (id, x, y), so the columns must be guessed
        rows = [(number, cells if cells[0] else cells[1:]) for number, cells in rows]
    return Table(name, iter(rows), SPACES, size=len(rows)), preamble


def _has_open_bracket(text: str) -> bool:
    return sum(map(text.count, "([{")) > sum(map(text.count, ")]}"))


def _is_tikz(code: str) -> bool:
    return code.startswith("\\")


def _cells(group: str) -> list[str]:
    """What a pair of brackets holds, if that is meant for numbers, even with a fault in them."""
    if plain := _PLAIN_PAIR.fullmatch(group):
        return list(plain.groups())
    if re.search(r"[°º˚NSEW]|^[-\d.]+, [-\d.]+$", group) and (parts := two_parts(group)):
        return parts
    # Where a semicolon, a bar or a blank parts the numbers, as in (1,5 2), a comma is in one.
    has_other_mark = re.search(r"[;|]|\d,?\s+[-+−.\d]", group)
    cells = re.sub(r"[;|]|,(?!\d)|(?<!\d)," if has_other_mark else ",", " ", group).split()
    numbers = count_numeric(cells)
    starts_well = _STARTS_A_PAIR.match(group) and not cells[-1].isalpha()
    has_one_fault = numbers == 1 and len(cells) <= 2 and "," in group and "=" not in group
    if numbers >= 2 or starts_well or (has_one_fault and not group.endswith(",")):
        return cells + [""] * (2 - len(cells))
    return []


def _cities_in(line: str, where: str) -> Iterator[list[str]]:
    """Each as its name, and then its numbers."""
    for pattern, cause in _NOT_READ.items():
        if pattern.search(line):
            raise InputError(f"{where}: {cause}")
    pairs = [(group, cells) for group in _GROUP.finditer(line) if (cells := _cells(group[1]))]
    ends, starts = [0, *(g.end() for g, _ in pairs)], [*(g.start() for g, _ in pairs), len(line)]
    gaps = [line[end:start] for end, start in zip(ends, starts, strict=True)]
    is_alone = len(pairs) == 1  # then all else on the line may be its name
    for gap in gaps if not is_alone and not _is_tikz(line) else ():
        if _TWO_NUMBERS.search(gap) or (pairs and _HALF_A_PAIR.search(gap)):
            raise InputError(
                f"{where}: {quoted(gap.strip(' ,;'))} has numbers that are not in brackets as a "
                "pair, unlike the others. Write them as (x, y), or delete them."
            )
    for (_, cells), before, after in zip(pairs, gaps, gaps[1:], strict=False):
        before, after = before[-200:], after[:200]
        if len(cells) == 3 and not is_numeric(cells[0]):
            label, *cells = cells
        elif _is_tikz(line) or _TIKZ_NAME_BEFORE.search(before):
            found = _TIKZ_NAME_BEFORE.search(before) or _TIKZ_NAME_AFTER.search(after)
            label = found[found.lastindex or 0] if found else ""
        else:
            label = _name(before, is_alone)
            label = label or (_name(after, is_alone) if is_alone and "(" not in after else "")
        yield [re.sub(r"""^(['"])(.*)\1$""", r"\2", label), *cells]


def _name(text: str, is_alone: bool) -> str:
    """Before an open bracket stands the name of the whole list. In a sentence, a letter will do."""
    if plain := _PLAIN_NAME.fullmatch(text):
        return plain[1]
    text = re.sub(r"=\s*Point\s*\(\s*$", "", text)  # GeoGebra's A = Point({1, 2})
    while _has_open_bracket(text):
        text = re.split(r"[(\[{]", text, maxsplit=1)[1]
    text = _NOT_A_NAME.sub(" ", text.rstrip().rstrip("=:,; ")).strip(" \t=:,;.·•*-–)]{}>→")
    if not is_alone:
        text = re.sub(r".*[:,;]|.* (?=[A-Z]\d*$)", "", text)
    return " ".join(text.split())


def _tidy_names(rows: list[Row], name: str) -> None:
    """Keep what tells the cities apart: the 7 of "City 7", and the Ash of "7 Ash"."""
    if odd := [number for number, cells in rows if bool(cells[0]) != bool(rows[0][1][0])]:
        notice(
            f"{name}, line {odd[0]}: some pairs have a name and some have none. All {len(rows):,} "
            "were read as cities; delete any that is not one."
        )
    names = [cells[0].partition(" ") for _, cells in rows[:SAMPLE_ROWS]]
    share_a_word = len({first for first, _, _ in names}) == 1 < len(names)
    end_in_numbers = all(not rest or rest.isdecimal() for _, _, rest in names)
    are_counted = all(rest and a.rstrip(".)") == str(n) for n, (a, _, rest) in enumerate(names, 1))
    if (share_a_word and end_in_numbers) or are_counted:
        for _, cells in rows:
            cells[0] = cells[0].partition(" ")[2]
