"""The public face of the pictures."""

from functools import partial
from pathlib import Path

from etsp_teach.geometry import Cities
from etsp_teach.render.layouts.figure import styled_figure
from etsp_teach.render.layouts.room import with_room
from etsp_teach.render.layouts.sizes import SizeLike
from etsp_teach.render.layouts.step_picture import step_picture
from etsp_teach.render.layouts.storyboard import storyboard_picture
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.output import frames
from etsp_teach.render.output.figure import Figure
from etsp_teach.render.output.formats import format_named
from etsp_teach.render.picture.theme_file import load_theme
from etsp_teach.render.player.page import Player, make_player
from etsp_teach.render.results import Finished, TourLike, TriangulationLike, scene_and_title
from etsp_teach.render.steps import Steps, checked, in_scope, select_within, step_at
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import PathLike
from etsp_teach.trace import Trace

__all__ = ["Figure", "Player", "figure", "player", "storyboard", "write_frames"]


NOTEBOOK_CITIES = 3000  # more would make a notebook slow to open, and show only a blur


def figure(
    trace: Trace | Finished,
    step: int | None = None,
    *,
    layout: str | None = None,
    theme: PathLike = "light",
    size: SizeLike | None = None,
    text_size: str | float | None = None,
    legend: bool = True,
    labels: bool = True,
    zoom: bool = True,
) -> Figure:
    """The picture of one step, counted from 1; by default the last.

    The first call on a trace costs O(steps), and each later one O(cities). In place of a trace it
    takes `Cities`, a `Triangulation` or a `Tour`, and draws that.

    >>> from etsp_teach import triangulate
    >>> figure(triangulate([(0, 0), (4, 0), (0, 3)], trace=True).trace, step=2).caption
    'Three cities are a base case: A, C and B make a triangle.'
    """
    style = Style(layout, load_theme(theme), size, zoom, text_size, legend, labels)
    if isinstance(trace, Cities | TourLike | TriangulationLike) and step is None:
        return Figure(with_room(partial(styled_figure, *scene_and_title(trace)), style))
    run = _checked(trace)
    number = len(run) if step is None else checked(step, len(run))
    return Figure(step_picture(step_at(run, number), style))


def svg_if_small(result: Finished) -> str | None:
    """What a result shows in Jupyter. With None, it shows its text."""
    cities = result if isinstance(result, Cities) else result.cities
    return figure(result).svg if 0 < len(cities) <= NOTEBOOK_CITIES else None


def storyboard(
    trace: Trace,
    steps: Steps,
    *,
    columns: int | None = None,
    layout: str | None = None,
    theme: PathLike = "light",
    size: SizeLike | None = None,
    text_size: str | float | None = None,
    legend: bool = True,
    labels: bool = True,
    zoom: bool = True,
) -> Figure:
    """Up to 26 steps in a lettered grid. Layout "figure" leaves out their captions."""
    _checked(trace)
    style = Style(layout, load_theme(theme), size, zoom, text_size, legend, labels)
    return Figure(storyboard_picture(trace, in_scope(trace, steps, None), style, columns))


def write_frames(
    trace: Trace,
    folder: PathLike,
    *,
    steps: Steps = None,
    phase: str | None = None,
    detail: str | None = None,
    format: str = "svg",
    layout: str | None = None,
    theme: PathLike = "light",
    size: SizeLike | None = None,
    text_size: str | float | None = None,
    legend: bool = True,
    labels: bool = True,
    zoom: bool = True,
    seconds: float = 1.0,
) -> list[Path]:
    """Draw the steps into a folder, by default at the finest detail that gives at most 500.

    Frames of this format from an earlier run are removed. No other file is touched.
    """
    _checked(trace)
    style = Style(layout, load_theme(theme), size, zoom, text_size, legend, labels)
    chosen, _ = select_within(frames.DEFAULT_MOST, "frames", trace, steps, phase, detail)
    return frames.write_steps(trace, chosen, folder, style, format_named(format), seconds)


def player(
    trace: Trace,
    *,
    steps: Steps = None,
    phase: str | None = None,
    detail: str | None = None,
    theme: PathLike = "light",
    zoom: bool = True,
) -> Player:
    """One offline page that steps through the run, and asks what happens next."""
    _checked(trace)
    return make_player(trace, steps, phase, detail, load_theme(theme), zoom)


def _checked(trace: object) -> Trace:
    if not isinstance(trace, Trace):
        raise InputError(
            f"expected a trace, but got {type(trace).__name__}. Run with trace=True, and pass "
            "the result's .trace"
        )
    return trace
