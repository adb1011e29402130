"""Writing the frames of a run into a folder."""

from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path

from attrs import evolve

from etsp_teach.render.layouts.step_picture import step_picture
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.output.formats import Format
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.render.steps import replay_steps
from etsp_teach.support import limits, progress
from etsp_teach.support.collector import collector_paused
from etsp_teach.support.files import Content, PathLike, write_folder
from etsp_teach.trace import Trace

DEFAULT_MOST = 500


def write_steps(
    trace: Trace, steps: list[int], folder: PathLike, style: Style, format: Format, seconds: float
) -> list[Path]:
    files = frame_files(trace, steps, style, format, seconds)
    # Drawing makes no reference cycles, but the libraries behind the other formats may.
    with collector_paused() if format.name == "svg" else nullcontext():
        return write_folder(folder, files, prune=f"step-*.{format.ending}")


def frame_files(
    trace: Trace, steps: list[int], style: Style, format: Format, seconds: float
) -> Iterator[tuple[str, Content]]:
    """One file, if the format holds many pictures. Else a file a step, named to sort in order."""
    pictures = _pictures(trace, steps, style)
    if format.holds_many:
        yield f"frames.{format.ending}", format.encode(pictures, seconds)
        return
    digits = max(4, len(str(len(trace))))
    names = [f"step-{step:0{digits}}.{format.ending}" for step in steps]
    captioned = []
    for picture, name in zip(pictures, names, strict=True):
        yield name, format.encode([picture])
        if format.overlay_writer:  # it reads the files, so only the caption need be kept
            captioned.append(evolve(picture, shapes=picture.captions))
    if captioned:
        yield f"frames.{format.ending}", format.overlays(captioned, names)


def single_file(
    trace: Trace, steps: list[int], style: Style, format: Format, seconds: float
) -> Content:
    """All the steps in one file. There is just one step, or else the format can hold more."""
    pictures = _pictures(trace, steps, style)
    if len(steps) == 1:
        return format.encode(list(pictures), seconds)
    if format.overlay_writer:
        return format.overlays(pictures)
    return format.encode(pictures, seconds)


def _pictures(trace: Trace, steps: list[int], style: Style) -> Iterator[Picture]:
    limits.check(len(steps), limits.FRAMES, "frames", "Use --steps, --phase or less --detail.")
    replayed = progress.track("Drawing frames", replay_steps(trace, steps), len(steps))
    return (step_picture(step, style) for step in replayed)
