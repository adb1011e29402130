"""What stands beside a slide's drawing: the pseudocode, and the recursion tree or a table.

Where a function takes `least`, it makes no text smaller than that.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from etsp_teach.geometry import XY
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.picture.shapes import (
    Disc,
    Ink,
    PathShape,
    Rect,
    Shape,
    Text,
    polyline,
    segments,
)
from etsp_teach.render.picture.text_metrics import centred_baseline, shortened, text_width
from etsp_teach.render.picture.theme import Theme
from etsp_teach.render.text.plots import Curve
from etsp_teach.render.text.pseudocode import Listing
from etsp_teach.render.text.tables import LiveTable
from etsp_teach.trace.state import Part

SIZE, ROW, HEADING = 17, 23, 32


def listing(code: Listing, box: Box, theme: Theme, row: float = ROW) -> Iterator[Shape]:
    left, top, right, _ = box
    yield heading(code.title, box, theme)
    for number, line in enumerate(code.lines):
        y, current = top + HEADING + number * row, number == code.current
        if current:
            yield from highlight(left, right, y, theme, row)
        x = left + 12 + 8 * (len(line) - len(line.lstrip()))
        colour = theme["ink" if current else "soft"]
        yield Text(x, centred_baseline(y + row / 2, SIZE), line.strip(), SIZE, colour, current)


def listing_height(code: Listing, row: float = ROW) -> float:
    return HEADING + len(code.lines) * row


def rows_that_fit(box: Box) -> int:
    return max(1, int((box[3] - box[1] - HEADING) // ROW) - 2)


def table(data: LiveTable, box: Box, theme: Theme, least: float = 0) -> Iterator[Shape]:
    left, top, right, _ = box
    yield heading(data.title, box, theme)
    if not data.rows:
        return
    rule = top + HEADING + ROW - 1
    yield PathShape(segments([((left, rule), (right, rule))]), Ink(theme["faint"]))
    widths, size = _columns([data.columns, *data.rows], right - left - 16, least)
    for number, row in enumerate([data.columns, *data.rows]):
        y, current = top + HEADING + number * ROW, number - 1 == data.current
        if current:
            yield from highlight(left, right, y, theme)
        x, colour = left + 12, theme["ink" if number else "soft"]
        for cell, width in zip(row, widths, strict=True):
            if text := _squeezed(cell, size, width - 8, current):
                yield Text(x, centred_baseline(y + ROW / 2, size), text, size, colour, current)
            x += width
    if data.unlisted:
        size = max(14, least)
        y = centred_baseline(top + HEADING + (len(data.rows) + 1.5) * ROW, size)
        yield Text(left + 12, y, f"and {data.unlisted:,} more", size, theme["soft"])


def charts(curves: Sequence[Curve], box: Box, theme: Theme, least: float = 0) -> Iterator[Shape]:
    """One above another, each under its name and its latest value."""
    left, top, right, bottom = box
    size, height = max(13, least), (bottom - top) / len(curves)
    ticks = [tick for curve in curves for tick in (curve.lowest, curve.highest)]
    axis = left + 8 + max(text_width(tick, size) for tick in ticks)
    for number, curve in enumerate(curves):
        y, large = top + number * height, max(SIZE, least)
        high, low = y + large + 14, y + height - 12
        words = shortened(f"{curve.name} {curve.latest}", large, right - left, bold=True)
        yield Text(left, y + large, words, large, theme["ink"], bold=True)
        for level, tick in {curve.lowest: low, curve.highest: high}.items():
            yield Text(
                axis - 6, centred_baseline(tick, size), level, size, theme["soft"], anchor="end"
            )
        frame = polyline([(axis, high), (axis, low), (right - 5, low)])
        yield PathShape(frame, Ink(theme["quiet"], role="chart axes"))
        pixels = [(axis + x * (right - 5 - axis), low + y * (high - low)) for x, y in curve.shares]
        if len(pixels) > 1:
            yield PathShape(polyline(pixels), Ink(theme["blue"], 1.8, role="chart line"))
        if pixels:
            yield Disc(*pixels[-1], 4, Ink(fill=theme["red"], role="chart dot"))


def charts_height(curves: Sequence[Curve]) -> float:
    return 70 + 66 * len(curves) if curves else 0


def heading(title: str, box: Box, theme: Theme) -> Text:
    return Text(
        box[0],
        box[1] + 20,
        shortened(title, 19, box[2] - box[0], bold=True),
        19,
        theme["ink"],
        bold=True,
    )


def recursion_tree(
    calls: Sequence[Part], labels: Sequence[str], box: Box, theme: Theme, least: float = 0
) -> list[Shape]:
    """The calls so far. The one at hand is bold, a finished one is grey, a waiting one dashed."""
    left, top, right, bottom = box
    levels = max(1, (len(calls[0].cities) - 1) // 3).bit_length() + 1
    pitch = min(46, (bottom - top) / levels)
    height = min(24, pitch * 0.68)
    inks = {
        "current": Ink(theme["ink"], 2, fill=theme["orange"], opacity=0.4),
        "done": Ink(fill=theme["faint"]),
        "open": Ink(theme["ink"], 1.2),
        "waiting": Ink(theme["quiet"], 1, (2, 3)),
    }
    links, nodes = [], list[Shape]()
    # Each call still to draw, with its depth, its room from left to right, and its parent's foot.
    stack: list[tuple[Part, int, float, float, XY | None]] = [
        (calls[0], 0, left, right - left, None)
    ]
    while stack:
        part, depth, x, span, parent = stack.pop()
        y = top + depth * pitch
        if parent:
            links.append((parent, (x + span / 2, y)))
        is_open = depth < len(calls) and part is calls[depth]
        status = "done" if part.hull else "open" if is_open else "waiting"
        ink = inks["current" if part is calls[-1] else status]
        names = " ".join([labels[city] for city in part.cities]) if len(labels) <= 26 else ""
        nodes += _node(
            names, len(part.cities), (x, y, x + span, y + height), ink, theme["ink"], least
        )
        if part.halves and (span > 20 or is_open):
            foot = x + span / 2, y + height
            stack.append((part.halves[1], depth + 1, x + span / 2, span / 2, foot))
            stack.append((part.halves[0], depth + 1, x, span / 2, foot))
    return [PathShape(segments(links), Ink(theme["quiet"])), *nodes] if links else nodes


@lru_cache(maxsize=256)  # from step to step, few calls change
def _node(
    names: str, count: int, box: Box, ink: Ink, colour: str, least: float
) -> tuple[Shape, ...]:
    """It names its cities where they fit, and else counts them."""
    left, top, right, bottom = box
    size, room, middle = min(max(14, least), bottom - top - 3), right - left - 3, (left + right) / 2
    texts = (names, f"{count:,} cities", str(count)) if size >= max(9, least) else ()
    text = next((text for text in texts if text and text_width(text, size) + 4 <= room), "")
    width = max(3, min(room, text_width(text, size) + 16))
    frame = Rect(middle - width / 2, top, width, bottom - top, ink, 3)
    y = centred_baseline((top + bottom) / 2, size)
    return (frame, Text(middle, y, text, size, colour, anchor="middle")) if text else (frame,)


def highlight(
    left: float, right: float, y: float, theme: Theme, height: float = ROW
) -> list[Shape]:
    return [
        Rect(left, y, right - left, height, Ink(fill=theme["orange"], opacity=0.22)),
        Rect(left, y, 4, height, Ink(fill=theme["orange"])),
    ]


def _columns(rows: Sequence[Sequence[str]], room: float, least: float) -> tuple[list[float], float]:
    """Widths and a font size: steady from step to step while the cells are short; else squeezed."""
    for size, narrowest in (SIZE, 86), (max(SIZE - 2, least), 0), (max(SIZE - 4, least), 0):
        widths = [
            max(narrowest, *(text_width(cell, size, True) + 12 for cell in cells))
            for cells in zip(*rows, strict=True)
        ]
        if sum(widths) <= room:
            break
    while sum(widths) > room:
        widths[widths.index(max(widths))] -= 4
    return widths, size


def _squeezed(cell: str, size: float, width: float, bold: bool) -> str:
    """An edge that is too long keeps the start of both its names."""
    names = cell.split("–")
    if len(names) == 2 and text_width(cell, size, bold) > width:
        return "–".join(shortened(name, size, (width - size) / 2, bold) for name in names)
    return shortened(cell, size, width, bold)
