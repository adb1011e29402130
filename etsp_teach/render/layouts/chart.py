"""Line charts of growth: x is logarithmic, and y is logarithmic or starts from zero."""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil, floor, log10
from typing import Literal, NamedTuple

from attrs import evolve, frozen

from etsp_teach.geometry import XY
from etsp_teach.geometry.clipping import Box
from etsp_teach.render.drawing.squared_paper import round_step
from etsp_teach.render.layouts.page import PAD, paper
from etsp_teach.render.picture.shapes import (
    Disc,
    Ink,
    PathShape,
    Picture,
    Shape,
    Text,
    polygon,
    polyline,
    segments,
)
from etsp_teach.render.picture.text_metrics import centred_baseline, text_width, wrapped
from etsp_teach.render.picture.theme import LIGHT, Colour, Theme

WIDTH, HEIGHT = 380, 330  # of one chart
LEFT, TOP, RIGHT, BOTTOM = 76, 62, 26, 50  # the room round its axes
INSET = 14  # keeps markers off the axes
KEY_HEIGHT = 40
# A square is smaller than a disc, and a triangle than both, so that equal values all show.
RADIUS = 4.9
MARKERS = {
    "square": [(-3.4, -3.4), (3.4, -3.4), (3.4, 3.4), (-3.4, 3.4)],
    "triangle": [(0, -4.8), (4.2, 2.8), (-4.2, 2.8)],
}


class SeriesStyle(NamedTuple):
    """A series is known by its marker and its dash, as well as by its colour."""

    colour: Colour
    marker: Literal["disc", "square", "triangle"] | None
    dashed: bool = False  # and then its markers are hollow


@frozen
class Chart:
    heading: str
    y_label: str
    x_label: str
    series: Sequence[tuple[SeriesStyle, Sequence[XY]]]
    logarithmic: bool = False
    guide: tuple[str, Sequence[XY]] | None = None  # a named curve to hold the series against


class ChartAxis(NamedTuple):
    """Its ticks run from the lowest value to the highest, or lie between them."""

    low: float
    high: float
    ticks: list[float]
    logarithmic: bool

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        if not self.logarithmic:
            return (value - self.low) / (self.high - self.low)
        return log10(max(value, self.low) / self.low) / log10(self.high / self.low)


def linear_axis(values: Sequence[float]) -> ChartAxis:
    """From zero, in at most five round steps.

    >>> linear_axis([1.3, 1.76]).ticks
    [0.0, 0.5, 1.0, 1.5, 2.0]
    """
    most = max(values) or 1
    step = round_step(most / 5)
    ticks = [step * index for index in range(ceil(most / step) + 1)]
    return ChartAxis(0, ticks[-1], ticks, False)


def logarithmic_axis(values: Sequence[float]) -> ChartAxis:
    """In whole powers of ten. Zero has no logarithm, so it gets a row of its own at the foot.

    >>> logarithmic_axis([0, 4, 280]).ticks
    [0, 1.0, 10.0, 100.0, 1000.0]
    """
    powers = [log10(value) for value in values if value > 0] or [0]
    lowest = floor(min(powers))
    ticks = [10.0**power for power in range(lowest, max(lowest + 1, ceil(max(powers))) + 1)]
    if min(values) > 0:
        return ChartAxis(ticks[0], ticks[-1], ticks, True)
    return ChartAxis(ticks[0] / 4, ticks[-1], [0, *ticks], True)


def size_axis(values: Sequence[float]) -> ChartAxis:
    """Logarithmic, and no longer than the values need."""
    low, high = min(values), max(values)
    powers = [tick for tick in logarithmic_axis(values).ticks if low <= tick <= high]
    return ChartAxis(low, high, powers if len(powers) > 1 else [low, high], True)


def chart_grid(
    rows: Sequence[Sequence[Chart]],
    key: Mapping[str, SeriesStyle],
    title: str,
    description: str,
    theme: Theme = LIGHT,
) -> Picture:
    """Rows of charts, over one key."""
    width, bottom = WIDTH * max(map(len, rows)), HEIGHT * len(rows)
    shapes: list[Shape] = [paper(width, bottom + KEY_HEIGHT, theme)]
    for row, charts in enumerate(rows):
        for column, chart in enumerate(charts):
            shapes += Plot(chart, (column * WIDTH, row * HEIGHT), theme).shapes()
    shapes += _key(key, (width / 2, bottom + KEY_HEIGHT / 2), theme)
    return Picture(width, bottom + KEY_HEIGHT, shapes, title, description, theme=theme)


def with_footnote(picture: Picture, note: str, theme: Theme = LIGHT) -> Picture:
    """The picture, with small print beneath it that says how to read its numbers."""
    middle = picture.width / 2
    lines = wrapped(note, 13, picture.width - 2 * PAD)
    height = picture.height + 17 * len(lines) + PAD
    small_print = [
        Text(middle, picture.height + 10 + 17 * index, line, 13, theme["soft"], anchor="middle")
        for index, line in enumerate(lines)
    ]
    shapes = [paper(picture.width, height, theme), *picture.shapes, *small_print]
    return evolve(picture, height=height, shapes=shapes)


class Plot:
    """One chart, placed on the page."""

    def __init__(self, chart: Chart, corner: XY, theme: Theme) -> None:
        self.chart, self.theme = chart, theme
        x, y = corner
        self.box: Box = x + LEFT, y + TOP, x + WIDTH - RIGHT, y + HEIGHT - BOTTOM
        curves = [*chart.series, *([chart.guide] if chart.guide else [])]
        xs, ys = zip(*(point for _, points in curves for point in points), strict=True)
        self.x = size_axis(xs)
        self.y = logarithmic_axis(ys) if chart.logarithmic else linear_axis(ys)

    def pixel(self, point: XY) -> XY:
        left, top, right, bottom = self.box
        return (
            left + INSET + self.x.share(point[0]) * (right - left - 2 * INSET),
            bottom - INSET - self.y.share(point[1]) * (bottom - top - INSET),
        )

    def shapes(self) -> list[Shape]:
        shapes = [*self._ticks(), *self._axes(), *self._guide()]
        series = [(style, [*map(self.pixel, points)]) for style, points in self.chart.series]
        shapes += [_line(style, pixels, self.theme) for style, pixels in series]
        # A hollow marker is filled with paper, so it goes beneath the solid ones.
        for style, pixels in sorted(series, key=lambda one: not one[0].dashed):
            shapes += [shape for at in pixels for shape in _marker(style, at, self.theme)]
        return shapes

    def _ticks(self) -> Iterator[Shape]:
        (left, _, right, bottom), soft = self.box, self.theme["soft"]
        for tick in self.y.ticks:
            _, y = self.pixel((self.x.low, tick))
            yield PathShape(segments([((left, y), (right, y))]), Ink(self.theme["faint"], 0.7))
            yield Text(left - 7, centred_baseline(y, 12), _numeral(tick), 12, soft, anchor="end")
        for tick in self.x.ticks:
            x, _ = self.pixel((tick, self.y.low))
            yield PathShape(segments([((x, bottom), (x, bottom + 5))]), Ink(soft))
            yield Text(x, bottom + 19, _numeral(tick), 12, soft, anchor="middle")

    def _axes(self) -> Iterator[Shape]:
        (left, top, right, bottom), chart = self.box, self.chart
        ink, soft = self.theme["ink"], self.theme["soft"]
        yield PathShape(polyline([(left, top), (left, bottom), (right, bottom)]), Ink(soft))
        if self.y.logarithmic and self.y.ticks[0] == 0:  # a break, for zero is off the scale
            y = sum(self.pixel((self.x.low, tick))[1] for tick in self.y.ticks[:2]) / 2
            strokes = [((left - 5, y + dy + 2), (left + 5, y + dy - 2)) for dy in (-2, 2)]
            yield PathShape(segments(strokes), Ink(soft))
        yield Text(left, top - 34, chart.heading, 16, ink, bold=True)
        yield Text(left, top - 14, chart.y_label, 13, soft)
        yield Text((left + right) / 2, bottom + 38, chart.x_label, 13, soft, anchor="middle")

    def _guide(self) -> Iterator[Shape]:
        """A dotted curve, named above the axes, where no series can run through its name."""
        if self.chart.guide:
            name, points = self.chart.guide
            dotted = Ink(self.theme["ink"], 1.8, (0.1, 4.5))
            yield PathShape(polyline(map(self.pixel, points)), dotted)
            x, y = self.box[2] - text_width(name, 13), self.box[1] - 14
            yield PathShape(segments([((x - 30, y - 4), (x - 6, y - 4))]), dotted)
            yield Text(x, y, name, 13, self.theme["ink"])


def _line(style: SeriesStyle, pixels: Sequence[XY], theme: Theme) -> Shape:
    return PathShape(
        polyline(pixels), Ink(theme[style.colour], 1.8, (6, 5) if style.dashed else ())
    )


def _marker(style: SeriesStyle, at: XY, theme: Theme) -> list[Shape]:
    (x, y), colour = at, theme[style.colour]
    ink = Ink(colour, 1.5, fill=theme["paper"]) if style.dashed else Ink(fill=colour)
    size = 1.1 if style.dashed else 1
    if style.marker is None:
        return []
    if style.marker == "disc":
        return [Disc(x, y, RADIUS * size, ink)]
    return [PathShape(polygon((x + u * size, y + v * size) for u, v in MARKERS[style.marker]), ink)]


def _key(key: Mapping[str, SeriesStyle], middle: XY, theme: Theme) -> Iterator[Shape]:
    swatch, gap = 46, 28
    widths = [swatch + 8 + text_width(name, 14) + gap for name in key]
    x, y = middle[0] - (sum(widths) - gap) / 2, middle[1]
    for (name, style), width in zip(key.items(), widths, strict=True):
        yield _line(style, [(x, y), (x + swatch, y)], theme)
        yield from _marker(style, (x + swatch / 2, y), theme)
        yield Text(x + swatch + 8, centred_baseline(y, 14), name, 14, theme["ink"])
        x += width


def _numeral(value: float) -> str:
    return f"{value:,.10g}"
