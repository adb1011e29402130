"""PNG: our SVG, painted by resvg."""

import struct
import zlib

import resvg_py

from etsp_teach.files import SIGNATURE
from etsp_teach.render.drawing.shapes import Picture
from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.output.typesetting.fonts import Font, main_face
from etsp_teach.render.output.typesetting.lines import typeset

_HEADER_BYTES = 33  # the magic number and the IHDR chunk, which must come first


def to_png(picture: Picture) -> bytes:
    regular, bold = (main_face(Font(bold, picture.theme.font)) for bold in (False, True))
    image = resvg_py.svg_to_bytes(
        svg_string=to_svg(typeset(picture)),
        skip_system_fonts=True,  # what needed any other font is outlines by now
        font_files=[str(regular.path), str(bold.path)],
        sans_serif_family=regular.family,
    )
    return image[:_HEADER_BYTES] + _text_chunk("Software", SIGNATURE) + image[_HEADER_BYTES:]


def _text_chunk(keyword: str, text: str) -> bytes:
    content = f"{keyword}\0{text}".encode("latin-1")
    chunk = b"tEXt" + content
    return struct.pack(">I", len(content)) + chunk + struct.pack(">I", zlib.crc32(chunk))
