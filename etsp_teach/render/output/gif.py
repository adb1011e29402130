"""GIF: the first picture whole, and then only the pixels that change.

A pixel that stays is never painted again, so nothing flickers and the file is small. Pillow's
own writer would keep every frame in memory, so we ask it to compress just one at a time.
"""

import struct
from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import NamedTuple, cast

from PIL import GifImagePlugin, Image, ImageChops

from etsp_teach.render.output.png import to_png
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import SIGNATURE

SHORTEST, LONGEST = 0.02, 200  # seconds; browsers slow down anything faster
LAST_HOLD = 3  # the last frame stays this many times as long

_EXACT_COLOURS = 39  # with 6 × 6 × 6 shades and the clear colour, they fill a palette
_CLEAR = 0  # the index, and the RGBA pixel, that lets the frame before show through
_KEEP_FRAME = 1  # GIF's code for "draw the next frame over this one"
_LOOP_FOR_EVER = b"!\xff\x0bNETSCAPE2.0\x03\x01\0\0\0"
_COMMENT = b"!\xfe" + bytes([len(SIGNATURE)]) + SIGNATURE.encode() + b"\0"


class Patch(NamedTuple):
    image: Image.Image
    corner: tuple[int, int]


def to_gif(pictures: Iterator[Picture], seconds: float) -> bytes:
    if not SHORTEST <= seconds <= LONGEST:
        raise InputError(f"a GIF frame lasts from {SHORTEST} to {LONGEST} seconds, not {seconds}")
    milliseconds = round(seconds * 100) * 10
    patches = _patches(pictures)
    patch = next(patches)
    parts = [b"GIF89a", struct.pack("<HHBBB", *patch.image.size, 0x70, 0, 0), _LOOP_FOR_EVER]
    for following in patches:
        parts.append(_encoded(patch, milliseconds))
        patch = following
    return b"".join([*parts, _encoded(patch, LAST_HOLD * milliseconds), _COMMENT, b";"])


def _patches(pictures: Iterator[Picture]) -> Iterator[Patch]:
    frames = map(_painted, pictures)
    before = next(frames)
    yield Patch(_with_palette(before, before), (0, 0))
    for frame in frames:
        if frame.size != before.size:
            raise InputError(f"a GIF has one size, but got {before.size} and then {frame.size}")
        yield _change(before, frame)
        before = frame


def _painted(picture: Picture) -> Image.Image:
    return Image.open(BytesIO(to_png(picture))).convert("RGBA")


def _change(before: Image.Image, after: Image.Image) -> Patch:
    red, green, blue, _ = ImageChops.difference(before, after).split()
    changed = ImageChops.lighter(red, ImageChops.lighter(green, blue)).point([0] + [255] * 255)
    box = changed.getbbox() or (0, 0, 1, 1)  # a step that looks the same still takes its time
    patch = Image.new("RGBA", after.size, _CLEAR)
    patch.paste(after, mask=changed)
    return Patch(_with_palette(patch.crop(box), after), box[:2])


def _with_palette(image: Image.Image, frame: Image.Image) -> Image.Image:
    """The image in at most 256 colours. Pillow's quantizers would shift the flat ones a little."""
    # Colours rank by the whole frame: paper that is rare in a patch must still match the rest.
    used = set(_commonest_first(image))
    stand_ins = _stand_ins([colour for colour in _commonest_first(frame) if colour in used])
    palette = {colour: i for i, colour in enumerate(dict.fromkeys(stand_ins.values()), 1)}
    # A pixel's four bytes are read as one number, since those are quick to look up.
    index = {_numbers(colour)[0]: palette[stand_in] for colour, stand_in in stand_ins.items()}
    index[_CLEAR] = _CLEAR
    pixels = bytes(map(index.__getitem__, _numbers(image.tobytes())))
    result = Image.frombytes("P", image.size, pixels)
    result.putpalette(b"\xff\xff\xff" + b"".join(colour[:3] for colour in palette))
    return result


def _commonest_first(image: Image.Image) -> list[bytes]:
    counts = image.getcolors(image.width * image.height) or []
    return [bytes(cast(Sequence[int], rgba)) for _, rgba in sorted(counts, reverse=True)]


def _numbers(rgba: bytes) -> memoryview:
    return memoryview(rgba).cast("I")


def _stand_ins(colours: list[bytes]) -> dict[bytes, bytes]:
    """The first colours stay as they are. The rest, which smooth edges, share with their like."""
    exact = {colour: colour for colour in colours[:_EXACT_COLOURS]}
    for coarseness in 16, 24, 32, 43:
        shades: dict[tuple[int, ...], bytes] = {}
        shared = {
            colour: shades.setdefault(tuple(part // coarseness for part in colour), colour)
            for colour in colours
        }
        if len(shades) + len(exact) < 256:
            break
    return shared | exact


def _encoded(patch: Patch, milliseconds: int) -> bytes:
    parts = GifImagePlugin.getdata(
        patch.image,
        patch.corner,
        duration=milliseconds,
        transparency=_CLEAR,
        disposal=_KEEP_FRAME,
        include_color_table=True,
    )
    encoded = b"".join(parts)
    parts.clear()  # Pillow keeps this list until the garbage collector next runs
    return encoded
