"""The source of one's own method, in the place where our slides have pseudocode."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.shapes import Shape, Text
from etsp_teach.render.drawing.text_metrics import centred_baseline, text_width, wrapped
from etsp_teach.render.drawing.theme import Theme
from etsp_teach.render.layouts.panels import HEADING, heading, highlight
from etsp_teach.render.text.pseudocode import Listing, first_in_view

SIZE, ROW, MOST_ROWS = 14, 19, 17
GUTTER, SPACE, DEEPEST, HANGING = 40, 3.5, 120, 18  # pixels: for numbers, and of indentation


class Row(NamedTuple):
    line: int  # its index in the listing. A long line takes several rows.
    indent: float
    text: str
    is_continued: bool = False


def source_panel(code: Listing, box: Box, theme: Theme) -> Iterator[Shape]:
    left, top, right, _ = box
    yield heading(code.title, box, theme)
    rows = _rows(code.lines, right - left)
    current = next((place for place, row in enumerate(rows) if row.line == code.current), None)
    start = first_in_view(len(rows), MOST_ROWS, current)
    while start and start != current and start < len(rows) - 1 and rows[start].is_continued:
        start += 1  # so that the panel does not open with the tail of a line
    for place in range(start, min(len(rows), start + MOST_ROWS)):
        row, y = rows[place], top + HEADING + (place - start) * ROW
        baseline, is_current = centred_baseline(y + ROW / 2, SIZE), row.line == code.current
        if is_current:
            yield from highlight(left, right, y, theme, ROW)
        if not row.is_continued:
            number = str((code.first_number or 1) + row.line)
            yield Text(left + GUTTER - 8, baseline, number, SIZE - 2, theme["soft"], anchor="end")
        if row.text:
            colour = theme["ink" if is_current else "soft"]
            x = left + GUTTER + row.indent
            # Bold is wider, but the rows must not move when the mark does.
            size = SIZE * min(1, (right - x) / max(1, text_width(row.text, SIZE, is_current)))
            yield Text(x, baseline, row.text, size, colour, is_current)


def source_height(code: Listing, width: float) -> float:
    return HEADING + min(MOST_ROWS, len(_rows(code.lines, width))) * ROW


@lru_cache(maxsize=16)
def _rows(lines: tuple[str, ...], width: float) -> list[Row]:
    rows = []
    for index, line in enumerate(lines):
        text = line.lstrip()
        indent = min(DEEPEST, SPACE * (len(line) - len(text)))
        room = width - GUTTER - indent
        fits = text_width(text, SIZE) <= room
        first, *rest = [text] if fits else wrapped(text, SIZE, room - HANGING)
        rows.append(Row(index, indent, first))
        rows += [Row(index, indent + HANGING, more, is_continued=True) for more in rest]
    return rows
