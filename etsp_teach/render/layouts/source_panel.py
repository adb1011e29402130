"""The source of one's own method, in the place where our slides have pseudocode."""

from collections.abc import Iterator
from functools import lru_cache
from math import inf
from typing import NamedTuple

from etsp_teach.geometry.clipping import Box
from etsp_teach.render.layouts.panels import HEADING, heading, highlight
from etsp_teach.render.picture.shapes import Shape, Text
from etsp_teach.render.picture.text_metrics import BOLD_WIDTH, centred_baseline, text_width, wrapped
from etsp_teach.render.picture.theme import Theme
from etsp_teach.render.text.pseudocode import Listing, first_in_view

SIZE, ROW, MOST_ROWS = 14, 19, 17
GUTTER, SPACE, DEEPEST, HANGING = 40, 3.5, 120, 18  # pixels: for numbers, and of indentation


class SourceRow(NamedTuple):
    line: int  # its index in the listing. A long line takes several rows.
    indent: float
    text: str
    is_continued: bool = False


def source_panel(
    code: Listing, box: Box, theme: Theme, least: float = 0, room: float = inf
) -> Iterator[Shape]:
    left, top, right, _ = box
    yield heading(code.title, box, theme)
    rows, (usual, pitch, most) = _rows(code.lines, right - left, least), _measures(least, room)
    current = next((place for place, row in enumerate(rows) if row.line == code.current), None)
    start = first_in_view(len(rows), most, current)
    while start and start != current and start < len(rows) - 1 and rows[start].is_continued:
        start += 1  # so that the panel does not open with the tail of a line
    for place in range(start, min(len(rows), start + most)):
        row, y = rows[place], top + HEADING + (place - start) * pitch
        baseline, is_current = centred_baseline(y + pitch / 2, usual), row.line == code.current
        if is_current:
            yield from highlight(left, right, y, theme, pitch)
        if not row.is_continued:
            number = str((code.first_number or 1) + row.line)
            yield Text(
                left + GUTTER - 8,
                baseline,
                number,
                max(SIZE - 2, least),
                theme["soft"],
                anchor="end",
            )
        if row.text:
            colour = theme["ink" if is_current else "soft"]
            x = left + GUTTER + row.indent
            # Bold is wider, but the rows must not move when the mark does.
            size = usual * min(1, (right - x) / max(1, text_width(row.text, usual, is_current)))
            yield Text(x, baseline, row.text, max(size, least), colour, is_current)


def source_height(code: Listing, width: float, least: float = 0, room: float = inf) -> float:
    _, pitch, most = _measures(least, room)
    return HEADING + min(most, len(_rows(code.lines, width, least))) * pitch


def _measures(least: float, room: float) -> tuple[float, float, int]:
    """The size of the text, the height of a row, and how many rows are in view."""
    size = max(SIZE, least)
    pitch = size + ROW - SIZE
    return size, pitch, max(3, int(min(room, MOST_ROWS * ROW) / pitch))


@lru_cache(maxsize=16)
def _rows(lines: tuple[str, ...], width: float, least: float) -> list[SourceRow]:
    rows = []
    size = max(SIZE, least * BOLD_WIDTH)  # so that a marked row fits without going under `least`
    for index, line in enumerate(lines):
        text = line.lstrip()
        indent = min(DEEPEST, SPACE * (len(line) - len(text)))
        room = width - GUTTER - indent
        fits = text_width(text, size) <= room
        first, *rest = [text] if fits else wrapped(text, size, room - HANGING)
        rows.append(SourceRow(index, indent, first))
        rows += [SourceRow(index, indent + HANGING, more, is_continued=True) for more in rest]
    return rows
