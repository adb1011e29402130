"""PNG: our SVG, painted by resvg."""

import struct
import zlib

import resvg_py
from attrs import evolve

from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.output.typesetting.fonts import Font, main_face
from etsp_teach.render.output.typesetting.lines import typeset
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.support.files import SIGNATURE

_HEADER_BYTES = 33  # the magic number and the IHDR chunk, which must come first
DPI = 300  # of a picture that has a physical size


def to_png(picture: Picture) -> bytes:
    regular, bold = (main_face(Font(bold, picture.theme.font)) for bold in (False, True))
    picture, chunks = typeset(picture), _chunk(b"tEXt", f"Software\0{SIGNATURE}".encode("latin-1"))
    if picture.is_physical:
        picture = evolve(picture, scale=picture.scale * DPI / 96, is_physical=False)
        per_metre = round(DPI / 0.0254)
        chunks += _chunk(b"pHYs", struct.pack(">IIB", per_metre, per_metre, 1))
    image = resvg_py.svg_to_bytes(
        svg_string=to_svg(picture),
        background=picture.theme["paper"],  # for the page may end part way through a pixel
        skip_system_fonts=True,  # what needed any other font is outlines by now
        font_files=[str(regular.path), str(bold.path)],
        sans_serif_family=regular.family,
    )
    return image[:_HEADER_BYTES] + chunks + image[_HEADER_BYTES:]


def _chunk(kind: bytes, content: bytes) -> bytes:
    chunk = kind + content
    return struct.pack(">I", len(content)) + chunk + struct.pack(">I", zlib.crc32(chunk))
