"""Refusing a size that is too small for its text, with cures that have been tried."""

import warnings
from collections.abc import Callable, Iterator

from attrs import evolve

from etsp_teach.render.layouts.sizes import Size, read_size
from etsp_teach.render.layouts.style import Style
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.support.errors import EtspWarning, InputError
from etsp_teach.support.wording import listed

LEAST_DRAWING = 150, 110  # its width and height, where a label is 18 high
LEAST_ADVISED = 6  # points; smaller text would fit, but is no cure

Draw = Callable[[Style], Picture]


class NoRoomError(InputError):
    """A layout cannot hold what it must."""


def check_room(width: float, height: float) -> None:
    """For a drawing of the cities."""
    if width < LEAST_DRAWING[0] or height < LEAST_DRAWING[1]:
        raise NoRoomError


def with_room(draw: Draw, style: Style) -> Picture:
    try:
        return draw(style)
    except NoRoomError:
        size = f"--size {style.size}" if style.size else "the usual size"
        text = f"labels of {style.text_size:g}pt" if style.text_size else "text of 7pt or more"
        cures = listed(list(_cures(draw, style)) or ["fewer --steps"], last=" or ")
        raise InputError(f"this picture does not fit {size} with {text}; use {cures}") from None


def _cures(draw: Draw, style: Style) -> Iterator[str]:
    if _fits(draw, evolve(style, layout="figure")):
        yield "--layout figure"
    if style.size:
        for size in _larger(style.size):
            if _fits(draw, evolve(style, size=read_size(str(size)))):
                yield f"--size {size}"
                break
    for points in range(int(style.text_size or 7), LEAST_ADVISED - 1, -1):
        if _fits(draw, evolve(style, text_size=points)):
            yield f"--text-size {points}pt"
            break


def _larger(size: Size) -> Iterator[Size]:
    """First of the same width, then of the same shape, and at last only wider."""
    width_alone = [size._replace(height=None)] if size.is_physical else []
    yield from width_alone
    for larger in size, *width_alone:
        while larger.is_allowed:
            yield larger
            larger = larger.times(1.05)


def _fits(draw: Draw, style: Style) -> bool:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", EtspWarning)
        try:
            draw(style)
        except NoRoomError:
            return False
    return True
