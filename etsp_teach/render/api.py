"""The public face of the pictures."""

from pathlib import Path

from etsp_teach.errors import InputError
from etsp_teach.files import PathLike
from etsp_teach.render.layouts.page import Size
from etsp_teach.render.layouts.storyboard import storyboard_picture
from etsp_teach.render.layouts.style import Style, step_picture
from etsp_teach.render.output import frames
from etsp_teach.render.output.figure import Figure
from etsp_teach.render.output.formats import format_named
from etsp_teach.render.player.page import Player, make_player
from etsp_teach.render.steps import Steps, checked, in_scope, select_within, step_at
from etsp_teach.trace import Trace

__all__ = ["Figure", "Player", "figure", "player", "storyboard", "write_frames"]


def figure(
    trace: Trace,
    step: int | None = None,
    *,
    layout: str = "slide",
    theme: str = "light",
    size: Size | None = None,
    zoom: bool = True,
) -> Figure:
    """The picture of one step, counted from 1; by default the last.

    The first call on a trace costs O(steps), and each later one O(cities).

    >>> from etsp_teach import triangulate
    >>> figure(triangulate([(0, 0), (4, 0), (0, 3)], trace=True).trace, step=2).caption
    'Three cities are a base case: A, C and B make a triangle.'
    """
    _check_trace(trace)
    number = len(trace) if step is None else checked(step, len(trace))
    return Figure(step_picture(step_at(trace, number), Style(layout, theme, size, zoom)))


def storyboard(
    trace: Trace,
    steps: Steps,
    *,
    columns: int | None = None,
    layout: str = "slide",
    theme: str = "light",
    size: Size | None = None,
    zoom: bool = True,
) -> Figure:
    """Up to 26 steps in a lettered grid. Layout "figure" leaves out their captions."""
    _check_trace(trace)
    style = Style(layout, theme, size, zoom)
    return Figure(storyboard_picture(trace, in_scope(trace, steps, None), style, columns))


def write_frames(
    trace: Trace,
    folder: PathLike,
    *,
    steps: Steps = None,
    phase: str | None = None,
    detail: str | None = None,
    format: str = "svg",
    layout: str = "slide",
    theme: str = "light",
    size: Size | None = None,
    zoom: bool = True,
    seconds: float = 1.0,
) -> list[Path]:
    """Draw the steps into a folder, by default at the finest detail that gives at most 500.

    Frames of this format from an earlier run are removed. No other file is touched.
    """
    _check_trace(trace)
    style = Style(layout, theme, size, zoom)
    chosen, _ = select_within(frames.DEFAULT_MOST, "frames", trace, steps, phase, detail)
    return frames.write_steps(trace, chosen, folder, style, format_named(format), seconds)


def player(
    trace: Trace,
    *,
    steps: Steps = None,
    phase: str | None = None,
    detail: str | None = None,
    theme: str = "light",
    zoom: bool = True,
) -> Player:
    """One offline page that steps through the run, and asks what happens next."""
    _check_trace(trace)
    return make_player(trace, steps, phase, detail, theme, zoom)


def _check_trace(trace: object) -> None:
    if not isinstance(trace, Trace):
        raise InputError(
            f"expected a trace, but got {type(trace).__name__}. Run with trace=True, and pass "
            "the result's .trace"
        )
