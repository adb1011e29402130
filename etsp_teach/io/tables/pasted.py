"""Pasted lists. A pair of numbers in brackets is a city, wherever it stands, and takes the name
before it: A(1, 2), B = (3|4), \\coordinate (C) at (5,6).
"""

import re
from collections.abc import Iterator
from itertools import islice

from etsp_teach.errors import InputError
from etsp_teach.io.lines import Line, count_lines
from etsp_teach.io.messages import check_city_count, notice, quoted
from etsp_teach.io.numerals import count_numeric, is_numeric
from etsp_teach.io.tables.column_names import both_axes
from etsp_teach.io.tables.comments import (
    is_comment,
    warn_of_comment_on_axes,
    without_trailing_comment,
)
from etsp_teach.io.tables.pair_cells import WKT, two_parts
from etsp_teach.io.tables.preamble import Preamble, lone_count
from etsp_teach.io.tables.rows import SAMPLE_ROWS, SPACES, Row, Table

_GROUP = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_TWO_NUMBERS = re.compile(r"(?<![\w.=])[-+−]?\.?\d[\d.]*[\s,;|]+[-+−]?\.?\d")
_STARTS_A_PAIR = re.compile(r"\s*[-+−]?\.?\d[^,;|:\s]*[,;|:\s]+\S")
_COMMA_BY_A_BLANK = re.compile(r",(?!\d)|(?<!\d),")
_TEX = re.compile(r"\\(?:left|right)\b|[$]|_?\{(\w+)\}")
_NOT_A_NAME = re.compile(
    r"\\\w+|\[[^\[\]]*\]|--|\b(?:Point|array|tuple)\s*$|^\W*(?:and|to)\b|\bat$"
)
_SHIFT = re.compile(r"(?:[^\w\s]\s*\+|\s\+|shift\s*=\s*\{?)\s*$")


def is_pasted_list(sample: list[str]) -> bool:
    """Do more pairs of numbers stand in brackets than outside them? A quoted one is a cell."""
    lines = [line[:2000] for line in sample]
    if any(WKT.search(line) or re.search(r'"[(\[][^"]*\d[)\]]"', line) for line in lines):
        return False
    pairs = sum(bool(_cells(group)) for line in lines for group in _GROUP.findall(line))
    return pairs > sum(len(_TWO_NUMBERS.findall(_GROUP.sub("()", line))) for line in lines)


def pasted_table(lines: Iterator[Line], text: str, name: str) -> tuple[Table, Preamble]:
    check_city_count(name, text.count("(") // (1 + ("\\" in text)))  # TikZ brackets its names too
    preamble, axes, rows, unclosed = Preamble(), ["x", "y"], list[Row](), 0
    for number, line in lines:
        code = "" if is_comment(line) else _TEX.sub(r"\1", without_trailing_comment(line))
        unclosed += sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))
        found = list(_cities_in(code, f"{name}, line {number}"))
        if not rows and (said := both_axes(re.split(r"\d", line)[0])):
            axes = said
        elif not rows and not found and (count := lone_count(code.split())) is not None:
            preamble.count, preamble.count_line = count, number
        elif not found and re.search(r"\d", code) and not code.lstrip().startswith("\\"):
            notice(f"{name}, line {number}: left out, for it has no pair in brackets.")
        elif not rows and not found:
            warn_of_comment_on_axes([(number, line)], name)
        rows += [(number, cells) for cells in found]
        check_city_count(name, len(rows))
    if unclosed > 0:  # a list that was cut short would otherwise read as a shorter list
        raise InputError(
            f"{name}, line {count_lines(text.rstrip())}: the file ends before every bracket is "
            "closed. Check that it is complete, and close them."
        )
    _drop_first_word(rows)
    if all(len(cells) == 3 for _, cells in rows):
        preamble.header = ["name", *axes]
    else:  # as in (id, x, y)
        rows = [(number, cells[not cells[0] :]) for number, cells in rows]
    return Table(name, iter(rows), SPACES, size=len(rows)), preamble


def _cells(group: str) -> list[str]:
    """What a pair of brackets holds, if that is meant for numbers, even with a fault in them."""
    if re.search("[°º˚NSEW]", group) and (angles := two_parts(group)):
        return angles
    # Where a semicolon, a bar or a blank parts the numbers, as in (1,5 2), a comma is in one.
    has_other_mark = re.search(r"[;|]|\d,?\s+[-+−.\d]", group)
    cells = re.split(
        r"[\s;|]+",
        (_COMMA_BY_A_BLANK.sub(" ", group) if has_other_mark else group.replace(",", " ")).strip(),
    )
    is_meant = count_numeric(cells) >= 2 or (
        _STARTS_A_PAIR.match(group) and not cells[-1].isalpha()
    )
    is_faulty = (
        len(cells) == 2 and "," in group and any(map(is_numeric, cells)) and "=" not in group
    )
    return [*cells, ""][: max(2, len(cells))] if is_meant or is_faulty else []


def _cities_in(line: str, where: str) -> Iterator[list[str]]:
    """Each as its name, and then its numbers."""
    pairs = [(group, cells) for group in _GROUP.finditer(line) if (cells := _cells(group[1]))]
    if not pairs and _TWO_NUMBERS.search(line):
        raise InputError(
            f"{where}: {quoted(line.strip())} has numbers that are not in brackets, "
            "unlike the other lines. Put them in brackets, or delete the line."
        )
    start = 0
    for group, cells in pairs:
        before, after, start = line[start : group.start()], line[group.end() :], group.end()
        if _SHIFT.search(before[-40:]):
            raise InputError(f"{where}: {quoted(group[0])} is a shift, not a place. Delete it.")
        label = _name(before[-200:], is_alone=len(pairs) == 1)
        if len(cells) == 3 and not is_numeric(cells[0]):
            label, *cells = cells
        yield [
            (label or (_name(after, True) if len(pairs) == 1 and "(" not in after else "")).strip(
                "'\""
            ),
            *cells,
        ]


def _name(text: str, is_alone: bool) -> str:
    """Before an open bracket stands the name of the whole list. In a sentence, a letter will do."""
    if tikz := re.search(r"\(([^()]+)\)\s*at\s*$", text):
        return tikz[1]
    text = (
        re.sub(r"(?<=\w)\s*\(\s*$", " ", text) if re.search(r"=\s*Point\s*\(\s*$", text) else text
    )
    while text.count("(") + text.count("[") + text.count("{") > sum(map(text.count, ")]}")):
        text = re.split(r"[(\[{]", text, maxsplit=1)[1]
    text = _NOT_A_NAME.sub(" ", text.rstrip().rstrip("=:,; ")).strip(" \t=:,;.·•*-–)]}>→")
    if not is_alone:
        text = re.split(r"[:,;]", text)[-1].strip()
        if letter := re.search(r" ([A-Z]\d*)$", text):
            return letter[1]
    return " ".join(text.split())


def _drop_first_word(rows: list[Row]) -> None:
    """Keep what tells the cities apart: the 7 of "City 7", and the Ash of "7 Ash"."""
    names = [cells[0].split(" ") for _, cells in islice(rows, SAMPLE_ROWS)]
    is_shared = len(names) > 1 and len({words[0] for words in names}) == 1
    if (is_shared and all("".join(["0", *words[1:]]).isdecimal() for words in names)) or all(
        len(words) > 1 and words[0].rstrip(".)") == str(number)
        for number, words in enumerate(names, 1)
    ):
        for _, cells in rows:
            cells[0] = cells[0].partition(" ")[2]
