"""Writing the frames of a run into a folder."""

from collections.abc import Iterator
from pathlib import Path

from etsp_teach import limits, progress
from etsp_teach.errors import check_choice
from etsp_teach.files import Content, PathLike, write_folder
from etsp_teach.render.layouts.slide import Film, Style
from etsp_teach.render.output import formats as export
from etsp_teach.render.output.figure import FORMATS, Figure
from etsp_teach.trace import Trace

DEFAULT_MOST = 500


def write_steps(
    trace: Trace, steps: list[int], folder: PathLike, style: Style, format: str, seconds: float = 1
) -> list[Path]:
    files = frame_files(trace, steps, style, format, seconds)
    return write_folder(folder, files, prune=f"step-*.{format}")


def frame_files(
    trace: Trace, steps: list[int], style: Style, format: str, seconds: float
) -> Iterator[tuple[str, Content]]:
    """A file a step for SVG and PNG, whose names sort in step order; one file for PDF and GIF."""
    check_choice("format", format, FORMATS)
    limits.check(len(steps), limits.FRAMES, "frames", "Use --steps, --phase or less --detail.")
    export.require(format)
    pictures = progress.track("Drawing frames", Film(trace, style).pictures(steps), len(steps))
    if format == "pdf":
        yield "frames.pdf", export.pdf(pictures)
    elif format == "gif":
        yield "frames.gif", export.gif(pictures, seconds)
    else:
        digits = max(4, len(str(len(trace))))
        for picture, step in zip(pictures, steps, strict=True):
            yield f"step-{step:0{digits}}.{format}", Figure(picture).encoded(format)
