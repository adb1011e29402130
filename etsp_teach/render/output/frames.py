"""Writing the frames of a run into a folder."""

from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path

from etsp_teach import limits, progress
from etsp_teach.collector import collector_paused
from etsp_teach.files import Content, PathLike, write_folder
from etsp_teach.render.layouts.style import Style, step_picture
from etsp_teach.render.output.formats import Format
from etsp_teach.render.steps import replay_steps
from etsp_teach.trace import Trace

DEFAULT_MOST = 500


def write_steps(
    trace: Trace, steps: list[int], folder: PathLike, style: Style, format: Format, seconds: float
) -> list[Path]:
    files = frame_files(trace, steps, style, format, seconds)
    # Drawing makes no reference cycles, but the libraries behind the other formats may.
    with collector_paused() if format.name == "svg" else nullcontext():
        return write_folder(folder, files, prune=f"step-*.{format.name}")


def frame_files(
    trace: Trace, steps: list[int], style: Style, format: Format, seconds: float
) -> Iterator[tuple[str, Content]]:
    """One file, if the format holds many pictures. Else a file a step, named to sort in order."""
    limits.check(len(steps), limits.FRAMES, "frames", "Use --steps, --phase or less --detail.")
    replayed = progress.track("Drawing frames", replay_steps(trace, steps), len(steps))
    pictures = (step_picture(step, style) for step in replayed)
    if format.holds_many:
        yield f"frames.{format.name}", format.encode(pictures, seconds)
        return
    digits = max(4, len(str(len(trace))))
    for picture, step in zip(pictures, steps, strict=True):
        yield f"step-{step:0{digits}}.{format.name}", format.encode([picture])
