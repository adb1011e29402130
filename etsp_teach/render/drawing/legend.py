"""A legend of what is in view."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import fsum

from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.symbols import dot_ink, mark, pen_ink, tint_ink
from etsp_teach.render.picture.shapes import Disc, PathShape, Rect, Shape, Text, segments
from etsp_teach.render.picture.text_metrics import centred_baseline, text_width
from etsp_teach.render.picture.theme import RING_PENS, Theme
from etsp_teach.render.scenes.scene import Family

Entries = Mapping[tuple[Family, str], str]
SWATCH = {"pen": 28, "tint": 20, "dot": 12, "mark": 20}
DRAWN_AS = {"pen": "line", "tint": "area", "dot": "dot", "mark": "mark"}  # in an ink's role
SIZE, ROW, GAP = 14, 1.6, 18  # pixels, ems, pixels


def legend(entries: Entries, box: Box, theme: Theme, size: float = SIZE) -> list[Shape]:
    """Centred rows of swatches and meanings, in smaller type if they would not fit."""
    return list(_legend(tuple(entries.items()), box, theme, size))


def in_view(entries: Entries, shapes: Iterable[Shape]) -> dict[tuple[Family, str], str]:
    """The entries that explain one of these shapes."""
    roles = {shape.ink.role for shape in shapes if not isinstance(shape, Text)}
    return {key: entries[key] for key in entries if f"{key[1]} {DRAWN_AS[key[0]]}" in roles}


@lru_cache(maxsize=64)  # a run has few different legends
def _legend(
    meanings: tuple[tuple[tuple[Family, str], str], ...],
    box: Box,
    theme: Theme,
    size: float,
) -> list[Shape]:
    entries = dict(meanings)
    while len(rows := _rows(entries, size, box[2] - box[0])) * ROW * size > box[3] - box[1]:
        if size <= 8:
            break
        size -= 1
    even = _rows(entries, size, fsum(w for row in rows for _, _, w in row) / max(1, len(rows)) + 90)
    if len(even) == len(rows) > 1 and all(
        fsum(w for *_, w in row) <= box[2] - box[0] for row in even
    ):
        rows = even
    shapes: list[Shape] = []
    for number, row in enumerate(rows):
        x = (box[0] + box[2] + GAP - fsum(width for _, _, width in row)) / 2
        y = box[1] + (number + 0.5) * ROW * size
        for family, role, width in row:
            shapes.append(swatch(family, role, x, y, theme))
            at = x + SWATCH[family] + 6, centred_baseline(y, size)
            shapes.append(Text(*at, entries[family, role], size, theme["soft"], role="legend"))
            x += width
    return shapes


def legend_height(entries: Entries, width: float, size: float = SIZE) -> float:
    return len(_rows(entries, size, width)) * ROW * size + 0.01


def fits(entries: Entries, width: float, height: float, size: float) -> bool:
    rows = _rows(entries, size, width)
    return len(rows) * ROW * size <= height and all(row[0][2] - GAP <= width for row in rows)


def _rows(entries: Entries, size: float, room: float) -> list[list[tuple[Family, str, float]]]:
    rows: list[list[tuple[Family, str, float]]] = []
    for (family, role), meaning in entries.items():
        width = SWATCH[family] + 6 + text_width(meaning, size) + GAP
        if not rows or fsum(taken for _, _, taken in rows[-1]) + width - GAP > room:
            rows.append([])
        rows[-1].append((family, role, width))
    return rows


def swatch(family: Family, role: str, x: float, y: float, theme: Theme) -> Shape:
    if family == "dot":
        return Disc(x + 6, y, *dot_ink(role, 5, theme))
    if family == "mark":
        return mark(role, (x + 10, y), 2.5, theme)
    if family == "tint":
        return Rect(x, y - 7, 20, 14, tint_ink(role, theme), 2)
    if role in RING_PENS:
        return Disc(x + 19, y, 8, pen_ink(role, theme))
    ink = pen_ink(role, theme)
    cap = 2 if ink.width < 8 else ink.width / 2
    return PathShape(segments([((x + cap, y), (x + 28 - cap, y))]), ink)
